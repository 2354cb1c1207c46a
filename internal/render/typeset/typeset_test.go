package typeset

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"krylov/internal/base/notebook"
	kit "krylov/internal/test/testkit"
)

var noise = regexp.MustCompile(`(?s)<annotation.*?</annotation>|</?(mrow|math|semantics|mspace|mstyle|span|m[ion]|mtext|p)( [^>]*)?>|\n| [a-z]+="[^"]*"`)

// outline keeps the text and the structure of a page.
func outline(page string) string { return noise.ReplaceAllString(page, "") }

func TestFormulas(t *testing.T) {
	for tex, want := range map[string]string{
		`x_1^2 - 10.5\lambda`:                  "<msubsup>x12</msubsup>−10.5λ",
		`a+\dots+b,\dots,c`:                    "a+⋯+b,…,c",
		`x^23`:                                 "<msup>x2</msup>3",
		`f''(x)`:                               "<msup>f′′</msup>(x)",
		`\frac12 \sqrt[3]{a}`:                  "<mfrac>12</mfrac><mroot>a3</mroot>",
		`\sum_{i=1}^n \max_j`:                  "<munderover>∑i=1n</munderover><munder>maxj</munder>",
		`\mathbb{CA}\mathcal K\mathbf{1x\mu}y`: "ℂ𝔸𝒦𝟏𝐱𝛍y",
		`{\bf a}a`:                             "𝐚a",
		`\left\|a\right.<b`:                    "‖a&lt;b",
		`\text{if $x$, 5\%}`:                   "if\u00a0x,\u00a05%",
		`\newcommand{\ip}[2]{(#2,#1)}\ip a{b}`: "(b,a)",
		`a\xrightarrow[k]{f}b`:                 "a<munderover>→kf</munderover>b",
		`a \ge b \not\in c \qed`:               "a≥b∉c□",
		`\begin{align}a&=b\tag1\\c\tag*{x}\end{align}`: "<mtable><mtr><mtd>a</mtd><mtd>=b</mtd><mtd>(1)</mtd></mtr>" +
			"<mtr><mtd>c</mtd><mtd></mtd><mtd>x</mtd></mtr></mtable>",
		`a \tag{3} % why`: "a(3)",
		`\begin{bmatrix}1&2\\[2pt]3\\\end{bmatrix}`: "[<mtable><mtr><mtd>1</mtd><mtd>2</mtd></mtr><mtr><mtd>3</mtd></mtr></mtable>]",
	} {
		var p Page
		if got := outline(string(p.Math(tex, true))); got != want || p.Problems != nil {
			t.Errorf("%s gives %s %v, want %s", tex, got, p.Problems, want)
		}
	}
}

func TestSignsHaveNoRoomInScripts(t *testing.T) {
	kit.Contains(t, string(new(Page).Math(`q_{k+1} - 1`, false)), `<mo lspace="0" rspace="0">+</mo>`, "<mo>−</mo>")
}

func TestNoColourHidesAFormula(t *testing.T) {
	page := string(new(Page).Math(`\textcolor{white}{a} \color{Red} b`, false))
	if strings.Count(page, "mathcolor") != 1 || !strings.Contains(page, `<mstyle mathcolor="red"><mrow><mi>b`) {
		t.Error(page)
	}
}

func TestWhatCannotBeSetIsShownAsTyped(t *testing.T) {
	for _, tex := range []string{`\frac{a}`, `a}`, `{a`, `\left(a`, `x^a^b`, `\begin{tikzpicture}\end{tikzpicture}`, `\begin{matrix}\end{cases}`,
		`\def\a{\a\a}\a`, `\def\a#1{\a{#1#1}}\a x`, strings.Repeat("{", 5000), strings.Repeat(`\hat`, 2000), `\unheard`,
		`\begin{array} 1 \end{array}`, `\hspace{x}`, `\def\a#1.{}`} {
		var p Page
		if page := string(p.Math(tex, false)); !strings.Contains(page, `class="unset"`) || !strings.Contains(page, tex) || len(p.Problems) != 1 {
			t.Errorf("%.40s gives %.200s, %v", tex, page, p.Problems)
		}
	}
}

