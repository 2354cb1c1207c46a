package lecture

import (
	"embed"
	"strings"

	"krylov/internal/listing"
)

//go:embed arnoldi.go basis.go doc.go factor.go lanczos.go matrix.go method.go operator.go pairs.go
//go:embed bilanczos.go chebyshev.go davidson.go explicit.go harmonic.go ira.go jacobidavidson.go
//go:embed polynomial.go qrstep.go rational.go restart.go search.go shiftinvert.go subspace.go
//go:embed power.go rayleighritz.go source.go sparse.go theorems.go vector.go
//go:embed davidsonround.go eigs.go files.go round.go solver.go watch.go
var files embed.FS

// Listing is Go source code that a notebook shows with highlighting.
type Listing string

// Markdown returns the code as a fenced block.
func (l Listing) Markdown() string {
	return "```go\n" + strings.ReplaceAll(string(l), "\t", "    ") + "\n```"
}

// Source returns the code of a function, type or method of this package, such
// as "Arnoldi.Step", from the very files that were compiled.
func Source(name string) Listing {
	text, err := listing.Find(files, name)
	require(err == nil, "Source: %v", err)
	return Listing(text)
}
