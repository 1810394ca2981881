package plots

import (
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
)

// pngDPI is a multiple of 72, which makes a point a whole number of pixels.
const pngDPI = 216

func encodePNG(w io.Writer, s *sheet) error {
	image := vgimg.NewWith(vgimg.UseWH(s.size.X, s.size.Y), vgimg.UseDPI(pngDPI))
	canvas := draw.New(image)
	for _, t := range s.traces {
		if t.filled() {
			canvas.FillPolygon(t.colour, t.points)
		} else {
			canvas.StrokeLines(draw.LineStyle{Color: t.colour, Width: t.width, Dashes: t.dashes}, t.points)
		}
	}
	// Filling outlines is far quicker than vgimg's text, which transforms each glyph's bitmap.
	for _, i := range s.inscriptions {
		var path vg.Path
		x := -i.width() * vg.Length(i.align)
		for _, r := range splitRuns(i.text) {
			size, rise := r.metrics(i.size)
			for _, glyph := range r.glyphs {
				path = append(path, r.face.outline(glyph, size, vg.Point{X: x, Y: rise})...)
				x += r.face.at(size).Width(string(glyph))
			}
		}
		canvas.Push()
		canvas.Translate(onPixel(i.at))
		if i.upwards {
			canvas.Rotate(math.Pi / 2)
		}
		canvas.SetColor(i.colour)
		canvas.Fill(path)
		canvas.Pop()
	}
	_, err := vgimg.PngCanvas{Canvas: image}.WriteTo(w)
	return err
}

// onPixel rounds to the pixel grid. A baseline between pixels is blurred.
func onPixel(p vg.Point) vg.Point {
	const pixel = vg.Inch / pngDPI
	round := func(l vg.Length) vg.Length { return vg.Length(math.Round(float64(l/pixel))) * pixel }
	return vg.Point{X: round(p.X), Y: round(p.Y)}
}
