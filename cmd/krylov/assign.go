package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"krylov/internal/classroom/assign"
	"krylov/internal/classroom/grade"
)

func assignCommand() *cobra.Command {
	var flags handoutFlags
	var target assign.Target
	cmd := &cobra.Command{
		Use:   "assign --out DIR [SHEET...]",
		Short: "Make the students' repository from the master notebooks",
		Long: `Write a folder that is ready to push: the lessons, the sheets without solutions or
hidden tests, the Binder files, the source of the kernel, and a README with launch
links. Each master must pass its own tests, and its blank sheet must not. The lessons
are those in the folder notebooks beside the masters, or else the built-in ones.

The course file says which lessons, sheets and model answers are out. Run this again
each week: what is no longer out leaves DIR, and your own files and edits there stay.
A SHEET, which is a master's name or number, is added to DIR whatever its date.
Without a SHEET or a list in the course file, all are assigned.`,
		Example: "  krylov assign --out ../course --repo https://github.com/OWNER/REPO\n" +
			"  krylov assign --out ../preview --on 2027-03-08\n  krylov assign --out ../course 02 03",
		RunE: func(cmd *cobra.Command, names []string) error {
			if flags.out == "" {
				return usageError(cmd, errors.New("--out is missing"))
			}
			target.Dir, target.Solutions, target.KeepSheets = flags.out, flags.solutions, len(names) > 0
			return assignSheets(cmd, &flags, target, names)
		},
	}
	f := cmd.Flags()
	f.StringVar(&flags.out, "out", "", "write into the folder `DIR`")
	flags.addTo(cmd)
	f.StringVar(&target.Repo, "repo", "", "the `URL` to which you will push DIR, for the launch links (default: as last time)")
	f.BoolVar(&target.SheetsOnly, "sheets-only", false, "write DIR/exercises and nothing else")
	f.BoolVar(&target.Force, "force", false, "replace files in DIR that differ, except the README")
	return cmd
}

func assignSheets(cmd *cobra.Command, flags *handoutFlags, target assign.Target, names []string) error {
	day, err := flags.open()
	if err != nil {
		return err
	}
	handout, sheets, err := day.sheets(names)
	if err != nil {
		return err
	}
	out, exercises := flags.out, filepath.Join(flags.out, "exercises")
	if !target.SheetsOnly && within(flags.solutions, out) || within(exercises, flags.solutions) {
		return fmt.Errorf("%s and the masters in %s must be apart: choose another --out", out, flags.solutions)
	}
	if !target.SheetsOnly {
		lessons := cmp.Or(flags.lessons, lessonsBeside(flags.solutions))
		if lessons != "" && within(lessons, out) {
			return fmt.Errorf("%s and the lessons in %s must be apart: choose another --out", out, lessons)
		}
		if err := day.addCourse(handout, sheets, lessons); err != nil {
			return err
		}
	}
	ctx, stop := interruptible(cmd)
	defer stop()
	if err := grade.Verify(ctx, sheets, defaultGrading()); err != nil {
		return err
	}
	if err := handout.Write(target); err != nil {
		return err
	}
	cmd.PrintErr(printable(handout.Remarks))
	_, err = fmt.Fprintf(cmd.OutOrStdout(), "Sheets written to %s: %d.%s\n", exercises, len(sheets), withAnswers(handout.Files))
	return err
}
