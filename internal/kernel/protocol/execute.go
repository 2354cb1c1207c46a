package protocol

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"krylov/internal/kernel/display"
	"krylov/internal/kernel/eval"
)

// cellInfo is the metadata of an execute_request. All of it is optional.
type cellInfo struct {
	// ID tells cells apart, as JupyterLab does. Otherwise their code does.
	ID string `json:"cellId"`
	// Name stands for the cell in errors, in place of In[3].
	Name string `json:"cellName"`
	// Width, if it is not 0, asks for figures as SVG within that many pixels.
	Width float64 `json:"width"`
}

func (s *Server) execute(ctx context.Context, m Message, r request) object {
	var cell cellInfo
	_ = json.Unmarshal(m.Metadata, &cell) // it may be empty
	s.session.ShowWith(display.Within(cell.Width))
	if r.StoreHistory && !r.Silent {
		s.count, s.history = s.count+1, append(s.history, r.Code)
	}
	ctx, cancel := s.interruptible(ctx)
	defer cancel()
	out := &frontEnd{typed: s.typed, request: m, canType: r.AllowStdin, figures: &s.figures, cell: cmp.Or(cell.ID, r.Code)}
	s.figures.forget(out.cell)
	out.publish = func(kind string, content object) {
		if !r.Silent {
			m.Send(IOPub, kind, content)
		}
	}
	defer out.flush()
	out.send("execute_input", object{"code": r.Code, "execution_count": s.count})
	name := cmp.Or(cell.Name, fmt.Sprintf("In[%d]", s.count))
	result, err := s.session.Run(ctx, eval.Cell{Name: name, Source: r.Code}, out)
	if content := failure(err); content != nil {
		out.send("error", content)
		content["status"], content["execution_count"] = "error", s.count
		return content
	}
	if result != nil {
		out.send("execute_result", object{"execution_count": s.count, "data": s.figures.keep(out.cell, *result).Data, "metadata": result.Metadata})
	}
	values := object{}
	for _, name := range slices.Sorted(maps.Keys(r.Expressions)) {
		values[name] = s.evaluate(ctx, r.Expressions[name], out)
	}
	return object{"status": "ok", "execution_count": s.count, "payload": []any{}, "user_expressions": values}
}

// failure describes the error of a cell, and is nil if there was none.
func failure(err error) object {
	if e := (*eval.Error)(nil); errors.As(err, &e) {
		return object{"ename": e.Kind, "evalue": e.Message, "traceback": e.Traceback()}
	}
	return nil
}

// evaluate returns the answer to one of a request's user_expressions.
func (s *Server) evaluate(ctx context.Context, expression string, out eval.Output) object {
	result, err := s.session.Run(ctx, eval.Cell{Name: "the expression", Source: expression}, out)
	if content := failure(err); content != nil {
		content["status"] = "error"
		return content
	}
	if result == nil {
		result = new(display.Plain("<nil>"))
	}
	return object{"status": "ok", "data": result.Data, "metadata": result.Metadata}
}

// frontEnd is the sender of an execute_request, as a cell sees it.
type frontEnd struct {
	output
	typed   chan Message
	request Message
	canType bool
	figures *figures
	cell    string
}

func (f *frontEnd) Display(d display.Data) { f.output.Display(f.figures.keep(f.cell, d)) }
func (f *frontEnd) Update(d display.Data)  { f.output.Update(f.figures.keep(f.cell, d)) }

// endOfInput is what a console sends for Ctrl-D.
const endOfInput = "\x04"

// Prompt asks the front end for a line.
func (f *frontEnd) Prompt(ctx context.Context) (string, error) {
	if !f.canType {
		return "", eval.ErrNoKeyboard
	}
	select {
	case <-f.typed: // the late answer to a cell that was interrupted
	default:
	}
	f.flush()
	f.request.Send(Stdin, "input_request", object{"prompt": "", "password": false})
	select {
	case <-ctx.Done():
		return "", ctx.Err()
	case m := <-f.typed:
		var reply struct{ Value string }
		if json.Unmarshal(m.Content, &reply) != nil || reply.Value == endOfInput {
			return "", io.EOF
		}
		return reply.Value, nil
	}
}
