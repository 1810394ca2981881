package plots

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A sheet is a figure laid out, with Y upwards: a vg.Canvas that records what
// every format then writes. Gonum's own PDF and TeX canvases mangle text.
type sheet struct {
	// Canvas is nil. Axes and charts need no transformations, images or FillString.
	vg.Canvas

	title        string
	size         vg.Point
	traces       []trace       // from the bottom up
	inscriptions []inscription // above all traces
	pen          trace
}

// A trace is a line through points or, if it has no width, a filled polygon.
type trace struct {
	points []vg.Point
	colour color.NRGBA
	width  vg.Length
	dashes []vg.Length
}

func (t trace) filled() bool { return t.width == 0 }

func (t trace) samePen(u trace) bool {
	return t.colour == u.colour && t.width == u.width && slices.Equal(t.dashes, u.dashes)
}

// An alignment is the share of a text's width that lies before its anchor.
type alignment float64

const (
	flushLeft  alignment = 0
	centred    alignment = 0.5
	flushRight alignment = 1
)

// An inscription is a line of text, anchored on its baseline.
type inscription struct {
	text    string
	at      vg.Point
	size    vg.Length
	colour  color.NRGBA
	align   alignment
	upwards bool
}

func (i inscription) width() vg.Length { return textWidth(i.text, i.size) }

// write adds the inscription to the sheet under gonum's wrappers.
func write(canvas vg.Canvas, i inscription) {
	switch c := canvas.(type) {
	case draw.Canvas:
		write(c.Canvas, i)
	case *draw.Canvas:
		write(c.Canvas, i)
	case *sheet:
		c.inscriptions = append(c.inscriptions, i)
	}
}

func (s *sheet) SetLineWidth(width vg.Length) { s.pen.width = width }

func (s *sheet) SetLineDash(dashes []vg.Length, _ vg.Length) { s.pen.dashes = dashes }

func (s *sheet) SetColor(c color.Color) { s.pen.colour = color.NRGBAModel.Convert(c).(color.NRGBA) }

func (s *sheet) Stroke(path vg.Path) { s.record(s.pen, path) }

func (s *sheet) Fill(path vg.Path) { s.record(trace{colour: s.pen.colour}, path) }

func (s *sheet) record(t trace, path vg.Path) {
	for _, step := range path {
		if step.Type != vg.CloseComp {
			t.points = append(t.points, step.Pos)
		}
	}
	if len(t.points) > 1 {
		s.traces = append(s.traces, t)
	}
}
