package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"

	"krylov/internal/base/disk"
	"krylov/internal/base/notebook"
	"krylov/internal/base/progress"
	coursefile "krylov/internal/classroom/course"
	"krylov/internal/classroom/grade"
	"krylov/internal/classroom/gradebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/classroom/submission"
)

func defaultGrading() grade.Options {
	return grade.Options{Limits: sandbox.Limits{Time: 10 * time.Second, MemoryMB: 1024}, Jobs: runtime.GOMAXPROCS(0)}
}

// gradescopeMemoryMB leaves room for the grader itself in Gradescope's container of 768 MB.
const gradescopeMemoryMB = 512

type gradeFlags struct {
	grade.Run
	folder                               grade.Folder
	course, roster, groups, due, penalty string
	sheets, rename                       []string
	gradescope                           bool
}

func gradeCommand() *cobra.Command {
	g := gradeFlags{Run: grade.Run{Options: defaultGrading()}}
	cmd := &cobra.Command{
		Use:   "grade SUBMISSIONS --out DIR",
		Short: "Grade the students' notebooks against the masters' tests",
		Long: `SUBMISSIONS is a folder with a folder, a zip or a clone for each student, a flat folder,
or the download from Canvas, Moodle, Blackboard or Brightspace. DIR gets grades.csv,
term.csv, summary.html and a page for each student in feedback/. Proofs are never
scored for you: use krylov mark DIR, or fill in marks.csv and grade again.

One DIR serves a whole term. It keeps every attempt, mark and flag, and the attempt
that is best for the student counts. Deadlines, penalties, extensions and columns
come from course.toml beside the masters, unless a flag overrides them.`,
		Example: `  krylov grade submissions.zip --out results
  krylov grade submissions.zip --out results --roster export.csv --late-penalty 10%
  krylov grade late/ --out results --sheet 02`,
		Args: takes(cobra.ExactArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error { return g.run(cmd, args[0]) },
	}
	f := cmd.Flags()
	f.StringVar(&g.folder.Dir, "out", "", "write the results into the folder `DIR`")
	f.StringVar(&g.folder.Solutions, "solutions", "solutions", "read the masters from `DIR`")
	f.StringVar(&g.course, "course", "", "read the course from `FILE` (default: course.toml, beside the masters)")
	f.StringSliceVar(&g.sheets, "sheet", nil, "grade only this `SHEET`, and give 0 where it is missing; may be repeated")
	f.StringVar(&g.roster, "roster", "", "write DIR/roster.csv: this gradebook export, `FILE`, with the scores")
	f.StringVar(&g.Rules.Column, "column", "", "put each student's total under this `HEADING` of the roster (default: each sheet under its name)")
	f.StringVar(&g.groups, "groups", "", "read each group's members from `FILE`, if the roster has no column for that")
	f.Float64Var(&g.Rules.OutOf, "out-of", 0, "scale the roster's scores to this `MAXIMUM`, if the export tells none")
	f.StringVar(&g.due, "due", "", "count work as late after this `TIME`, as \"2026-03-02 23:59\", or none (default: as the platform says)")
	f.StringVar(&g.penalty, "late-penalty", "", "take this `AMOUNT` off late work: points, or a share of the sheet's, as 2, 10% or 10%/day")
	f.StringArrayVar(&g.rename, "rename", nil, "give a student's attempts and marks to another name: `OLD=NEW`; may be repeated")
	f.StringArrayVar(&g.Forget, "forget", nil, "no longer count the earlier attempts of this `STUDENT`, at --sheet or at all; may be repeated")
	f.BoolVar(&g.gradescope, "gradescope", false, "take SUBMISSIONS as one student's upload, and write DIR/results.json too")
	f.DurationVar(&g.Time, "timeout", g.Time, "the time for one exercise")
	f.IntVar(&g.MemoryMB, "memory", g.MemoryMB, "the memory for one submission, in `MB`; with --gradescope, 512")
	f.IntVar(&g.Jobs, "jobs", g.Jobs, "grade `N` submissions at once; with --gradescope, 1")
	return cmd
}

func (g gradeFlags) check(cmd *cobra.Command) error {
	switch {
	case g.folder.Dir == "":
		return usageError(cmd, errors.New("--out is missing"))
	case g.Time <= 0 || g.Jobs < 1 || g.MemoryMB < 128 || g.MemoryMB > 1<<20:
		return usageError(cmd, errors.New("--timeout and --jobs must be positive, and --memory from 128 to 1048576"))
	case !(g.Rules.OutOf >= 0 && g.Rules.OutOf <= 1e6):
		return usageError(cmd, errors.New("--out-of must be a positive number of points"))
	case g.roster != "" && within(g.roster, filepath.Join(g.folder.Dir, "roster.csv")):
		return fmt.Errorf("the filled roster would replace %s: rename your export", g.roster)
	}
	return nil
}

// parse reads the flags that are text, and the files that they name.
func (g *gradeFlags) parse(cmd *cobra.Command) (err error) {
	if g.Course, err = coursefile.Open(g.folder.Solutions, g.course); err != nil {
		return err
	}
	if g.due != "" {
		due, ok := submission.ParseTimeIn(g.due, g.Course.Zone)
		if !ok && g.due != "none" {
			return fmt.Errorf("--due needs a date and a time, such as \"2026-03-02 23:59\", and has %q", g.due)
		}
		g.Rules.Due = &due
	}
	if g.penalty != "" {
		if g.Rules.Penalty, err = coursefile.ParsePenalty(g.penalty); err != nil {
			return fmt.Errorf("--late-penalty: %w", err)
		}
	}
	g.Rename = map[string]string{}
	for _, pair := range g.rename {
		from, to, ok := strings.Cut(pair, "=")
		if !ok {
			return fmt.Errorf("--rename needs OLD=NEW, and has %q", pair)
		}
		g.Rename[from] = to
	}
	if g.gradescope && !cmd.Flags().Changed("memory") {
		g.MemoryMB = gradescopeMemoryMB
	}
	if g.gradescope && !cmd.Flags().Changed("jobs") {
		g.Jobs = 1
	}
	if g.Roster, err = export(g.roster); err == nil {
		g.Groups, err = export(g.groups)
	}
	return err
}

func export(path string) (*gradebook.Export, error) {
	if path == "" {
		return nil, nil
	}
	data, err := os.ReadFile(path)
	return &gradebook.Export{Path: path, Data: data}, err
}

// loadMasters returns the names of all. One that was not asked for may be unfinished.
func (g *gradeFlags) loadMasters() (names []string, err error) {
	if g.Sheets, err = g.Course.Masters(g.folder.Solutions, g.sheets...); err != nil {
		return nil, err
	}
	g.Named = len(g.sheets) > 0
	files, err := notebook.List(g.folder.Solutions)
	for _, file := range files {
		name := strings.TrimSuffix(file, ".ipynb")
		if slices.ContainsFunc(g.Sheets, func(s *sheet.Sheet) bool { return s.Name == name }) {
			names = append(names, name)
		} else if other, err := sheet.Load(g.folder.Solutions, file); err == nil {
			names, g.Others = append(names, name), append(g.Others, other...)
		}
	}
	return names, err
}

// open lists the submissions, without the results of an earlier run that lie among them.
func (g *gradeFlags) open(source string) error {
	names, err := g.loadMasters()
	if err != nil {
		return err
	}
	if g.Batch, err = submission.Open(source, names); err != nil {
		return err
	}
	g.Batch.Zone = g.Course.Zone
	if g.gradescope {
		g.Batch.Owner = "submission"
	}
	g.Batch.Files = slices.DeleteFunc(g.Batch.Files, func(f *submission.File) bool {
		return !submission.IsNotebook(f.Path) && within(filepath.Join(source, f.Path), g.folder.Dir)
	})
	g.Source, _ = filepath.Abs(source) // it only tells one source from another
	return nil
}

func (g gradeFlags) run(cmd *cobra.Command, source string) error {
	if err := g.check(cmd); err != nil {
		return err
	}
	if err := g.parse(cmd); err != nil {
		return err
	}
	if err := g.open(source); err != nil {
		return err
	}
	defer g.Batch.Close()
	ctx, stop := interruptible(cmd)
	defer stop()
	bar, results := progress.New(cmd.ErrOrStderr()), g.folder.Open()
	g.Progress = func(done, total int) { bar.Show(done, total, "graded") }
	graded, err := results.Grade(ctx, g.Run)
	bar.Clear()
	if reasons, ok := errors.AsType[grade.Ungraded](err); ok {
		return fmt.Errorf("nothing in %s could be graded:\n%s", source, printable(reasons[:min(10, len(reasons))]))
	} else if err != nil {
		return err
	}
	class, remarks, err := results.Refresh()
	if err == nil && g.gradescope {
		err = disk.Write(filepath.Join(g.folder.Dir, "results.json"), class.Gradescope(), 0o644)
	}
	if err != nil {
		return fmt.Errorf("the grades are in the ledger, but the results are out of date: %w", err)
	}
	cmd.PrintErr(printable(remarks))
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "Notebooks graded: %d. Written answers to mark: %d. See %s\n",
		graded, class.Unmarked(), filepath.Join(g.folder.Dir, "summary.html"))
	return err
}

// printable returns the lines without the control characters by which a file's
// name could drive the terminal.
func printable(lines []string) (text string) {
	for _, line := range lines {
		text += strings.Map(func(r rune) rune {
			if unicode.IsControl(r) {
				return '?'
			}
			return r
		}, line) + "\n"
	}
	return text
}
