package protocol

import (
	"encoding/json"
	"fmt"
	"log"
	"runtime"
	"testing"
	"time"

	"krylov/internal/base/memory"
	"krylov/internal/kernel/eval"
	"krylov/internal/render/live"
	kit "krylov/internal/test/testkit"
)

// page talks to a server of its own, one request at a time.
type page struct {
	t      *testing.T
	server *Server
	// published is what the latest request has sent besides its reply and its states.
	published []object
}

func newPage(t *testing.T) *page {
	session := eval.New()
	t.Cleanup(session.Close)
	p := &page{t: t, server: NewServer(session, "test", log.Default())}
	p.run("setup", `import ("fmt"; "runtime"; "../viz"); calls := 0; func word() string { return "old" }`)
	return p
}

func (p *page) ask(kind, metadata string, content any) (reply object) {
	data, err := json.Marshal(content)
	kit.Must(p.t, err)
	p.published = nil
	p.server.handle(p.t.Context(), Message{Channel: Shell, Kind: kind, Content: data, Metadata: []byte(metadata),
		Send: func(to Channel, kind string, content object) {
			if to == Shell {
				reply = content
			} else if kind != "status" {
				p.published = append(p.published, content)
			}
		}})
	return reply
}

// run runs a cell, and returns the IDs of the figures that it shows.
func (p *page) run(cell, code string) (ids []string) {
	reply := p.ask("execute_request", fmt.Sprintf(`{"cellId": %q}`, cell), object{"code": code})
	kit.Contains(p.t, fmt.Sprint(reply), "status:ok")
	for _, content := range p.published {
		data, _ := content["data"].(object)
		if description, ok := data[live.MIME].(object); ok {
			ids = append(ids, description["id"].(string))
		}
	}
	return ids
}

func (p *page) draw(r live.Request) live.Frame {
	return p.ask(figureRequest, "", r)["frame"].(live.Frame)
}

func (p *page) move(id string, k int) live.Frame {
	return p.draw(live.Request{ID: id, Rerun: true, Settings: live.Settings{"k": {Number: float64(k)}}})
}

const trying = `viz.Explore(func(c *viz.Controls) *viz.Figure {
	calls++
	k := c.Int("k", -9, 100000, 0)
	switch k {
	case -1:
		panic("at minus one")
	case -2:
		for {
		}
	case -3:
		runtime.Goexit()
	case -4:
		fmt.Println("printed", 10^2)
		Display(42)
	case -5:
		for i := 0; i < 100000; i++ {
			fmt.Print("θ")
		}
	}
	return viz.Plot(fmt.Sprint(word(), " ", k, " ", c.Choice("later", "a"), calls), "x", "y").Line("l", nil, []float64{1, float64(k)})
})`

func TestAMoveRunsTheFunctionAsItIsNow(t *testing.T) {
	p := newPage(t)
	id := p.run("a", trying)[0]
	kit.Contains(t, p.draw(live.Request{ID: id}).Scene.SVG, ">old 0 a1<") // the first view costs no call
	kit.Contains(t, p.move(id, 7).Scene.SVG, ">old 7 a2<")
	p.run("b", `func word() string { return "new" }`)
	kit.Contains(t, p.move(id, 7).Scene.SVG, ">new 7 a3<")
	kit.Contains(t, p.move(id, -4).Printed, "printed 8\n42\n")
	if printed := p.move(id, -5).Printed; len(printed) > 2*printoutLimit || p.published != nil {
		t.Errorf("%d bytes were printed, and this reached the notebook: %v", len(printed), p.published)
	}
}

func TestTheNextMoveRecovers(t *testing.T) {
	p := newPage(t)
	id := p.run("a", trying)[0]
	for k, want := range map[int]string{-1: "panic: at minus one\nat In[2], line 6", -2: "Stopped", -3: "without a figure"} {
		answer := make(chan live.Frame)
		go func() { answer <- p.move(id, k) }()
		var frame live.Frame
		for frame.Error == "" && frame.Scene == nil {
			select {
			case frame = <-answer:
			case <-time.After(100 * time.Millisecond):
				if k == -2 {
					p.server.Interrupt()
				}
			}
		}
		kit.Contains(t, frame.Error, want)
		if frame.Scene != nil || len(frame.Controls) > 1 {
			t.Errorf("a failure has the frame %v", frame)
		}
		kit.Contains(t, p.move(id, 1).Scene.SVG, ">old 1 ")
	}
}

func TestAFigureLastsUntilItsCellRunsAgain(t *testing.T) {
	p := newPage(t)
	first, twin := p.run("a", trying)[0], p.run("b", trying)[0]
	second := p.run("a", "f := "+trying+"\nDisplay(f)\ndisplay.Update(\"u\", f)\ndisplay.Update(\"u\", f)")
	var gone []bool
	for _, id := range append([]string{first, twin, "unknown"}, second...) {
		gone = append(gone, p.move(id, 1).Gone)
	}
	kit.Contains(t, fmt.Sprint(gone), "[true false true false true false]")
	kit.Contains(t, fmt.Sprint(p.ask(figureRequest, "", object{"settings": 1})), "bad request")
}

func TestTenThousandMovesLeaveMemoryFlat(t *testing.T) {
	p := newPage(t)
	id := p.run("a", trying)[0]
	after := func(from, to int) (bytes float64, goroutines int) {
		for k := from; k < to; k++ {
			if k%100 == 0 {
				kit.Contains(t, p.move(id, -1).Error, "minus one")
			}
			kit.Contains(t, p.move(id, k).Scene.SVG, fmt.Sprint(">old ", k))
		}
		time.Sleep(50 * time.Millisecond) // for the watchers of memory to end
		runtime.GC()
		runtime.GC()
		return memory.InUse(), runtime.NumGoroutine()
	}
	bytes, goroutines := after(0, 1000)
	bytesLater, goroutinesLater := after(1000, 1000+kit.Sweep(2000, 10000))
	kit.Small(t, "the growth in bytes", max(0, bytesLater-bytes), 1e6)
	kit.Small(t, "the growth in goroutines", max(0, float64(goroutinesLater-goroutines)), 20)
}
