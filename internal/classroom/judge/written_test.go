package judge

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

// written returns the answer to the exercise that a person marks, without running any code.
func written(s *sheet.Sheet, nb *notebook.Notebook, id string) *Answer {
	a := &Answer{Exercise: s.Exercises[slices.IndexFunc(s.Exercises, func(e *sheet.Exercise) bool { return e.ID == id })]}
	(&master{Sheet: s}).writing(newWork(nb)).fill(a)
	return a
}

func TestAStudentsDetailsAreNoProof(t *testing.T) {
	s := smallSheet(t)
	for _, details := range []string{
		"text:Name: Ann Lee",
		"text:**Name:** Ann Lee  \n**Student ID number:** 1.2\n\n*Collaborators*: Bob Roy and Cy Twombly, whom I asked about the converse",
		"text:<b>Full name</b>: Ann Lee<br>E-mail: <ann_lee+715@example.org><br>Date: 1.2.2027",
		"text:| Name | Ann Lee |\n|---|---|\n| NetID | al12 |",
		"text:# Name - Ann Lee\nann@example.org",
		"text:Vorname: Ann\nNachname: Lee\nMatrikelnummer: 123456\nÜbungsgruppe: 3",
		"text:Nom et prénom : Ann Lee\nNuméro d'étudiant : 123",
		"text:Nombre: Ana Lee\nFecha: 2 de marzo",
		"text:姓名：李安\n学号：123",
		"text:ФИО: Анна Ли",
		"text:My name is Ann Lee.",
		"text:$$\n\\newcommand{\\R}{\\mathbb{R}}\n$$",
		"// Name: Ann Lee\n// Date: today",
	} {
		for _, where := range []string{"<given", ">cube-check", ">why", "why"} {
			_, source, _ := strings.Cut("text:"+strings.TrimPrefix(details, "text:"), ":")
			a := written(s, edited(s, where, details), "why")
			if a.Status != sandbox.NotAttempted || a.Text != "" || a.Notes != nil || len(a.Cells) != 1 || a.Cells[0].Stray == "" || a.Cells[0].Source != source {
				t.Errorf("%q at %s: %s, with the cells %v and the notes %q", details, where, a.Status, a.Cells, a.Notes)
			}
		}
	}
}

func TestOnlyWhatMayBeMathematicsStandsInForAProof(t *testing.T) {
	s := smallSheet(t)
	for text, isProof := range map[string]bool{
		"Ann Lee":                                   false,
		"# Homework 1\nName: Ann Lee\nID: 123":      false,
		"Sorry, I ran out of time this week!":       false,
		"Name: Ann Lee\n\nSince $x = y$, it holds.": true,
		"Name: Ann Lee\n\n1.2 holds by symmetry.":   true,
		"Group: the $U$ with $U^*U = I$":            true,
		"x ≤ y by Cauchy":                           true,
		"Every eigenspace has dimension one, and a symmetric matrix has a basis of eigenvectors.": true,
	} {
		a := written(s, edited(s, "<given", "text:"+text), "why")
		if (a.Status == ToMark) != isProof || (a.Text == text) != isProof || a.Cells[0].Source != text {
			t.Errorf("%q: %s, with the cells %v", text, a.Status, a.Cells)
		}
		kit.Contains(t, fmt.Sprint(a.Notes), "in cell 1")
	}
	for _, proof := range []string{"Trivial.", "Name: Ann Lee\n\nBy symmetry.", "Proof: by symmetry.", "Case 1: it is clear.", "Idea: induction",
		"By the course notes: Theorem 2.", "Of course: T has rank k-1.", "Section 5.1: the rank is one less.",
		"Name: Ann Lee. The submatrix is triangular, so the rank is k-1.", `$\newcommand{\R}{x}$ It holds in $\R$.`} {
		if a := written(s, edited(s, "why", proof), "why"); a.Status != ToMark || a.Text != proof || a.Cells[0].Stray != "" {
			t.Errorf("%q in its own cell: %s", proof, a.Status)
		}
	}
}

func TestCodeThatIsMarkedByHandHasItsOutput(t *testing.T) {
	s, err := sheet.New("plot", &notebook.Notebook{Metadata: notebook.Object{}, Cells: []*notebook.Cell{
		textOf("## Plot"), tagged(codeOf("draw()"), "plot", true, "2"),
	}})
	kit.Must(t, err)
	nb := edited(s, "plot", "mine()")
	unrun := written(s, nb, "plot")
	shown := func(data notebook.Object) notebook.Object {
		return notebook.Object{"output_type": "display_data", "data": data}
	}
	nb.Cells[1].Outputs = []notebook.Object{
		{"output_type": "stream", "text": []any{"\x1b[1m12 steps\x1b[0m\n"}},
		shown(notebook.Object{"image/png": "AAAA\n", "text/plain": "a figure"}),
		shown(notebook.Object{"image/svg+xml": []any{"<svg/>"}}),
		shown(notebook.Object{"text/html": "<script></script>", "text/plain": "0.5"}),
		{"output_type": "error", "ename": "panic", "evalue": "no"},
	}
	a := written(s, nb, "plot")
	const pictures = "map[plot 01:data:image/png;base64,AAAA plot 02:data:image/svg+xml;base64,PHN2Zy8+]"
	if c := a.Cells[0]; c.Output != "12 steps\n0.5\npanic: no" || fmt.Sprint(c.Pictures) != pictures {
		t.Errorf("the cell is %+v", c)
	}
	if a.Text != unrun.Text || a.Digest != unrun.Digest {
		t.Errorf("running the cell has changed the answer to %q, %q", a.Text, a.Digest)
	}
	nb.Cells[1].Outputs = slices.Repeat(nb.Cells[1].Outputs, 1000)
	if c := written(s, nb, "plot").Cells[0]; len(c.Output) > 2100 || len(c.Pictures) != maxPlots {
		t.Errorf("it keeps %d bytes and %d plots", len(c.Output), len(c.Pictures))
	}
}
