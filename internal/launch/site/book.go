package site

import (
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"krylov/internal/launch/book"
	"krylov/internal/launch/npm"
)

// writeBook writes the pages into dir, with the packages that they use. course is a
// copy of the students' repository, in which the lessons are run.
func writeBook(ctx context.Context, dir, course string, report io.Writer) error {
	drawings, failures, err := redraw(ctx, course)
	if err != nil {
		return err
	}
	files, warnings, err := book.Make(os.DirFS(course), drawings)
	if err != nil {
		return err
	}
	for _, warning := range slices.Concat(failures, warnings) {
		say(report, "Warning: %s", warning)
	}
	for _, p := range npm.Pinned() {
		scripts, err := p.Fetch(ctx)
		if err != nil {
			return err
		}
		maps.Copy(files, scripts)
	}
	return writeAll(dir, files)
}

// redraw runs the lessons in their folder, as Jupyter would, and comes back.
func redraw(ctx context.Context, course string) (drawings book.Drawings, warnings []string, err error) {
	back, err := os.Getwd()
	if err != nil || os.Chdir(filepath.Join(course, "notebooks")) != nil { // which the book reports
		return nil, nil, err
	}
	drawings, warnings = book.Redraw(ctx, os.DirFS(course))
	return drawings, warnings, errors.Join(os.Chdir(back), ctx.Err())
}
