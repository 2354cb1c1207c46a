package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"krylov"
	"krylov/internal/classroom/assign"
	"krylov/internal/classroom/update"
)

func updateCommand() *cobra.Command {
	var from string
	cmd := &cobra.Command{
		Use:   "update [DIR]",
		Short: "Get new and corrected sheets, and keep your answers",
		Long: `Bring the sheets in DIR/exercises up to date, with your answers in them, and show
what has changed. Each is first copied to exercises/.earlier. Save your notebooks
before, and reload them afterwards. Their data files come too, and so do new
lessons, and the model answers that are published, in DIR/answers.

In a clone the sheets come from the repository that was cloned: use this in place
of git pull. Elsewhere, as on Binder or a hub, they are those built into this
program. If your instructor sends sheets as files, name them with --from.

Without DIR the course is the current folder, the one above, ./krylov-course or ./krylov.`,
		Example: "  krylov update\n  krylov update --from ~/Downloads/02-lanczos.ipynb",
		Args:    takes(cobra.MaximumNArgs(1)),
		RunE: func(cmd *cobra.Command, dirs []string) error {
			if len(dirs) == 0 {
				dirs = []string{".", "..", "krylov-course", "krylov"}
			}
			at := slices.IndexFunc(dirs, func(dir string) bool { return isFolder(filepath.Join(dir, "exercises")) })
			if at < 0 {
				return fmt.Errorf("%s has no folder exercises: name the folder of your course", dirs[0])
			}
			sheets, source, err := newSheets(cmd, dirs[at], from)
			if err != nil {
				return err
			}
			return updateAll(cmd, dirs[at], sheets, source)
		},
	}
	cmd.Flags().StringVar(&from, "from", "", "take the sheets from `PATH`: one blank sheet, or a folder with exercises/")
	return cmd
}

// downloadNumber is what a browser adds to the name of a second download.
var downloadNumber = regexp.MustCompile(` ?\(\d+\)\.ipynb$`)

// newSheets also says where they are from.
func newSheets(cmd *cobra.Command, dir, from string) (sheets assign.Files, source string, err error) {
	var course fs.FS
	switch {
	case isFolder(from):
		course, source = os.DirFS(from), from
	case from != "":
		sheets, err = assign.Sent(from, downloadNumber.ReplaceAllString(filepath.Base(from), ".ipynb"))
		return sheets, from, err
	default:
		if course, source, err = update.Upstream(cmd.Context(), dir); err != nil {
			return nil, "", err
		} else if course == nil {
			course, source = krylov.Files(), "this program's own course"
		}
	}
	if sheets, err = assign.Handed(course); err == nil && len(sheets) == 0 {
		err = fmt.Errorf("%s has no sheets in a folder exercises", source)
	}
	if err == nil && isFolder(filepath.Join(dir, "notebooks")) {
		err = update.AddNewLessons(sheets, course, dir)
	}
	return sheets, source, err
}

func updateAll(cmd *cobra.Command, dir string, files assign.Files, source string) error {
	var failures []error
	sheets, written := 0, 0
	for _, name := range slices.Sorted(maps.Keys(files)) {
		bring, describe := update.File, copyLines
		if assign.IsSheet(name) {
			bring, describe = update.Sheet, changeLines
			sheets++
		}
		result, err := bring(filepath.Join(dir, filepath.FromSlash(name)), files[name])
		if err == nil && result != nil {
			if assign.IsSheet(name) {
				written++
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), printable(describe(result)))
		}
		failures = append(failures, err)
	}
	_, err := fmt.Fprintf(cmd.OutOrStdout(), "Sheets in %s: %d. New or corrected here: %d.\n", source, sheets, written)
	return errors.Join(append(failures, err)...)
}

func copyLines(r *update.Result) []string {
	if r.Earlier == "" {
		return []string{r.Path + " is new."}
	}
	return []string{fmt.Sprintf("%s is replaced. Your earlier copy is %s.", r.Path, r.Earlier)}
}

func changeLines(r *update.Result) (lines []string) {
	if r.Earlier == "" {
		return copyLines(r)
	}
	lines = []string{fmt.Sprintf("%s is corrected, with your work in it. Your earlier copy is %s.", r.Path, r.Earlier)}
	// only lists the lines of a text that another lacks.
	only := func(sign, text, other string) {
		for line := range strings.SplitSeq(text, "\n") {
			if strings.TrimSpace(line) != "" && !slices.Contains(strings.Split(other, "\n"), line) {
				lines = append(lines, "    "+sign+" "+strings.ReplaceAll(line, "\t", "    "))
			}
		}
	}
	for _, c := range r.Changes {
		switch {
		case c.Answered:
			lines = append(lines, "  "+c.Heading+": your answer stays. The sheet now starts it like this:")
		case c.Rival:
			lines = append(lines, "  "+c.Heading+": you had edited this cell too. Your version is below it, and is not run:")
		default:
			lines = append(lines, "  "+c.Heading+":")
		}
		only("-", c.Before, c.After)
		only("+", c.After, c.Before)
	}
	return lines
}
