// Package early opens the ports of "krylov kernel serve FILE" while the other packages are still
// being initialised. Jupyter connects about 12 ms after it starts a kernel. If a port is closed
// then, it waits up to 200 ms before it tries again.
//
// Go initialises packages in the order of their paths, each as soon as its imports allow.
// So this one must not import net or regexp, which come late.
package early

import (
	"encoding/json"
	"os"
	"strconv"
	"strings"
)

// sockets holds those that listen, by their address.
var sockets = map[string]*os.File{}

func init() {
	if len(os.Args) == 4 && os.Args[1] == "kernel" && os.Args[2] == "serve" {
		open(os.Args[3])
	}
}

// open leaves whatever is unusual or wrong to the kernel, which can say so.
func open(connectionFile string) {
	if info, err := os.Stat(connectionFile); err != nil || !info.Mode().IsRegular() {
		return // a pipe can be read only once
	}
	text, _ := os.ReadFile(connectionFile)
	var fields map[string]any
	if json.Unmarshal(text, &fields) != nil || fields["transport"] != "tcp" || fields["ip"] != "127.0.0.1" {
		return
	}
	for name, value := range fields {
		if port, _ := value.(float64); strings.HasSuffix(name, "_port") && 0 < port && port < 1<<16 {
			sockets["127.0.0.1:"+strconv.Itoa(int(port))] = listen(int(port))
		}
	}
}

// Socket returns the socket that listens on an address, or nil. The caller closes it.
func Socket(address string) *os.File { return sockets[address] }
