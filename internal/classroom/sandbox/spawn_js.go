package sandbox

import (
	"context"
	"io"
	"strconv"
	"syscall/js"
)

// spawn starts a web worker. The site's command.js is the other side of the global "spawn".
func spawn(_ context.Context, stderr io.Writer, memoryMB int) (*process, error) {
	w := worker{js.Global().Call("spawn", []any{workerArgument, strconv.Itoa(memoryMB)}), stderr}
	return &process{stdin: w, stdout: w, kill: func() { w.Call("kill") }, wait: func() {}}, nil
}

type worker struct {
	js.Value
	stderr io.Writer
}

func (w worker) Write(p []byte) (int, error) {
	bytes := js.Global().Get("Uint8Array").New(len(p))
	n := js.CopyBytesToJS(bytes, p)
	w.Call("write", bytes)
	return n, nil
}

func (w worker) Read(p []byte) (int, error) {
	read := make(chan js.Value, 1)
	deliver := js.FuncOf(func(_ js.Value, args []js.Value) any { read <- args[0]; return nil })
	defer deliver.Release()
	w.Call("read", len(p)).Call("then", deliver)
	if n := js.CopyBytesToGo(p, <-read); n > 0 {
		return n, nil
	}
	_, _ = io.WriteString(w.stderr, w.Get("stderr").String()) // which only keeps it
	return 0, io.EOF
}
