// Package svg writes a sheet as SVG, in which text stays text.
package svg

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"

	"github.com/pramlab/pramlab/plots/internal/fonts"
	"github.com/pramlab/pramlab/plots/internal/sheet"
)

// The fallback fonts have the widths of Liberation Sans.
const start = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s"` +
	` font-family="Liberation Sans,Arial,Helvetica,sans-serif" text-rendering="geometricPrecision" stroke-linejoin="round">
<title>%[3]s</title>
<rect width="%[1]s" height="%[2]s" fill="#fff"/>
`

// A longer line is held to its width, or a reader who has none of those fonts would see it cut off.
const longLine = 100

var anchors = map[sheet.Alignment]string{sheet.Centred: ` text-anchor="middle"`, sheet.FlushRight: ` text-anchor="end"`}

func Encode(w io.Writer, s *sheet.Sheet) error {
	_, err := w.Write(Bytes(s))
	return err
}

func Bytes(s *sheet.Sheet) []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, start, sheet.Decimal(s.Size.X), sheet.Decimal(s.Size.Y), html.EscapeString(fonts.Printable(s.Title)))
	for i, t := range s.Traces {
		// Neighbouring traces of one pen share an element.
		if i == 0 || !t.SamePen(s.Traces[i-1]) {
			fmt.Fprintf(&b, `<path %s d="`, paint(t))
		}
		separator := "M"
		for _, p := range t.Points {
			b.WriteString(separator + sheet.Decimal(p.X, s.Size.Y-p.Y))
			separator = " "
		}
		if i == len(s.Traces)-1 || !t.SamePen(s.Traces[i+1]) {
			b.WriteString("\"/>\n")
		}
	}
	for _, i := range s.Inscriptions {
		writeText(&b, i, sheet.Decimal(i.At.X), sheet.Decimal(s.Size.Y-i.At.Y))
	}
	b.WriteString("</svg>\n")
	return b.Bytes()
}

func paint(t sheet.Trace) string {
	if t.Filled() {
		return fmt.Sprintf(`fill="%s"`, hex(t.Colour))
	}
	paint := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%s"`, hex(t.Colour), sheet.Decimal(t.Width))
	if len(t.Dashes) > 0 {
		paint += fmt.Sprintf(` stroke-dasharray="%s"`, sheet.Decimal(t.Dashes...))
	}
	return paint
}

func writeText(b *bytes.Buffer, i sheet.Inscription, x, y string) {
	fmt.Fprintf(b, `<text x="%s" y="%s" font-size="%s"%s`, x, y, sheet.Decimal(i.Size), anchors[i.Align])
	if i.Colour != sheet.Black {
		fmt.Fprintf(b, ` fill="%s"`, hex(i.Colour))
	}
	if width := i.Width(); width > longLine {
		fmt.Fprintf(b, ` textLength="%s" lengthAdjust="spacingAndGlyphs"`, sheet.Decimal(width))
	}
	if i.Upwards {
		fmt.Fprintf(b, ` transform="rotate(-90 %s %s)"`, x, y)
	}
	b.WriteString(">")
	var height vg.Length // dy is relative, and more widely understood than baseline-shift
	for _, r := range fonts.Runs(i.Text) {
		size, rise := r.Metrics(i.Size)
		if rise == 0 && height == 0 {
			b.WriteString(html.EscapeString(r.Text))
		} else {
			fmt.Fprintf(b, `<tspan dy="%s" font-size="%s">%s</tspan>`, sheet.Decimal(height-rise), sheet.Decimal(size), html.EscapeString(r.Text))
		}
		height = rise
	}
	b.WriteString("</text>\n")
}

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
