package ledger

// This file joins a verdict with the photos and documents that came beside its notebook.

import (
	"maps"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strings"

	"krylov/internal/classroom/judge"
	"krylov/internal/classroom/sandbox"
	"krylov/internal/classroom/sheet"
)

// Enclosure is a photo or a document.
type Enclosure struct {
	// Name is the student's, without what a platform put before it in Path.
	Name, Path, Digest string
	// Picture is among the ledger's files, unless browsers cannot show it.
	Picture string `json:",omitempty"`
}

// EnclosuresDigest changes with the content of the enclosures.
func (a *Attempt) EnclosuresDigest() (digest string) {
	for _, e := range a.Enclosures {
		digest += e.Digest
	}
	return digest
}

// Answers returns a verdict's answer to each exercise of a sheet, with the enclosures. The verdict may be nil.
func (a *Attempt) Answers(s *sheet.Sheet, v *Verdict) (answers []*judge.Answer) {
	for _, e := range s.Exercises {
		answer := judge.Answer{Result: sandbox.Result{Status: sandbox.NotAttempted}}
		if v != nil && v.Answers[e.ID].Status != "" {
			answer = v.Answers[e.ID]
		}
		if answer.Status == sandbox.Passed { // The points may have changed since.
			answer.Score = e.Points
		}
		answer.Exercise = e
		answers = append(answers, &answer)
	}
	for _, e := range a.Enclosures {
		e.Join(answers, a.File)
	}
	return answers
}

// Join puts the enclosure where a proof of the notebook in that file calls for it. Otherwise,
// if it lies beside the notebook or above it, it goes with each proof, since it may be the answer.
func (e Enclosure) Join(answers []*judge.Answer, file string) (joined bool) {
	proofs := slices.DeleteFunc(slices.Clone(answers), func(a *judge.Answer) bool { return !a.Manual })
	for _, a := range proofs {
		a.Cells, a.Notes = slices.Clone(a.Cells), slices.Clip(a.Notes) // They are the verdict's.
		joined = e.resolve(a, path.Dir(file)) || joined
	}
	if folder := path.Dir(e.Path); joined || folder != "." && !strings.HasPrefix(file, folder+"/") {
		return joined
	}
	for _, a := range proofs {
		a.Status, a.Digest = judge.ToMark, a.Digest+e.Digest
		if e.Picture != "" {
			pictures := map[string]string{e.Name: e.Picture}
			a.Cells = append(a.Cells, judge.Cell{Stray: "a file that came with the notebook", Pictures: pictures})
		} else {
			kind := strings.ToLower(path.Ext(e.Name))
			a.Notes = append(a.Notes, "a "+kind+" file came with the notebook, and may hold the answer: open the submission")
		}
	}
	return len(proofs) > 0
}

var pictureAddress = regexp.MustCompile(`!\[[^\]\n]*\]\(<?([^<>()"\n]{1,300})|(?i:src)\s*=\s*["']([^"'\n]{1,300})`)

// resolve gives the picture to the cells that call for it from a notebook in that folder.
func (e Enclosure) resolve(a *judge.Answer, folder string) (found bool) {
	for i, c := range a.Cells {
		for _, m := range pictureAddress.FindAllStringSubmatch(c.Source, -1) {
			name := PictureName(strings.TrimSpace(m[1] + m[2]))
			_, has := c.Pictures[name]
			flattened := path.Base(name) == e.Name && path.Dir(e.Path) == folder // A platform keeps no folders.
			if !has && e.Picture != "" && (path.Join(folder, name) == e.Path || flattened) {
				pictures := map[string]string{name: e.Picture}
				maps.Copy(pictures, a.Cells[i].Pictures)
				a.Cells[i].Pictures, a.Digest, found = pictures, a.Digest+e.Digest, true
			}
		}
	}
	return found
}

// PictureName returns the key of Cell.Pictures for an address in the cell's text.
func PictureName(address string) string {
	if plain, err := url.PathUnescape(address); err == nil {
		address = plain
	}
	return strings.TrimPrefix(address, "attachment:")
}

// PutPictures moves the pictures of a verdict, which are data URIs, to the files, each as prepare makes it.
func (f Files) PutPictures(v *Verdict, prepare func(uri string) string) (err error) {
	names := map[string]string{"": ""}
	for _, a := range v.Answers {
		for i, c := range a.Cells {
			a.Cells[i].Pictures = maps.Clone(c.Pictures) // Answers may share a cell.
			for name, uri := range c.Pictures {
				if _, done := names[uri]; !done && err == nil {
					names[uri], err = f.Put([]byte(prepare(uri)))
				}
				a.Cells[i].Pictures[name] = names[uri]
			}
		}
	}
	return err
}
