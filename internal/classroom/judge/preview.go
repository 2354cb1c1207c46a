package judge

// This file grades a notebook for its author, who has no master.

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
)

// Preview is a notebook's paper by the visible tests.
type Preview struct {
	*Paper
	// Caveat says why the checks may not be the grader's, if they may not.
	Caveat string
	// Altered says that they are known to differ.
	Altered bool
}

// Points returns what the code has earned and could earn, and what the written answers could.
func (p *Preview) Points() (earned, code, written float64) {
	for _, a := range p.Answers {
		if a.Manual {
			written += a.Points
		} else {
			earned, code = earned+a.Score, code+a.Points
		}
	}
	return earned, code, written
}

// Check grades a notebook as a Judge would, without the hidden tests. The sheet is
// the blank copy original, if that is not nil. Otherwise it is recovered from the
// notebook itself, or from a copy among the built-in sheets, which go by name.
// The data files that the sheet names are taken from the last of the folders that has them.
func Check(ctx context.Context, file string, nb, original *notebook.Notebook, builtIn map[string]*notebook.Notebook,
	limits sandbox.Limits, folders ...fs.FS) (*Preview, error) {
	if sheet.IsModelAnswers(nb) {
		return nil, errors.New("it holds the published model answers: your sheet is in the folder exercises")
	}
	w, p := newWork(nb), &Preview{}
	m, err := p.choose(file, w, original, builtIn)
	if err != nil {
		return nil, err
	}
	m.Data = map[string][]byte{}
	for _, folder := range folders {
		data, err := sheet.ReadData(folder, m.Master.Cells)
		if err != nil {
			return nil, err
		}
		maps.Copy(m.Data, data)
	}
	if m, err = newMaster(m.Sheet); err != nil {
		return nil, err
	}
	if p.Paper, err = m.grade(ctx, w, limits); err != nil {
		return nil, err
	}
	p.Notes = m.irregularities(m.Name, w, nil) // each answer has its own
	return p, nil
}

func recovered(name string, nb *notebook.Notebook) (m *master, intact bool, err error) {
	s, intact, err := sheet.Recover(strings.TrimSuffix(filepath.Base(name), ".ipynb"), nb)
	if err == nil {
		m, err = newMaster(s)
	}
	return m, intact, err
}

func (p *Preview) choose(file string, w *work, original *notebook.Notebook, builtIn map[string]*notebook.Notebook) (*master, error) {
	if original != nil {
		m, _, err := recovered(file, original)
		if err != nil {
			return nil, fmt.Errorf("the original is no sheet: %w", err)
		}
		if identify([]*master{m}, "", w) == nil {
			return nil, errors.New("it has none of the original's exercises")
		}
		return m, nil
	}
	own, intact, err := recovered(file, w.Notebook)
	if intact && err == nil {
		return own, nil
	}
	seal := sheet.Seal(w.Notebook)
	var known []*master
	for name, nb := range builtIn {
		if m, intact, err := recovered(name, nb); err == nil && intact && (seal == "" || seal == sheet.Seal(nb)) {
			known = append(known, m)
		}
	}
	slices.SortFunc(known, func(a, b *master) int { return strings.Compare(a.Name, b.Name) })
	switch m := identify(known, file, w); {
	case isLesson(w) && (m == nil || !m.isCopiedIn(w)):
		return nil, errors.New("it is a lesson: the sheets are in the folder exercises")
	case m != nil && seal != "":
		return m, nil
	case m != nil && !m.edition(w).differs():
		p.Caveat = "the notebook does not say how it was handed out, so the checks are those of the built-in sheet " + m.Name
		return m, nil
	case !slices.ContainsFunc(w.Cells, sheet.IsGraded):
		return nil, errors.New("it has no check or proof, so it is no exercise sheet")
	case seal == "":
		p.Caveat = "the notebook does not say how it was handed out, so its checks and given code were taken as they stand"
	default:
		p.Caveat, p.Altered = "a check, a proof's cell or given code was changed or deleted, and the grader will use the sheet's own", true
	}
	return own, err
}
