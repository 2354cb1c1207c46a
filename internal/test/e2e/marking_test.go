//go:build linux

package e2e

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	formulaIsSet = `[...document.querySelectorAll(".work mfrac")].some(f =>
		f.children[0].getBoundingClientRect().bottom <= f.children[1].getBoundingClientRect().top)`
	photoIsShown = `[...document.querySelectorAll(".work img")].some(i => i.naturalWidth == 640 && i.checkVisibility())`
	nothingRan   = `document.title != "ran" && !document.querySelector(".work script, .work a, [onerror], b") &&
		document.body.textContent.includes("<script>")`
)

func TestMarkingByKeyboard(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.sees("name", "ann")
	m.sees("model", "The factors multiply to 1.")
	m.await(formulaIsSet)
	m.press("25" + kb.Enter)
	m.sees("hint", "The most is 3.")
	m.press("2,5cAlso show $d(h(x)) = x$." + kb.Enter)
	m.sees("name", "bob")
	m.await(photoIsShown)
	m.press("1qc")
	m.chord(chromedp.ModifierShift, kb.Enter)
	m.press("-1: the last line is cut off." + kb.Escape)
	m.sees("comments", "2×, with 1 or 2.5")
	m.sees("saving", "All saved")
	m.screenshot("photo")
	m.press("zr")
	m.await(`document.querySelector("#zoom[open] canvas").height == 640`)
	m.press("z" + kb.Enter)
	m.sees("answer", "<script>")
	m.await(nothingRan)
	m.press("0" + kb.Enter)
	m.sees("name", "dee")
	m.await(photoIsShown)
	m.press("f" + kb.Enter)
	m.sees("progress", "Nothing is left")

	m.press("[4" + kb.Enter)
	m.sees("hint", "needs a reason")
	m.press("A neat way.")
	m.sees("excess", "Extra credit: 1 above the maximum")
	m.press(kb.Escape)
	m.sees("class", "4 of 3")
	m.sees("saving", "All saved")
	m.screenshot("override")
	m.written("grades.csv", "ann,week1,8.5,", "bob,week1,6,", "cy<b>,week1,5,", "dee,week1,8,")

	for page, conditions := range map[string][]string{
		"proofs.html": {formulaIsSet, photoIsShown, nothingRan},
		"feedback/ann.html": {formulaIsSet, `document.querySelector(".comment math")`,
			`!document.body.textContent.includes("The factors")`},
		"feedback/bob.html": {photoIsShown}, "feedback/cy_b.html": {nothingRan},
	} {
		m.do(chromedp.Navigate("file://" + m.result(page)))
		m.await(strings.Join(conditions, " && "))
		m.screenshot(strings.TrimSuffix(filepath.Base(page), ".html"))
	}
}

func TestMarkingWithoutNames(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	const noNames = `!/ann|bob|cy<|dee/.test(document.body.innerText.replace(answer.innerText, "") + roll.innerHTML)`
	m.press("2" + kb.Enter + "25j")
	m.sees("trouble", "Not saved: bob")
	m.press("h")
	m.sees("trouble", "Not saved: Answer")
	m.sees("answer", "<script>")
	m.await(noNames)
	m.press("h")
	m.sees("class", "ann")

	m.start("--hide-names")
	m.open()
	m.sees("name", "Answer")
	m.wants(noNames, "true")
}

func TestMarkingShowsAllOfAProof(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	wide := strings.Repeat(`\beta_{k} q_{k+1} + `, 30) + "z"
	photos := map[string]any{"a.jpg": attached(photo(t, 640)), "b.jpg": attached(photo(t, 500))}
	m.handIn("ann", "1. First.\n2. Second.\n\n$$"+wide+"$$\n\n![](attachment:a.jpg) ![](attachment:b.jpg)", photos)
	m.grade()
	m.sees("answer", "Second.")
	m.wants(`getComputedStyle(answer.querySelector("li")).listStyleType`, `"decimal"`)

	const endIsVisible = `[...answer.querySelectorAll("mi")].at(-1).getBoundingClientRect().right <=
		paper.getBoundingClientRect().right`
	for _, width := range []int64{1300, 400} {
		m.do(chromedp.EmulateViewport(width, 800))
		m.chord(chromedp.ModifierShift, strings.Repeat(kb.ArrowLeft, 20))
		m.await("!(" + endIsVisible + ")")
		m.screenshot(fmt.Sprint("wide-formula-", width))
		m.chord(chromedp.ModifierShift, strings.Repeat(kb.ArrowRight, 20))
		m.await(endIsVisible)
		m.wants(`document.documentElement.scrollWidth <= innerWidth`, "true")
	}

	m.press(kb.Escape + " ")
	m.await(`paper.scrollTop > 0 && points.value == ""`)
	for _, key := range []struct{ press, then string }{
		{"z", "enlarged.width == 640"}, {"z", "enlarged.width == 500"}, {"r", "enlarged.height == 500"},
		{kb.ArrowLeft, "enlarged.width == 640"}, {kb.ArrowRight, "enlarged.height == 500"},
	} {
		m.press(key.press)
		m.await("zoom.open && " + key.then)
	}
	m.press("z")
	m.await("!zoom.open")
	m.press("z1.5" + kb.Enter)
	m.holds("inverse", "1.5:")
}

func TestMarkingPreviewsAComment(t *testing.T) {
	t.Parallel()
	m := newMarker(t)
	m.press(`c$\frac{1}{2}$ <b>so</b>`)
	m.sees("preview", "<b>so</b>")
	m.wants(`[preview.querySelectorAll("mfrac").length, preview.querySelectorAll("b").length]`, "[1,0]")
	m.press(kb.Enter)
	m.isAt("bob", "", "")
	m.wants("preview.innerHTML", `""`)
}
