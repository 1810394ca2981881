package plots

import (
	_ "embed"
	"encoding/base64"
	"errors"
	"html/template"
	"math"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/pramlab/pramlab/plots/internal/fonts"
	"github.com/pramlab/pramlab/plots/internal/svg"
)

//go:embed report.html
var reportSource string

var reportTemplate = sync.OnceValue(func() *template.Template {
	functions := template.FuncMap{"picture": pictureOf, "grid": gridOf, "stretches": stretchesOf}
	return template.Must(template.New("report").Funcs(functions).Parse(reportSource))
})

// A stretch is text at one height.
type stretch struct {
	Text   string
	Raised bool
}

func stretchesOf(text string) (stretches []stretch) {
	for text != "" {
		_, raised := fonts.Lower([]rune(text[:min(len(text), 4)])[0])
		end := strings.IndexFunc(text+" ²", func(r rune) bool { _, up := fonts.Lower(r); return up != raised })
		end = min(end, len(text))
		stretches = append(stretches, stretch{strings.Map(func(r rune) rune { r, _ = fonts.Lower(r); return r }, text[:end]), raised})
		text = text[end:]
	}
	return stretches
}

// A picture is a figure as an img element's attributes.
type picture struct {
	Source        template.URL
	Alt           string
	Width, Height int // in CSS pixels
}

// pictureOf returns nil if there is nothing to draw.
func pictureOf(f Figure) (*picture, error) {
	page, err := layOut(f)
	if errors.Is(err, ErrNothingToDraw) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	const pixelsPerPoint = 1.6 // larger than print, for reading on a screen
	return &picture{
		Source: template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(svg.Bytes(page))),
		Alt:    describe(f),
		Width:  int(math.Round(page.Size.X.Points() * pixelsPerPoint)),
		Height: int(math.Round(page.Size.Y.Points() * pixelsPerPoint)),
	}, nil
}

func describe(f Figure) string {
	parts := []string{f.Title}
	if f.XLabel != "" && f.YLabel != "" {
		parts = append(parts, f.YLabel+" against "+f.XLabel)
	}
	for _, s := range f.Series {
		parts = append(parts, strings.TrimSuffix(s.Name+": "+s.Remark, ": "))
	}
	return "Chart. " + strings.Join(slices.DeleteFunc(parts, func(s string) bool { return s == "" }), "; ")
}

// A grid is a table whose rows are equally long and whose cells know their alignment.
type grid struct {
	Header []cell
	Rows   [][]cell
}

type cell struct {
	Text    string
	Numeric bool
}

func gridOf(t Table) (g grid) {
	width := len(t.Header)
	for _, row := range t.Rows {
		width = max(width, len(row))
	}
	numeric := make([]bool, width)
	for column := range numeric {
		numeric[column] = isNumericColumn(t.Rows, column)
	}
	cells := func(row []string) []cell {
		cells := make([]cell, width)
		for i := range cells {
			cells[i].Numeric = numeric[i]
			if i < len(row) {
				cells[i].Text = row[i]
			}
		}
		return cells
	}
	if len(t.Header) > 0 {
		g.Header = cells(t.Header)
	}
	for _, row := range t.Rows {
		g.Rows = append(g.Rows, cells(row))
	}
	return g
}

// number matches such cells as "−1,024", "2¹²", "3/5", "1.5 ms" and "0.58 [0.55, 0.61]".
var number = regexp.MustCompile(`^[-−+<>≤≥≈~\[( ]*\.?\d(?:[\pN\pZ.,^×·/%±⁻\[\]()+−–-]|[eE][-+]?\d|to)*\pL{0,3}$`)

// isNumericColumn lets the majority decide, as a column of numbers may also say
// "timed out". Blanks and dashes abstain.
func isNumericColumn(rows [][]string, column int) bool {
	numbers, words := 0, 0
	for _, row := range rows {
		switch {
		case column >= len(row) || strings.Trim(row[column], " -–—") == "":
		case number.MatchString(row[column]):
			numbers++
		default:
			words++
		}
	}
	return numbers > 0 && numbers >= words
}
