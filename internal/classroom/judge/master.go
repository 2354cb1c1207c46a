package judge

// This file takes a master apart, and finds what each of its tests relies on.

import (
	"fmt"
	"go/types"
	"maps"
	"regexp"
	"slices"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	"krylov/internal/kernel/eval"
)

// master is a sheet, taken apart.
type master struct {
	*sheet.Sheet
	given, solved, checks *code
	tests                 map[*sheet.Exercise]*test
	// verbatim holds the text of each piece that the instructor gives.
	verbatim map[string]bool
	// releasedData and seal are those of the students' copy.
	releasedData map[string][]byte
	seal         string
}

// test is the check of a coded exercise.
type test struct {
	*sheet.Exercise
	own *code
	// check is its text, and data the files that its hidden part may name.
	check string
	data  map[string][]byte
	// visible is the test without its hidden part, if it has one, and best is what that gives the model answer.
	visible *test
	best    scored
	// The model answer shows whether the check must end in a number, or whether one at its end is not meant as points.
	needsNumber, ignoresNumber bool
	// asked holds the names that it takes from the student.
	asked []string
	// given is the instructor's code that it takes the others from, and relied
	// holds those, with the predeclared ones.
	given  *code
	relied map[string]bool
	// shared holds the given variables on which the model answer works as its cell is run.
	shared []string
}

func newMaster(s *sheet.Sheet) (*master, error) {
	m := &master{Sheet: s, tests: map[*sheet.Exercise]*test{}, verbatim: map[string]bool{}}
	released := s.Release()
	m.releasedData, m.seal = s.DataOf(released.Cells), codeSeal(released)
	var unread []string
	part := func(prefix string, answer, graded bool) *code {
		c, more := outline(s.Master, prefix, func(c *notebook.Cell) bool {
			return c.Type == notebook.Code && sheet.IsAnswer(c) == answer && (answer || sheet.IsGraded(c) == graded)
		})
		unread = append(unread, more...)
		return c
	}
	m.given, m.solved, m.checks = part("the given ", false, false), part("", true, false), part("", false, true)
	if len(unread) > 0 {
		return nil, fmt.Errorf("the master %s has more than %d MiB of code", s.Name, maxCode>>20)
	}
	for _, p := range slices.Concat(m.given.pieces, m.solved.pieces, m.checks.pieces) {
		if p.cell.err != nil && !p.isStub() { // a stub may stand where no statement can
			return nil, fmt.Errorf("the master %s: %w", s.Name, p.cell.err)
		}
	}
	for _, p := range m.given.pieces {
		m.verbatim[p.Text] = true
	}
	for _, e := range s.Exercises {
		if !e.Manual {
			m.tests[e] = m.newTest(e)
		}
	}
	return m, nil
}

func isPredeclared(name string) bool {
	return types.Universe.Lookup(name) != nil || name == "display" || name == "Display"
}

// isAsked reports whether the master's solutions define a name.
func (m *master) isAsked(name string) bool {
	return m.solved.defining[name] != nil && !m.solved.defining[name][0].isImport()
}

// isCheck reports whether a piece is part of one of the master's checks.
func (m *master) isCheck(p *piece) bool {
	return slices.ContainsFunc(m.checks.pieces, func(own *piece) bool { return own.Text == p.Text })
}

func (m *master) newTest(e *sheet.Exercise) *test {
	at := slices.Index(m.Master.Cells, e.Cell)
	t := &test{Exercise: e, own: m.checks.only(func(p *piece) bool { return p.cell.index == at }), relied: map[string]bool{}}
	imports := newCode(slices.Concat(m.solved.pieces, m.checks.pieces)).only((*piece).isImport)
	given := newCode(slices.Concat(imports.pieces, m.given.pieces)).only(func(p *piece) bool { return p.isImport() || p.cell.index < at })
	asked := map[string]bool{}
	t.given = given.reach(slices.Collect(maps.Keys(t.own.mentioning)), func(name string) []*piece {
		if m.isAsked(name) || given.defining[name] == nil && !isPredeclared(name) {
			asked[name] = true
			return nil
		}
		for _, method := range m.solved.methods[name] {
			asked[method] = true
		}
		t.relied[name] = true
		return given.history(name)
	})
	for _, name := range slices.Sorted(maps.Keys(asked)) {
		if m.isAsked(name) || t.own.defining[name] == nil {
			t.asked = append(t.asked, name)
		}
	}
	all := newCode(slices.Concat(m.given.pieces, m.solved.pieces))
	acting := m.solved.only(func(p *piece) bool { return p.acts() && p.cell.index < at })
	for _, p := range all.reach(slices.Collect(maps.Keys(acting.mentioning)), all.latest).pieces {
		if p.Kind == eval.Statement {
			t.shared = append(t.shared, slices.DeleteFunc(slices.Clone(p.Defines), func(name string) bool { return !t.relied[name] })...)
		}
	}
	if slices.ContainsFunc(acting.pieces, (*piece).isStub) { // there is no model answer to tell
		for _, p := range t.given.pieces {
			if p.Kind == eval.Statement {
				t.shared = append(t.shared, p.Defines...)
			}
		}
	}
	t.check = sheet.Released(e.Cell)
	if t.check == e.Cell.Source {
		return t
	}
	whole := *t
	whole.check, whole.data, whole.visible = e.Cell.Source, m.DataOf([]*notebook.Cell{e.Cell}), t
	whole.best = scored{sandbox.Result{Status: sandbox.Passed}, e.Points}
	return &whole
}

var assignment = regexp.MustCompile(`([\pL_][\pL\pN_]*)(?:(?:\[[^=\n]*\]|\.\w+)*\s*(?:[-+*/]?=[^=]|\+\+|--)|\.Set)`)

// changed returns the names on which the test relies, and that the student's code
// defines in its own way or plainly assigns to as it is run.
func (m *master) changed(t *test, student *code) (names []string) {
	for _, p := range student.pieces {
		if m.verbatim[p.Text] || p.cell.err != nil || p.isImport() && importsItsName(p) {
			continue
		}
		names = append(names, p.Defines...)
		if p.Kind == eval.Statement && !functionValue.MatchString(p.Text) {
			for _, found := range assignment.FindAllStringSubmatch(p.Text, -1) {
				if p.Mentions[found[1]] && t.given.defining[found[1]] != nil {
					names = append(names, found[1])
				}
			}
		}
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return !t.relied[name] })
}

var (
	functionValue = regexp.MustCompile(`(?s)^[^(]*= *func *\(.*\}$`)
	plainImport   = regexp.MustCompile("^import [\"`]")
)

func importsItsName(p *piece) bool { return plainImport.MatchString(p.Text) }
