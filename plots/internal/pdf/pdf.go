// Package pdf writes a sheet as a PDF of one page.
package pdf

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"unicode/utf16"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"

	"github.com/pramlab/pramlab/plots/internal/fonts"
	"github.com/pramlab/pramlab/plots/internal/sheet"
)

// dateFields matches the dates that fpdf insists on.
var dateFields = regexp.MustCompile(`/CreationDate \(D:[^)]*\)\s*/ModDate \(D:[^)]*\)`)

// Encode embeds subsets of the fonts, so the text can be searched and copied.
func Encode(w io.Writer, s *sheet.Sheet) error {
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: s.Size.X.Points(), Ht: s.Size.Y.Points()}})
	pdf.SetCatalogSort(true)
	pdf.SetAutoPageBreak(false, 0)
	pdf.AddPage()
	pdf.SetLineJoinStyle("round")
	for _, t := range s.Traces {
		writeTrace(pdf, t)
	}
	embedded := make(map[*fonts.Typeface]bool)
	for _, i := range s.Inscriptions {
		for _, r := range fonts.Runs(i.Text) {
			if !embedded[r.Face] {
				// The library writes into the font as it cuts the subset.
				pdf.AddUTF8FontFromBytes(r.Face.Name, "", bytes.Clone(r.Face.File))
				embedded[r.Face] = true
			}
		}
		writeText(pdf, i, s.Size.Y)
	}
	var b bytes.Buffer
	if err := pdf.Output(&b); err != nil {
		return err
	}
	// Blanks keep the offsets in the cross-reference table valid.
	_, err := w.Write(dateFields.ReplaceAllFunc(b.Bytes(), func(dates []byte) []byte { return bytes.Repeat([]byte(" "), len(dates)) }))
	return err
}

func writeTrace(pdf *fpdf.Fpdf, t sheet.Trace) {
	path, operator := "", " m "
	for _, p := range t.Points {
		path += sheet.Decimal(p.X, p.Y) + operator
		operator = " l "
	}
	rgb := fmt.Sprintf("%.3f %.3f %.3f", float64(t.Colour.R)/255, float64(t.Colour.G)/255, float64(t.Colour.B)/255)
	if t.Filled() {
		pdf.RawWriteStr(fmt.Sprintf("q %s rg %sf Q", rgb, path))
	} else {
		pdf.RawWriteStr(fmt.Sprintf("q %s RG %s w [%s] 0 d %sS Q", rgb, sheet.Decimal(t.Width), sheet.Decimal(t.Dashes...), path))
	}
}

func writeText(pdf *fpdf.Fpdf, i sheet.Inscription, pageHeight vg.Length) {
	x, y := i.At.X, pageHeight-i.At.Y
	if i.Upwards {
		pdf.TransformBegin()
		pdf.TransformRotate(90, x.Points(), y.Points())
		defer pdf.TransformEnd()
	}
	pdf.SetTextColor(int(i.Colour.R), int(i.Colour.G), int(i.Colour.B))
	x -= i.Width() * vg.Length(i.Align)

	runs := fonts.Runs(i.Text)
	if len(runs) > 1 {
		// Otherwise 2¹² would be copied as 212.
		actual := ""
		for _, unit := range utf16.Encode([]rune(fonts.Printable(i.Text))) {
			actual += fmt.Sprintf("%04X", unit)
		}
		pdf.RawWriteStr("/Span <</ActualText <FEFF" + actual + ">>> BDC")
		defer pdf.RawWriteStr("EMC")
	}
	for _, r := range runs {
		size, rise := r.Metrics(i.Size)
		pdf.SetFont(r.Face.Name, "", size.Points())
		pdf.Text(x.Points(), (y - rise).Points(), r.Glyphs)
		x += r.Width(i.Size)
	}
}
