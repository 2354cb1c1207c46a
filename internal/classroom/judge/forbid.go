package judge

// This file keeps answers from the names and packages that they may not use.

import (
	"fmt"
	"slices"
	"strings"

	"krylov/internal/classroom/sandbox"
)

// smuggler returns a piece outside the answer that has a forbidden name, if the
// trial ends otherwise without such pieces. A mere comparison with the library
// changes nothing.
func (b *bench) smuggler(t *test, r trial, above *code, compiled func(*piece) bool) *piece {
	forbidden := func(p *piece) bool { return b.forbidden(t, above, p) != "" }
	i := slices.IndexFunc(r.pieces, func(p *piece) bool { return r.compiled[p.cell] && compiled(p) && forbidden(p) })
	if i < 0 || !r.earns() && r.Status != sandbox.Failed {
		return nil
	}
	clean := b.try(t, r.only(compiled).without(forbidden))
	helps := r.Status != sandbox.Failed || clean.Status == sandbox.Failed
	if !helps || clean.Status == r.Status && clean.ties(r.scored) && headline(clean.Message) == headline(r.Message) {
		return nil
	}
	return r.pieces[i]
}

// headline is the start of a message, without the figures and hints that may vary.
func headline(message string) string {
	if i := strings.IndexAny(message, "\n0123456789"); i >= 0 {
		return message[:i]
	}
	return message
}

// bar refuses an answer that relies on a forbidden name, or on a package that grading lacks.
func (b *bench) bar(t *test, v *verdict) bool {
	for _, p := range v.answer.pieces {
		if name := b.forbidden(t, v.answer, p); name != "" {
			v.forbid(name, p)
			return true
		}
		if why := b.refusal(p); why != "" && !v.earns() {
			v.Result, v.settled = sandbox.Result{Status: sandbox.Failed, Message: why}, true
			v.note("the notebook may show a tick, but %s", why)
			return true
		}
	}
	return false
}

func (v *verdict) forbid(name string, p *piece) {
	why := fmt.Sprintf("the answer uses %s (%s), which this exercise asks you to do without", name, p.place())
	v.scored = scored{Result: sandbox.Result{Status: Forbidden, Message: why}}
	v.note("the notebook may show a tick, but the answer uses %s, which is forbidden here", name)
}

// forbidden returns a name that a piece of some code may not use. It goes by the
// name alone, so no alias, embedding or interface gets around it.
func (m *master) forbidden(t *test, c *code, p *piece) string {
	for _, name := range t.Forbidden {
		if !m.verbatim[p.Text] && (p.Selects[name] || p.Mentions[name] && len(c.dots) > 0) {
			return name
		}
	}
	return ""
}
