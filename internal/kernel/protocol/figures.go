package protocol

// This file answers the page's side of live figures. A request and its reply on the
// shell channel need no state beyond the figure itself, as a comm would, so a reload
// or a second view has nothing to open, and nothing that is drawn reaches the notebook.

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"maps"
	"strings"
	"sync"
	"time"

	"krylov/internal/kernel/display"
	"krylov/internal/kernel/eval"
	"krylov/internal/render/live"
)

// figureRequest has a live.Request as its content. Its reply has a live.Frame under "frame".
const figureRequest = "krylov_figure_request"

// figures holds the live figures that cells have shown, each until its cell is run again.
type figures struct {
	mu   sync.Mutex
	byID map[string]shownFigure
}

type shownFigure struct {
	*live.Figure
	cell, display string
}

// keep returns the output with an ID in its description, if it shows a live figure.
// The ID is random, so that no stored output can reach a figure of a later kernel.
func (f *figures) keep(cell string, d display.Data) display.Data {
	description, ok := d.Data[live.MIME].(object)
	if d.Figure() == nil || !ok {
		return d
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.byID == nil {
		f.byID = map[string]shownFigure{}
	}
	if d.ID() != "" { // it takes the place of any earlier one
		maps.DeleteFunc(f.byID, func(_ string, old shownFigure) bool { return old.display == d.ID() })
	}
	id := rand.Text()
	f.byID[id] = shownFigure{d.Figure(), cell, d.ID()}
	d.Data, description = maps.Clone(d.Data), maps.Clone(description)
	d.Data[live.MIME], description["id"] = description, id
	return d
}

func (f *figures) forget(cell string) {
	f.mu.Lock()
	defer f.mu.Unlock()
	maps.DeleteFunc(f.byID, func(_ string, shown shownFigure) bool { return shown.cell == cell })
}

func (f *figures) find(id string) *live.Figure {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.byID[id].Figure
}

// answerFigure publishes the states busy and idle only for a request that is slow or ends a
// drag, by which a server knows that the kernel is in use. JupyterLab takes longer to show
// them than the kernel does to draw.
func (s *Server) answerFigure(ctx context.Context, m Message) {
	const reply = "krylov_figure_reply"
	var r live.Request
	if err := json.Unmarshal(m.Content, &r); err != nil {
		m.Send(Shell, reply, badRequest(err))
		return
	}
	drawn := make(chan object, 1)
	go func() { drawn <- s.drawFigure(ctx, r) }()
	if r.View.Moving {
		select {
		case content := <-drawn:
			m.Send(Shell, reply, content)
			return
		case <-time.After(100 * time.Millisecond):
		}
	}
	m.respond(func() object { return <-drawn })
}

func (s *Server) drawFigure(ctx context.Context, r live.Request) object {
	figure := s.figures.find(r.ID)
	if figure == nil {
		return object{"status": "ok", "frame": live.Frame{Gone: true}}
	}
	ctx, cancel := s.interruptible(ctx)
	defer cancel()
	controls, printed := &live.Controls{Settings: r.Settings}, &printout{}
	drawn := make(chan live.Frame, 1) // an interrupted call may yet finish
	err := s.session.Call(ctx, func() { drawn <- figure.At(controls, r.Rerun).Frame(r.View) }, printed)
	frame := live.Frame{Error: explain(err), Controls: controls.Declared()}
	if err == nil && len(drawn) > 0 {
		frame = <-drawn
	}
	frame.Printed = printed.String()
	return object{"status": "ok", "frame": frame}
}

// explain says why no frame was drawn.
func explain(err error) string {
	if err == nil { // as after runtime.Goexit
		return "The function ended without a figure."
	}
	if e := (*eval.Error)(nil); errors.As(err, &e) && e.Kind == eval.Interrupted {
		return "Stopped. Move a control to try again."
	}
	return err.Error()
}

// printout collects the start of what a figure's function prints and displays, as text.
type printout struct {
	mu   sync.Mutex
	text strings.Builder
}

const printoutLimit = 4000

func (p *printout) Stream(_, text string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if room := printoutLimit - p.text.Len(); len(text) <= room {
		p.text.WriteString(text)
	} else if room >= 0 {
		p.text.WriteString(strings.ToValidUTF8(text[:room], "") + "\n[The rest is not shown.]")
	}
}

func (p *printout) Display(d display.Data) {
	text, _ := d.Data["text/plain"].(string)
	p.Stream("stdout", text+"\n")
}

// Prompt refuses, since a figure has no place to type in.
func (p *printout) Prompt(context.Context) (string, error) { return "", eval.ErrNoKeyboard }

func (p *printout) String() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.text.String()
}
