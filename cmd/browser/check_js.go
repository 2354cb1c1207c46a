package main

import (
	"context"
	"encoding/json"
	"io"
	"testing/fstest"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
)

// limits are the grader's, with twice the time: a browser runs the cells half as fast.
var limits = sandbox.Limits{Time: 20 * time.Second, MemoryMB: 1024}

// check is krylov check, with JSON for its input and output.
func check(in io.Reader, out io.Writer) error {
	var request struct {
		Path string
		// Original is the blank sheet, if it is known.
		Notebook, Original string
		// Files holds those beside the notebook that it may name, by their relative paths.
		Files map[string][]byte
	}
	if err := json.NewDecoder(in).Decode(&request); err != nil {
		return err
	}
	nb, err := notebook.Parse([]byte(request.Notebook))
	var original *notebook.Notebook
	if err == nil && request.Original != "" {
		original, err = notebook.Parse([]byte(request.Original))
	}
	if err != nil {
		return err
	}
	folder := fstest.MapFS{}
	for name, content := range request.Files {
		folder[name] = &fstest.MapFile{Data: content}
	}
	p, err := judge.Check(context.Background(), request.Path, nb, original, nil, limits, folder)
	if err != nil {
		return err
	}
	var answers []map[string]any
	for _, a := range p.Answers {
		answers = append(answers, map[string]any{"title": a.Title, "manual": a.Manual, "status": a.Status,
			"score": a.Score, "points": a.Points, "message": a.Message, "notes": append([]string{}, a.Notes...)})
	}
	notes := append([]string{}, p.Notes...)
	if p.Caveat != "" {
		notes = append(notes, p.Caveat)
	}
	earned, code, written := p.Points()
	return json.NewEncoder(out).Encode(map[string]any{"answers": answers, "notes": notes, "earned": earned, "code": code, "written": written})
}
