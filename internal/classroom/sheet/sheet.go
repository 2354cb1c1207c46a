// Package sheet reads the instructor's master notebooks, which carry nbgrader's
// metadata, and makes the students' copies.
package sheet

import (
	"encoding/json"
	"fmt"
	"go/token"
	"maps"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
)

// Sheet is a master notebook.
type Sheet struct {
	// Name is the file's, without .ipynb.
	Name      string
	Master    *notebook.Notebook
	Exercises []*Exercise
	// Data holds the files beside the master that it names, by their relative paths, which have slashes. Load fills it.
	Data map[string][]byte
}

// Exercise is a cell that carries points: a test, or an answer that a person marks.
type Exercise struct {
	// ID is the cell's grade_id, without a final "-check".
	ID string
	// Title and Task are the latest heading before the cell, and the text under it.
	Title, Task string
	Points      float64
	Manual      bool
	// Forbidden lists the library's names that the answer may not use.
	Forbidden []string
	Cell      *notebook.Cell
}

// Methods is what "methods" stands for in a list of forbidden names.
var Methods = []string{"BestMonic", "Eigs", "NewArnoldi", "NewBiLanczos", "NewDavidson", "NewExplicitRestart", "NewFiltered", "NewIRA", "NewIRHA",
	"NewJacobiDavidson", "NewLanczos", "NewOlsen", "NewPower", "NewRationalKrylov", "NewRayleighRitz", "NewShiftInvert"}

func field(c *notebook.Cell, group, name string) any {
	o, _ := c.Metadata[group].(notebook.Object)
	return o[name]
}

// GradeID returns nbgrader's name for a cell, or else Jupyter's.
func GradeID(c *notebook.Cell) string {
	if id := notebook.Text(field(c, "nbgrader", "grade_id")); id != "" {
		return id
	}
	return c.ID()
}

// IsAnswer reports whether the cell is one for the student to fill.
func IsAnswer(c *notebook.Cell) bool { return field(c, "nbgrader", "solution") == true }

// IsLocked reports whether the cell is one that students are not meant to change.
func IsLocked(c *notebook.Cell) bool { return field(c, "nbgrader", "locked") == true }

// IsGraded reports whether the cell carries points.
func IsGraded(c *notebook.Cell) bool {
	return field(c, "nbgrader", "grade") == true || field(c, "nbgrader", "task") == true
}

// New finds the exercises of a master.
func New(name string, master *notebook.Notebook) (*Sheet, error) {
	s := &Sheet{Name: name, Master: master}
	return s, s.findExercises()
}

func (s *Sheet) findExercises() error {
	var title, task string
	seen := map[string]bool{}
	for i, c := range s.Master.Cells {
		if _, err := released(c); err != nil {
			return fmt.Errorf("cell %d %w", i+1, err)
		}
		if heading, text, _ := strings.Cut(c.Source, "\n"); c.Type == notebook.Markdown && !IsAnswer(c) && strings.HasPrefix(heading, "##") {
			title, task = strings.TrimLeft(heading, "# "), strings.TrimSpace(text)
		}
		if id := GradeID(c); (IsGraded(c) || IsAnswer(c)) && (id == "" || seen[id]) {
			return fmt.Errorf("cell %d needs a grade_id of its own, and has %q", i+1, id)
		}
		if seen[GradeID(c)] = true; !IsGraded(c) {
			continue
		}
		e, err := newExercise(c, title, task)
		if err != nil {
			return fmt.Errorf("cell %d %w", i+1, err)
		}
		if slices.ContainsFunc(s.Exercises, func(o *Exercise) bool { return o.ID == e.ID }) {
			return fmt.Errorf("cell %d is a second exercise called %q", i+1, e.ID)
		}
		s.Exercises, title = append(s.Exercises, e), ""
	}
	if len(s.Exercises) == 0 {
		return fmt.Errorf("no cell has nbgrader's metadata \"grade\": true, so this is no master")
	}
	return nil
}

func newExercise(c *notebook.Cell, title, task string) (*Exercise, error) {
	e := &Exercise{ID: strings.TrimSuffix(GradeID(c), "-check"), Title: title, Task: task, Cell: c, Manual: IsAnswer(c) || c.Type != notebook.Code}
	if title == "" {
		e.Title = e.ID
	}
	var err error
	if e.Points, err = points(c); err != nil || e.Points < 0 {
		return nil, fmt.Errorf("needs a number of points that is not negative, and has %v", field(c, "nbgrader", "points"))
	}
	forbid := field(c, "krylov", "forbid")
	list, ok := forbid.([]any)
	for _, item := range list {
		switch name := notebook.Text(item); {
		case name == "methods":
			e.Forbidden = append(e.Forbidden, Methods...)
		case token.IsIdentifier(name):
			e.Forbidden = append(e.Forbidden, name)
		default:
			ok = false
		}
	}
	if forbid != nil && !ok {
		return nil, fmt.Errorf(`has "forbid": %v, which must be a list of names without their package, such as ["NewArnoldi"]`, forbid)
	}
	return e, nil
}

func points(c *notebook.Cell) (float64, error) {
	number, _ := field(c, "nbgrader", "points").(json.Number)
	return number.Float64()
}

// PointsByID returns what the cells of any notebook say that they are worth.
func PointsByID(nb *notebook.Notebook) map[string]float64 {
	all := map[string]float64{}
	for _, c := range nb.Cells {
		if worth, err := points(c); err == nil && IsGraded(c) {
			all[GradeID(c)] = worth
		}
	}
	return all
}

// Limited returns the sheet with only some of its exercises, which are worth these points.
func (s *Sheet) Limited(worth map[*notebook.Cell]json.Number) (*Sheet, error) {
	nb := *s.Master
	nb.Cells = nil
	for _, c := range s.Master.Cells {
		own := *c
		if number, kept := worth[c]; kept {
			grading, _ := c.Metadata["nbgrader"].(notebook.Object)
			grading, own.Metadata = maps.Clone(grading), maps.Clone(c.Metadata)
			grading["points"], own.Metadata["nbgrader"] = number, grading
		} else if IsGraded(c) {
			continue
		}
		nb.Cells = append(nb.Cells, &own)
	}
	return New(s.Name, &nb)
}

// Points returns the most that the sheet can earn.
func (s *Sheet) Points() (sum float64) {
	for _, e := range s.Exercises {
		sum += e.Points
	}
	return sum
}
