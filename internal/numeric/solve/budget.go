package solve

import (
	"context"
	"errors"
	"fmt"
	"math"

	"krylov/internal/numeric/dense"
)

// Status is lecture.Status.
type Status struct {
	Products, Converged int
	Residual            float64
	Verifying           bool
	Note                string
}

var (
	errStopped   = errors.New("stopped")
	errStagnated = errors.New("stagnated")
)

// patience is the least number of products that a search may spend without progress.
const patience = 2000

// budget counts products and solves, and decides when to give up.
type budget struct {
	products, limit int
	order           int
	fixed           bool // the caller has set the limit, and so it is the only one
	progress        func(Status) bool
	ctx             context.Context
	err             error  // the reason to give up, once there is one
	note            string // for the next report

	opened int    // the count when the present allowance began
	record Status // the latest progress of the present search
}

func newBudget(r Request, order int) *budget {
	return &budget{order: order, limit: r.MaxProducts, fixed: r.MaxProducts > 0, progress: r.Progress, ctx: r.context()}
}

func (b *budget) counted(apply Product) Product {
	return func(y *dense.Vec, x dense.Vec) {
		b.products++
		apply(y, x)
	}
}

// allow grants a new method that many products.
func (b *budget) allow(products int) {
	if !b.fixed && !b.stopped() {
		b.opened, b.limit, b.err = b.products, b.products+products, nil
	}
}

func (b *budget) stopped() bool { return errors.Is(b.err, errStopped) || b.ctx.Err() != nil }

// begin starts to follow the progress of a new search.
func (b *budget) begin() { b.record = Status{Products: b.products, Residual: math.Inf(1)} }

// resume goes back to the record that stood at some count of products, as if none had been spent since.
func (b *budget) resume(record Status, products int) {
	b.record = record
	b.record.Products += b.products - products
}

// report tells the caller of the progress, and returns the reason to give up, if any.
// A search has stagnated if it has neither halved its residual nor gained a value
// in twice as many products as came before. No more than 25n of those count, since an
// erratic residual halves by chance.
func (b *budget) report(s Status) error {
	s.Products, s.Note, b.note = b.products, b.note, ""
	if s.Residual < b.record.Residual/2 || s.Converged > b.record.Converged {
		b.record = s
	}
	switch {
	case b.progress != nil && !b.progress(s) || b.ctx.Err() != nil:
		b.err = errStopped
	case b.products >= b.limit:
		b.err = fmt.Errorf("gave up after %d products", b.products)
	case !b.fixed && b.products-b.record.Products > patience+2*min(b.record.Products-b.opened, 25*b.order):
		b.err = fmt.Errorf("%w after %d products", errStagnated, b.products)
	}
	return b.err
}
