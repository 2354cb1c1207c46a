package typeset

import (
	"slices"
	"strings"
)

// alphabet is a style of letters. MathML Core has none, and takes them from
// Unicode's mathematical alphabets. The zero value is italic.
type alphabet struct {
	upright               bool
	capitalA, alpha, zero rune   // where its Latin and Greek letters and its digits begin, if it has any
	exceptions            string // letters and, after each, the form that lies elsewhere in Unicode
}

var alphabets = func() map[string]alphabet {
	all := map[string]alphabet{}
	for names, a := range map[string]alphabet{
		`\mathnormal`:                   {},
		`\mathit \it`:                   {false, 0, '𝛢', 0, ""},
		`\mathrm \mathup \rm`:           {upright: true},
		`\mathbf \bold \bf`:             {true, '𝐀', '𝚨', '𝟎', ""},
		`\boldsymbol \bm \pmb`:          {true, '𝑨', '𝜜', '𝟎', "Γ𝚪Δ𝚫Θ𝚯Λ𝚲Ξ𝚵Π𝚷Σ𝚺Υ𝚼Φ𝚽Ψ𝚿Ω𝛀∇𝛁"},
		`\mathsf \sf`:                   {true, '𝖠', 0, '𝟢', ""},
		`\mathtt \tt`:                   {true, '𝙰', 0, '𝟶', ""},
		`\mathbb \Bbb \mathbbm \mathds`: {true, '𝔸', 0, '𝟘', "CℂHℍNℕPℙQℚRℝZℤ"},
		`\mathfrak`:                     {true, '𝔄', 0, 0, "CℭHℌIℑRℜZℨ"},
		`\mathcal \mathscr \cal`:        {true, '𝒜', 0, 0, "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"},
	} {
		for _, name := range strings.Fields(names) {
			all[name] = a
		}
	}
	return all
}()

// switches are the alphabets that hold to the end of the group, and take no argument.
var switches = strings.Fields(`\it \rm \bf \sf \tt \cal`)

// greekVariants follow ω in each alphabet.
var greekVariants = []rune("∂ϵϑϰϕϱϖ")

func (a alphabet) spell(text string) string {
	exceptions := []rune(a.exceptions)
	return strings.Map(func(r rune) rune {
		if i := slices.Index(exceptions, r); i >= 0 && i%2 == 0 {
			return exceptions[i+1]
		}
		switch {
		case a.capitalA != 0 && 'A' <= r && r <= 'Z':
			return a.capitalA + r - 'A'
		case a.capitalA != 0 && 'a' <= r && r <= 'z':
			return a.capitalA + 26 + r - 'a'
		case a.alpha != 0 && 'Α' <= r && r <= 'Ω':
			return a.alpha + r - 'Α'
		case a.alpha != 0 && 'α' <= r && r <= 'ω':
			return a.alpha + 26 + r - 'α'
		case a.alpha != 0 && r == '∇':
			return a.alpha + 25
		case a.alpha != 0 && slices.Contains(greekVariants, r):
			return a.alpha + 51 + rune(slices.Index(greekVariants, r))
		case a.zero != 0 && '0' <= r && r <= '9':
			return a.zero + r - '0'
		}
		return r
	}, text)
}

func (a alphabet) letter(text string) string {
	if a.upright {
		return leaf(`mi mathvariant="normal"`, a.spell(text))
	}
	return leaf("mi", text)
}

// restyle sets a Greek letter in the alphabet.
func (a alphabet) restyle(symbol atom) atom {
	sign := signOf(symbol)
	isRoman := a == alphabet{upright: true} && strings.HasPrefix(symbol.xml, "<mi>")
	if styled := a.spell(sign); isRoman || styled != sign && (a.upright || strings.Contains(symbol.xml, "normal")) {
		symbol.xml = leaf(`mi mathvariant="normal"`, styled)
	}
	return symbol
}
