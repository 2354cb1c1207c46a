package typeset

import (
	"strings"
	"testing"
)

func wantOutlines(t *testing.T, cases map[string]string) {
	t.Helper()
	for source, want := range cases {
		if got := outline(string(new(Page).Markdown(source))); got != want {
			t.Errorf("%q gives\n%s, want\n%s", source, got, want)
		}
	}
}

func TestStarsOfMathematicsStay(t *testing.T) {
	cases := map[string]string{
		"*really*, **very** (_so_), ***all***, ~~not~~": "<em>really</em>, <strong>very</strong> (<em>so</em>), " +
			"<em><strong>all</strong></em>, <del>not</del>",
		"*use Q*AQ here*":            "<em>use Q*AQ here</em>",
		"*as A* = A holds*":          "<em>as A* = A holds</em>",
		"**$x$**: the *k*-th *(a)*.": "<strong>x</strong>: the <em>k</em>-th <em>(a)</em>.",
		"这是**重点**的":                  "这是<strong>重点</strong>的",
	}
	for _, text := range []string{"Q*AQ and P*AP", "A* = A and B* = B", "A^*A and B^*B", "(AB)*x = B*(A*x)", "by (*) and (*)",
		"(A+B)*, (C)*, so", "x**2 + y**2", "2*3*4", "||A||*||x||*2", "||x||_2 and ||A||_{F}", "(Ax)_i and (Bx)_(j)", "x_*^2 + y_*^2",
		"q_1*q_2 = q_2*q_1", "Lemma~1 and Lemma~2", "λ*x and μ*y"} {
		cases[text] = text
	}
	wantOutlines(t, cases)
	if got := outline(string((&Page{Trusted: true}).Markdown("un*believ*able"))); got != "un<em>believ</em>able" {
		t.Errorf("a trusted text gives %s", got)
	}
}

func TestBlankLinesInFormulas(t *testing.T) {
	wantOutlines(t, map[string]string{
		"$$\na_1\n\n* b\n$$":                            "<msub>a1</msub>∗b",
		"\\[a\n\n\\text{for all of the} b\\]":           "afor\u00a0all\u00a0of\u00a0theb",
		"\\begin{equation}a\n\n\n-b\\end{equation}":     "<mtable><mtr><mtd>a−b</mtd></mtr></mtable>",
		"$$a\n\nHence\n\n$$-b$$":                        "$$aHence−b",
		"$$a\n\nwhich was never closed, nor was\n\n$$b": "$$awhich was never closed, nor was$$b",
		"$a\n\nb$": "$ab$",
		"$$\\begin{proof}It is so.\n\nYes.\\end{proof}$$": "<div><div><div><em>Proof.</em> It is so.Yes.□</div></div></div>",
	})
}

func TestLaTeXOutsideFormulas(t *testing.T) {
	block := func(inside string) string { return "<div><div>" + inside + "</div></div>" }
	wantOutlines(t, map[string]string{
		`\textbf{1. a \emph{$-b$ }}c \underline{<i>}`:     "<strong>1. a <em>−b </em></strong>c <u>&lt;i&gt;</u>",
		"\\noindent a\\\\\nb \\qed":                       " a<br>b □",
		`\section*{A} b`:                                  "<div><h3>A</h3> b</div>",
		"\\begin{proof}\n    a\n\n    *b*\n\\end{proof}":  block("<em>Proof.</em> a<em>b</em>□"),
		`\begin{proof}[Proof of $-x$] a \qed \end{proof}`: block("<em>Proof of −x.</em> a □"),
		`\begin{lemma}[Schur] a \end{lemma}`:              block("<strong>Lemma 1 (Schur).</strong> a"),
		`\begin{theorem*} a \end{theorem*}`:               block("<strong>Theorem.</strong> a"),
		`\begin{itemize}\item a \begin{itemize}\item b\end{itemize} \item[Case 2] c\end{itemize}`: block(
			"<ul><li><div>a <div><ul><li>b</li></ul></div></div></li><li><strong>Case 2</strong> c</li></ul>"),
		`\begin{enumerate}[(i)]\item a \item b\label{x}\end{enumerate}\ref{x}`: "<div><div><ol><li>a</li><li>b</li></ol></div>ii</div>",
		"`\\textbf{a}` \\textbf{b \\unheard{c} \\begin{proof} d":               `<code>\textbf{a}</code> \textbf{b \unheard{c} \begin{proof} d`,
	})
}

