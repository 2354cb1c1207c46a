package protocol

import (
	"encoding/json"
	"fmt"

	"krylov/internal/kernel/needs"
)

// planRequest is how a page of the book learns what to run before a cell, and which outputs are stale.
const planRequest = "krylov_plan_request"

func (s *Server) plan(m Message) object {
	var r struct {
		Cells []string `json:"cells"`
		// Cell asks for its signature, and the steps and names before it. Without it the reply has the signatures of all.
		Cell *int `json:"cell"`
		// Reset empties the session. Its live figures keep the variables that they have.
		Reset bool `json:"reset"`
	}
	if err := json.Unmarshal(m.Content, &r); err != nil {
		return badRequest(err)
	}
	if r.Cell != nil && (*r.Cell < 0 || *r.Cell >= len(r.Cells)) {
		return badRequest(fmt.Errorf("there is no cell %d among %d", *r.Cell, len(r.Cells)))
	}
	if r.Reset {
		s.session.Reset()
	}
	if r.Cell != nil {
		nb := needs.Read(r.Cells[:*r.Cell+1])
		return object{"status": "ok", "signature": nb.Signature(*r.Cell),
			"steps": append([]needs.Step{}, nb.Before(*r.Cell)...), "names": append([]string{}, nb.Names(*r.Cell)...)}
	}
	nb, signatures := needs.Read(r.Cells), make([]string, len(r.Cells))
	for i := range signatures {
		signatures[i] = nb.Signature(i)
	}
	return object{"status": "ok", "signatures": signatures}
}
