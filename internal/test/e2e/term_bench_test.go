//go:build linux

package e2e

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"krylov/internal/base/notebook"
	"krylov/internal/classroom/sheet"
	kit "krylov/internal/test/testkit"
)

// workOn returns a sheet with the model answers, each with the student's name so that no two are the same.
func workOn(b *testing.B, s *sheet.Sheet, student string) []byte {
	nb := s.Release()
	for i, c := range nb.Cells {
		if !sheet.IsAnswer(c) {
			continue
		}
		lines := slices.DeleteFunc(strings.Split(s.Master.Cells[i].Source, "\n"), func(line string) bool {
			return sheet.HasSecret(&notebook.Cell{Source: line})
		})
		c.Source = strings.Join(lines, "\n") + "\n\n// " + student
	}
	data, err := nb.Bytes()
	kit.Must(b, err)
	return data
}

// markEverything gives each proof a mark and a comment, as in a spreadsheet.
func markEverything(b *testing.B, path string) {
	rows, err := csv.NewReader(strings.NewReader(kit.Read(b, path))).ReadAll()
	kit.Must(b, err)
	for _, row := range rows[1:] {
		row[slices.Index(rows[0], "mark")], row[slices.Index(rows[0], "comment")] = "1", "Why is $Q^* Q = I$?"
	}
	var text strings.Builder
	kit.Must(b, csv.NewWriter(&text).WriteAll(rows))
	kit.Write(b, path, text.String())
}

// BenchmarkTerm grades 14 weeks of 500 students into one folder. Each week is sheet 2 under
// other names, and each student hands in a zip with all their sheets so far.
func BenchmarkTerm(b *testing.B) {
	const students, weeks = 500, 14
	u, master := newUser(b), kit.Read(b, filepath.Join(kit.Root(b), "solutions", "02-lanczos.ipynb"))
	roster, courseFile := "Student,ID\n", ""
	for i := range students {
		roster += fmt.Sprintf("s%d,%d\n", i, 1000+i)
	}
	for week := range weeks {
		name := fmt.Sprintf("week%02d", week+1)
		kit.Write(b, filepath.Join(u.home, "solutions", name+".ipynb"), strings.ReplaceAll(master, `"grade_id": "`, `"grade_id": "`+name))
		courseFile += fmt.Sprintf("[[sheet]]\nname = %q\ndue = 2026-03-%02d\n", name, week+1)
	}
	kit.Write(b, filepath.Join(u.home, "course.toml"), courseFile)
	kit.Write(b, filepath.Join(u.home, "export.csv"), roster)
	sheets, err := sheet.Load(filepath.Join(u.home, "solutions"))
	kit.Must(b, err)
	for b.Loop() {
		kit.Must(b, os.RemoveAll(filepath.Join(u.home, "results")))
		var seconds []float64
		for week := range weeks {
			kit.Must(b, os.RemoveAll(filepath.Join(u.home, "download")))
			for i := range students {
				var upload bytes.Buffer
				z := zip.NewWriter(&upload)
				for _, s := range sheets[:week+1] {
					w, err := z.Create("exercises/" + s.Name + ".ipynb")
					kit.Must(b, err)
					_, err = w.Write(workOn(b, s, fmt.Sprint("s", i)))
					kit.Must(b, err)
				}
				kit.Must(b, z.Close())
				kit.Write(b, filepath.Join(u.home, "download", fmt.Sprintf("s%d_%d_%d_my-work.zip", i, 1000+i, 1000*(week+1)+i)), upload.String())
			}
			start := time.Now()
			u.run("", binary(b), "grade", "download", "--out", "results", "--roster", "export.csv")
			seconds = append(seconds, time.Since(start).Seconds())
			markEverything(b, filepath.Join(u.home, "results", "marks.csv"))
		}
		if rows := strings.Count(kit.Read(b, filepath.Join(u.home, "results", "grades.csv")), "\n"); rows != 1+students*weeks {
			b.Fatalf("grades.csv has %d lines", rows)
		}
		b.Logf("seconds by week: %.1f", seconds)
		b.ReportMetric(seconds[0], "s-week-1")
		b.ReportMetric(seconds[weeks-1], "s-week-14")
		b.ReportMetric(seconds[weeks-1]/seconds[0], "times-as-long")
	}
}
