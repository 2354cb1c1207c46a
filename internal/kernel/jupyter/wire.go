package jupyter

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"krylov/internal/kernel/protocol"
)

// Connection is the content of the file with which Jupyter starts a kernel.
type Connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Scheme    string `json:"signature_scheme"`
	Key       string `json:"key"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	Stdin     int    `json:"stdin_port"`
	IOPub     int    `json:"iopub_port"`
	Heartbeat int    `json:"hb_port"`
}

// ReadConnection reads a connection file.
func ReadConnection(path string) (c Connection, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return c, err
	}
	switch err = json.Unmarshal(data, &c); {
	case err != nil:
	case c.Transport != "tcp" && c.Transport != "ipc":
		err = fmt.Errorf("the transport is %q, not tcp or ipc", c.Transport)
	case c.Key != "" && c.Scheme != "hmac-sha256":
		err = fmt.Errorf("the signature scheme is %q, not hmac-sha256", c.Scheme)
	case c.IP == "" || min(c.Shell, c.Control, c.Stdin, c.IOPub, c.Heartbeat) <= 0:
		err = errors.New("the address or a port is missing")
	}
	if err != nil {
		return c, fmt.Errorf("%s is no usable connection file: %w", path, err)
	}
	return c, nil
}

func (c Connection) endpoint(port int) string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("ipc://%s-%d", c.IP, port)
	}
	return fmt.Sprintf("tcp://%s:%d", c.IP, port)
}

type object = map[string]any

// message is a request, or any other message, whose signature has been checked.
type message struct {
	route  [][]byte
	header json.RawMessage
	kind   string
	// content is an object.
	content, metadata json.RawMessage
}

var delimiter = []byte("<IDS|MSG>")

// codec signs and checks messages. An empty key turns signing off, as the protocol says.
type codec struct{ key, session string }

func (c codec) sign(parts [][]byte) []byte {
	if c.key == "" {
		return []byte{}
	}
	mac := hmac.New(sha256.New, []byte(c.key))
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

func (c codec) decode(frames [][]byte) (*message, error) {
	i := slices.IndexFunc(frames, func(f []byte) bool { return bytes.Equal(f, delimiter) })
	if i < 0 || len(frames) < i+6 {
		return nil, errors.New("it has too few parts")
	}
	parts := frames[i+2 : i+6]
	if !hmac.Equal(frames[i+1], c.sign(parts)) {
		return nil, errors.New("its signature is wrong")
	}
	var header struct {
		Kind string `json:"msg_type"`
	}
	if json.Unmarshal(parts[0], &header) != nil || header.Kind == "" || json.Unmarshal(parts[3], &object{}) != nil {
		return nil, errors.New("its header or content is malformed")
	}
	return &message{route: frames[:i], header: parts[0], kind: header.Kind, metadata: parts[2], content: parts[3]}, nil
}

func (c codec) encode(route [][]byte, kind string, parent *message, content object) ([][]byte, error) {
	header := object{"msg_id": rand.Text(), "session": c.session, "username": "kernel", "msg_type": kind,
		"version": protocol.Version, "date": time.Now().UTC().Format("2006-01-02T15:04:05.000000Z")}
	var parentHeader any = object{}
	if parent != nil {
		parentHeader = parent.header
	}
	var parts [][]byte
	for _, part := range []any{header, parentHeader, object{}, content} {
		data, err := json.Marshal(part)
		if err != nil {
			return nil, err
		}
		parts = append(parts, data)
	}
	return slices.Concat(route, [][]byte{delimiter, c.sign(parts)}, parts), nil
}
