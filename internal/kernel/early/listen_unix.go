//go:build unix

package early

import (
	"os"
	"syscall"
)

// listen returns nil if it cannot listen on that port of 127.0.0.1.
func listen(port int) *os.File {
	fd, err := syscall.Socket(syscall.AF_INET, syscall.SOCK_STREAM, 0)
	if err != nil {
		return nil
	}
	syscall.CloseOnExec(fd)
	if syscall.SetsockoptInt(fd, syscall.SOL_SOCKET, syscall.SO_REUSEADDR, 1) != nil ||
		syscall.Bind(fd, &syscall.SockaddrInet4{Port: port, Addr: [4]byte{127, 0, 0, 1}}) != nil ||
		syscall.Listen(fd, syscall.SOMAXCONN) != nil {
		_ = syscall.Close(fd) // it was never used
		return nil
	}
	return os.NewFile(uintptr(fd), "socket")
}
