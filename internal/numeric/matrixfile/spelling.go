package matrixfile

// Messages are written with the command's flags. Go code has fields in their place.

import (
	"regexp"
	"strings"
)

const choices = `table|triplets|adjacency|laplacian|none|rows|columns|both|directed|undirected|listed|all`

var (
	flag  = regexp.MustCompile(`\B--(format|labels|edges|nodes|variable)\b(?: (` + choices + `)\b)?`)
	field = regexp.MustCompile(`FileOptions(?:\.(\w+)|\{(\w+): "(\w+)"\})`)
)

// WithFields turns --labels rows into FileOptions{Labels: "rows"}, and --variable into FileOptions.Variable.
func WithFields(message string) string {
	return flag.ReplaceAllStringFunc(message, func(text string) string {
		name, value, hasValue := strings.Cut(text[2:], " ")
		name = strings.ToUpper(name[:1]) + name[1:]
		if hasValue {
			return "FileOptions{" + name + `: "` + value + `"}`
		}
		return "FileOptions." + name
	})
}

// WithFlags is the inverse of WithFields.
func WithFlags(message string) string {
	return field.ReplaceAllStringFunc(message, func(text string) string {
		return strings.ToLower(strings.TrimSpace(field.ReplaceAllString(text, "--$1$2 $3")))
	})
}

// FieldError is an error whose message names fields.
type FieldError struct{ Err error }

func (e FieldError) Error() string { return WithFields(e.Err.Error()) }
func (e FieldError) Unwrap() error { return e.Err }
