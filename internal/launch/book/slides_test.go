package book

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/net/html"

	kit "krylov/internal/test/testkit"
)

func typed(t slideType, cell object) object {
	cell["metadata"] = object{"slideshow": object{"slide_type": t}}
	return cell
}

// slidesOf gives each slide of a lesson as "shown | fragment (notes)", with hidden cells in brackets.
func slidesOf(t *testing.T, cells ...object) (slides []string) {
	course := fstest.MapFS{"notebooks/1.ipynb": file(cells...)}
	m := build(course)
	root := m.page(t, "slides-1.html")
	m.checkAddresses(t, course)
	var describe func(n *html.Node) string
	describe = func(n *html.Node) (text string) {
		if n.Type == html.TextNode {
			return n.Data
		}
		for child := range n.ChildNodes() {
			text += " " + describe(child)
		}
		switch text = strings.Join(strings.Fields(text), " "); {
		case has(n, "hidden"):
			return "[" + text + "]"
		case strings.Contains(get(n, "class"), "fragment"):
			return "| " + text
		case is(n, "aside") && text != "":
			return "(" + text + ")"
		}
		return text
	}
	for _, slide := range find(root, "section") {
		if is(slide.Parent, "section") {
			slides = append(slides, describe(slide))
		}
	}
	return slides
}

func TestADeckFollowsTheSlideTypes(t *testing.T) {
	got := slidesOf(t,
		typed(skip, code("first")), typed(newSlide, prose("# Title")), typed(notes, prose("Say this.")),
		typed(newSlide, prose("## Part\n\nAsk.")), typed(fragment, code("shown")), prose("With it."),
		typed(skip, prose("Never.")), typed(notes, code("needed")),
		typed(subslide, prose("More.\n\n<details><summary>Answer</summary>\n\nYes.\n\n</details>")), typed("unheard of", prose("End.")))
	want := []string{"[first] Title (Say this.)", "Part Ask. | shown With it. [needed] (needed)", "Part More. | Answer Yes. End."}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestALessonWithoutSlideTypesGetsADeck(t *testing.T) {
	long := strings.TrimSpace(strings.Repeat("x\n", 15))
	got := slidesOf(t, prose("# Title\n\nWhy?\n\nChat."), code(`import "fmt"`),
		prose("## Part\n\nOpening.\n\nAside.\n\n**Theorem.** So.\n\n**Predict:** what?"), code("answer"), code(long))
	want := []string{`Title Why? [import "fmt"] (Chat.)`, "Part Opening. Theorem. So. (Aside.)", "Part Predict: what? | answer " + strings.ReplaceAll(long, "\n", " ")}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := slidesOf(t); len(got) != 1 {
		t.Errorf("an empty lesson has the slides %q", got)
	}
}

func TestALinkOnASlideLeavesTheDeckOpen(t *testing.T) {
	m := build(fstest.MapFS{"notebooks/1.ipynb": file(prose("## Part\n\n**See** [above](#Part)."))})
	kit.Must(t, m.err)
	kit.Contains(t, string(m.files["slides-1.html"]), `<a href="1.html#part" target="_blank">`)
	kit.Contains(t, string(m.files["1.html"]), `href="slides-1.html"`)
}
