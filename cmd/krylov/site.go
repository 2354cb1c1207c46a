package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"krylov"
	"krylov/internal/classroom/assign"
	"krylov/internal/classroom/sheet"
	"krylov/internal/launch/lab"
	"krylov/internal/launch/site"
)

func siteCommand() *cobra.Command {
	var flags handoutFlags
	var serve bool
	cmd := &cobra.Command{
		Use:   "site --out DIR [SHEET...]",
		Short: "Write the course as static files, with notebooks that run in the browser",
		Long: `Write a web site that any static host can serve: the lessons as pages whose cells
run, as slides, and in JupyterLite. It holds no hidden tests, and solutions only
from the date that the course file gives them.

It takes what assign would hand out. Where there are no masters, it takes the
notebooks/ and exercises/ of the current folder, or else the built-in course.
A SHEET is a name or number; without any, the course file says which are out.
The rest of that file is followed too, and without one all sheets go out.

This needs Go 1.26 or later and, the first time, Python 3 and the network.`,
		Example: "  krylov site --out ../site --serve\n  krylov site --out ../site 00 01 02",
		RunE: func(cmd *cobra.Command, names []string) error {
			out := flags.out
			if out == "" {
				return usageError(cmd, errors.New("--out is missing"))
			}
			hasMasters := isFolder(flags.solutions) || cmd.Flags().Changed("solutions")
			files, remarks, err := siteFiles(&flags, hasMasters, names)
			if err != nil {
				return err
			}
			cmd.PrintErr(printable(remarks))
			ctx, stop := interruptible(cmd)
			defer stop()
			if err := site.Build(ctx, files, version(), out, cmd.ErrOrStderr()); err != nil {
				return err
			}
			sheets, _ := fs.Glob(os.DirFS(out), "run/files/exercises/*.ipynb") // the pattern is valid
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "The site is in %s. Sheets in it: %d.%s\n",
				out, len(sheets), withAnswers(files))
			if err != nil || !serve {
				return err
			}
			return site.Serve(ctx, out, cmd.OutOrStdout())
		},
	}
	f := cmd.Flags()
	f.StringVar(&flags.out, "out", "", "write into the folder `DIR`, which is new, empty or an earlier site")
	flags.addTo(cmd)
	f.BoolVar(&serve, "serve", false, "then show the site on this machine, until Ctrl-C")
	return cmd
}

// siteFiles returns the students' repository, with the sheets that the names pick.
func siteFiles(flags *handoutFlags, hasMasters bool, names []string) (files assign.Files, remarks []string, err error) {
	out, lessons := flags.out, flags.lessons
	if hasMasters {
		lessons = cmp.Or(lessons, lessonsBeside(flags.solutions))
	}
	meetsMasters := hasMasters && (within(flags.solutions, out) || within(out, flags.solutions))
	if meetsMasters || within(out, cmp.Or(lessons, "notebooks")) {
		return nil, nil, fmt.Errorf("%s must be apart from the masters and the lessons: choose another --out", out)
	}
	day, err := flags.open()
	if err != nil {
		return nil, nil, err
	}
	var handout *assign.Handout
	var masters []*sheet.Sheet
	switch {
	case hasMasters:
		handout, masters, err = day.sheets(names)
	case lab.HasCourse(".") || isFolder("notebooks") && isFolder("exercises"):
		handout, err = assign.Reopen(day.course, os.DirFS("."), names...)
		lessons = cmp.Or(lessons, "notebooks")
	default:
		handout, err = assign.Reopen(day.course, krylov.Files(), names...)
	}
	if err != nil {
		return nil, nil, err
	}
	if err := day.addCourse(handout, masters, lessons); err != nil {
		return nil, nil, err
	}
	files, err = handout.ForSite()
	return files, handout.Remarks, err
}