func TestMarkdown(t *testing.T) {
	for source, want := range map[string]string{
		"$a*b$ and $c*d$, *so*":           "a∗b and c∗d, <em>so</em>",
		"`$x` and $y$ and `z$`":           "<code>$x</code> and y and <code>z$</code>",
		"    $x_1$":                       "<pre><code>$x_1$</code></pre>",
		"\\$5, or $6\n\nor $7":            "$5, or $6or $7",
		"> $$\n> a\n> $$":                 "<blockquote>a</blockquote>",
		`\(\mu\) \[\nu\]`:                 "μ ν",
		"|a|\n|-|\n|$|x|$|":               "<table><thead><tr><th>a</th></tr></thead><tbody><tr><td>|x|</td></tr></tbody></table>",
		"a <b>c</b><br><!-- d -->":        "a &lt;b&gt;c&lt;/b&gt;<br>&lt;!-- d --&gt;",
		"[a](javascript:b) <https://c>":   "[a](javascript:b) &lt;https://c&gt;",
		"![a](https://example.com/b.png)": "[a picture that is not in the notebook: https://example.com/b.png]",
	} {
		if got := outline(string(new(Page).Markdown(source))); got != want {
			t.Errorf("%q gives %s, want %s", source, got, want)
		}
	}
	same := func(address string) string { return address }
	p := Page{Trusted: true, Link: same, Picture: same}
	kit.Contains(t, string(p.Markdown("<details><summary>$x$</summary>\n\n[a](b) ![$\"$](c)\n\n</details>")),
		"<summary><math>", `<a href="b">a</a>`, `<img src="c" alt="$&#34;$">`)
}

// Whatever is typed, the page is well formed and has only harmless elements and attributes.
func TestAStrangersTextStaysText(t *testing.T) {
	parts := strings.Fields(`$ $ $$ { } ^ _ & \\ \text \frac \left( \right) \begin{array} \end{array} \tag \operatorname \def \a #1 \sqrt [ ] ( ) ! x 1 ' " * > <
		<script> </p> <img onerror=a> \href \color \big \not \over \hline zq0formula0z &#122; \begin{proof} \end{proof}
		\begin{itemize} \item \end{itemize} \textbf{ \section{ \label{ \eqref{ \tag{ \color{ \let \newcommand \xrightarrow \qed ~ ` + "` ```")
	parts = append(parts, " ", "\n", "\n\n")
	settings := []string{"%s", "%s", "$$%s$$", `$\text{%s}$`, `*a \textbf{%s}*`, `\begin{lemma}[%s]%[1]s\end{lemma}`,
		`\begin{enumerate}[%s]\item[%[1]s]\item %[1]s\end{enumerate}`, `$a\tag{%s}\label{a}$ \ref{a} \ref{%[1]s}`}
	closeVoid := strings.NewReplacer("<hr>", "<hr/>", "<br>", "<br/>")
	allowed := regexp.MustCompile(`^(div|p|br|u|del|h\d|em|strong|code|pre|ul|ol|li|hr|blockquote|span|semantics|annotation|m[a-z]+)$`)
	kit.Check(t, func(t *rapid.T) {
		for range 20 {
			source := strings.Join(rapid.SliceOfN(rapid.SampledFrom(parts), 0, 12).Draw(t, "parts"), "")
			source = fmt.Sprintf(rapid.SampledFrom(settings).Draw(t, "setting"), source)
			page := new(Page).Markdown(source) + new(Page).Math(source, true)
			d := xml.NewDecoder(strings.NewReader("<div>" + closeVoid.Replace(string(page)) + "</div>"))
			for {
				token, err := d.Token()
				if errors.Is(err, io.EOF) {
					break
				}
				e, ok := token.(xml.StartElement)
				active := func(a xml.Attr) bool {
					return slices.Contains([]string{"href", "src", "style", "onerror"}, a.Name.Local)
				}
				if err != nil || ok && (!allowed.MatchString(e.Name.Local) || slices.ContainsFunc(e.Attr, active)) {
					t.Fatalf("%q gives %s (%v)", source, page, err)
				}
			}
		}
	})
}

func TestEveryFormulaOfTheCourseIsSet(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(kit.Root(t), "*", "*.ipynb"))
	kit.Must(t, err)
	count := 0
	for _, path := range paths {
		nb, err := notebook.Read(path)
		kit.Must(t, err)
		p := Page{Trusted: true}
		for _, c := range nb.Cells {
			if c.Type == notebook.Markdown {
				count += strings.Count(string(p.Markdown(c.Source)), "<math")
			}
		}
		for _, problem := range p.Problems {
			t.Errorf("%s: %v", path, problem)
		}
	}
	if count < 900 {
		t.Errorf("only %d formulas were found", count)
	}
}
