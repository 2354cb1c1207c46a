package protocol

import (
	"context"
	"encoding/json"
	"math"
	"strings"
	"time"
	"unicode/utf8"

	"krylov/internal/kernel/eval"
)

// request holds the fields of all requests.
type request struct {
	Code         string `json:"code"`
	Cursor       int    `json:"cursor_pos"`
	Silent       bool   `json:"silent"`
	StoreHistory bool   `json:"store_history"`
	StopOnError  bool   `json:"stop_on_error"`
	Access       string `json:"hist_access_type"`
	Last         int    `json:"n"`
	Output       bool   `json:"output"`
	Restart      bool   `json:"restart"`
	AllowStdin   bool   `json:"allow_stdin"`
	Comm         string `json:"comm_id"`

	Expressions map[string]string `json:"user_expressions"`
}

func (s *Server) handle(ctx context.Context, m Message) {
	if m.Channel == Shell && m.Kind == figureRequest {
		s.answerFigure(ctx, m)
		return
	}
	r := request{Cursor: math.MaxInt, StoreHistory: true, StopOnError: true}
	if err := json.Unmarshal(m.Content, &r); err != nil {
		s.log.Printf("dropped a %s: %v", m.Kind, err)
		return
	}
	var waiting []Message
	m.respond(func() object {
		if m.Channel == Shell && m.Kind == "execute_request" {
			reply := s.execute(ctx, m, r)
			if reply["status"] == "error" && r.StopOnError && !r.Silent {
				waiting = s.drain()
			}
			return reply
		}
		if m.Kind == "comm_open" { // for which the kernel has no targets
			m.Send(IOPub, "comm_close", object{"comm_id": r.Comm, "data": object{}})
		}
		return s.answer(m, r)
	})
	for _, m := range waiting {
		if m.Kind == "execute_request" {
			m.respond(func() object { return object{"status": "aborted"} })
		} else {
			s.handle(ctx, m)
		}
	}
	if m.Kind == "shutdown_request" && len(s.shutdown) == 0 {
		s.shutdown <- struct{}{}
	}
}

// respond sends the reply, if there is one, between the states busy and idle.
func (m Message) respond(reply func() object) {
	m.Send(IOPub, "status", object{"execution_state": "busy"})
	if content := reply(); content != nil {
		m.Send(m.Channel, strings.TrimSuffix(m.Kind, "_request")+"_reply", content)
	}
	m.Send(IOPub, "status", object{"execution_state": "idle"})
}

// drain returns the requests that were sent before the front end could know of
// a failure: the rest of a "run all".
func (s *Server) drain() (waiting []Message) {
	for {
		select {
		case m := <-s.queue:
			waiting = append(waiting, m)
		case <-time.After(40 * time.Millisecond):
			return waiting
		}
	}
}

func badRequest(err error) object {
	return object{"status": "error", "ename": "bad request", "evalue": err.Error(), "traceback": []string{}}
}

// Language returns the language_info that a front end copies into a notebook.
func Language() map[string]any {
	return object{"name": "go", "version": "1.26", "mimetype": "text/x-go", "file_extension": ".go", "codemirror_mode": "go", "pygments_lexer": "go"}
}

func (s *Server) answer(m Message, r request) object {
	switch m.Kind {
	case "kernel_info_request":
		return object{"status": "ok", "protocol_version": Version, "implementation": "krylov", "implementation_version": s.version,
			"banner": "The Go kernel of krylov " + s.version, "help_links": []any{}, "debugger": false, "language_info": Language()}
	case "interrupt_request":
		s.Interrupt()
		return object{"status": "ok"}
	case "shutdown_request":
		s.Interrupt()
		return object{"status": "ok", "restart": r.Restart}
	case "comm_info_request":
		return object{"status": "ok", "comms": object{}}
	}
	if m.Channel != Shell {
		return nil // the session serves one request at a time
	}
	// The protocol counts characters, and the session bytes.
	characters := []rune(r.Code)
	r.Cursor = max(0, min(r.Cursor, len(characters)))
	cursor := len(string(characters[:r.Cursor]))
	switch m.Kind {
	case planRequest:
		return s.plan(m)
	case "history_request":
		return object{"status": "ok", "history": s.recall(r)}
	case "is_complete_request":
		status, depth := eval.Readiness(r.Code)
		if status == "incomplete" {
			return object{"status": status, "indent": strings.Repeat("    ", depth)}
		}
		return object{"status": status}
	case "complete_request":
		matches, start := s.session.Complete(r.Code, cursor)
		return object{"status": "ok", "matches": append([]string{}, matches...), "cursor_start": utf8.RuneCountInString(r.Code[:start]), "cursor_end": r.Cursor, "metadata": object{}}
	case "inspect_request":
		data := object{}
		if text := s.session.Inspect(r.Code, cursor); text != "" {
			data["text/plain"] = text
		}
		return object{"status": "ok", "found": len(data) > 0, "data": data, "metadata": object{}}
	}
	return nil
}

// recall returns the latest inputs. The kernel serves no other kind of history.
func (s *Server) recall(r request) []any {
	entries := []any{}
	for i := max(0, len(s.history)-r.Last); i < len(s.history) && r.Access == "tail"; i++ {
		var input any = s.history[i]
		if r.Output {
			input = []any{input, nil}
		}
		entries = append(entries, []any{1, i + 1, input})
	}
	return entries
}
