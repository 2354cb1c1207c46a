// Package krylov holds the files of the course, for the krylov command to write
// out. The algorithms are in krylov/lecture, and the figures in krylov/viz.
package krylov

import (
	"embed"
	"io/fs"
)

//go:generate go run ./cmd/krylov assign --sheets-only --force --out .

// The source is here because Binder builds the kernel from the students' repository.
//
//go:embed notebooks/[0-9][0-9]*.ipynb notebooks/*.md exercises binder LICENSE .gitattributes .gitignore
//go:embed .github/workflows/pages.yml go.mod go.sum course.go cmd internal lecture viz
var files embed.FS

// Files returns what students may be given, by its path in the repository.
func Files() fs.FS { return files }
