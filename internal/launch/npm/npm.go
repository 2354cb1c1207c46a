// Package npm fetches the pinned JavaScript packages that the site serves. It needs no Node.
package npm

import (
	"archive/tar"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha512"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"krylov/internal/base/disk"
)

// Package is one version of a package, and the files that are wanted of it.
type Package struct {
	Name, Version, Integrity string
	Files                    []string
}

//go:embed packages.txt
var list string

// Pinned returns the packages of the site.
func Pinned() (all []Package) {
	for line := range strings.Lines(list) {
		if fields := strings.Fields(line); len(fields) > 3 && fields[0] != "#" {
			all = append(all, Package{fields[0], fields[1], fields[2], fields[3:]})
		}
	}
	return all
}

// Path returns where the site has a file of the package. The version in it keeps caches right.
func (p Package) Path(file string) string {
	return path.Join("packages", strings.ReplaceAll(strings.TrimPrefix(p.Name, "@"), "/", "-")+"-"+p.Version, file)
}

// Fetch returns the package's files by their paths in the site. The archive comes from
// the user's cache, or else from the registry, and must have the pinned checksum.
func (p Package) Fetch(ctx context.Context) (map[string][]byte, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return nil, fmt.Errorf("there is no folder to keep %s in: %w", p.Name, err)
	}
	cached := filepath.Join(cache, "krylov", filepath.FromSlash(p.Path(""))+".tgz")
	archive, err := os.ReadFile(cached)
	if err != nil || !p.matches(archive) {
		if archive, err = p.download(ctx); err != nil {
			return nil, fmt.Errorf("cannot fetch %s %s: %w. Check the network, or name a mirror in NPM_CONFIG_REGISTRY, then run this again", p.Name, p.Version, err)
		}
		if os.MkdirAll(filepath.Dir(cached), 0o755) == nil {
			_ = disk.Write(cached, archive, 0o644) // or it is fetched again next time
		}
	}
	return p.unpack(archive)
}

func (p Package) matches(archive []byte) bool {
	sum := sha512.Sum512(archive)
	return p.Integrity == "sha512-"+base64.StdEncoding.EncodeToString(sum[:])
}

func (p Package) download(ctx context.Context) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Minute)
	defer cancel()
	registry := cmp.Or(os.Getenv("NPM_CONFIG_REGISTRY"), os.Getenv("npm_config_registry"), "https://registry.npmjs.org")
	address := fmt.Sprintf("%s/%s/-/%s-%s.tgz", strings.TrimRight(registry, "/"), p.Name, path.Base(p.Name), p.Version)
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }() // it was only read
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the registry answers %s", response.Status)
	}
	archive, err := io.ReadAll(io.LimitReader(response.Body, 64<<20))
	if err == nil && !p.matches(archive) {
		return nil, errors.New("what the registry sent does not have the pinned checksum")
	}
	return archive, err
}

func (p Package) unpack(archive []byte) (map[string][]byte, error) {
	plain, err := gzip.NewReader(bytes.NewReader(archive))
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{}
	for entries := tar.NewReader(plain); len(files) < len(p.Files); {
		header, err := entries.Next()
		if err != nil {
			return nil, fmt.Errorf("%s %s lacks one of %v: %w", p.Name, p.Version, p.Files, err)
		}
		if _, name, _ := strings.Cut(header.Name, "/"); slices.Contains(p.Files, name) {
			if files[p.Path(name)], err = io.ReadAll(entries); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}
