// Package protocol answers Jupyter's requests with one evaluator session. It does
// not know how messages travel: package jupyter uses ZeroMQ, and browser a worker.
package protocol

import (
	"context"
	"encoding/json"
	"log"
	"sync/atomic"

	"krylov/internal/kernel/eval"
)

// Version is that of the messaging protocol.
const Version = "5.3"

// Channel is one of the ways between a front end and the kernel.
type Channel string

// The channels.
const (
	Shell   Channel = "shell"
	Control Channel = "control"
	Stdin   Channel = "stdin"
	IOPub   Channel = "iopub"
)

type object = map[string]any

// Message is what a front end has sent.
type Message struct {
	Channel Channel
	Kind    string
	Content json.RawMessage
	// Metadata may be empty.
	Metadata json.RawMessage
	// Send sends a message that has this one as its parent.
	Send func(to Channel, kind string, content object)
}

// Server answers any number of front ends, one cell at a time.
type Server struct {
	session *eval.Session
	version string
	log     *log.Logger

	count        int
	history      []string // the code of In[1], In[2], …
	figures      figures
	queue, typed chan Message // of the shell and stdin channels
	shutdown     chan struct{}
	interrupt    atomic.Pointer[context.CancelFunc]
}

// NewServer returns a server that gives version as the kernel's own.
func NewServer(session *eval.Session, version string, log *log.Logger) *Server {
	return &Server{session: session, version: version, log: log,
		queue: make(chan Message, 4096), typed: make(chan Message, 1), shutdown: make(chan struct{}, 1)}
}

// Receive takes a message. One on the shell channel waits for its turn in Serve.
func (s *Server) Receive(m Message) {
	switch {
	case m.Channel == Shell:
		s.queue <- m
	case m.Channel == Control:
		s.handle(context.Background(), m)
	case m.Kind == "input_reply" && len(s.typed) == 0:
		s.typed <- m
	}
}

// Serve answers the shell channel until ctx is done.
func (s *Server) Serve(ctx context.Context) {
	for {
		select {
		case m := <-s.queue:
			s.handle(ctx, m)
		case <-ctx.Done():
			return
		}
	}
}

// ShutDown delivers a value once a request to shut down has been answered.
func (s *Server) ShutDown() <-chan struct{} { return s.shutdown }

// interruptible returns a context that the next Interrupt cancels.
func (s *Server) interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	s.interrupt.Store(&cancel)
	return ctx, cancel
}

// Interrupt stops the running cell or live figure, if there is one.
func (s *Server) Interrupt() {
	if cancel := s.interrupt.Load(); cancel != nil {
		(*cancel)()
	}
}
