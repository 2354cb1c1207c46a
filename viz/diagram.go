package viz

import (
	"strings"

	"krylov/internal/render/diagram"
)

// Diagram draws an idea of the course. It has no axes, so nothing can be plotted on it.
// The names, with their notebooks, are
//
//	"galerkin"      1   projection and the Galerkin condition
//	"lanczos"       2   the Lanczos relation as blocks
//	"arnoldi"       3   the Arnoldi relation as blocks
//	"qr-fill"       5   the subdiagonals that QR steps fill
//	"truncation"    5   the truncation of an implicit restart
//	"bulge"         5b  chasing the bulge
//	"harmonic"      6   the harmonic condition beside Galerkin's
//	"correction"    9   the correction in the tangent plane
//	"deflation"     9b  deflation in two dimensions
//	"locking"       9b  the triangle of locked vectors grows
//	"oblique"       10  oblique projection beside the orthogonal one
//	"methods"       12  how the methods are related
//	"krylov-schur"  14  the Krylov–Schur restart
//	"golub-kahan"   16  the Golub–Kahan relations as blocks
//
// It panics for any other name.
func Diagram(name string) *Figure {
	panel, known := diagram.Panel(name)
	require(known, "there is no diagram %q: the names are %s", name, strings.Join(diagram.Names(), ", "))
	return figure(panel)
}
