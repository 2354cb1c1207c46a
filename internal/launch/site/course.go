package site

// This file prepares the notebooks, and lists them as JupyterLite expects.

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/kernel/protocol"
	"krylov/internal/launch/book"
	"krylov/internal/launch/lab"
)

func isNotebook(name string) bool { return path.Ext(name) == ".ipynb" }

var notebookLink = regexp.MustCompile(`\[([^\[\]]*)\]\(([^():#]+\.ipynb)(?:#[^()]*)?\)`)

// versionOf changes with what the cells say, but not with their outputs, nor when a link comes alive.
func versionOf(nb *notebook.Notebook) string {
	hash := sha256.New()
	for _, c := range nb.Cells {
		text := strings.ReplaceAll(notebookLink.ReplaceAllString(c.Source, "$1"), " (not assigned yet)", "")
		hash.Write(fmt.Appendf(nil, "%s %q\n", c.Type, text))
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

// seal lists the cells as a sheet's seal does, so that a student's edits can be told from a later correction.
func seal(nb *notebook.Notebook) string {
	var entries []string
	for _, c := range nb.Cells {
		entries = append(entries, "."+notebook.Digest(c.Source))
	}
	return strings.Join(entries, " ")
}

// forBrowser returns a notebook as JupyterLite needs it, and its version. The
// metadata is what JupyterLab would write, so that opening it is no change to save.
func forBrowser(name string, data []byte) (prepared []byte, version string, err error) {
	nb, err := notebook.Parse(data)
	if err != nil {
		return nil, "", err
	}
	version = versionOf(nb)
	nb.Metadata["krylov_site"] = notebook.Object{"path": name, "version": version, "cells": seal(nb)}
	nb.Metadata["kernelspec"] = notebook.Object{"name": lab.KernelName, "display_name": "Go (krylov)", "language": "go"}
	nb.Metadata["language_info"] = protocol.Language()
	for _, c := range nb.Cells {
		if c.Type == notebook.Code {
			c.Metadata["trusted"] = true // or a stored player would be a still picture
		}
		for _, output := range c.Outputs {
			joinLines(output)
		}
	}
	prepared, err = nb.Bytes()
	return prepared, version, err
}

// joinLines does to an output what Jupyter's server would.
func joinLines(output notebook.Object) {
	if text, ok := output["text"]; ok {
		output["text"] = notebook.Text(text)
	}
	data, _ := output["data"].(notebook.Object)
	for mime, content := range data {
		if !strings.HasSuffix(mime, "json") {
			data[mime] = notebook.Text(content)
		}
	}
}

// entry is a model of Jupyter's contents API, without content.
type entry struct {
	Name     string    `json:"name"`
	Path     string    `json:"path"`
	Type     string    `json:"type"`
	Mimetype string    `json:"mimetype,omitempty"`
	Size     int       `json:"size"`
	Writable bool      `json:"writable"`
	Created  time.Time `json:"created"`
	Modified time.Time `json:"last_modified"`
}

const listing = "all.json"

func writeContents(dir string, files map[string][]byte) error {
	now := time.Now().UTC().Truncate(time.Second)
	folders, versions := map[string][]entry{}, map[string]string{}
	var list func(name, kind string, size int)
	list = func(name, kind string, size int) {
		folder := path.Dir(name)
		if folders[folder] == nil && folder != "." {
			list(folder, "directory", 0)
		}
		mimetype := ""
		if kind == "file" { // or JupyterLite takes it for JSON on a host that names no type
			mimetype = "application/octet-stream"
		}
		folders[folder] = append(folders[folder], entry{path.Base(name), name, kind, mimetype, size, true, now, now})
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if !book.IsLive(name) {
			continue
		}
		data, kind := files[name], "file"
		if isNotebook(name) {
			var err error
			if data, versions[name], err = forBrowser(name, data); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			kind = "notebook"
		}
		list(name, kind, len(data))
		if err := write(dir, "files/"+name, data); err != nil {
			return err
		}
	}
	for folder, entries := range folders {
		if err := writeJSON(dir, path.Join("api/contents", folder, listing), map[string]any{"content": entries}); err != nil {
			return err
		}
	}
	return writeJSON(dir, "versions.json", versions)
}

func writeJSON(dir, name string, value any) error {
	data, err := json.MarshalIndent(value, "", " ")
	if err != nil {
		return err
	}
	return write(dir, name, data)
}
