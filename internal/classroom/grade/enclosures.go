package grade

// This file finds the proofs that were handed in as files beside the notebook.

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"maps"
	"net/http"
	"path"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/submission"
)

// enclosure is a photo or a document.
type enclosure struct {
	// name is the student's, without what a platform put before it.
	name, path string
	// picture is a data URI, or empty if browsers cannot show the file.
	picture, digest string
}

func newEnclosure(f *submission.File) enclosure {
	data, err := f.Bytes()
	e := enclosure{name: strings.TrimPrefix(path.Base(f.Path), f.Origin.Prefix), path: f.Path, digest: fmt.Sprintf("%.8x", sha256.Sum256(data))}
	if mime := http.DetectContentType(data); err == nil && slices.Contains(judge.PictureTypes, mime) {
		e.picture = "data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(data)
	}
	return e
}

// enclose gives the papers their students' photos and documents. It returns the
// outcomes without the photos that a marker will see.
func (c *Class) enclose(outcomes []outcome) []outcome {
	documents, shown := map[submission.Student][]*submission.File{}, map[*submission.File]bool{}
	for _, o := range outcomes {
		if o.paper == nil && o.Sealed == nil && document.MatchString(o.Path) {
			documents[o.Student] = append(documents[o.Student], o.File)
		}
	}
	for _, p := range c.Papers {
		for _, f := range documents[p.Student] {
			shown[f] = p.enclose(f) || shown[f]
		}
	}
	return slices.DeleteFunc(outcomes, func(o outcome) bool { return shown[o.File] })
}

// enclose puts a file where a proof calls for it. Any other file that lies beside
// the notebook, or above it, goes with each proof, since it may be the answer.
func (p *Paper) enclose(f *submission.File) (shown bool) {
	proofs := slices.DeleteFunc(slices.Clone(p.Answers), func(a *Answer) bool { return !a.Manual })
	if len(proofs) == 0 {
		return false
	}
	e := newEnclosure(f)
	for _, a := range proofs {
		shown = a.resolve(e, path.Dir(p.File)) || shown
	}
	if folder := path.Dir(f.Path); shown || folder != "." && !strings.HasPrefix(p.File, folder+"/") {
		return shown
	}
	for _, a := range proofs {
		if a.Status, a.Digest = judge.ToMark, a.Digest+e.digest; e.picture != "" {
			a.Cells = append(a.Cells, judge.Cell{Stray: "a file that came with the notebook", Pictures: map[string]string{e.name: e.picture}})
		} else {
			a.Notes = append(a.Notes, fmt.Sprintf("a %s file came with the notebook, and may hold the answer: open the submission", strings.ToLower(path.Ext(e.name))))
		}
	}
	return e.picture != ""
}

var pictureAddress = regexp.MustCompile(`!\[[^\]\n]*\]\(<?([^<>()"\n]{1,300})|(?i:src)\s*=\s*["']([^"'\n]{1,300})`)

// resolve gives a picture to the cells that call for it from a notebook in that folder.
func (a *Answer) resolve(e enclosure, folder string) (found bool) {
	for i, c := range a.Cells {
		for _, m := range pictureAddress.FindAllStringSubmatch(c.Source, -1) {
			name := pictureName(strings.TrimSpace(m[1] + m[2]))
			// A platform keeps no folders.
			if _, has := c.Pictures[name]; !has && e.picture != "" && (path.Join(folder, name) == e.path || path.Base(name) == e.name && path.Dir(e.path) == folder) {
				pictures := map[string]string{name: e.picture}
				maps.Copy(pictures, a.Cells[i].Pictures) // Other answers may share the map.
				a.Cells[i].Pictures, a.Digest, found = pictures, a.Digest+e.digest, true
			}
		}
	}
	return found
}
