package plots

import (
	"bytes"
	"fmt"
	"html"
	"image/color"
	"io"

	"gonum.org/v1/plot/vg"
)

// The fallback fonts have the widths of Liberation Sans.
const svgStart = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]spt" height="%[2]spt" viewBox="0 0 %[1]s %[2]s"` +
	` font-family="Liberation Sans,Arial,Helvetica,sans-serif" text-rendering="geometricPrecision" stroke-linejoin="round">
<title>%[3]s</title>
<rect width="%[1]s" height="%[2]s" fill="#fff"/>
`

var svgAnchors = map[alignment]string{centred: ` text-anchor="middle"`, flushRight: ` text-anchor="end"`}

func encodeSVG(w io.Writer, s *sheet) error {
	_, err := w.Write(svgOf(s))
	return err
}

func svgOf(s *sheet) []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, svgStart, decimal(s.size.X), decimal(s.size.Y), html.EscapeString(printable(s.title)))
	for i, t := range s.traces {
		// Neighbouring traces of one pen share an element.
		if i == 0 || !t.samePen(s.traces[i-1]) {
			fmt.Fprintf(&b, `<path %s d="`, svgPaint(t))
		}
		separator := "M"
		for _, p := range t.points {
			b.WriteString(separator + decimal(p.X, s.size.Y-p.Y))
			separator = " "
		}
		if i == len(s.traces)-1 || !t.samePen(s.traces[i+1]) {
			b.WriteString("\"/>\n")
		}
	}
	for _, i := range s.inscriptions {
		writeSVGText(&b, i, decimal(i.at.X), decimal(s.size.Y-i.at.Y))
	}
	b.WriteString("</svg>\n")
	return b.Bytes()
}

func svgPaint(t trace) string {
	if t.filled() {
		return fmt.Sprintf(`fill="%s"`, hex(t.colour))
	}
	paint := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%s"`, hex(t.colour), decimal(t.width))
	if len(t.dashes) > 0 {
		paint += fmt.Sprintf(` stroke-dasharray="%s"`, decimal(t.dashes...))
	}
	return paint
}

func writeSVGText(b *bytes.Buffer, i inscription, x, y string) {
	fmt.Fprintf(b, `<text x="%s" y="%s" font-size="%s"%s`, x, y, decimal(i.size), svgAnchors[i.align])
	if i.colour != black {
		fmt.Fprintf(b, ` fill="%s"`, hex(i.colour))
	}
	if i.upwards {
		fmt.Fprintf(b, ` transform="rotate(-90 %s %s)"`, x, y)
	}
	b.WriteString(">")
	var height vg.Length // dy is relative, and more widely understood than baseline-shift
	for _, r := range splitRuns(i.text) {
		size, rise := r.metrics(i.size)
		if rise == 0 && height == 0 {
			b.WriteString(html.EscapeString(r.text))
		} else {
			fmt.Fprintf(b, `<tspan dy="%s" font-size="%s">%s</tspan>`, decimal(height-rise), decimal(size), html.EscapeString(r.text))
		}
		height = rise
	}
	b.WriteString("</text>\n")
}

func hex(c color.NRGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
