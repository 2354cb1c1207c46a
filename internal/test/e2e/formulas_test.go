package e2e

// Grading must work offline, so the project has its own typesetter. These tests hold it to Temml.

import (
	"encoding/json"
	"html"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/launch/npm"
	"krylov/internal/render/typeset"
	kit "krylov/internal/test/testkit"
)

// refused is the shape of a formula that a typesetter cannot set. Ours then shows the source.
const refused = "SOURCE"

func ourShape(tex string) string {
	var p typeset.Page
	set := string(p.Math(tex, true))
	if p.Problems != nil && strings.Contains(set, `class="unset"`) {
		return refused
	}
	return shapeOf(set)
}

// temmlShapes uses the version that the site serves.
func temmlShapes(t *testing.T, formulas []string) map[string]string {
	tool(t, "python") // Without the test environment, no test may use the network.
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("Node.js is not on the PATH")
	}
	pinned := npm.Pinned()
	temml := pinned[slices.IndexFunc(pinned, func(p npm.Package) bool { return p.Name == "temml" })]
	files, err := temml.Fetch(t.Context())
	kit.Must(t, err)
	list, err := json.Marshal(formulas)
	kit.Must(t, err)
	dir := t.TempDir()
	printed := kit.Output(t, "node", "testdata/formulas/temml.js",
		kit.Write(t, filepath.Join(dir, "temml.mjs"), string(files[temml.Path(temml.Files[0])])),
		kit.Write(t, filepath.Join(dir, "list.json"), string(list)))
	var set []string
	kit.Must(t, json.Unmarshal([]byte(printed), &set))
	shapes := map[string]string{refused: refused}
	for i, tex := range formulas {
		if shapes[tex] = shapeOf(set[i]); set[i] == "" || tex == refused {
			shapes[tex] = refused
		}
	}
	return shapes
}

func formulaLines(t *testing.T, name string) (lines []string) {
	for line := range strings.Lines(kit.Read(t, filepath.Join("testdata", "formulas", name))) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "#") {
			lines = append(lines, line)
		}
	}
	return lines
}

var typedTeX = regexp.MustCompile(`(?s)<annotation[^>]*>(.*?)</annotation>`)

func formulasOfTheCourse(t *testing.T) (formulas []string) {
	paths, err := filepath.Glob(filepath.Join(kit.Root(t), "*", "*.ipynb"))
	kit.Must(t, err)
	for _, path := range paths {
		nb, err := notebook.Read(path)
		kit.Must(t, err)
		p := typeset.Page{Trusted: true}
		for _, c := range nb.Cells {
			if c.Type != notebook.Markdown {
				continue
			}
			for _, m := range typedTeX.FindAllStringSubmatch(string(p.Markdown(c.Source)), -1) {
				formulas = append(formulas, html.UnescapeString(m[1]))
			}
		}
	}
	slices.Sort(formulas)
	return slices.Compact(formulas)
}

// formulasOfTheTables tries each command in the ways that suit it, as far as we can set them.
func formulasOfTheTables() (formulas []string) {
	const letters = "{ABCDEFGHIJKLMNOPQRSTUVWXYZ abcdefghijklmnopqrstuvwxyz}"
	for _, name := range typeset.Commands() {
		alone, withLetter := ourShape(name), []rune(ourShape(name+"{x}"))
		tries := []string{"a " + name + " {x+1}{y} b"}
		switch environment, ok := strings.CutPrefix(name, `\begin`); {
		case ok && strings.Contains(name, "matrix"):
			tries = []string{name + `a & b \\ c & d \end` + environment}
		case strings.HasPrefix(strings.ToLower(name), `\big`) && alone == refused:
			tries = []string{name + "( a"}
		case slices.Contains(strings.Fields(`\limits \nolimits \cr \label \not \color \textcolor \overset`), name):
			tries = nil // They need a context, which students.txt gives.
		case alone != refused && alone != "" && !strings.Contains(alone, "frac"):
			tries = []string{"a " + name + " b", name + "_i^j b"}
		case len(withLetter) == 1 && withLetter[0] >= '𝐀' && withLetter[0] != '𝑥':
			tries = []string{name + letters, name + "{0}" + name + "{9}"}
		}
		tries = append(tries, `\left`+name+` a \right`+name)
		formulas = append(formulas, slices.DeleteFunc(tries, func(tex string) bool { return ourShape(tex) == refused })...)
	}
	return formulas
}

var commandsOf = regexp.MustCompile(`\\begin\{[a-zA-Z]+|\\[a-zA-Z]+|\\.|.`)

// difference is a line of differences.txt: we set a formula as Temml does once typed is replaced by meant.
type difference struct{ typed, meant string }

func (d difference) apply(tex string) string {
	if commandsOf.FindString(d.typed) != d.typed {
		return strings.ReplaceAll(tex, d.typed, d.meant)
	}
	return commandsOf.ReplaceAllStringFunc(tex, func(command string) string {
		if command == d.typed {
			return d.meant + " "
		}
		return command
	})
}

