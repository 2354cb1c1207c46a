package lab

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"krylov/internal/base/disk"
)

// KernelName is the name by which notebooks ask for the kernel.
const KernelName = "krylov-go"

// dataDir returns the folder in which Jupyter looks for kernels: the one under
// an installation prefix, or else the user's own.
func dataDir(prefix string) (string, error) {
	switch {
	case prefix != "":
		return filepath.Abs(filepath.Join(prefix, "share", "jupyter"))
	case os.Getenv("JUPYTER_DATA_DIR") != "":
		return filepath.Abs(os.Getenv("JUPYTER_DATA_DIR"))
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", fmt.Errorf("there is no home folder to install the kernel in: %w", err)
	}
	switch runtime.GOOS {
	case "darwin":
		return filepath.Join(home, "Library", "Jupyter"), nil
	case "windows":
		return filepath.Join(cmp.Or(os.Getenv("APPDATA"), filepath.Join(home, "AppData", "Roaming")), "jupyter"), nil
	}
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter"), nil
}

// InstallKernel registers the kernel, with the extension for its live figures, and returns
// its folder. The folder gets its own copy of this program, which may be a temporary file of go run.
func InstallKernel(prefix string) (string, error) {
	data, err := dataDir(prefix)
	if err != nil {
		return "", err
	}
	dir := filepath.Join(data, "kernels", KernelName)
	program := filepath.Join(dir, executable("krylov"))
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return "", fmt.Errorf("cannot install the kernel: %w", err)
	}
	if err := copySelf(program); err != nil {
		return "", fmt.Errorf("cannot install the kernel: %w", err)
	}
	if err := installExtension(data); err != nil {
		return "", fmt.Errorf("cannot install the extension for live figures: %w", err)
	}
	spec, err := json.MarshalIndent(map[string]any{
		"argv":           []string{program, "kernel", "serve", "{connection_file}"},
		"display_name":   "Go (krylov)",
		"language":       "go",
		"interrupt_mode": "message", // the only way that also works on Windows
	}, "", " ")
	if err != nil {
		return "", err
	}
	return dir, disk.Write(filepath.Join(dir, "kernel.json"), append(spec, '\n'), 0o644)
}

func copySelf(to string) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	program, err := os.ReadFile(self)
	if err != nil {
		return err
	}
	if present, err := os.ReadFile(to); err == nil && bytes.Equal(present, program) {
		return os.Chmod(to, 0o755)
	}
	if runtime.GOOS == "windows" {
		// A running program cannot be replaced, but it can be moved aside.
		_ = os.Rename(to, to+".old") // if this fails, so does the write
	}
	return disk.Write(to, program, 0o755)
}

func executable(name string) string {
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	return name
}
