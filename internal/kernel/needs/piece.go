package needs

// This file works out what one statement or declaration can do to the others.

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/kernel/eval"
)

type piece struct {
	eval.Piece
	cell, index int
	sees        int // the index before which its names are looked up
	broken      bool

	nature  nature
	hasCode bool            // it holds a function, which runs when something else does
	writes  map[string]bool // the variables that it assigns to, or into
	// writesArguments says that the function that it defines may write into what it is given.
	writesArguments bool
	returnsPlain    bool
	reached         []*piece // nil for a piece that does nothing until it is used
}

// nature is that of the values which a piece defines.
type nature int

const (
	plain    nature = iota // data, such as a vector, which changes only by being written to
	function               // no state of its own
	stateful               // an object, such as a method being stepped, which any use may change
)

// files is the name under which pieces mention the file system.
const files = "the files"

var (
	identifier = regexp.MustCompile(`[\pL_][\pL\d_]*`)
	// What these packages return is plain, but for their constructors of objects.
	plainPackage = regexp.MustCompile(`^import "(fmt|math|math/cmplx|strings|strconv|errors|runtime|time|(\.\.|krylov)/(lecture|lecture/gallery|viz))"$`)
	plainNew     = regexp.MustCompile(`^New(Complex)?(Vector|Matrix|Sparse)$`)
	usesFiles    = regexp.MustCompile(`^(Save|Load\w+|Open\w*|Create\w*|(Read|Write)File|Mkdir\w*|Remove\w*|Chdir|Rename)$`)
)

// split returns a cell's imports and declarations, and then its statements.
func split(source string) (pieces []*piece) {
	outline, err := eval.Outline(eval.Cell{Source: source})
	if err != nil {
		whole := eval.Piece{Text: source, Line: 1, Kind: eval.Statement, Mentions: map[string]bool{}}
		for _, name := range identifier.FindAllString(source, -1) {
			whole.Defines, whole.Mentions[name] = append(whole.Defines, name), true
		}
		return []*piece{{Piece: whole, broken: true}}
	}
	for _, p := range outline {
		pieces = append(pieces, &piece{Piece: p})
	}
	slices.SortStableFunc(pieces, func(a, b *piece) int { return int(a.Kind - b.Kind) })
	return pieces
}

// syntax returns the piece's tree, or nil.
func (p *piece) syntax() ast.Node {
	if p.Kind != eval.Statement {
		if file, err := parser.ParseFile(token.NewFileSet(), "", "package p;"+p.Text, parser.SkipObjectResolution); err == nil {
			return file.Decls[0]
		}
	} else if wrapped, err := parser.ParseExpr("func() {" + p.Text + "\n}"); err == nil && !p.broken {
		return wrapped.(*ast.FuncLit).Body.List[0]
	}
	return nil
}

func (nb *Notebook) study(p *piece) {
	if p.Kind == eval.Import {
		if !plainPackage.MatchString(p.Text) {
			p.nature = stateful // as math/rand is
		}
		return
	}
	if slices.ContainsFunc(slices.Collect(maps.Keys(p.Selects)), usesFiles.MatchString) {
		p.Mentions[files] = true
	}
	p.writes = maps.Clone(p.Mentions)
	tree := p.syntax()
	if tree != nil {
		nb.noteEffects(p, nb.effectsOf(tree, p))
	}
	reach := nb.reach(p, p.sees)
	runsItself := slices.Contains(p.Defines, "main") || slices.Contains(p.Defines, "init")
	switch {
	case signatureOf(tree) != nil && !runsItself:
		p.nature, p.returnsPlain = function, hasPlainResults(signatureOf(tree))
		return
	case nb.callsForPlainData(tree, p):
	case tree == nil, slices.ContainsFunc(reach, (*piece).makesState), p.hasCode:
		p.nature = stateful
	}
	if p.Kind == eval.Statement || runsItself {
		p.reached = reach
	}
}

// noteEffects keeps those that reach beyond the piece.
func (nb *Notebook) noteEffects(p *piece, e effects) {
	p.writes, p.hasCode, p.writesArguments = map[string]bool{}, e.hasCode, e.writesParameter()
	isVariable := func(name string) bool {
		q := nb.definer(name, p.sees)
		return slices.Contains(p.Defines, name) || p.Mentions[name] && q != nil && q.Kind == eval.Statement && q.nature != function
	}
	for name, others := range e.aliases {
		for _, other := range others {
			if isVariable(name) && isVariable(other) {
				nb.aliases.join(name, other)
			}
		}
	}
	for name := range p.Mentions {
		if e.writtenInto[name] {
			nb.aliases.mark(p.writes, name)
		}
	}
	for name := range p.Mentions {
		p.writes[name] = p.writes[name] || e.assigned[name]
	}
}

// makesState reports whether the piece is, makes or may hand out something that is not plain.
func (p *piece) makesState() bool {
	for name := range p.Selects {
		if strings.HasPrefix(name, "New") && !plainNew.MatchString(name) {
			return true
		}
	}
	return p.nature == stateful || strings.HasPrefix(p.Text, "type ") || p.nature == function && strings.Count(p.Text, "func") > 1
}

// definedAs returns the one expression by which a statement defines its names, or else the tree itself.
func definedAs(tree ast.Node) ast.Node {
	if s, ok := tree.(*ast.AssignStmt); ok && s.Tok == token.DEFINE && len(s.Rhs) == 1 {
		return s.Rhs[0]
	}
	return tree
}

// signatureOf returns nil unless the tree defines a function.
func signatureOf(tree ast.Node) *ast.FuncType {
	switch f := definedAs(tree).(type) {
	case *ast.FuncDecl:
		return f.Type
	case *ast.FuncLit:
		return f.Type
	}
	return nil
}

var plainType = regexp.MustCompile(`^(\[\])*(int|float64|complex128|bool|string|\*lecture\.(Vector|Matrix|Sparse)|lecture\.Pairs?|\*viz\.Figure)$`)

func hasPlainResults(f *ast.FuncType) bool {
	return f.Results != nil && !slices.ContainsFunc(f.Results.List, func(r *ast.Field) bool { return !plainType.MatchString(types.ExprString(r.Type)) })
}

// callsForPlainData reports whether a statement takes its values from a function that declares them to be plain.
func (nb *Notebook) callsForPlainData(tree ast.Node, p *piece) bool {
	call, ok := definedAs(tree).(*ast.CallExpr)
	if !ok {
		return false
	}
	q := nb.definer(types.ExprString(call.Fun), p.sees)
	return q != nil && q.returnsPlain
}
