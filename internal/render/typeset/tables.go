package typeset

// This file reads matrices, cases and aligned equations.

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
)

// layout is how an environment is set.
type layout struct {
	open, closer string
	columns      string // l, c or r for each, over and over, and | for a rule
	attributes   string
}

const (
	equations = ` class="equations" displaystyle="true"`
	stack     = ` displaystyle="true"`
)

var environments = map[string]layout{
	"matrix": {"", "", "c", ""}, "pmatrix": {"(", ")", "c", ""}, "bmatrix": {"[", "]", "c", ""}, "Bmatrix": {"{", "}", "c", ""},
	"vmatrix": {"|", "|", "c", ""}, "Vmatrix": {"‖", "‖", "c", ""}, "smallmatrix": {"", "", "c", ` class="small"`}, "array": {},
	"cases": {"{", "", "l", ""}, "dcases": {"{", "", "l", stack}, "rcases": {"", "}", "l", ""},
	"aligned": {"", "", "rl", equations}, "align": {"", "", "rl", equations}, "split": {"", "", "rl", equations},
	"alignat": {"", "", "rl", equations}, "alignedat": {"", "", "rl", equations}, "eqnarray": {"", "", "rcl", equations},
	"gathered": {"", "", "c", stack}, "gather": {"", "", "c", stack}, "multline": {"", "", "c", stack}, "equation": {"", "", "c", stack},
	"flalign": {"", "", "rl", equations}, "displaymath": {"", "", "c", stack}, "subarray": {"", "", "", ` class="small"`},
}

func (r *reader) environment() atom {
	name := r.word()
	kind, starred := strings.CutSuffix(name, "*")
	l, ok := environments[kind]
	if slices.Contains([]string{"array", "aligned", "gathered"}, kind) {
		r.setting(position)
	}
	switch {
	case !ok:
		r.fail("the environment %s is unknown", name)
	case l.columns == "":
		if l.columns = r.word(); !column.MatchString(l.columns) {
			r.fail("the columns of the %s are missing", name)
		}
	case starred && strings.HasSuffix(kind, "matrix"):
		l.columns = cmp.Or(r.setting(alignment), l.columns)
	case kind == "alignat" || kind == "alignedat":
		r.group() // the number of columns
	}
	rows := r.rows(l.attributes == equations && kind != "split" || strings.HasPrefix(kind, "gather"))
	if r.expect(`\end`); r.word() != name {
		r.fail(`\end{%s} is missing`, name)
	}
	return atom{xml: element("mrow", fence(l.open, ""), l.table(rows), fence(l.closer, ""))}
}

var (
	length    = regexp.MustCompile(`^(-?[\d.]+) ?([a-z]{2})$`)
	position  = regexp.MustCompile(`^[tbc]$`)
	alignment = regexp.MustCompile(`^[lcr]$`)
)

// setting reads an option that has the given form. Other square brackets belong to the formula.
func (r *reader) setting(form *regexp.Regexp) string {
	end := slices.Index(r.tokens[:min(len(r.tokens), 16)], "]")
	if end < 0 || r.tokens[0] != "[" || !form.MatchString(strings.Join(r.tokens[1:end], "")) {
		return ""
	}
	return strings.Join(r.option(), "")
}

const emptyRow = "<mrow></mrow>"

type tableRow struct {
	cells                  []string
	tag                    string
	ruledAbove, ruledBelow bool
}

// rows reads the rows of a table. If they are equations, and there are several, each has its own tag.
func (r *reader) rows(areEquations bool) (rows []tableRow) {
	outer := r.marks
	var found []marks
	for more := true; more; {
		var row tableRow
		for r.marks = (marks{}); r.accept(`\hline`); {
			row.ruledAbove = true
		}
		for more := true; more; more = r.accept("&") {
			row.cells = append(row.cells, "<mrow>"+r.cell(len(row.cells) > 0)+"</mrow>")
		}
		rows, found = append(rows, row), append(found, r.marks)
		if more = r.accept(`\\`) || r.accept(`\cr`); more {
			r.setting(length) // the space under the row
		}
	}
	if n := len(rows) - 1; n > 0 && slices.Equal(rows[n].cells, []string{"<mrow>" + emptyRow + "</mrow>"}) {
		rows[n-1].ruledBelow, found[n-1] = rows[n].ruledAbove, found[n-1].and(found[n])
		rows = rows[:n]
	}
	r.marks = outer
	for i := range rows {
		if areEquations && len(rows) > 1 {
			rows[i].tag = r.page.tagOf(found[i])
		} else {
			r.marks = r.marks.and(found[i])
		}
	}
	return rows
}

// cell reads one entry. A relation that begins a later column keeps the space
// that it would have between two things.
func (r *reader) cell(later bool) string {
	t := r.peek()
	_, mayBePrefix := prefixes[symbols[t].xml]
	xml := r.row()
	if later && !mayBePrefix && strings.HasPrefix(symbols[t].xml, "<mo>") {
		return "<mrow><mi></mi>" + strings.TrimSuffix(strings.TrimPrefix(xml, "<mrow>"), "</mrow>") + "<mi></mi></mrow>"
	}
	return xml
}

var (
	column = regexp.MustCompile(`(\|*) *([lcr]) *(\|*$)?`)
	// betweenColumns is what an array may have there beside a rule, such as @{\quad}.
	betweenColumns = regexp.MustCompile(`[@!<>]\{[^}]*\}`)
)

// looks returns the classes of each column's cells.
func (l layout) looks() (looks []string) {
	for _, m := range column.FindAllStringSubmatch(betweenColumns.ReplaceAllString(l.columns, ""), -1) {
		looks = append(looks, onlyIf(m[1] != "", "beside ")+m[2]+onlyIf(m[3] != "", " before"))
	}
	if looks == nil {
		return []string{"c"}
	}
	return looks
}

func onlyIf(wanted bool, text string) string {
	if wanted {
		return text
	}
	return ""
}

// widestFilled bounds the empty cells that are added to a short row, to carry its rule or to place its tag.
const widestFilled = 16

func (l layout) table(rows []tableRow) string {
	looks, width := l.looks(), 0
	for _, row := range rows {
		width = min(max(width, len(row.cells)), widestFilled)
	}
	var b strings.Builder
	for _, row := range rows {
		b.WriteString("<mtr>")
		cells := row.cells
		for (row.tag != "" || row.ruledAbove || row.ruledBelow) && len(cells) < width {
			cells = append(cells, emptyRow)
		}
		for i, cell := range cells {
			look := looks[i%len(looks)] + onlyIf(row.ruledAbove, " under") + onlyIf(row.ruledBelow, " over")
			b.WriteString(element(`mtd class="`+look+`"`, cell))
		}
		if row.tag != "" {
			b.WriteString(element(`mtd class="r tag"`, leaf("mtext", row.tag)))
		}
		b.WriteString("</mtr>")
	}
	return element("mtable"+l.attributes, b.String())
}
