// Package judge says what a notebook has earned against a master. It knows no
// student, date or folder, and also builds for a browser.
package judge

import (
	"context"
	"slices"
	"sync"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
)

// Judge holds some masters. Several goroutines may use it at once.
type Judge struct {
	limits   sandbox.Limits
	masters  []*master
	verified map[*sheet.Sheet]func() (flaws, error)
}

// New takes the masters apart. Each is tested when it is first needed, under ctx.
func New(ctx context.Context, sheets []*sheet.Sheet, limits sandbox.Limits) (*Judge, error) {
	j := &Judge{limits: limits, verified: map[*sheet.Sheet]func() (flaws, error){}}
	for _, s := range sheets {
		m, err := newMaster(s)
		if err != nil {
			return nil, err
		}
		j.masters = append(j.masters, m)
		j.verified[s] = sync.OnceValues(func() (flaws, error) { return m.verify(ctx, limits) })
	}
	return j, nil
}

// Grade grades the notebook that was read from a file, or says why it is skipped.
// damage is why only a part of the file could be read, or nil.
func (j *Judge) Grade(ctx context.Context, file string, nb *notebook.Notebook, damage error) (p *Paper, skipped string, err error) {
	w := newWork(nb)
	m := identify(j.masters, file, w)
	switch {
	case isLesson(w) && (m == nil || !m.isCopiedIn(w)):
		return nil, "it is a lesson, and no sheet", nil
	case m == nil && damage != nil:
		return nil, damage.Error(), nil //nolint:nilerr // one file cannot fail the batch
	case m == nil:
		return nil, "it matches none of the sheets", nil
	}
	flaws, err := j.verified[m.Sheet]()
	if err != nil {
		return nil, "", err
	}
	if p, err = m.grade(ctx, w, j.limits); err != nil {
		return nil, "", err
	}
	p.Notes = slices.Concat(m.irregularities(file, w, damage), flaws, p.Notes)
	p.Flags = w.markers()
	if damage == nil {
		m.edition(w).tell(p)
	}
	return p, "", nil
}
