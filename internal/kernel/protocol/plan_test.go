package protocol

import (
	"fmt"
	"testing"

	"krylov/internal/kernel/needs"
	kit "krylov/internal/test/testkit"
)

func TestAPlanRunsInAnEmptySession(t *testing.T) {
	p := newPage(t)
	cells := []string{"a := 6", "b := 1 / (a - 6)", "a * 7"}
	plan := p.ask(planRequest, "", object{"cells": cells, "cell": 2, "reset": true})
	kit.Contains(t, fmt.Sprint(p.ask("execute_request", "", object{"code": "calls"})), "undefined: calls")
	for _, step := range plan["steps"].([]needs.Step) {
		p.run("", step.Source)
	}
	p.run("", cells[2])
	kit.Contains(t, fmt.Sprint(p.published), "text/plain:42")

	for edited, stale := range []bool{true, false} {
		now := append([]string{}, cells...)
		now[edited] += " + 1"
		signatures := p.ask(planRequest, "", object{"cells": now})["signatures"].([]string)
		if got := signatures[2] != plan["signature"]; got != stale {
			t.Errorf("with %q, stale is %t", now, got)
		}
	}
}

func TestAPlanForNoCellIsRefused(t *testing.T) {
	p := newPage(t)
	for _, content := range []object{{"cells": []string{"1"}, "cell": 1, "reset": true}, {"cell": -1}, {"cells": 3}} {
		kit.Contains(t, fmt.Sprint(p.ask(planRequest, "", content)), "status:error")
	}
	p.run("", "calls") // which a refused reset has left
}
