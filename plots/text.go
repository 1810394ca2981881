package plots

import (
	"image/color"
	"strings"

	"gonum.org/v1/plot/vg"

	"github.com/pramlab/pramlab/plots/internal/fonts"
	"github.com/pramlab/pramlab/plots/internal/sheet"
)

// As shares of the font size:
const (
	leading      = 1.25 // from one baseline to the next
	middleHeight = 0.33 // from the baseline to the middle of the letters
)

// A paragraph is text broken into lines.
type paragraph struct {
	lines []string
	size  vg.Length
}

// wrap breaks the text at spaces, and within words that are wider than a line.
func wrap(s string, size, width vg.Length) paragraph {
	p := paragraph{size: size}
	space, used := fonts.Width(" ", size), vg.Length(0)
	for _, word := range strings.FieldsFunc(s, func(r rune) bool { return r == ' ' || r == '\n' || r == '\t' }) {
		w := fonts.Width(word, size)
		if len(p.lines) > 0 && used+space+w <= width {
			p.lines[len(p.lines)-1] += " " + word
			used += space + w
			continue
		}
		p.lines, used = append(p.lines, ""), 0
		for _, r := range word {
			w := fonts.Width(string(r), size)
			if used+w > width {
				p.lines, used = append(p.lines, ""), 0
			}
			p.lines[len(p.lines)-1] += string(r)
			used += w
		}
	}
	return p
}

func (p paragraph) height() vg.Length { return vg.Length(len(p.lines)) * p.size * leading }

func (p paragraph) width() (width vg.Length) {
	for _, line := range p.lines {
		width = max(width, fonts.Width(line, p.size))
	}
	return width
}

func (p paragraph) baseline(i int) vg.Length { return p.size * (1 + vg.Length(i)*leading) }

// draw hangs the paragraph from a point on its top edge.
func (p paragraph) draw(canvas vg.Canvas, top vg.Point, align sheet.Alignment, colour color.NRGBA) {
	for i, line := range p.lines {
		sheet.Write(canvas, sheet.Inscription{Text: line, At: top.Sub(vg.Point{Y: p.baseline(i)}), Size: p.size, Colour: colour, Align: align})
	}
}

// drawUpwards turns the paragraph to the left about the middle of its top edge.
func (p paragraph) drawUpwards(canvas vg.Canvas, top vg.Point) {
	for i, line := range p.lines {
		sheet.Write(canvas, sheet.Inscription{Text: line, At: top.Add(vg.Point{X: p.baseline(i)}), Size: p.size, Colour: sheet.Black, Align: sheet.Centred, Upwards: true})
	}
}
