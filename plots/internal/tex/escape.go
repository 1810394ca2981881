package tex

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/pramlab/pramlab/plots/internal/fonts"
)

// fontSize is that of \pramlabtext, before it scales the line.
const fontSize = 10

// escape writes text in ASCII that needs no package and no particular font encoding.
func escape(line string) string {
	var b strings.Builder
	for _, run := range fonts.Runs(line) {
		if run.Raised {
			b.WriteString(`\textsuperscript{`)
		}
		for _, r := range run.Glyphs {
			b.WriteString(character(r, run.Face))
		}
		if run.Raised {
			b.WriteString("}")
		}
	}
	return b.String()
}

func character(r rune, face *fonts.Typeface) string {
	if command, ok := textCommands[r]; ok {
		return command
	}
	if symbol, ok := symbols[r]; ok {
		return "${" + symbol + "}$"
	}
	switch {
	case strings.ContainsRune(`_^~\{}$"`, r):
		// Of the default fonts, only the typewriter has these where ASCII does.
		return fmt.Sprintf(`{\ttfamily\char%d}`, r)
	case strings.ContainsRune("-,'`!?", r):
		return string(r) + "{}" // against ligatures such as -- and !`
	case r < unicode.MaxASCII:
		return string(r)
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < unicode.MaxASCII {
		if accent, ok := accents[parts[1]]; ok {
			if parts[0] == 'i' {
				return accent + `{\i}`
			}
			return accent + "{" + string(parts[0]) + "}"
		}
	}
	return outline(face, r, fontSize)
}

var textCommands = map[rune]string{
	' ': `\ `, '%': `\%`, '&': `\&`, '#': `\#`,
	'–': `\textendash{}`, '—': `\textemdash{}`, '…': `\dots{}`,
	'‘': "`{}", '’': "'{}", '“': `\textquotedblleft{}`, '”': `\textquotedblright{}`,
	'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
}

var accents = map[rune]string{
	0x300: "\\`", 0x301: `\'`, 0x302: `\^`, 0x303: `\~`, 0x304: `\=`, 0x306: `\u`, 0x307: `\.`,
	0x308: `\"`, 0x30a: `\r`, 0x30b: `\H`, 0x30c: `\v`, 0x327: `\c`,
}

// symbols are set in math mode.
var symbols = map[rune]string{
	'<': `<`, '>': `>`, '|': `|`, '−': `-`, '*': `*`,
	'·': `\cdot`, '×': `\times`, '±': `\pm`, '√': `\surd`, '∞': `\infty`, '→': `\rightarrow`,
	'≤': `\leq`, '≥': `\geq`, '≈': `\approx`, '∈': `\in`, 'ℓ': `\ell`,
	'⌈': `\lceil`, '⌉': `\rceil`, '⌊': `\lfloor`, '⌋': `\rfloor`,
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`,
	'η': `\eta`, 'θ': `\theta`, 'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'µ': `\mu`,
	'ν': `\nu`, 'ξ': `\xi`, 'π': `\pi`, 'ρ': `\rho`, 'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`,
	'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Ξ': `\Xi`, 'Π': `\Pi`,
	'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}
