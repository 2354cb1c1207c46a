package assign

// This file tells the files that assign has written into a folder from those that the instructor has.

import (
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
)

const recordFile = sheetsDir + ".krylov-assign.json"

// record is what assign has written into a folder.
type record struct {
	// Files holds each file's digest, or two while it is being replaced.
	Files map[string]string
	// Readme is the README without the instructor's edits.
	Readme string `json:",omitempty"`
}

func digest(data []byte) string { return fmt.Sprintf("%.8x", sha256.Sum256(data)) }

// readRecord returns an empty record for a new folder, or one that an earlier release has written.
func readRecord(dir string) (record, error) {
	r, path := record{Files: map[string]string{}}, filepath.Join(dir, recordFile)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return r, nil
	}
	if err == nil && (json.Unmarshal(data, &r) != nil || r.Files == nil) {
		err = fmt.Errorf("%s is damaged: take it from git's history, or delete it", path)
	}
	return r, err
}

func (r record) bytes() []byte {
	data, _ := json.MarshalIndent(r, "", " ") // strings cannot fail
	return append(data, '\n')
}

func (r record) lists(name string, data []byte) bool {
	return strings.Contains(r.Files[name], digest(data))
}

// released has the fingerprint of each file that the releases which kept no record wrote. It never changes.
//
//go:embed released.txt
var released string

// fingerprint is a digest of a file's path and content, whichever of its links to notebooks were alive.
func fingerprint(name string, data []byte) string {
	unlinked := func(text string) string { return strings.ReplaceAll(sheet.Wording(text), unassigned, "") }
	if !isText(name) {
		return digest(slices.Concat([]byte(name), data))
	}
	text := unlinked(string(data))
	if nb, err := notebook.Parse(data); err == nil {
		text = ""
		for _, c := range nb.Cells {
			text += fmt.Sprintf("%s %q %d\n", c.Type, unlinked(c.Source), len(c.Outputs))
		}
	}
	return digest([]byte(name + text))
}

// isFromRelease reports whether a release that kept no record has written a file as it is: one of
// its own, or a copy of a lesson or of a master in the folder solutions.
func (h *Handout) isFromRelease(name string, present []byte, solutions string) bool {
	source := h.unfiltered[name]
	if IsSheet(name) {
		master, err := notebook.Read(filepath.Join(solutions, strings.TrimPrefix(name, sheetsDir)))
		if err == nil && isBlankCopy(present) {
			return true
		} else if err == nil {
			source, _ = (&sheet.Sheet{Master: master}).Release().Bytes() // it was read from JSON
		}
	}
	own := fingerprint(name, present)
	return strings.Contains(released, own) || source != nil && fingerprint(name, source) == own
}

// isBlankCopy reports whether a sheet's cells are those that its seal lists.
func isBlankCopy(data []byte) bool {
	nb, err := notebook.Parse(data)
	if err != nil {
		return false
	}
	seal := sheet.Seal(nb)
	sheet.Reseal(nb)
	return sheet.Seal(nb) == seal
}
