// Package krylov holds the files of the course, for the krylov command to write
// out. The algorithms are in krylov/lecture, and the figures in krylov/viz.
package krylov

import (
	"embed"
	"io/fs"
)

//go:embed notebooks/[0-9][0-9]-*.ipynb
var files embed.FS

// Files returns what students may be given, by its path in the repository.
func Files() fs.FS { return files }
