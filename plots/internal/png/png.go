// Package png writes a sheet as a PNG image.
package png

import (
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/pramlab/pramlab/plots/internal/fonts"
	"github.com/pramlab/pramlab/plots/internal/sheet"
)

// dpi is a multiple of 72, which makes a point a whole number of pixels.
const dpi = 216

func Encode(w io.Writer, s *sheet.Sheet) error {
	image := vgimg.NewWith(vgimg.UseWH(s.Size.X, s.Size.Y), vgimg.UseDPI(dpi))
	canvas := draw.New(image)
	for _, t := range s.Traces {
		if t.Filled() {
			canvas.FillPolygon(t.Colour, t.Points)
		} else {
			canvas.StrokeLines(draw.LineStyle{Color: t.Colour, Width: t.Width, Dashes: t.Dashes}, t.Points)
		}
	}
	// Filling outlines is far quicker than vgimg's text, which transforms each glyph's bitmap.
	for _, i := range s.Inscriptions {
		var path vg.Path
		x := -i.Width() * vg.Length(i.Align)
		for _, r := range fonts.Runs(i.Text) {
			size, rise := r.Metrics(i.Size)
			for _, glyph := range r.Glyphs {
				path = append(path, r.Face.Outline(glyph, size, vg.Point{X: x, Y: rise})...)
				x += r.Face.At(size).Width(string(glyph))
			}
		}
		canvas.Push()
		canvas.Translate(onPixel(i.At))
		if i.Upwards {
			canvas.Rotate(math.Pi / 2)
		}
		canvas.SetColor(i.Colour)
		canvas.Fill(path)
		canvas.Pop()
	}
	_, err := vgimg.PngCanvas{Canvas: image}.WriteTo(w)
	return err
}

// onPixel rounds to the pixel grid. A baseline between pixels is blurred.
func onPixel(p vg.Point) vg.Point {
	const pixel = vg.Inch / dpi
	round := func(l vg.Length) vg.Length { return vg.Length(math.Round(float64(l/pixel))) * pixel }
	return vg.Point{X: round(p.X), Y: round(p.Y)}
}
