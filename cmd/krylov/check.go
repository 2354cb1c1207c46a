package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"krylov"
	"krylov/internal/base/notebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
)

func checkCommand() *cobra.Command {
	var originalPath string
	limits := defaultGrading().Limits
	cmd := &cobra.Command{
		Use:   "check SHEET.ipynb...",
		Short: "See what the grader will see in your sheet, before you hand it in",
		Long: `Grade each saved notebook as krylov grade will, by the checks that you can see: from
the top, past failing cells, with the same limits and forbidden names, and with no files
but the sheet's own data. The instructor's hidden tests are not run, and no file is changed.

Exit status: 0 if every check passes, 1 if not, 2 for a file that is no sheet.`,
		Example: "  krylov check exercises/03-arnoldi.ipynb",
		Args:    takes(cobra.MinimumNArgs(1)),
		RunE: func(cmd *cobra.Command, paths []string) (err error) {
			if limits.Time <= 0 || limits.MemoryMB < 128 || limits.MemoryMB > 1<<20 {
				return usageError(cmd, errors.New("--timeout must be positive, and --memory from 128 to 1048576"))
			}
			var original *notebook.Notebook
			if originalPath != "" {
				if original, err = notebook.Read(originalPath); err != nil {
					return err
				}
			}
			return checkAll(cmd, paths, original, limits)
		},
	}
	f := cmd.Flags()
	f.StringVar(&originalPath, "original", "", "take the checks from `FILE`, a blank copy of the sheet")
	f.DurationVar(&limits.Time, "timeout", limits.Time, "the time for one exercise")
	f.IntVar(&limits.MemoryMB, "memory", limits.MemoryMB, "the memory for one notebook, in `MB`")
	return cmd
}

func checkAll(cmd *cobra.Command, paths []string, original *notebook.Notebook, limits sandbox.Limits) error {
	ctx, stop := interruptible(cmd)
	defer stop()
	var unread []error
	builtIn, unready := builtInSheets(), 0
	for _, path := range paths {
		nb, err := notebook.Read(path)
		if err != nil {
			unread = append(unread, err)
			continue
		}
		p, err := judge.Check(ctx, path, nb, original, builtIn, limits, os.DirFS(filepath.Dir(path)))
		if ctx.Err() != nil {
			return failure{ctx.Err()}
		} else if err != nil {
			unread = append(unread, fmt.Errorf("%s: %w", path, err))
			continue
		}
		lines, ready := previewLines(path, p)
		if _, err := fmt.Fprint(cmd.OutOrStdout(), printable(lines)); err != nil {
			return err
		}
		if !ready {
			unready++
		}
	}
	if unread == nil && unready > 0 {
		return failure{fmt.Errorf("%d of %d notebooks may lose points for code", unready, len(paths))}
	}
	return errors.Join(unread...)
}

// builtInSheets leaves out any that is damaged: a program that a student builds holds that student's files.
func builtInSheets() map[string]*notebook.Notebook {
	sheets := map[string]*notebook.Notebook{}
	names, _ := fs.Glob(krylov.Files(), "exercises/*.ipynb") // the pattern is valid
	for _, name := range names {
		data, _ := fs.ReadFile(krylov.Files(), name) // none does not parse
		if nb, err := notebook.Parse(data); err == nil {
			sheets[name] = nb
		}
	}
	return sheets
}

// previewLines also reports whether every one of the grader's visible checks passes.
func previewLines(path string, p *judge.Preview) (lines []string, ready bool) {
	lines, ready = []string{path}, !p.Altered
	add := func(indent, text string) {
		for line := range strings.Lines(strings.ReplaceAll(text, "\t", "    ")) {
			lines = append(lines, indent+strings.TrimRight(line, "\n"))
		}
	}
	for _, a := range p.Answers {
		sign, points := "✓", fmt.Sprintf("%.6g of %.6g", a.Score, a.Points)
		switch {
		case a.Manual:
			sign, points = "·", fmt.Sprintf("up to %g", a.Points)
		case a.Status == judge.Partly:
			sign, ready = "◐", false
		case a.Status != sandbox.Passed:
			sign, ready = "✗", false
		}
		add("  ", fmt.Sprintf("%s %s (%s): %s, %s", sign, a.Title, a.ID, a.Status, points))
		add("      ", a.Message)
		for _, note := range a.Notes {
			add("      ", "note: "+note)
		}
	}
	for _, note := range p.Notes {
		add("  ", "note: "+note)
	}
	if p.Caveat != "" {
		add("  ", "note: "+p.Caveat+". To be sure, name a blank copy with --original.")
	}
	earned, code, written := p.Points()
	total := fmt.Sprintf("Code: %.6g of %.6g points by the visible checks. The grader may try other inputs too.", earned, code)
	if written > 0 {
		total += fmt.Sprintf(" Written answers: up to %.6g more.", written)
	}
	add("  ", total)
	return lines, ready
}
