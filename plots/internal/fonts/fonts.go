// Package fonts measures and outlines text in the fonts that figures embed.
package fonts

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// A Typeface is an embedded font.
type Typeface struct {
	Name   string
	File   []byte
	parsed func() *sfnt.Font
}

var (
	mainFace   = newTypeface("LiberationSans", liberationsansregular.TTF)
	symbolFace = newTypeface("DejaVuSans", dejavusans.TTF)
)

func newTypeface(name string, file []byte) *Typeface {
	return &Typeface{name, file, sync.OnceValue(func() *sfnt.Font {
		parsed, err := sfnt.Parse(file)
		if err != nil {
			panic(err)
		}
		return parsed
	})}
}

func (t *Typeface) glyph(r rune) sfnt.GlyphIndex {
	index, _ := t.parsed().GlyphIndex(nil, r) // zero if there is none
	return index
}

func (t *Typeface) At(size vg.Length) *font.Face {
	return &font.Face{Font: font.Font{Typeface: font.Typeface(t.Name), Size: size}, Face: t.parsed()}
}

// faceFor returns a typeface for r, and r or, if none has it, its replacement.
func faceFor(r rune) (*Typeface, rune) {
	if r <= 0xffff { // the PDF library's limit
		for _, face := range []*Typeface{mainFace, symbolFace} {
			if face.glyph(r) != 0 {
				return face, r
			}
		}
	}
	return symbolFace, unicode.ReplacementChar
}

// Superscripts' size and height, as shares of the font size.
const (
	superscriptScale = 0.72
	superscriptRise  = 0.38
)

// A Run is a stretch of text in one typeface and at one height. Superscripts are
// small raised digits, because the main font has only some of them.
type Run struct {
	Text   string
	Glyphs string // the text, with replacements for what the fonts lack
	Face   *Typeface
	Raised bool
}

func Runs(line string) (runs []Run) {
	for _, r := range Printable(line) {
		r, raised := Lower(r)
		face, glyph := faceFor(r)
		if n := len(runs); n == 0 || runs[n-1].Raised != raised || runs[n-1].Face != face {
			runs = append(runs, Run{Face: face, Raised: raised})
		}
		runs[len(runs)-1].Text += string(r)
		runs[len(runs)-1].Glyphs += string(glyph)
	}
	return runs
}

// Printable composes accents, and makes spaces of control characters, most of which XML forbids.
func Printable(line string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.IsSpace(r) || unicode.Is(unicode.Noncharacter_Code_Point, r) {
			return ' '
		}
		return r
	}, line))
}

// Unicode has no raised slash or point, so two characters that look so stand for them.
var plainForms, raisedForms = []rune("0123456789−/."), []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᐟ˙")

// Lower returns the character to draw for r, and whether r is its superscript.
func Lower(r rune) (plain rune, raised bool) {
	if i := slices.Index(raisedForms, r); i >= 0 {
		return plainForms[i], true
	}
	return r, false
}

// Raise writes a number or a fraction as a superscript.
func Raise(text string) string {
	return strings.Map(func(r rune) rune {
		if i := slices.Index(plainForms, r); i >= 0 {
			return raisedForms[i]
		}
		return r
	}, strings.ReplaceAll(text, "-", "−"))
}

// Metrics returns the run's own font size and its height above the baseline.
func (r Run) Metrics(base vg.Length) (size, rise vg.Length) {
	if r.Raised {
		return base * superscriptScale, base * superscriptRise
	}
	return base, 0
}

// Width is without kerning, which PDF does not apply.
func (r Run) Width(base vg.Length) (width vg.Length) {
	size, _ := r.Metrics(base)
	face := r.Face.At(size)
	for _, glyph := range r.Glyphs {
		width += face.Width(string(glyph))
	}
	return width
}

func Width(line string, size vg.Length) (width vg.Length) {
	for _, r := range Runs(line) {
		width += r.Width(size)
	}
	return width
}

func Superscript(n int) string { return Raise(strconv.Itoa(n)) }
