package typeset

// This file lists the commands that stand for one sign. Each list has names and
// signs by turns.

import (
	"html"
	"regexp"
	"slices"
	"strings"
)

const (
	smallGreek = `\alpha α \beta β \gamma γ \delta δ \epsilon ϵ \varepsilon ε \zeta ζ \eta η \theta θ \vartheta ϑ
		\iota ι \kappa κ \varkappa ϰ \lambda λ \mu μ \nu ν \xi ξ \omicron ο \pi π \varpi ϖ \rho ρ \varrho ϱ \sigma σ
		\varsigma ς \tau τ \upsilon υ \phi ϕ \varphi φ \chi χ \psi ψ \omega ω \ell ℓ \imath ı \jmath ȷ \partial ∂
		\varGamma 𝛤 \varDelta 𝛥 \varTheta 𝛩 \varLambda 𝛬 \varXi 𝛯 \varPi 𝛱 \varSigma 𝛴 \varUpsilon 𝛶 \varPhi 𝛷 \varPsi 𝛹
		\varOmega 𝛺`
	upright = `\Gamma Γ \Delta Δ \Theta Θ \Lambda Λ \Xi Ξ \Pi Π \Sigma Σ \Upsilon Υ \Phi Φ \Psi Ψ \Omega Ω \infty ∞
		\nabla ∇ \emptyset ∅ \varnothing ∅ \forall ∀ \exists ∃ \nexists ∄ \neg ¬ \lnot ¬ \top ⊤ \bot ⊥ \intercal ⊺
		\dagger † \dag † \ddagger ‡ \angle ∠ \measuredangle ∡ \triangle △ \square □ \Box □ \blacksquare ■ \checkmark ✓
		\Re ℜ \Im ℑ \aleph ℵ \hbar ℏ \wp ℘ \sharp ♯ \flat ♭ \ldots … \dots … \dotsc … \dotso … \cdots ⋯ \dotsb ⋯
		\dotsm ⋯ \vdots ⋮ \ddots ⋱ \backslash \ \S § \% % \& & \# # \_ _ \$ $ \iddots ⋰ \complement ∁ \natural ♮
		\Diamond ◊ \lozenge ◊ \blacktriangle ▲ \bigstar ★ \clubsuit ♣ \diamondsuit ♢ \heartsuit ♡ \spadesuit ♠
		\lightning ↯ \degree ° \P ¶ \ddag ‡`
	// Firefox would put room around these if they were letters.
	strokes   = `. . / / ! ! ? ? | | \vert | \rvert | \| ‖ \Vert ‖ \rVert ‖`
	operators = `+ + - − * ∗ = = < < > > , , ; ; \pm ± \mp ∓ \times × \div ÷ \cdot ⋅ \ast ∗ \star ⋆ \circ ∘ \bullet ∙
		\oplus ⊕ \ominus ⊖ \otimes ⊗ \odot ⊙ \cap ∩ \cup ∪ \sqcup ⊔ \setminus ∖ \wedge ∧ \land ∧ \vee ∨ \lor ∨
		\diamond ⋄ \le ≤ \leq ≤ \leqslant ⩽ \ge ≥ \geq ≥ \geqslant ⩾ \lt < \gt > \ne ≠ \neq ≠ \ll ≪ \gg ≫ \nleq ≰
		\ngeq ≱ \lesssim ≲ \gtrsim ≳ \approx ≈ \sim ∼ \simeq ≃ \cong ≅ \equiv ≡ \asymp ≍ \propto ∝ \doteq ≐ \coloneqq ≔
		\triangleq ≜ \prec ≺ \preceq ⪯ \succ ≻ \succeq ⪰ \in ∈ \notin ∉ \ni ∋ \subset ⊂ \subseteq ⊆ \subsetneq ⊊
		\nsubseteq ⊈ \supset ⊃ \supseteq ⊇ \supsetneq ⊋ \perp ⟂ \parallel ∥ \mid ∣ \nmid ∤ \vdash ⊢ \models ⊨
		\therefore ∴ \because ∵ : ∶ \colon : \eqqcolon ≕ \leqq ≦ \geqq ≧ \lneq ⪇ \gneq ⪈ \nless ≮ \ngtr ≯ \lll ⋘ \ggg ⋙
		\lessapprox ⪅ \gtrapprox ⪆ \lessgtr ≶ \gtrless ≷ \approxeq ≊ \nsim ≁ \ncong ≆ \preccurlyeq ≼ \succcurlyeq ≽
		\nsupseteq ⊉ \subsetneqq ⫋ \sqsubseteq ⊑ \nparallel ∦ \dashv ⊣ \vDash ⊨ \sqcap ⊓ \uplus ⊎ \oslash ⊘ \boxplus ⊞
		\boxtimes ⊠ \dotplus ∔ \ltimes ⋉ \rtimes ⋊ \smallsetminus ∖ \triangleleft ◃ \triangleright ▹ \cdotp ⋅`
	arrows = `\to → \rightarrow → \gets ← \leftarrow ← \leftrightarrow ↔ \Rightarrow ⇒ \Leftarrow ⇐ \Leftrightarrow ⇔
		\mapsto ↦ \longmapsto ⟼ \longrightarrow ⟶ \longleftarrow ⟵ \longleftrightarrow ⟷ \Longrightarrow ⟹
		\Longleftarrow ⟸ \Longleftrightarrow ⟺ \uparrow ↑ \downarrow ↓ \nearrow ↗ \searrow ↘ \hookrightarrow ↪
		\rightsquigarrow ⇝ \leadsto ⇝ \Uparrow ⇑ \Downarrow ⇓ \updownarrow ↕ \Updownarrow ⇕ \nwarrow ↖ \swarrow ↙
		\nrightarrow ↛ \nRightarrow ⇏ \nLeftarrow ⇍ \nLeftrightarrow ⇎ \rightharpoonup ⇀ \rightleftharpoons ⇌
		\rightrightarrows ⇉ \twoheadrightarrow ↠ \hookleftarrow ↩ \curvearrowright ↷`
	openers  = `( ( [ [ \lbrack [ \{ { \lbrace { \langle ⟨ \lfloor ⌊ \lceil ⌈ \lvert | \lVert ‖ \llbracket ⟦`
	closings = `) ) ] ] \rbrack ] \} } \rbrace } \rangle ⟩ \rfloor ⌋ \rceil ⌉ \rrbracket ⟧`
	sums     = `\sum ∑ \prod ∏ \coprod ∐ \bigcup ⋃ \bigcap ⋂ \bigoplus ⨁ \bigotimes ⨂ \bigvee ⋁ \bigwedge ⋀
		\bigsqcup ⨆ \bigodot ⨀`
	integrals = `\int ∫ \iint ∬ \iiint ∭ \oint ∮`
	functions = `sin cos tan cot sec csc arcsin arccos arctan sinh cosh tanh coth exp log ln lg arg deg dim ker hom sgn`
	limits    = `max min sup inf lim limsup liminf det gcd Pr argmax argmin`
)

