package report

// This file makes the zip of feedback that Moodle, Canvas and Brightspace take
// back. Each finds the student by the start of the name that it gave in the download.

import (
	"archive/zip"
	"bytes"
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"krylov/internal/classroom/submission"
)

const feedbackZip = "feedback.zip"

// returnName is that of the last upload that the platform takes feedback for, if there is one.
func returnName(versions []*version) string {
	last := slices.MaxFunc(versions, func(a, b *version) int { return a.latest.Origin.Compare(b.latest.Origin) }).latest
	if last.Origin.Prefix == "" {
		return ""
	}
	if last.Origin.Platform != submission.Canvas {
		return last.Origin.Prefix + "feedback.html"
	}
	for part := range strings.SplitSeq(last.File, "/") {
		if strings.HasPrefix(part, last.Origin.Prefix) && (isZip(part) || submission.IsNotebook(part)) {
			return part
		}
	}
	return ""
}

func isZip(name string) bool { return strings.EqualFold(path.Ext(name), ".zip") }

// recipients returns the papers that the zip holds under each name, and the students
// whom it cannot reach. An upload is for one assignment, which is the one graded last.
func (c *Class) recipients() (reached map[string][]*Paper, others []string) {
	reached = map[string][]*Paper{}
	for _, papers := range c.byStudent() {
		papers = matching(papers, func(p *Paper) bool { return c.isLatest(p.Sheet.Name) || p.CameAlong && c.isFromLastRun(p.Attempt) })
		if sure := matching(papers, func(p *Paper) bool { return p.returnName != "" && p.Doubt == "" }); len(sure) > 0 {
			reached[sure[len(sure)-1].returnName] = papers
		} else if len(papers) > 0 {
			others = append(others, papers[0].Student.String())
		}
	}
	return reached, others
}

func (c *Class) notHandedBack() string {
	if reached, others := c.recipients(); len(reached) > 0 && others != nil {
		return "not in " + feedbackZip + ", so hand back their pages in feedback/ yourself: " + strings.Join(others, ", ")
	}
	return ""
}

// handBack returns the zip, or nil if nobody came from those platforms.
func (c *Class) handBack() ([]byte, error) {
	reached, _ := c.recipients()
	if len(reached) == 0 {
		return nil, nil
	}
	entries := map[string][]byte{}
	for name, papers := range reached {
		content, err := feedback(name, papers)
		if err != nil {
			return nil, err
		}
		entries[name] = content
	}
	return zipOf(entries)
}

// feedback returns it in the form that its name promises.
func feedback(name string, papers []*Paper) ([]byte, error) {
	if submission.IsNotebook(name) {
		return feedbackNotebook(papers)
	}
	page, err := render("feedback", papers)
	if err != nil || !isZip(name) {
		return page, err
	}
	return zipOf(map[string][]byte{"feedback.html": page})
}

func zipOf(files map[string][]byte) ([]byte, error) {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	fixed := time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC) // so that the same feedback gives the same zip
	for _, name := range slices.Sorted(maps.Keys(files)) {
		w, err := z.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: fixed})
		if err == nil {
			_, err = w.Write(files[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := z.Close()
	return b.Bytes(), err
}
