package e2e

// This file reduces MathML to what a reader sees in it, so that two typesetters can be compared: the characters in
// their alphabets, and the structure. It drops grouping and all but wide spaces.

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/unicode/norm"
)

type mathNode struct{ *html.Node }

func (n mathNode) attribute(name string) string {
	if i := slices.IndexFunc(n.Attr, func(a html.Attribute) bool { return a.Key == name }); i >= 0 {
		return n.Attr[i].Val
	}
	return ""
}

// has reports whether the node has one of the classes.
func (n mathNode) has(classes ...string) bool {
	return slices.ContainsFunc(strings.Fields(n.attribute("class")), func(c string) bool { return slices.Contains(classes, c) })
}

func (n mathNode) styled(rule string) bool { return strings.Contains(n.attribute("style"), rule) }

func (n mathNode) elements() (all []mathNode) {
	for child := range n.ChildNodes() {
		if child.Type == html.ElementNode {
			all = append(all, mathNode{child})
		}
	}
	return all
}

func (n mathNode) text() (text string) {
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			text += d.Data
		}
	}
	return text
}

// sameLook maps the characters that differ only in their code, and drops those that cannot be seen.
var sameLook = strings.NewReplacer("\u2061", "", "\u200b", "", "\ufe00", "", "\ufe01", "", "\ufe0e", "", "\u00a0", " ",
	"∶", ":", "‾", "¯", "~", "˜", "∥", "‖", "∣", "|", "\u0302", "ˆ", "\u0303", "˜", "\u030c", "ˇ", "’", "'", "·", "⋅")

var wideSpaces = regexp.MustCompile(`␣+`)

func shapeOf(mathML string) string {
	root, _ := html.Parse(strings.NewReader(mathML)) // a string cannot fail to be read
	return norm.NFC.String(wideSpaces.ReplaceAllString(mathNode{root}.shape(), "␣"))
}

func (n mathNode) shape() string {
	var parts []string
	for _, child := range n.elements() {
		parts = append(parts, child.shape())
	}
	whole := strings.Join(parts, "")
	switch n.Data {
	case "annotation":
		return ""
	case "mi", "mn", "mo", "mtext":
		return n.token()
	case "mspace":
		if em, _ := strconv.ParseFloat(strings.TrimSuffix(n.attribute("width"), "em"), 64); em >= 1 && !n.isArrowsLength() {
			return "␣"
		}
		return ""
	case "mtable":
		return n.table()
	case "msqrt", "mphantom":
		return n.Data[1:] + "⟪" + whole + "⟫"
	case "msub", "msup", "msubsup", "munder", "mover", "munderover":
		return scripted(n.placeOfScripts(), parts)
	case "mfrac", "mroot":
		bar := map[bool]string{true: "-without-bar"}[strings.HasPrefix(n.attribute("linethickness"), "0")]
		return n.Data[1:] + bar + "⟪" + strings.Join(parts, "¦") + "⟫"
	}
	if n.has("tag") {
		return tagShape(n)
	}
	if n.styled("font-weight:bold") {
		return strings.Map(emboldened, whole)
	}
	if drawn := n.decoration(); drawn == "cancel" && utf8.RuneCountInString(whole) == 1 {
		return whole + "\u0338"
	} else if drawn != "" {
		return drawn + "⟪" + whole + "⟫"
	}
	return whole
}

// isArrowsLength finds the space by which Temml gives an arrow its least length.
func (n mathNode) isArrowsLength() bool { return n.Parent.Data == "munder" || n.Parent.Data == "mover" }

// placeOfScripts moves the limits of a sum beside it where the browser will: in all that is not in display style.
func (n mathNode) placeOfScripts() string {
	if n.FirstChild == nil || (mathNode{n.FirstChild}).attribute("movablelimits") != "true" {
		return n.Data
	}
	for ancestor := range n.Ancestors() {
		style := mathNode{ancestor}.attribute("displaystyle")
		if style == "true" {
			break
		}
		if style == "false" || slices.Contains([]string{"mfrac", "mtable", "msub", "msup", "msubsup"}, ancestor.Data) {
			return strings.NewReplacer("under", "sub", "over", "sup").Replace(n.Data)
		}
	}
	return n.Data
}

func emboldened(r rune) rune {
	switch {
	case '0' <= r && r <= '9':
		return '𝟎' + r - '0'
	case r == 'ℎ':
		return '𝒉'
	case '𝐴' <= r && r <= '𝑧':
		return '𝑨' + r - '𝐴'
	}
	return r
}

