//go:build linux

package e2e

import (
	"path/filepath"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	kit "krylov/internal/test/testkit"
)

func TestMarkingSavesOnlyWholeNumbers(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("3" + kb.Enter + "cOne." + kb.Escape)
	m.press("cTwo." + kb.Enter + "cThree." + kb.Enter + "cFour." + kb.Escape + "kkk") // Now e is a comment's key.
	m.holds("inverse", "3:", ":One.Two.", ":Three.", ":Four.")
	m.settle()
	m.call("spy.sent = []")

	for _, typed := range []string{
		"1/2", "-1", "+1", "1e3", "1e-1", "0E1", "2 5", "1½", "½", "1.2.3", "1o", "x2", "1f2", "1/2f", "alf", ".", "2 of 3",
	} {
		m.press(typed + kb.Enter + kb.Enter)
		m.isAt("ann", typed, "")
		m.sees("hint", "“"+typed+"” is not a number of points")
		m.press(kb.Escape)
		m.isAt("ann", "3", "")
	}
	for _, pasted := range []string{"1/2", "2\t1", " "} {
		_, err := chromedp.Call(m.ctx, input.InsertText, input.InsertTextParams{Text: pasted})
		kit.Must(t, err)
		m.press(kb.Enter)
		m.sees("hint", "is not a number of points")
		m.press(kb.Escape)
	}
	m.call("paper.focus()")
	m.press("-1" + kb.Enter)
	m.isAt("ann", "-1", "")
	m.press("25" + kb.Enter + "j")
	m.sees("trouble", "Not saved: ann, Inverse. The most is 3.")
	m.press("g2.")
	m.isAt("ann", "2.", "")
	m.settle()
	m.wants("spy.sent", "[]")

	m.press("5j")
	m.holds("inverse", "2.5:")
	m.wants("spy.sent", `["2.5"]`)
}

func TestMarkingSavesOnLeaving(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("1" + kb.Tab)
	m.holds("inverse", "1:")
	m.press("So ")
	m.call("(comment.blur(), comment.focus())") // as on a glance at another window
	m.holds("inverse", "1:So")
	m.sees("saving", "All saved")
	m.press("far." + kb.Enter + "2" + kb.ArrowDown + "3[")
	m.holds("inverse", "1:So far.", "2:", "3:")
	m.sees("saving", "All saved")
	m.press("]0")
	m.reload()
	m.isAt("dee", "0", "")
	m.holds("inverse", "1:So far.", "2:", "3:", "0:")
	m.sees("saving", "All saved")
}

func TestMarkingKeepsACommentUnderInvalidPoints(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("1" + kb.Enter)
	m.holds("inverse", "1:")
	m.press("k1/2cA long thought." + kb.Enter)
	m.isAt("ann", "1/2", "A long thought.")
	m.screenshot("invalid")
	if barriers := m.barriersIn("html"); barriers != "" {
		t.Error(barriers)
	}
	m.reload()
	m.isAt("ann", "1/2", "A long thought.")
	m.holds("inverse", "1:")
	m.press(kb.Escape + kb.Escape)
	m.isAt("ann", "1", "A long thought.")
	m.press(".5" + kb.Enter)
	m.holds("inverse", "0.5:A long thought.")
}

func TestMarkingUndoesWhereItWasDone(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("2cGood." + kb.Enter + "1" + kb.Enter + "cNot quite right")
	m.undo()
	m.isAt("cy", "", "Not quite ")
	m.redo()
	m.isAt("cy", "", "Not quite right")
	for range 4 {
		m.undo()
	}
	m.isAt("bob", "", "")
	m.sees("message", "Took back 1 from bob, Inverse. It has no mark now.")
	m.holds("inverse", "2:Good.", ":", ":")
	m.chord(chromedp.ModifierMeta, "z")
	m.isAt("ann", "", "")
	m.holds("inverse", ":", ":", ":")
	m.undo()
	m.sees("message", "nothing to undo")

	m.press("[") // Redo finds its way from another question.
	m.wants("question.value", `"week1/half"`)
	m.redo()
	m.isAt("ann", "2", "Good.")
	m.wants("question.value", `"week1/inverse"`)
	m.chord(chromedp.ModifierCtrl, "y")
	m.isAt("bob", "1", "")

	m.press("j")
	m.call(`[1, 2, 3].map(() => document.execCommand("undo"))`)
	m.isAt("cy", "", "")
	m.press("j")
	m.settle()
	m.holds("inverse", "2:Good.", "1:", ":", ":")
}

func TestMarkingKeepsTheKeysOfComments(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	const keys = `[...comments.querySelectorAll("kbd")].map(key => key.textContent + " " + key.nextSibling.textContent)`
	m.press("jjcWhy is this so?" + kb.Escape + "kcA gap." + kb.Escape + "jq")
	m.isAt("cy", "", "")
	m.press("k")
	m.holds("inverse", ":", ":A gap.", ":")
	m.sees("saving", "All saved")
	m.reload()
	m.wants(keys, `["q Why is this so?","w A gap."]`)
	m.press("c" + kb.End + kb.Backspace + " here." + kb.Escape)
	m.wants(keys, `["q Why is this so?","w A gap here."]`)
	m.press("k1wq" + kb.Enter)
	m.holds("inverse", "1:A gap here.\nWhy is this so?")

	m.call(`comments.querySelector("[title='Free this key']").click()`)
	m.press("jcNew." + kb.Escape)
	m.wants(keys, `["q New.","w A gap here."]`)
	m.sees("comments", "Why is this so?")
}

func TestMarkingOverridesAndPenalties(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press("[1cHalf of it." + kb.Enter)
	m.holds("half", "1:Half of it.")
	m.press("kc")
	m.erase()
	m.press(kb.Enter)
	m.sees("hint", "needs a reason")
	m.press(kb.Escape + kb.Escape)
	m.isAt("ann", "1", "Half of it.")
	m.press(kb.Backspace + kb.Enter)
	m.holds("half", ":")
	m.undo()
	m.holds("half", "1:Half of it.")

	m.handIn("eve", "Late.", nil)
	kit.Write(t, filepath.Join(m.dir, "in", "eve", "timestamp.txt"), "2026-03-05 10:00:00 UTC")
	m.grade("--due", "2026-03-02 23:59", "--late-penalty", "2")
	m.sees("question", "Late penalty")
	m.press("]]")
	m.sees("sheet", "week1")
	m.sees("best", "waive")
	m.press("f" + kb.Enter)
	m.holds("(late penalty)", "0:")
}

func TestMarkingRestoresAnEarlierEntry(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	for _, entry := range []struct{ keys, saved string }{{"1", "1:"}, {"cWhy?", "1:Why?"}, {"3", "3:Why?"}} {
		m.press(entry.keys + kb.Enter + "k")
		m.holds("inverse", entry.saved)
	}
	m.sees("saving", "All saved")
	m.await(`document.getElementById("history").textContent == "1Why?1"`)
	m.press("b")
	m.isAt("ann", "1", "Why?")
	m.press(kb.Escape + "bb")
	m.isAt("ann", "1", "")
	m.press("jk") // Looking at it does not save it.
	m.settle()
	m.holds("inverse", "3:Why?")
	m.press(kb.Enter)
	m.holds("inverse", "1:")

	// Esc takes back a comment that was picked with the points.
	m.press("2q")
	m.isAt("bob", "2", "Why?")
	m.press(kb.Escape + "j")
	m.settle()
	m.holds("inverse", "1:", ":")
}
