// Package order plans a sparse factorization from the pattern alone: the order of
// the pivots, and the groups of them that are eliminated together.
package order

import (
	"context"

	"krylov/internal/base/halt"
)

// Graph is a symmetric pattern without its diagonal. Node i has the increasing
// neighbours Adj[Ptr[i]:Ptr[i+1]].
type Graph struct {
	Ptr []int
	Adj []int32
}

func (g Graph) size() int { return len(g.Ptr) - 1 }

func (g Graph) neighbours(i int32) []int32 { return g.Adj[g.Ptr[i]:g.Ptr[i+1]] }

// Plan describes the factor L that pivots on the diagonal would give.
type Plan struct {
	Order   []int32 // the node of each step; every subtree of the elimination tree is contiguous
	Entries float64 // of L, with its diagonal
	Work    float64 // the multiplications of LU, which are twice those of LDLᵀ
	Tallest int     // the most entries in a column of L

	parent, count []int32 // by step: the elimination tree, and the entries in each column
}

// Tree returns for each step its parent in the elimination tree, and the entries in its column of L, with the diagonal.
func (p *Plan) Tree() (parent, count []int32) { return p.parent, p.count }

// dissectFrom is the work for each edge beyond which nested dissection repays its cost.
const dissectFrom = 5000

// Choose returns the better of minimum degree and nested dissection, or the error of ctx.
func Choose(ctx context.Context, g Graph) (*Plan, error) {
	order, err := minimumDegree(ctx, g, make([]uint8, g.size()))
	if err != nil {
		return nil, err
	}
	best := newPlan(g, order)
	if best.Work <= dissectFrom*float64(len(g.Adj)) {
		return best, nil
	}
	if order, err = minimumDegree(ctx, g, dissect(ctx, g, best.Work)); err != nil {
		return nil, err
	}
	if other := newPlan(g, order); other.Work < best.Work {
		return other, nil
	}
	return best, nil
}

func stopped(ctx context.Context) bool {
	halt.Check()
	return ctx.Err() != nil
}