func scripted(kind string, parts []string) string {
	marks := map[string][]string{"msub": {"_"}, "msup": {"^"}, "msubsup": {"_", "^"},
		"munder": {"↓"}, "mover": {"↑"}, "munderover": {"↓", "↑"}}[kind]
	if len(parts) != len(marks)+1 {
		return fmt.Sprintf("%s with %d children", kind, len(parts))
	}
	shape := parts[0]
	if kind[1] != 's' && utf8.RuneCountInString(shape) > 1 && strings.Join(parts[1:], "") != "" {
		shape = "⟪" + shape + "⟫"
	}
	for i, script := range parts[1:] {
		if script != "" {
			shape += marks[i] + "⟪" + script + "⟫"
		}
	}
	return shape
}

func (n mathNode) decoration() string {
	for name, notation := range map[string]string{"overline": "top", "underline": "bottom", "boxed": "box",
		"cancel":  "updiagonalstrike",
		"bcancel": "downdiagonalstrike", "xcancel": "updiagonalstrike downdiagonalstrike"} {
		if n.has(name) || n.attribute("notation") == notation {
			return name
		}
	}
	if n.styled("border:") {
		return "boxed"
	}
	return ""
}

// token spells letters in the alphabet in which they are drawn, and marks a sign that grows.
func (n mathNode) token() string {
	text := sameLook.Replace(n.text())
	if n.Data == "mtext" && strings.TrimSpace(text) != "" {
		for class, a := range map[string]rune{"bold": '𝐀', "italic": '𝐴', "sans": '𝖠', "mono": '𝙰'} {
			if n.has(class) {
				text = inAlphabet(text, a)
			}
		}
		return text
	}
	text = strings.Join(strings.Fields(text), "")
	switch {
	case n.Data == "mi" && utf8.RuneCountInString(text) == 1 && n.attribute("mathvariant") != "normal":
		return inAlphabet(text, '𝐴')
	case n.Data != "mo" || text == "":
		return text
	case n.attribute("minsize") != "":
		return "‹" + text + n.attribute("minsize") + "›"
	case n.attribute("stretchy") == "true", n.attribute("stretchy") == "" && n.attribute("fence") == "true":
		return "‹" + text + "›"
	}
	return text
}

var zeros = map[rune]rune{'𝐀': '𝟎', '𝖠': '𝟢', '𝙰': '𝟶'}

// inAlphabet moves Latin letters and digits to the alphabet that begins at a. In italic it moves Greek ones too.
func inAlphabet(text string, a rune) string {
	return strings.Map(func(r rune) rune {
		switch {
		case '0' <= r && r <= '9' && zeros[a] != 0:
			return zeros[a] + r - '0'
		case r == 'h' && a == '𝐴':
			return 'ℎ'
		case r < unicode.MaxASCII && unicode.IsUpper(r):
			return a + r - 'A'
		case r < unicode.MaxASCII && unicode.IsLower(r):
			return a + 26 + r - 'a'
		case a == '𝐴' && 'Α' <= r && r <= 'Ω':
			return '𝛢' + r - 'Α'
		case a == '𝐴' && 'α' <= r && r <= 'ω':
			return '𝛼' + r - 'α'
		}
		return r
	}, text)
}

func tagShape(n mathNode) string {
	if text := sameLook.Replace(n.text()); text != "" {
		return "tag⟪" + text + "⟫"
	}
	return ""
}

var emptyCellsAtTheEnd = regexp.MustCompile(`([lcr]⟪⟫)+$`)

// table gives each cell with its alignment, and the rules. One of a single cell is that cell.
func (n mathNode) table() string {
	var rows []string
	var lone string
	count, ruledAbove := 0, false
	for _, row := range n.elements() {
		var shape, tag string
		ruledBelow := false
		for _, cell := range row.elements() {
			if cell.has("tag") || cell.styled("width:50%") { // Temml centres between two such cells.
				tag += tagShape(cell)
				continue
			}
			ruledAbove = ruledAbove || cell.has("under") || cell.styled("border-top")
			ruledBelow = ruledBelow || cell.has("over") || cell.styled("border-bottom")
			shape += cell.cell()
			lone, count = cell.shape(), count+1
		}
		lone += tag
		shape = emptyCellsAtTheEnd.ReplaceAllString(shape, "")
		rows = append(rows, map[bool]string{true: "―"}[ruledAbove]+strings.ReplaceAll(shape, "┃┃", "┃")+tag)
		ruledAbove = ruledBelow
	}
	if count == 1 {
		return lone
	}
	return "table⟪" + strings.Join(rows, "⏎") + map[bool]string{true: "―"}[ruledAbove] + "⟫"
}

func (n mathNode) cell() string {
	shape := "c"
	if n.has("l", "tml-left") {
		shape = "l"
	} else if n.has("r", "tml-right") {
		shape = "r"
	}
	shape += "⟪" + n.shape() + "⟫"
	if n.has("beside") || n.styled("border-left") {
		shape = "┃" + shape
	}
	if n.has("before") || n.styled("border-right") {
		shape += "┃"
	}
	return shape
}
