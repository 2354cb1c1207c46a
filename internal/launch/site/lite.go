package site

// This file fetches JupyterLite, unpacks it, and points it at the extension.

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/disk"
	"krylov/internal/launch/figures"
	"krylov/internal/launch/npm"
)

// The extension replaces methods of JupyterLite and JupyterLab (see kernel.js and work/), so the version is pinned.
const (
	liteVersion = "0.8.7"
	// liteArchive is the application, as the package jupyterlite-core carries it.
	liteArchive = "jupyterlite-app-" + liteVersion + ".tgz"
	liteSHA256  = "acbfe1de5ea95225bb987b928f3fe083f55440b417d8ec1affc8e0f63f4c7cca"

	extensionPath = "extensions/krylov"
)

//go:embed extension
var extension embed.FS

func writeLite(ctx context.Context, dir string, report io.Writer) error {
	archive, err := findLite(ctx, report)
	if err != nil {
		return err
	}
	if err := unpack(archive, dir); err != nil {
		return fmt.Errorf("cannot unpack JupyterLite: %w", err)
	}
	scripts, err := fs.Sub(extension, "extension")
	if err != nil {
		return err
	}
	home, live := filepath.Join(dir, extensionPath), figures.Files()
	return errors.Join(os.CopyFS(home, scripts), write(home, figures.Entry, live[figures.Entry]),
		writeAll(filepath.Join(home, "figures"), live), linkLibraries(home), configure(dir))
}

// linkLibraries gives the addresses of the modules that the extension imports by name.
func linkLibraries(home string) error {
	const file, top = "work/libraries.js", `"../../../../`
	names := []string{`"krylov/`, `"../`}
	for _, p := range npm.Pinned() {
		names = append(names, `"`+p.Name+`"`, top+p.Path(p.Files[0])+`"`, `"`+p.Name+"/", top+p.Path("")+"/")
	}
	text, err := extension.ReadFile("extension/" + file)
	return errors.Join(err, write(home, file, []byte(strings.NewReplacer(names...).Replace(string(text)))))
}

// findLite returns the archive from the cache, after filling that from Python if need be.
func findLite(ctx context.Context, report io.Writer) ([]byte, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, fmt.Errorf("there is no folder to keep JupyterLite in: %w", err)
	}
	cached := filepath.Join(cache, "krylov", liteArchive)
	if archive, err := readLite(cached); err == nil {
		return archive, nil
	}
	archive, err := fetchLite(ctx, report)
	if err == nil && os.MkdirAll(filepath.Dir(cached), 0o755) == nil {
		_ = disk.Write(cached, archive, 0o644) // or it is fetched again next time
	}
	return archive, err
}

func readLite(file string) ([]byte, error) {
	archive, err := os.ReadFile(file)
	if err == nil && fmt.Sprintf("%x", sha256.Sum256(archive)) != liteSHA256 {
		return nil, fmt.Errorf("%s is not the JupyterLite %s that was published", filepath.Base(file), liteVersion)
	}
	return archive, err
}

// fetchLite takes the archive from the package if a Python has that, and else has pip download it.
func fetchLite(ctx context.Context, report io.Writer) ([]byte, error) {
	const locate = "import importlib.util as u; s = u.find_spec('jupyterlite_core'); print(s.submodule_search_locations[0] if s else '')"
	for _, python := range []string{"python3", "python", "py"} {
		folder, err := exec.CommandContext(ctx, python, "-c", locate).Output()
		if err != nil {
			continue
		}
		if archive, err := readLite(filepath.Join(strings.TrimSpace(string(folder)), liteArchive)); err == nil {
			return archive, nil
		}
		say(report, "Fetching JupyterLite %s with pip. This happens once, and needs the network.", liteVersion)
		return download(ctx, python)
	}
	return nil, errors.Join(ctx.Err(), errors.New("fetching JupyterLite needs Python 3, and none was found on the PATH. Install it from python.org or with your package manager, then run this again"))
}

func download(ctx context.Context, python string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "krylov-lite-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }() // the system clears what is left
	if exec.CommandContext(ctx, python, "-m", "pip", "--version").Run() != nil {
		env := filepath.Join(dir, "env") // which comes with a pip
		if err := exec.CommandContext(ctx, python, "-m", "venv", env).Run(); err != nil {
			return nil, fmt.Errorf("%s has no pip, and cannot create an environment with one (%w). On Debian and Ubuntu, install the package python3-venv", python, err)
		}
		if python, err = exec.LookPath(filepath.Join(env, "bin", "python")); err != nil {
			python = filepath.Join(env, "Scripts", "python.exe")
		}
	}
	// None of the package's Python is run, so any version will do.
	out, err := exec.CommandContext(ctx, python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps", "--no-compile",
		"--only-binary=:all:", "--ignore-requires-python", "--target", filepath.Join(dir, "lite"), "jupyterlite-core=="+liteVersion).CombinedOutput()
	if err != nil {
		return nil, fmt.Errorf("cannot fetch JupyterLite (%w). Check the network, then run this again. pip says:\n%s", err, bytes.TrimSpace(out))
	}
	return readLite(filepath.Join(dir, "lite", "jupyterlite_core", liteArchive))
}

// wanted leaves out the source maps, the build scripts and the applications other than JupyterLab.
func wanted(name string) bool {
	top, _, _ := strings.Cut(name, "/")
	kept := []string{"build", "lab", "index.html", "config-utils.js", "jupyter-lite.json", "jupyter-lite.ipynb", "manifest.webmanifest", "icon-120x120.png", "icon-512x512.png"}
	return slices.Contains(kept, top) && path.Ext(name) != ".map"
}

func unpack(archive []byte, dir string) error {
	plain, err := gzip.NewReader(bytes.NewReader(archive))
	if err != nil {
		return err
	}
	for files := tar.NewReader(plain); ; {
		header, err := files.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if name := strings.TrimPrefix(header.Name, "package/"); header.Typeflag == tar.TypeReg && wanted(name) {
			data, err := io.ReadAll(files)
			if err = errors.Join(err, write(dir, name, data)); err != nil {
				return err
			}
		}
	}
}

//go:embed jupyter-lite.json
var ownSettings []byte

// configure lays our settings over JupyterLite's.
func configure(dir string) error {
	var config map[string]json.RawMessage
	var settings map[string]any
	const file, key = "jupyter-lite.json", "jupyter-config-data"
	data, err := os.ReadFile(filepath.Join(dir, file))
	if err != nil {
		return err
	}
	if err := errors.Join(json.Unmarshal(data, &config), json.Unmarshal(config[key], &settings), json.Unmarshal(ownSettings, &settings)); err != nil {
		return err
	}
	return errors.Join(writeJSON(dir, file, map[string]any{"jupyter-lite-schema-version": 0, key: settings}),
		// JupyterLite asks for this at each start.
		writeJSON(dir, "build/schemas/all_federated.json", []any{}))
}
