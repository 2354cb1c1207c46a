// Package jupyter is the kernel that Jupyter starts: it carries the messages of
// package protocol over ZeroMQ.
package jupyter

import (
	"context"
	"crypto/rand"
	"fmt"
	"io"
	"log"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"

	"krylov/internal/kernel/eval"
	"krylov/internal/kernel/protocol"
)

// Kernel answers the requests of any number of front ends, one cell at a time.
type Kernel struct {
	codec                                   codec
	log                                     *log.Logger
	shell, control, stdin, iopub, heartbeat zmq4.Socket

	session *eval.Session
	server  *protocol.Server

	joined sync.Once

	ctx   context.Context // done once the sockets are to close
	close context.CancelFunc
}

// Listen opens the sockets of a connection.
func Listen(c Connection, version string, logTo io.Writer) (*Kernel, error) {
	k := &Kernel{codec: codec{c.Key, rand.Text()}, log: log.New(logTo, "krylov kernel: ", 0)}
	k.ctx, k.close = context.WithCancel(context.Background())
	quiet := zmq4.WithLogger(log.New(io.Discard, "", 0))
	k.shell, k.control, k.stdin = zmq4.NewRouter(k.ctx, quiet), zmq4.NewRouter(k.ctx, quiet), zmq4.NewRouter(k.ctx, quiet)
	k.iopub, k.heartbeat = zmq4.NewPub(k.ctx, quiet), zmq4.NewRep(k.ctx, quiet)
	for socket, port := range map[zmq4.Socket]int{k.shell: c.Shell, k.control: c.Control, k.stdin: c.Stdin, k.iopub: c.IOPub, k.heartbeat: c.Heartbeat} {
		if err := socket.Listen(guardedPrefix + c.endpoint(port)); err != nil {
			k.release()
			return nil, fmt.Errorf("cannot listen on %s: %w", c.endpoint(port), err)
		}
	}
	// Only now, since a front end that finds the ports closed waits long before it tries again.
	k.session = eval.New()
	k.server = protocol.NewServer(k.session, version, k.log)
	return k, nil
}

// Serve answers requests until one asks for a shutdown or ctx is done.
func (k *Kernel) Serve(ctx context.Context) {
	defer k.release()
	go k.receive(k.heartbeat, func(m zmq4.Msg) { _ = k.heartbeat.Send(m) }) // a lost echo is a missed beat
	go k.requests(k.control, protocol.Control)
	go k.requests(k.shell, protocol.Shell)
	go k.requests(k.stdin, protocol.Stdin)
	go k.server.Serve(k.ctx)
	k.publish("status", nil, object{"execution_state": "starting"})
	select {
	case <-k.server.ShutDown():
		time.Sleep(50 * time.Millisecond) // zmq4 cannot be asked to empty its queue
	case <-ctx.Done():
	}
}

func (k *Kernel) release() {
	k.close()
	for _, socket := range []zmq4.Socket{k.shell, k.control, k.stdin, k.iopub, k.heartbeat} {
		_ = socket.Close() // nothing more can be said to the peer
	}
	if k.session != nil {
		k.session.Close()
	}
}

// Interrupt stops the running cell, if there is one.
func (k *Kernel) Interrupt() { k.server.Interrupt() }

func (k *Kernel) receive(socket zmq4.Socket, f func(zmq4.Msg)) {
	for k.ctx.Err() == nil {
		// An error means that one peer has gone.
		if m, err := socket.Recv(); err == nil && k.ctx.Err() == nil {
			f(m)
		}
	}
}

func (k *Kernel) requests(socket zmq4.Socket, channel protocol.Channel) {
	k.receive(socket, func(raw zmq4.Msg) {
		m, err := k.codec.decode(raw.Frames)
		if err != nil {
			k.log.Printf("dropped a message: %v", err)
			return
		}
		k.joined.Do(k.awaitSubscriber)
		k.server.Receive(protocol.Message{Channel: channel, Kind: m.kind, Content: m.content, Metadata: m.metadata, Send: func(to protocol.Channel, kind string, content object) {
			switch to {
			case protocol.IOPub:
				k.publish(kind, m, content)
			case protocol.Stdin: // where a front end has the same identity as on the shell socket
				k.send(k.stdin, m.route, kind, m, content)
			default:
				k.send(socket, m.route, kind, m, content)
			}
		}})
	})
}

// awaitSubscriber holds the first request for a moment. A front end that misses the
// status of its first request waits, and asks again.
func (k *Kernel) awaitSubscriber() {
	for i := 0; i < 150 && len(k.iopub.(zmq4.Topics).Topics()) == 0; i++ {
		time.Sleep(2 * time.Millisecond)
	}
}

func (k *Kernel) send(socket zmq4.Socket, route [][]byte, kind string, parent *message, content object) {
	frames, err := k.codec.encode(route, kind, parent, content)
	if err == nil {
		err = socket.SendMulti(zmq4.NewMsgFrom(frames...))
	}
	if err != nil && k.ctx.Err() == nil {
		k.log.Printf("cannot send %s: %v", kind, err)
	}
}

func (k *Kernel) publish(kind string, parent *message, content object) {
	k.send(k.iopub, [][]byte{[]byte(kind)}, kind, parent, content)
}
