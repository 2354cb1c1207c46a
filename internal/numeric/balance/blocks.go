// Package balance finds the changes of basis that make a sparse eigenproblem less
// sensitive and cost no accuracy: a permutation to block triangular form, and a
// diagonal scaling.
package balance

import (
	"slices"

	"krylov/internal/numeric/sparse"
)

// Blocks returns the indices of each diagonal block of the finest block triangular
// form of a. The rows of a block have entries only in its own columns and in those
// of earlier blocks. It returns nil if no entry joins two blocks.
func Blocks(a *sparse.CSR) [][]int32 {
	blocks := components(a)
	if len(blocks) < 2 {
		return nil
	}
	owner := make([]int32, a.N)
	for b, block := range blocks {
		slices.Sort(block)
		for _, i := range block {
			owner[i] = int32(b)
		}
	}
	for e := range a.All {
		if owner[e.Row] != owner[e.Col] {
			return blocks
		}
	}
	return nil
}

// components is Tarjan's search for the strongly connected components of the graph of a.
func components(a *sparse.CSR) (found [][]int32) {
	type visit struct {
		row, low int32 // low is the earliest place in open that the row reaches
		next     int
	}
	var path []visit
	var open []int32
	closed, done := int32(a.N+1), make([]int32, 0, a.N)
	place := make([]int32, a.N) // in open, counted from 1; 0 if unseen
	enter := func(i int32) {
		open = append(open, i)
		place[i] = int32(len(open))
		path = append(path, visit{i, place[i], a.Ptr[i]})
	}
	for root := range int32(a.N) {
		if place[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := &path[len(path)-1]
			for end := a.Ptr[v.row+1]; v.next < end && place[a.Col[v.next]] != 0; v.next++ {
				v.low = min(v.low, place[a.Col[v.next]])
			}
			if v.next < a.Ptr[v.row+1] {
				enter(a.Col[v.next])
				continue
			}
			if path = path[:len(path)-1]; v.low < place[v.row] {
				path[len(path)-1].low = min(path[len(path)-1].low, v.low)
				continue
			}
			before := len(done)
			open, done = open[:v.low-1], append(done, open[v.low-1:]...)
			for _, i := range done[before:] {
				place[i] = closed
			}
			found = append(found, done[before:])
		}
	}
	return found
}

// FixedAndFree returns blocks for a pencil, in the order of Blocks: one for each unknown whose rows in k and m have
// nothing off the diagonal, as those of a support may, and then all the rest. It returns nil if there is no such unknown.
func FixedAndFree(k, m *sparse.CSR) (blocks [][]int32) {
	coupled := make([]bool, k.N)
	for _, a := range []*sparse.CSR{k, m} {
		for i := range coupled {
			for p := a.Ptr[i]; p < a.Ptr[i+1] && !coupled[i]; p++ {
				coupled[i] = int(a.Col[p]) != i && a.Val.At(p) != 0
			}
		}
	}
	var free []int32
	for i := range int32(k.N) {
		if coupled[i] {
			free = append(free, i)
		} else {
			blocks = append(blocks, []int32{i})
		}
	}
	if blocks == nil || free == nil {
		return blocks
	}
	return append(blocks, free)
}