var spaces = map[string]float64{`\,`: 0.167, `\thinspace`: 0.167, `\:`: 0.222, `\>`: 0.222, `\;`: 0.278, `\ `: 0.333, "~": 0.333,
	`\enspace`: 0.5, `\quad`: 1, `\qquad`: 2, `\!`: 0, `\negthinspace`: 0, `\medspace`: 0.222, `\thickspace`: 0.278, `\space`: 0.333}

func eachSign(list string, do func(name, sign string)) {
	for pair := range slices.Chunk(strings.Fields(list), 2) {
		do(pair[0], pair[1])
	}
}

var symbols = func() map[string]atom {
	all := map[string]atom{}
	add := func(list, tag string, c class) {
		eachSign(list, func(name, sign string) {
			all[name] = atom{leaf(tag, sign), c}
			if _, taken := all[sign]; !taken && len(sign) > 1 { // A sign may be typed as itself.
				all[sign] = all[name]
			}
		})
	}
	const bracket = `mo stretchy="false" lspace="0" rspace="0"`
	add(smallGreek, "mi", ordinary)
	add(upright, `mi mathvariant="normal"`, ordinary)
	add(operators, "mo", operator)
	add(arrows, `mo stretchy="false"`, operator)
	add(closings+" "+strokes, bracket, ordinary)
	add(openers, bracket, operator)
	add(sums, `mo movablelimits="true"`, large)
	add(integrals, "mo", operator)
	all[`\prime`] = atom{xml: prime("′")}
	for _, name := range strings.Fields(functions) {
		all[`\`+name] = named(name, false)
	}
	for _, name := range strings.Fields(limits) {
		all[`\`+name] = named(name, true)
	}
	for name, em := range spaces {
		all[name] = atom{space(em), blank}
	}
	return all
}()

var markup = regexp.MustCompile(`<[^>]*>`)

// signOf returns the characters of an atom.
func signOf(a atom) string { return html.UnescapeString(markup.ReplaceAllString(a.xml, "")) }

// delimiters may follow \left and \right.
var delimiters = func() map[string]string {
	all := map[string]string{".": ""}
	const others = `| | \vert | \rvert | \| ‖ \Vert ‖ \rVert ‖ < ⟨ > ⟩ / / \backslash \ \uparrow ↑ \downarrow ↓ ‖ ‖ ⟨ ⟨ ⟩ ⟩`
	eachSign(openers+" "+closings+" "+others, func(name, sign string) { all[name] = sign })
	return all
}()

// prefixes gives the form that a sign has when nothing stands before it.
var prefixes = func() map[string]string {
	all := map[string]string{}
	for _, sign := range strings.Fields("+ − ± ∓ ∗ ⋅") {
		all[leaf("mo", sign)] = leaf(`mo lspace="0" rspace="0"`, sign)
	}
	return all
}()
