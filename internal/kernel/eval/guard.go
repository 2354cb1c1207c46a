package eval

// This file keeps a cell from using up the memory, which would end the process.

import (
	"context"
	"fmt"
	"go/ast"
	"go/types"
	"reflect"
	"runtime"
	"time"

	"krylov/internal/base/memory"
)

// guardMake returns the edits that pass the last size in a call of make through room.
func (p *program) guardMake(c *parsed, call *ast.CallExpr) []edit {
	id, ok := call.Fun.(*ast.Ident)
	if !ok || id.Name != "make" || id.Obj != nil || p.names["make"] != nil || len(call.Args) < 2 { //nolint:staticcheck // there are no types yet
		return nil
	}
	size, typ := call.Args[len(call.Args)-1], c.Source[c.at(call.Args[0].Pos()):c.at(call.Args[0].End())]
	if literal, ok := size.(*ast.BasicLit); ok && len(literal.Value) < 3 {
		return nil
	}
	return []edit{c.insert(size.Pos(), "__room(__int("), c.insert(size.End(), "), [0]"+typ+"{})")}
}

func room(n int, array any) int {
	if t := reflect.TypeOf(array).Elem(); n > 1<<10 {
		size := t.Elem().Size()
		if t.Kind() == reflect.Map {
			size = 2 * (size + t.Key().Size())
		}
		memory.Require(fmt.Sprintf("make, for %d elements,", n), float64(n)*float64(size))
	}
	return n
}

// checkSizes reports an array that cannot fit, and the sizes that only compile
// because guardMake has converted them.
func (p *program) checkSizes(u *unit) (err error) {
	for n := range ast.Preorder(u.file) {
		var problem string
		switch n := n.(type) {
		case *ast.ArrayType:
			if t, ok := u.info.TypeOf(n).(*types.Array); ok && arrayBytes(t) > memory.Limit()/2 {
				problem = fmt.Sprintf("out of memory: the array needs %.3g GB", arrayBytes(t)/1e9)
			}
		case *ast.CallExpr:
			if id, ok := n.Fun.(*ast.Ident); ok && id.Name == "__int" && u.info.Types[n.Args[0]].Value == nil {
				if t, ok := u.info.TypeOf(n.Args[0]).Underlying().(*types.Basic); ok && t.Info()&types.IsInteger == 0 {
					problem = "the size in make must be an integer, not " + t.Name()
				}
			}
		}
		if problem != "" {
			return p.compileError(u, types.Error{Pos: n.Pos(), Msg: problem})
		}
	}
	return nil
}

func arrayBytes(t types.Type) float64 {
	switch u := t.Underlying().(type) {
	case *types.Array:
		return float64(u.Len()) * arrayBytes(u.Elem())
	case *types.Basic:
		return float64(types.SizesFor("gc", runtime.GOARCH).Sizeof(u))
	}
	return 8
}

// watchMemory stops the run if it keeps allocating when memory is short.
func (s *Session) watchMemory(ctx context.Context, r *run) {
	for start, ticks := memory.InUse(), time.Tick(10*time.Millisecond); ctx.Err() == nil; <-ticks {
		now := memory.InUse()
		if start = min(start, now); now > memory.Crowded() && now > start+memory.Limit()/20 {
			r.failure.CompareAndSwap(nil, &Error{Kind: Panic, Message: fmt.Sprintf(
				"out of memory: the cell was stopped at %.3g GB; set the large variables to nil to free it", now/1e9)})
			s.machine.StopAll() // an earlier cell's goroutine may be to blame
			r.cancel()
		}
	}
}
