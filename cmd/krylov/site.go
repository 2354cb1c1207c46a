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
	var out, solutions, lessons string
	var serve bool
	cmd := &cobra.Command{
		Use:   "site --out DIR [SHEET...]",
		Short: "Write the course as static files, with notebooks that run in the browser",
		Long: `Write a web site that any static host can serve: the lessons as pages whose cells
run, as slides, and in JupyterLite. It holds no solutions or hidden tests.

It takes what assign would hand out. Where there are no masters, it takes the
notebooks/ and exercises/ of the current folder, or else the built-in course.
A SHEET is a name or number; without any, all go out.

This needs Go 1.26 or later and, the first time, Python 3 and the network.`,
		Example: "  krylov site --out ../site --serve\n  krylov site --out ../site 00 01 02",
		RunE: func(cmd *cobra.Command, names []string) error {
			if out == "" {
				return usageError(cmd, errors.New("--out is missing"))
			}
			if !isFolder(solutions) && !cmd.Flags().Changed("solutions") {
				solutions = ""
			}
			if solutions != "" {
				lessons = cmp.Or(lessons, lessonsBeside(solutions))
			}
			if solutions != "" && (within(solutions, out) || within(out, solutions)) || within(out, cmp.Or(lessons, "notebooks")) {
				return fmt.Errorf("%s must be apart from the masters and the lessons: choose another --out", out)
			}
			files, remarks, err := siteFiles(solutions, lessons, names)
			if err != nil {
				return err
			}
			for _, remark := range remarks {
				cmd.PrintErrln(remark)
			}
			ctx, stop := interruptible(cmd)
			defer stop()
			if err := site.Build(ctx, files, version(), out, cmd.ErrOrStderr()); err != nil {
				return err
			}
			sheets, _ := fs.Glob(os.DirFS(out), "run/files/exercises/*.ipynb") // the pattern is valid
			if _, err := fmt.Fprintf(cmd.OutOrStdout(), "The site is in %s. Sheets in it: %d.\n", out, len(sheets)); err != nil || !serve {
				return err
			}
			return site.Serve(ctx, out, cmd.OutOrStdout())
		},
	}
	f := cmd.Flags()
	f.StringVar(&out, "out", "", "write into the folder `DIR`, which is new, empty or an earlier site")
	f.StringVar(&solutions, "solutions", "solutions", "read the masters from `DIR`")
	f.StringVar(&lessons, "lessons", "", "read the lessons from `DIR` (default: notebooks, beside the masters or here)")
	f.BoolVar(&serve, "serve", false, "then show the site on this machine, until Ctrl-C")
	return cmd
}

// siteFiles returns the students' repository, with the sheets that the names pick.
func siteFiles(solutions, lessons string, names []string) (files assign.Files, remarks []string, err error) {
	switch {
	case solutions != "":
		var masters []*sheet.Sheet
		if masters, err = sheet.Load(solutions, names...); err == nil {
			files, err = assign.Sheets(masters)
		}
	case lab.HasCourse(".") || isFolder("notebooks") && isFolder("exercises"):
		files, err = assign.Handed(os.DirFS("."), names...)
		lessons = cmp.Or(lessons, "notebooks")
	default:
		files, err = assign.Handed(krylov.Files(), names...)
	}
	if err != nil {
		return nil, nil, err
	}
	if remarks, err = addCourse(files, lessons, os.DevNull, ""); err != nil { // no sheets are there already
		return nil, nil, err
	}
	return files, remarks, files.CheckPublic()
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
