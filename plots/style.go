package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// palette is Okabe and Ito's, for all common kinds of colour blindness, less
// its yellow, which is too faint on white. Black is kept for references, and
// Tol's indigo takes its place.
var palette = []color.NRGBA{
	{0x00, 0x72, 0xb2, 0xff}, // blue
	{0xd5, 0x5e, 0x00, 0xff}, // vermilion
	{0x00, 0x9e, 0x73, 0xff}, // bluish green
	{0xcc, 0x79, 0xa7, 0xff}, // reddish purple
	{0x33, 0x22, 0x88, 0xff}, // indigo
	{0xe6, 0x9f, 0x00, 0xff}, // orange
	{0x56, 0xb4, 0xe9, 0xff}, // sky blue
}

// A shape is a regular polygon. Radii differ so that the shapes look equally heavy.
type shape struct {
	corners int
	angle   float64 // of the first corner
	radius  vg.Length
}

var shapes = []shape{
	{16, 0, 2.8},           // circle
	{4, math.Pi / 4, 3.5},  // square
	{3, math.Pi / 2, 3.8},  // triangle
	{4, 0, 3.5},            // diamond
	{3, -math.Pi / 2, 3.8}, // triangle pointing down
}

var gridLine = draw.LineStyle{Color: grey(0xe4), Width: 0.5}

// A style tells one series from the others, in grey print too.
type style struct {
	colour color.NRGBA
	shape  shape
	hollow bool
	bare   bool
}

// styleOf returns the style of the i'th series. Ten markers and seven colours
// go round together, so the first seventy styles differ.
func styleOf(i int) style {
	return style{
		colour: palette[i%len(palette)],
		shape:  shapes[i%len(shapes)],
		hollow: i/len(shapes)%2 == 1,
	}
}

func (s style) medianLine() draw.LineStyle { return draw.LineStyle{Color: s.colour, Width: 1.1} }

func (s style) faintLine() draw.LineStyle {
	return draw.LineStyle{Color: s.colour, Width: 0.3}
}

func (s style) barLine() draw.LineStyle { return draw.LineStyle{Color: s.colour, Width: 0.7} }

// boundLine is wide and pale, to stay visible under medians that follow it exactly.
func (s style) boundLine(i int) draw.LineStyle {
	return draw.LineStyle{Color: blend(s.colour, 0xff, 0.5), Width: 2.2, Dashes: dashes(i)}
}

// labelColour is darker than the line, as small letters need more contrast.
func (s style) labelColour() color.NRGBA { return blend(s.colour, 0, 0.3) }

func referenceLine(i int) draw.LineStyle {
	return draw.LineStyle{Color: grey(uint8(i%2) * 0x60), Width: 0.9, Dashes: dashes(i)}
}

// dashes returns the i'th of a sequence of distinct patterns.
func dashes(i int) []vg.Length {
	simple := [][]vg.Length{{6, 4}, {1.5, 2.5}, {8, 2.5, 1.5, 2.5}, {13, 3}, {3, 5}}
	if i < len(simple) {
		return simple[i]
	}
	pattern := []vg.Length{8, 2}
	for range i - len(simple) + 2 {
		pattern = append(pattern, 1.5, 2)
	}
	return pattern
}

func grey(level uint8) color.NRGBA { return color.NRGBA{level, level, level, 0xff} }

// blend mixes in a share of a grey. Transparency would do, but not every printer takes it.
func blend(c color.NRGBA, level uint8, share float64) color.NRGBA {
	mix := func(v uint8) uint8 { return uint8(float64(v)*(1-share) + float64(level)*share) }
	return color.NRGBA{mix(c.R), mix(c.G), mix(c.B), 0xff}
}

func (s style) drawMarker(canvas draw.Canvas, at vg.Point) {
	if s.bare {
		return
	}
	canvas.FillPolygon(s.colour, s.shape.outline(at, 1.1))
	if s.hollow {
		canvas.FillPolygon(color.White, s.shape.outline(at, 0.65))
	}
}

func (s shape) outline(centre vg.Point, scale vg.Length) []vg.Point {
	corners := make([]vg.Point, s.corners)
	for i := range corners {
		sin, cos := math.Sincos(s.angle + 2*math.Pi*float64(i)/float64(s.corners))
		corners[i] = centre.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(s.radius * scale))
	}
	return corners
}