func TestFormulasAreSetAsByTemml(t *testing.T) {
	course, students, tables := formulasOfTheCourse(t), formulaLines(t, "students.txt"), formulasOfTheTables()
	t.Logf("%d formulas of the course, %d of students, %d for %d commands",
		len(course), len(students), len(tables), len(typeset.Commands()))
	if len(course) < 900 || len(students) < 300 {
		t.Fatal("formulas are missing")
	}
	formulas := slices.Concat(course, students, tables)
	var differences []difference
	for _, line := range formulaLines(t, "differences.txt") {
		typed, meant, _ := strings.Cut(line, " ⟿")
		differences = append(differences, difference{strings.TrimSpace(typed), strings.TrimSpace(meant)})
	}
	meant, changedBy := slices.Clone(formulas), map[int][]difference{}
	for i := range meant {
		for _, d := range differences {
			if changed := d.apply(meant[i]); changed != meant[i] {
				meant[i], changedBy[i] = changed, append(changedBy[i], d)
			}
		}
	}
	theirs := temmlShapes(t, slices.Concat(formulas, meant))

	needed, tried := map[difference]bool{}, map[string]bool{}
	for i, tex := range formulas {
		ours := ourShape(tex)
		if ours != theirs[meant[i]] {
			t.Errorf("%s\n\t ours %s\n\tTemml %s", tex, ours, theirs[meant[i]])
		}
		for _, d := range changedBy[i] {
			needed[d] = needed[d] || ours != theirs[tex]
		}
		for _, command := range commandsOf.FindAllString(tex, -1) {
			tried[command] = tried[command] || ours != refused
		}
	}
	for _, d := range differences {
		if !needed[d] {
			t.Errorf("differences.txt need not list %s", d.typed)
		}
	}
	for _, name := range typeset.Commands() {
		if !tried[commandsOf.FindString(name)] && name != `\begin` {
			t.Errorf("no formula that can be set has %s: add one to students.txt", name)
		}
	}
}

func TestTheComparisonWithTemmlTellsFormulasApart(t *testing.T) {
	formulas := strings.Split(`a\ge b;a\le b;x;\mathrm x;\mathbf x;\mathbb x;\boldsymbol x;\textsf x;x_i;x^i;x_i^j;x^i_j;x^{ij};x^ij;`+
		`\hat x;\bar x;\overline x;\underline x;\hat xy;\hat{xy};\widehat{xy};\frac ab;\frac ba;{a\atop b};\sqrt ab;\sqrt{ab};`+
		`\sqrt[a]b;\sqrt[b]a;(a);\left(a\right);\bigl(a\bigr);\Bigl(a\Bigr);\sum_i;\sum\nolimits_i;\Gamma;\varGamma;ab;a\quad b;`+
		`a\tag1;a\tag2;\text{a b};\text{ab};\begin{array}{cc}a&b\end{array};\begin{array}{c}a\\b\end{array};`+
		`\begin{array}{lc}a&b\end{array};\begin{array}{c|c}a&b\end{array};\begin{array}{c}a\\\hline b\end{array}`, ";")
	theirs := temmlShapes(t, formulas)
	for _, a := range formulas {
		for _, b := range formulas {
			if alike := ourShape(a) == theirs[b]; alike != (a == b) {
				t.Errorf("our %s is %s, and Temml's %s is %s", a, ourShape(a), b, theirs[b])
			}
		}
	}
}

func TestBothEndsOfAWideFormulaCanBeReached(t *testing.T) {
	tool(t, "python")
	wide := "A" + strings.Repeat("+x_1", 60) + "+Z"
	text := new(typeset.Page).Markdown("$$" + wide + `\tag{1}$$ Inline $` + wide + "$.\n\n" +
		`\begin{proof}\begin{itemize}\item \begin{align} ` + wide + ` \\ b \end{align}\end{itemize}\end{proof}`)
	b := newBrowser(t)
	b.call(`document.body.innerHTML = ` + quoted("<style>"+typeset.CSS+`</style><main style="width: 300px">`+string(text)+"</main>"))
	b.screenshot("wide")
	got := b.call(`[...document.querySelectorAll("math")].map(math => {
		const box = math.parentElement, page = document.querySelector("main").getBoundingClientRect();
		const shows = (letter, scroll) => {
			box.scrollLeft = scroll;
			const at = [...math.querySelectorAll("mi")].find(e => e.textContent == letter).getBoundingClientRect();
			return at.left >= page.left - 1 && at.right <= page.right + 1;
		};
		return shows("A", 0) && !shows("Z", 0) && shows("Z", 1e6);
	})`)
	if got != "[true,true,true]" {
		t.Errorf("of a displayed, an inline and an aligned formula, these scroll from end to end: %s", got)
	}
}
