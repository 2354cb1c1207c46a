package jupyter

// zmq4 believes the lengths that a peer sends, and shakes hands with one peer at
// a time. Anyone on the machine can connect without the key, so a stray or broken
// client could end the kernel or lock Jupyter out. This transport stands between.

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/transport"

	"krylov/internal/kernel/early"
)

const (
	guardedPrefix = "guarded-"
	greeting      = 64 // bytes
	maxMessage    = 64 << 20
	handshakeTime = 3 * time.Second
)

func init() {
	for name, network := range map[string]string{"tcp": "tcp", "ipc": "unix"} {
		if err := zmq4.RegisterTransport(guardedPrefix+name, guarded{transport.New(network)}); err != nil {
			panic(err)
		}
	}
}

type guarded struct{ transport.Transport }

func (g guarded) Listen(ctx context.Context, address string) (net.Listener, error) {
	inner, err := g.listen(ctx, address)
	if err != nil {
		return nil, err
	}
	l := &listener{inner, ctx, make(chan net.Conn)}
	go func() {
		for conn, err := inner.Accept(); !errors.Is(err, net.ErrClosed); conn, err = inner.Accept() {
			if err == nil {
				go l.admit(conn)
			}
		}
	}()
	return l, nil
}

func (g guarded) listen(ctx context.Context, address string) (net.Listener, error) {
	if socket := early.Socket(address); socket != nil {
		defer func() { _ = socket.Close() }() // the listener has a copy
		return net.FileListener(socket)
	}
	return g.Transport.Listen(ctx, address)
}

type listener struct {
	net.Listener
	ctx      context.Context
	admitted chan net.Conn
}

// admit passes on a peer once it has sent ZeroMQ's signature.
func (l *listener) admit(conn net.Conn) {
	signature := make([]byte, 10)
	_ = conn.SetReadDeadline(time.Now().Add(time.Minute)) // a failure shows in the read
	if _, err := io.ReadFull(conn, signature); err == nil && signature[0] == 0xff && signature[9] == 0x7f {
		select {
		case l.admitted <- &peer{Conn: conn, checked: bytes.NewBuffer(signature), greetingLeft: greeting - 10}:
			return
		case <-l.ctx.Done():
		}
	}
	_ = conn.Close() // it is refused either way
}

func (l *listener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.admitted:
		return conn, conn.SetReadDeadline(time.Now().Add(handshakeTime))
	case <-l.ctx.Done():
		return nil, net.ErrClosed
	}
}

// peer hands on only frames that have arrived whole.
type peer struct {
	net.Conn
	checked      *bytes.Buffer
	greetingLeft int64
	message      uint64 // the bytes so far of a message of several frames
	ready        bool   // the handshake is over
}

func (p *peer) Read(b []byte) (int, error) {
	if p.checked.Len() == 0 && len(b) > 0 {
		if err := p.receive(); err != nil {
			return 0, errors.Join(io.EOF, p.Close())
		}
	}
	return p.checked.Read(b)
}

var errFrame = errors.New("a malformed frame")

func (p *peer) receive() error {
	take := func(n int64) ([]byte, error) {
		got, err := io.CopyN(p.checked, p.Conn, n)
		return p.checked.Bytes()[p.checked.Len()-int(got):], err
	}
	if n := p.greetingLeft; n > 0 {
		p.greetingLeft = 0
		_, err := take(n)
		return err
	}
	head, err := take(2)
	if err != nil {
		return err
	}
	const more, long = 1, 2
	flags, size := head[0], uint64(head[1])
	if flags&long != 0 {
		if _, err := take(7); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(p.checked.Bytes()[1:])
	}
	if p.message += min(size, maxMessage) + 32; p.message > maxMessage {
		return errFrame
	}
	body, err := take(int64(size))
	if flags&more == 0 {
		p.message = 0
	}
	if err != nil || p.ready {
		return err
	}
	if p.ready = true; flags&more != 0 || !wellFormedReady(body) {
		return errFrame
	}
	return p.SetReadDeadline(time.Time{})
}

// wellFormedReady checks the lengths of the names and values in the handshake.
func wellFormedReady(body []byte) bool {
	rest, ok := bytes.CutPrefix(body, []byte("\x05READY"))
	for ok && len(rest) > 0 {
		end := 1 + int(rest[0]) + 4
		if ok = end <= len(rest) && uint64(binary.BigEndian.Uint32(rest[end-4:])) <= uint64(len(rest)-end); ok {
			rest = rest[end+int(binary.BigEndian.Uint32(rest[end-4:])):]
		}
	}
	return ok
}
