// Package sheet holds a figure that is laid out: the lines and the text which
// every encoder writes.
package sheet

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/pramlab/pramlab/plots/internal/fonts"
)

// A Sheet is a figure laid out, with Y upwards: a vg.Canvas that records what
// every format then writes. Gonum's own PDF and TeX canvases mangle text.
type Sheet struct {
	// Canvas is nil. Axes and charts need no transformations, images or FillString.
	vg.Canvas

	Title        string
	Size         vg.Point
	Traces       []Trace       // from the bottom up
	Inscriptions []Inscription // above all traces
	pen          Trace
}

// A Trace is a line through points or, if it has no width, a filled polygon.
type Trace struct {
	Points []vg.Point
	Colour color.NRGBA
	Width  vg.Length
	Dashes []vg.Length
}

func (t Trace) Filled() bool { return t.Width == 0 }

func (t Trace) SamePen(u Trace) bool {
	return t.Colour == u.Colour && t.Width == u.Width && slices.Equal(t.Dashes, u.Dashes)
}

// An Alignment is the share of a text's width that lies before its anchor.
type Alignment float64

const (
	FlushLeft  Alignment = 0
	Centred    Alignment = 0.5
	FlushRight Alignment = 1
)

// An Inscription is a line of text, anchored on its baseline.
type Inscription struct {
	Text    string
	At      vg.Point
	Size    vg.Length
	Colour  color.NRGBA
	Align   Alignment
	Upwards bool
}

func (i Inscription) Width() vg.Length { return fonts.Width(i.Text, i.Size) }

// Write adds the inscription to the sheet under gonum's wrappers.
func Write(canvas vg.Canvas, i Inscription) {
	switch c := canvas.(type) {
	case draw.Canvas:
		Write(c.Canvas, i)
	case *draw.Canvas:
		Write(c.Canvas, i)
	case *Sheet:
		c.Inscriptions = append(c.Inscriptions, i)
	}
}

func (s *Sheet) SetLineWidth(width vg.Length) { s.pen.Width = width }

func (s *Sheet) SetLineDash(dashes []vg.Length, _ vg.Length) { s.pen.Dashes = dashes }

func (s *Sheet) SetColor(c color.Color) { s.pen.Colour = color.NRGBAModel.Convert(c).(color.NRGBA) }

func (s *Sheet) Stroke(path vg.Path) { s.record(s.pen, path) }

func (s *Sheet) Fill(path vg.Path) { s.record(Trace{Colour: s.pen.Colour}, path) }

func (s *Sheet) record(t Trace, path vg.Path) {
	for _, step := range path {
		if step.Type != vg.CloseComp {
			t.Points = append(t.Points, step.Pos)
		}
	}
	if len(t.Points) > 1 {
		s.Traces = append(s.Traces, t)
	}
}

// Decimal writes lengths to a hundredth of a point, with spaces between.
func Decimal(lengths ...vg.Length) string {
	words := make([]string, len(lengths))
	for i, l := range lengths {
		words[i] = strconv.FormatFloat(math.Round(l.Points()*100)/100, 'f', -1, 64)
	}
	return strings.Join(words, " ")
}

// Black is the usual colour of text.
var Black = color.NRGBA{A: 0xff}
