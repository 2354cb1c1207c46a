//go:build linux

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"krylov/internal/base/disk"
	kit "krylov/internal/test/testkit"
)

// Whether B has heard of A's mark before it types is a matter of a second, and must make no difference.
func TestMarkingInTwoWindows(t *testing.T) {
	t.Parallel()
	for _, when := range []string{"before typing", "on saving", "from another server"} {
		t.Run(when, func(t *testing.T) {
			a := newMarker(t)
			if when == "from another server" {
				a.start()
			}
			b := a.second()
			if when == "on saving" {
				b.deafen()
			}
			a.press("2cA gap." + kb.Enter)
			a.holds("inverse", "2:A gap.")
			if when != "on saving" {
				b.isAt("ann", "2", "A gap.")
			}

			b.press("3" + strings.Repeat(kb.Enter, 3))
			b.sees("hint", "Saved elsewhere: 2 with “A gap.”")
			b.press(strings.Repeat(kb.Enter, 3))
			b.isAt("ann", "3", "A gap.")
			b.settle()
			b.holds("inverse", "2:A gap.", ":", ":", ":")
			b.sees("hint", "! Save 3")
			b.screenshot("conflict")
			b.press("!")
			b.holds("inverse", "3:A gap.")
			a.sees("trouble", "Your 2 with “A gap.” was replaced elsewhere by 3")
			a.screenshot("replaced")

			b.undo()
			b.holds("inverse", "2:A gap.")
			a.await("!trouble.textContent")
			b.redo()
			a.sees("trouble", "replaced elsewhere by 3")
			a.press("g")
			a.sees("hint", "! Put mine back")
			a.press("!")
			a.holds("inverse", "2:A gap.")
		})
	}
}

func TestMarkingUndoesNoOtherWindowsEntry(t *testing.T) {
	t.Parallel()
	a := newMarker(t)
	b := a.second()
	a.press("1" + kb.Enter + "1" + kb.Enter)
	b.sees("progress", "2 here")
	a.deafen()
	b.press("j2" + kb.Enter + "kk3" + kb.Enter)
	b.holds("inverse", "3:", "2:")

	a.undo()
	a.sees("hint", "Saved elsewhere: 2")
	a.press(kb.Enter)
	a.undo() // takes back the attempt
	a.isAt("bob", "2", "")

	a.call("spy.deaf = false")
	a.sees("trouble", "replaced elsewhere by 3")
	a.undo()
	a.sees("message", "Cannot undo unseen: ann")
	a.press(kb.Enter + kb.Escape)
	a.isAt("ann", "3", "")
	a.settle()
	a.holds("inverse", "3:", "2:")
}

func TestMarkingAProofThatChanges(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("j1cThe photo is blurred." + kb.Enter + "1" + kb.Enter + "1" + kb.Enter)
	m.holds("inverse", ":", "1:The photo is blurred.", "1:", "1:")
	m.isAt("ann", "", "")
	m.deafen()
	for _, student := range []string{"ann", "bob", "cy<b>"} {
		m.handIn(student, "A new proof.", nil)
	}
	m.grade()

	m.press("3" + kb.Enter + kb.Enter)
	m.sees("hint", "The answer has changed since you came to it. Yours is not saved.")
	m.sees("answer", "A new proof.")
	m.call("spy.deaf = false")
	m.sees("progress", "To mark: 3 here")
	m.press(kb.Enter)
	m.settle()
	m.holds("inverse", ":", "1:The photo is blurred.*", "1:*")
	m.sees("hint", "! Save 3")
	m.press("!" + kb.Enter)
	m.sees("hint", "The answer has changed since it was marked")
	m.screenshot("changed")

	// Neither Enter nor a new comment confirms the old points.
	m.press(kb.Enter + "kc")
	m.erase()
	m.press(kb.Enter)
	m.settle()
	m.holds("inverse", "3:", "1:The photo is blurred.*", "1:*")
	m.press("2" + kb.Enter)
	m.sees("hint", "! Confirm")
	m.press("!")
	m.holds("inverse", "3:", "2:", "1:")
	m.sees("progress", "Nothing is left")

	m.handIn("cy<b>", "A third proof.", nil)
	m.sees("saving", "All saved")
	m.grade()
	m.sees("answer", "A third proof.")
	m.sees("progress", "To mark: 1 here")
	m.press("3" + kb.Enter)
	m.sees("hint", "Yours is not saved")
	m.settle()
	m.holds("inverse", "3:", "2:", "1:*")
}

func TestMarkingANewProofDropsTheOldCriticism(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("1cWeak." + kb.Enter)
	m.holds("inverse", "1:Weak.")
	m.sees("saving", "All saved")
	m.handIn("ann", "A new proof.", nil)
	m.grade()
	m.sees("class", "changed")
	m.press("k")
	m.sees("answer", "A new proof.")
	m.sees("hint", "which drops the old comment")
	m.press("3" + kb.Enter)
	m.holds("inverse", "3:")
}

func TestMarkingUndoesNothingOntoANewProof(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("1" + kb.Enter + "k2" + kb.Enter)
	m.holds("inverse", "2:")
	m.sees("saving", "All saved")
	m.handIn("ann", "A new proof.", nil)
	m.grade()
	m.sees("class", "changed")
	m.undo()
	m.sees("message", "Cannot undo unseen")
	m.settle()
	m.holds("inverse", "2:*")

	m.press(kb.Escape + "3" + kb.Enter)
	m.holds("inverse", "3:")
	m.undo()
	m.holds("inverse", ":")
	m.sees("progress", "4 here")
}

func TestMarkingKeepsAnEntryThatIsRefused(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	marks := kit.Read(t, m.result("marks.csv"))
	kit.Must(t, disk.Write(m.result("marks.csv"), []byte("no,such,table\n1,2,3\n"), 0o644))
	m.press("2cKept." + kb.Enter)
	m.sees("trouble", "Not saved: ann, Inverse. The entry was refused")
	m.screenshot("refused")
	kit.Must(t, disk.Write(m.result("marks.csv"), []byte(marks), 0o644))
	m.holds("inverse", "2:Kept.")
	m.sees("saving", "All saved")
}

func TestMarkingAnAnswerThatHasGone(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("cMy thoughts.")
	kit.Must(t, os.RemoveAll(filepath.Join(m.dir, "in", "ann")))
	m.grade("--forget", "ann")
	m.sees("hint", "no longer has this answer")
	m.press(kb.Enter + "j1" + kb.Enter)
	m.holds("inverse", "1:", ":", ":")
	m.reload()
	m.sees("trouble", "Not saved: An answer that has gone, Inverse")
	m.press("g")
	m.isAt("has gone", "", "My thoughts.")
	m.press(kb.Escape + "j")
	m.sees("saving", "All saved")
	m.wants("trouble.textContent", `""`)
}

func TestMarkingNeedsNoMarkForAVersionThatCannotCount(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.handIn("ann", "A late proof.", nil)
	kit.Write(t, filepath.Join(m.dir, "in", "ann", "timestamp.txt"), "2026-03-05 10:00:00 UTC")
	m.grade("--due", "2026-03-02 23:59", "--late-penalty", "2")
	m.sees("name", "ann: version 1")
	m.sees("progress", "5 here")
	m.screenshot("versions")
	m.press("f" + kb.Enter)
	m.sees("class", "optional")
	m.sees("progress", "3 here")
	m.press("kn")
	m.isAt("bob", "", "")
}
