package lecture

import (
	"embed"
	"slices"
	"strings"

	"krylov/internal/base/listing"
)

//go:embed *[^t].go *[^s]t.go
var files embed.FS // all but the tests

func init() { listing.Register("krylov/lecture", files) }

// driverTypes are the private types of the driver, in a release in which it was part of this package.
var driverTypes = []string{"solver", "round", "watch"}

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
	if owner, _, _ := strings.Cut(name, "."); slices.Contains(driverTypes, owner) {
		return Listing("// " + name + " was part of the driver behind Eigs, which is now in internal/numeric/solve.")
	}
	require(err == nil, "Source: %v", err)
	return Listing(text)
}
