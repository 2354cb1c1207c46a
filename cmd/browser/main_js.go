// Command browser is the kernel as a web worker. internal/launch/site builds it
// for WebAssembly, and holds the scripts on the other side of the global "host".
// With the argument "check" it checks a sheet instead.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"syscall/js"

	"krylov/internal/classroom/sandbox"
	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/protocol"
)

// release is set by the linker.
var release string

func main() {
	paceCollector(struct{}{})
	sandbox.ServeIfWorker()
	if len(os.Args) < 2 {
		serve()
	} else if err := check(os.Stdin, os.Stdout); err != nil {
		fmt.Fprint(os.Stderr, err)
		os.Exit(2)
	}
}

func serve() {
	host, session := js.Global().Get("host"), eval.New()
	server := protocol.NewServer(session, release, log.Default())

	// A message is known to the page by a number, and its content travels as JSON.
	receive := js.FuncOf(func(_ js.Value, args []js.Value) any {
		parent := args[0]
		server.Receive(protocol.Message{Channel: protocol.Channel(args[1].String()), Kind: args[2].String(), Content: []byte(args[3].String()),
			Metadata: []byte(args[4].String()),
			Send: func(to protocol.Channel, kind string, content map[string]any) {
				text, err := json.Marshal(content)
				if err != nil {
					log.Printf("cannot send %s: %v", kind, err)
					return
				}
				host.Call("send", parent, string(to), kind, string(text))
			}})
		return nil
	})
	interrupt := js.FuncOf(func(js.Value, []js.Value) any { server.Interrupt(); return nil })
	// What a cell writes to os.Stdout or os.Stderr reaches the worker's file system, which hands it back.
	write := js.FuncOf(func(_ js.Value, args []js.Value) any {
		data := make([]byte, args[1].Length())
		js.CopyBytesToGo(data, args[1])
		_, _ = session.Stream(args[0].String()).Write(data) // it cannot fail
		return nil
	})
	host.Call("started", map[string]any{"receive": receive, "interrupt": interrupt, "write": write})
	server.Serve(context.Background())
}