func TestReferences(t *testing.T) {
	wantOutlines(t, map[string]string{
		`\eqref{b}, $\ref{a}$: $$x\label{a}$$ $$y\tag{1}$$ $$z\label{b}\tag{$*$}$$`: "(∗), 2: x(2) y(1) z(∗)",
		`by~\eqref{<lost>}`: "by\u00a0(&lt;lost&gt;)",
		`\begin{gather}x\label{a}\\y\label{b}\end{gather}\ref{b}`: "<mtable><mtr><mtd>x</mtd><mtd>(1)</mtd></mtr>" +
			"<mtr><mtd>y</mtd><mtd>(2)</mtd></mtr></mtable>2",
	})
	var p Page
	p.Markdown(`\begin{lemma}a\end{lemma} \begin{lemma}\label{l} $$x\label{e}$$\end{lemma}`)
	if got := outline(string(p.Markdown(`Lemma \ref{l}, \eqref{e}`))); got != "Lemma 2, (1)" {
		t.Errorf("a later cell has %s", got)
	}
}

func TestMacrosOfAnotherCell(t *testing.T) {
	for _, c := range []struct{ cell, use, want string }{
		{`$\newcommand{\ip}[2]{(#2,#1)}$`, `\ip ab`, "(b,a)"},
		{`Let us \newcommand{\n}[2][2]{|#2|#1} say.`, `\n x \n[1]y`, "|x|2|y|1"},
		{"$$\n\\def\\a#1{#1#1}\n\n% \\def\\a{no}\n\\renewcommand\\le{\\a<}\n$$", `\le`, "&lt;&lt;"},
		{`\let\old\phi \let\phi=\varphi \let\varphi\old`, `\phi\varphi`, "φϕ"},
		{`\DeclareMathOperator*{\best}{arg\,min}`, `\best_x`, "<munder>arg\u00a0minx</munder>"},
		{`\DeclarePairedDelimiter{\c}{\lceil}{\rceil}`, `\c*{x}`, "⌈x⌉"},
		{`$\frac{ \newcommand{a}{b} \def\a{x} \providecommand{\a}{y}$`, `\a`, "x"},
		{"\\def\\a{x} `\\def\\a{y}`\n```\n$\\def\\a{z}$\n```", `\a`, "x"},
		{`\def\who{Ritz and} $$x\label{e}$$`, `\text{\who\ I}\label{f}`, "Ritz\u00a0and\u00a0I(1)"},
	} {
		var p Page
		p.Learn(c.cell)
		if got := outline(string(p.Math(c.use, true))); got != c.want || p.Problems != nil {
			t.Errorf("after %s, %s gives %s %v, want %s", c.cell, c.use, got, p.Problems, c.want)
		}
	}
	wantOutlines(t, map[string]string{`\newcommand{\a}{-b}$\a$`: "−b"})
}

func TestAPageGrowsInProportionToItsText(t *testing.T) {
	forged := "x"
	for range 8 {
		forged = `\textbf{` + forged + "}" + strings.Repeat("&#122;q0formula0z", 20)
	}
	for name, source := range map[string]string{
		"a large macro, used often": `\def\a{` + strings.Repeat("x", 7000) + "}" + strings.Repeat(`$\a$ `, 2000),
		"macros that double": `\def\a{xx}\def\b{\a\a\a\a}\def\c{\b\b\b\b}\def\d{\c\c\c\c}\def\e{\d\d\d\d}` +
			strings.Repeat(`$\e\e$ `, 2000),
		"a macro without end":       `\def\a{\a}` + strings.Repeat(`$\a$ `, 2000),
		"forged markers":            forged,
		"deep proofs":               strings.Repeat(`\begin{proof}`, 500) + strings.Repeat(`\end{proof}`, 500),
		"beginnings without an end": strings.Repeat(`\begin{proof}\textbf{\[`, 2000),
	} {
		var p Page
		p.Learn(source)
		if size := len(p.Markdown(source)); size > 4<<20 {
			t.Errorf("%s: %d bytes become %d", name, len(source), size)
		}
	}
}
