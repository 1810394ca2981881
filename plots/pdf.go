package plots

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
)

// pdfDates matches the dates that fpdf insists on.
var pdfDates = regexp.MustCompile(`/CreationDate \(D:[^)]*\)\s*/ModDate \(D:[^)]*\)`)

// encodePDF embeds subsets of the fonts, so the text can be searched and copied.
func encodePDF(w io.Writer, s *sheet) error {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: s.size.X.Points(), Ht: s.size.Y.Points()}})
	pdf.SetCatalogSort(true)
	pdf.SetAutoPageBreak(false, 0)
	pdf.AddPage()
	pdf.SetLineJoinStyle("round")
	for _, t := range s.traces {
		writePDFTrace(pdf, t)
	}
	embedded := make(map[*typeface]bool)
	for _, i := range s.inscriptions {
		for _, r := range splitRuns(i.text) {
			if !embedded[r.face] {
				// The library writes into the font as it cuts the subset.
				pdf.AddUTF8FontFromBytes(r.face.name, "", bytes.Clone(r.face.file))
				embedded[r.face] = true
			}
		}
		writePDFText(pdf, i, s.size.Y)
	}
	var b bytes.Buffer
	if err := pdf.Output(&b); err != nil {
		return err
	}
	// Blanks keep the offsets in the cross-reference table valid.
	_, err := w.Write(pdfDates.ReplaceAllFunc(b.Bytes(), func(dates []byte) []byte { return bytes.Repeat([]byte(" "), len(dates)) }))
	return err
}

func writePDFTrace(pdf *fpdf.Fpdf, t trace) {
	path, operator := "", " m "
	for _, p := range t.points {
		path += decimal(p.X, p.Y) + operator
		operator = " l "
	}
	rgb := fmt.Sprintf("%.3f %.3f %.3f", float64(t.colour.R)/255, float64(t.colour.G)/255, float64(t.colour.B)/255)
	if t.filled() {
		pdf.RawWriteStr(fmt.Sprintf("q %s rg %sf Q", rgb, path))
	} else {
		pdf.RawWriteStr(fmt.Sprintf("q %s RG %s w [%s] 0 d %sS Q", rgb, decimal(t.width), decimal(t.dashes...), path))
	}
}

func writePDFText(pdf *fpdf.Fpdf, i inscription, pageHeight vg.Length) {
	x, y := i.at.X, pageHeight-i.at.Y
	if i.upwards {
		pdf.TransformBegin()
		pdf.TransformRotate(90, x.Points(), y.Points())
		defer pdf.TransformEnd()
	}
	pdf.SetTextColor(int(i.colour.R), int(i.colour.G), int(i.colour.B))
	x -= i.width() * vg.Length(i.align)

	runs := splitRuns(i.text)
	if len(runs) > 1 {
		// Otherwise 2¹² would be copied as 212.
		actual := ""
		for _, unit := range utf16.Encode([]rune(printable(i.text))) {
			actual += fmt.Sprintf("%04X", unit)
		}
		pdf.RawWriteStr("/Span <</ActualText <FEFF" + actual + ">>> BDC")
		defer pdf.RawWriteStr("EMC")
	}
	for _, r := range runs {
		size, rise := r.metrics(i.size)
		pdf.SetFont(r.face.name, "", size.Points())
		pdf.Text(x.Points(), (y - rise).Points(), r.glyphs)
		x += r.width(i.size)
	}
}
