package marking

// This file lets an open page outlive its server. The next server of the folder listens on the same
// port, so the browser's storage is the same, and tells its new token to the folder's pages alone.

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/rand"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"

	"krylov/internal/base/disk"
)

const (
	memoryFile = ".marking"
	// mostPorts is how many servers of one folder can run at once and each find its port again.
	mostPorts = 8
)

// memory is what a folder remembers of its servers.
type memory struct {
	path   string
	Secret string `json:"secret"`
	// Ports has the latest first.
	Ports []int `json:"ports"`
}

// recall reads a folder's memory. It begins a new one if that is missing, spoilt or open to other users.
func recall(dir string) memory {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		dir = resolved
	}
	m := memory{path: filepath.Join(dir, memoryFile)}
	data, err := os.ReadFile(m.path)
	if err != nil || !isPrivate(m.path) || json.Unmarshal(data, &m) != nil || m.Secret == "" {
		return memory{path: m.path, Secret: rand.Text()}
	}
	return m
}

func isPrivate(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && (runtime.GOOS == "windows" || info.Mode().Perm()&0o077 == 0)
}

// listen opens the port. For 0 it takes the latest of the folder's that is free, or else any.
func (m memory) listen(port int) (listener net.Listener, err error) {
	ports := []int{port}
	if port == 0 {
		ports = append(slices.Clone(m.Ports), 0)
	}
	for _, port := range ports {
		if listener, err = net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(port))); err == nil {
			m.remember(listener.Addr().(*net.TCPAddr).Port)
			return listener, nil
		}
	}
	return nil, fmt.Errorf("cannot serve the page: %w", err)
}

// remember does what it can: marking needs no memory, and the file may be a colleague's.
func (m memory) remember(port int) {
	others := slices.DeleteFunc(slices.Clone(m.Ports), func(p int) bool { return p == port })
	m.Ports = append([]int{port}, others[:min(len(others), mostPorts-1)]...)
	if !isPrivate(m.path) { // Writing would keep its permissions.
		if err := os.Remove(m.path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return
		}
	}
	data, _ := json.Marshal(m) // a string and numbers always can be
	_ = disk.Write(m.path, data, 0o600)
}

// folderID names the folder in the browser's storage, which other folders on the same port share.
func (m memory) folderID() string { return fmt.Sprintf("%.8x", sha256.Sum256([]byte(m.path))) }

// key is given to the page in its body. A copy of the folder has another.
func (m memory) key() []byte {
	sum := sha256.Sum256([]byte(m.Secret + m.path))
	return sum[:]
}

// seal encrypts a token by AES-GCM, with the nonce in front. The page thus never sends its key to
// the port, on which anyone may be listening while the server is down.
func (m memory) seal(token string) ([]byte, error) {
	block, err := aes.NewCipher(m.key())
	if err != nil {
		return nil, err
	}
	gcm, err := cipher.NewGCMWithRandomNonce(block)
	if err != nil {
		return nil, err
	}
	return gcm.Seal(nil, nil, []byte(token), nil), nil
}
