package judge

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

func TestMain(m *testing.M) {
	sandbox.ServeIfWorker()
	m.Run()
}

var limits = sandbox.Limits{Time: time.Minute, MemoryMB: 512}

func load(t *testing.T, names ...string) []*sheet.Sheet {
	sheets, err := sheet.Load(filepath.Join(kit.Root(t), "solutions"), names...)
	kit.Must(t, err)
	return sheets
}

// desk tries answers to the exercises of one sheet.
type desk struct {
	t *testing.T
	*master
	box *sandbox.Box
}

func newDesk(t *testing.T, s *sheet.Sheet) desk {
	m, err := newMaster(s)
	kit.Must(t, err)
	box := &sandbox.Box{Limits: limits}
	t.Cleanup(box.Close)
	return desk{t, m, box}
}

func (d desk) cell(id string) *notebook.Cell {
	return d.Master.Cells[cellsByID(d.Master)[id][0]]
}

// try grades the master, with other code in the cell of one exercise.
func (d desk) try(id, code string) sandbox.Result {
	d.t.Helper()
	nb := &notebook.Notebook{Cells: slices.Clone(d.Master.Cells)}
	answer := *d.cell(id)
	answer.Source, nb.Cells[cellsByID(nb)[id][0]] = code, &answer
	e := d.Exercises[slices.IndexFunc(d.Exercises, func(e *sheet.Exercise) bool { return e.ID == id })]
	b := d.newBench(d.t.Context(), d.box)
	v := b.judge(d.tests[e], newWork(nb))
	kit.Must(d.t, b.err)
	return v.Result
}

func (d desk) expect(id, code string, status sandbox.Status, parts ...string) sandbox.Result {
	d.t.Helper()
	r := d.try(id, code)
	if r.Status != status {
		d.t.Fatalf("%s: %s (%s), want %s, for\n%s", id, r.Status, r.Message, status, code)
	}
	kit.Contains(d.t, r.Message, parts...)
	return r
}

var accident = regexp.MustCompile("compile|the answer panics: ")

// A mistake in solutions/mistakes.json is a list of replacements in the solution.
func TestChecksDiscriminate(t *testing.T) {
	var mistakes map[string][][]string
	kit.Must(t, json.Unmarshal([]byte(kit.Read(t, filepath.Join(kit.Root(t), "solutions", "mistakes.json"))), &mistakes))
	for _, s := range kit.Sample(3, load(t)) {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			d := newDesk(t, s)
			for _, e := range s.Exercises {
				if e.Manual {
					continue
				}
				solution := d.cell(e.ID).Source
				d.expect(e.ID, solution, sandbox.Passed)
				d.expect(e.ID, sheet.Released(d.cell(e.ID)), sandbox.NotAttempted)
				if len(mistakes[e.ID]) < 2 {
					t.Errorf("%s needs two mistakes", e.ID)
				}
				var wrong []string
				for _, pairs := range mistakes[e.ID] {
					for pair := range slices.Chunk(pairs, 2) {
						kit.Contains(t, solution, pair[0])
					}
					wrong = append(wrong, strings.NewReplacer(pairs...).Replace(solution))
				}
				if strings.Contains(e.Task, "*Find the bug") {
					name := regexp.MustCompile(`func \w+`)
					wrong = append(wrong, name.ReplaceAllString(d.cell(e.ID+"-given").Source, name.FindString(solution)))
				}
				for _, code := range wrong {
					r := d.try(e.ID, code)
					if r.Status != sandbox.Failed && r.Status != Partly {
						t.Fatalf("%s: %s (%s) for\n%s", e.ID, r.Status, r.Message, code)
					}
					if r.Status != Partly && strings.Contains(r.Message, "\n") || accident.MatchString(r.Message) {
						t.Errorf("%s fails by accident, not by a property: %s", e.ID, r.Message)
					}
				}
			}
		})
	}
}

func TestChecksAreRightOnOtherInputs(t *testing.T) {
	for _, s := range kit.Sample(3, load(t)) {
		t.Run(s.Name, func(t *testing.T) {
			t.Parallel()
			seeded := slices.DeleteFunc(slices.Clone(s.Exercises), func(e *sheet.Exercise) bool { return !strings.Contains(e.Cell.Source, ".Seeded(") })
			for _, e := range seeded {
				call := regexp.MustCompile(`\(".*", \w+`).FindString(e.Cell.Source)
				e.Cell.Source = "for seed := range " + kit.Sweep("2", "15") + " {\ncheck.Seeded" + call + ", seed)\n}"
			}
			d := newDesk(t, s)
			for _, e := range seeded {
				d.expect(e.ID, d.cell(e.ID).Source, sandbox.Passed)
			}
		})
	}
}

func TestAnyCounterexampleIsAccepted(t *testing.T) {
	d := newDesk(t, load(t, "07")[0])
	const other = `func harmonicShiftsFail() (*lecture.Matrix, *lecture.Vector, int) {
	M, x, j := exactShiftsFail()
	U, _ := lecture.RandomComplexMatrix(4, 4, 3).QR()
	B, c := transplant(M.Shift(-5), x, j)
	return U.Mul(B).Mul(U.Adjoint()).Scale(5i), U.Apply(c), 2
}`
	d.expect("harmonic-shifts-fail", other, sandbox.Passed)
	d.expect("harmonic-shifts-fail", strings.Replace(other, "U.Apply(c)", "c", 1), sandbox.Failed)
}
