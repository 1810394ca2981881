package plots

import (
	"slices"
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

// A typeface is an embedded font.
type typeface struct {
	name   string
	file   []byte
	parsed func() *sfnt.Font
}

var (
	mainFace   = newTypeface("LiberationSans", liberationsansregular.TTF)
	symbolFace = newTypeface("DejaVuSans", dejavusans.TTF)
)

func newTypeface(name string, file []byte) *typeface {
	return &typeface{name, file, sync.OnceValue(func() *sfnt.Font {
		parsed, err := sfnt.Parse(file)
		if err != nil {
			panic(err)
		}
		return parsed
	})}
}

func (t *typeface) glyph(r rune) sfnt.GlyphIndex {
	index, _ := t.parsed().GlyphIndex(nil, r) // zero if there is none
	return index
}

func (t *typeface) at(size vg.Length) *font.Face {
	return &font.Face{Font: font.Font{Typeface: font.Typeface(t.name), Size: size}, Face: t.parsed()}
}

// faceFor returns a typeface for r, and r or, if none has it, its replacement.
func faceFor(r rune) (*typeface, rune) {
	if r <= 0xffff { // the PDF library's limit
		for _, face := range []*typeface{mainFace, symbolFace} {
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

// A run is a stretch of text in one typeface and at one height. Superscripts are
// small raised digits, because the main font has only some of them.
type run struct {
	text   string
	glyphs string // the text, with replacements for what the fonts lack
	face   *typeface
	raised bool
}

func splitRuns(line string) (runs []run) {
	for _, r := range printable(line) {
		r, raised := lower(r)
		face, glyph := faceFor(r)
		if n := len(runs); n == 0 || runs[n-1].raised != raised || runs[n-1].face != face {
			runs = append(runs, run{face: face, raised: raised})
		}
		runs[len(runs)-1].text += string(r)
		runs[len(runs)-1].glyphs += string(glyph)
	}
	return runs
}

// printable composes accents, and makes spaces of control characters, most of which XML forbids.
func printable(line string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.IsSpace(r) || unicode.Is(unicode.Noncharacter_Code_Point, r) {
			return ' '
		}
		return r
	}, line))
}

// lower returns the character to draw for r, and whether r is its superscript.
func lower(r rune) (plain rune, raised bool) {
	if digit := slices.Index(superscriptDigits, r); digit >= 0 {
		return '0' + rune(digit), true
	}
	if r == '⁻' {
		return '−', true
	}
	return r, false
}

// metrics returns the run's own font size and its height above the baseline.
func (r run) metrics(base vg.Length) (size, rise vg.Length) {
	if r.raised {
		return base * superscriptScale, base * superscriptRise
	}
	return base, 0
}

// width is without kerning, which PDF does not apply.
func (r run) width(base vg.Length) (width vg.Length) {
	size, _ := r.metrics(base)
	face := r.face.at(size)
	for _, glyph := range r.glyphs {
		width += face.Width(string(glyph))
	}
	return width
}

func textWidth(line string, size vg.Length) (width vg.Length) {
	for _, r := range splitRuns(line) {
		width += r.width(size)
	}
	return width
}
