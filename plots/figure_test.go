package plots

import (
	"encoding/xml"
	"errors"
	"image/color"
	"image/png"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot"
)

func save(t *testing.T, f Figure, name string) *os.File {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := f.Save(path); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

// svgTexts returns the text elements of the figure's SVG, which must be
// well-formed and have only finite coordinates.
func svgTexts(t *testing.T, f Figure) (texts []string) {
	t.Helper()
	decoder := xml.NewDecoder(save(t, f, "figure.svg"))
	for {
		token, err := decoder.Token()
		if err == io.EOF {
			return texts
		}
		if err != nil {
			t.Fatal(err)
		}
		element, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		for _, attr := range element.Attr {
			if strings.Contains(attr.Value, "NaN") || strings.Contains(attr.Value, "Inf") {
				t.Fatalf("<%s> has %s=%q", element.Name.Local, attr.Name.Local, attr.Value)
			}
		}
		if element.Name.Local == "text" {
			var content string
			if err := decoder.DecodeElement(&content, &element); err != nil {
				t.Fatal(err)
			}
			texts = append(texts, content)
		}
	}
}

func wantTexts(t *testing.T, f Figure, want ...string) {
	t.Helper()
	texts := svgTexts(t, f)
	for _, text := range want {
		if !slices.Contains(texts, text) {
			t.Errorf("no text %q among %q", text, texts)
		}
	}
}

func figureOf(samples ...Point) Figure {
	return Figure{Series: []Series{{Name: "a", Samples: samples}}}
}

func TestSummarise(t *testing.T) {
	got, leftOut := summarise([]Point{{8, 9}, {2, 4}, {8, 1}, {2, 2}, {8, 3}, {8, 0}, {math.NaN(), 1}, {1, math.Inf(1)}})
	want := []spread{{x: 2, low: 2, median: 3, high: 4, count: 2}, {x: 8, low: 1, median: 3, high: 9, count: 3}}
	if !slices.Equal(got, want) || leftOut != 3 {
		t.Errorf("got %v and %d left out, want %v and 3", got, leftOut, want)
	}
}

func TestConstantIsTheGeometricMeanOfRatios(t *testing.T) {
	// The bound is zero at 1, as log(n) is, and the ratios elsewhere are 2 and 8.
	f := figureOf(Point{1, 5}, Point{10, 20}, Point{100, 800})
	f.Series[0].Bounds = []Bound{{Formula: "n", Values: []Point{{1, 0}, {10, 10}, {100, 100}}}}
	wantTexts(t, f, "c · n, fitted constant c = 4")
	f.Series[0].Bounds[0].Formula = "n+m"
	wantTexts(t, f, "c · (n+m), fitted constant c = 4")

	points := newCurve(f.Series[0], styleOf(0)).bound.points
	if len(points) != 2 || math.Abs(points[1].y-math.Log10(400)) > 1e-12 {
		t.Errorf("the curve is %v, want it to end at log10(400)", points)
	}
}

func TestTextStaysText(t *testing.T) {
	const awkward = `<b>&amp; $x_1$ "n^2" \frac %s`
	f := Figure{Title: "t" + awkward, XLabel: "x" + awkward, YLabel: "y\x00\n\xff",
		Series: []Series{{Name: awkward, Samples: []Point{{1, 1}}}}}
	wantTexts(t, f, "t"+awkward, "x"+awkward, "y  \ufffd", awkward)
}

func TestSuperscriptsUseOrdinaryGlyphs(t *testing.T) {
	f := figureOf(Point{512, 1e-9}, Point{1024, 1e-6})
	wantTexts(t, f, "2", "9", "10", "−9")
	if all := strings.Join(svgTexts(t, f), ""); strings.ContainsAny(all, "⁰⁹⁻") {
		t.Errorf("%q has characters that the font lacks", all)
	}
}

func TestDegenerateData(t *testing.T) {
	for name, samples := range map[string][]Point{
		"one point": {{1, 1}},
		"constant":  {{10, 7}, {20, 7}},
		"one x":     {{3, 1}, {3, 2}},
		"adjacent":  {{3, 1}, {math.Nextafter(3, 4), math.Nextafter(1, 2)}},
		"extreme":   {{5e-324, 5e-324}, {math.MaxFloat64, math.MaxFloat64}},
		"largest":   {{math.MaxFloat64, math.MaxFloat64}, {math.MaxFloat64, math.MaxFloat64}},
	} {
		t.Run(name, func(t *testing.T) {
			f := figureOf(samples...)
			f.Series[0].Bounds = []Bound{{Formula: "n", Values: samples}}
			wantTexts(t, f, "a")
			save(t, f, "figure.png")
		})
	}
}

func TestOmissionsAreStated(t *testing.T) {
	f := figureOf(Point{1, 1}, Point{2, 0}, Point{4, math.NaN()})
	f.Series = append(f.Series, Series{Name: "b", Samples: []Point{{-1, 1}}, Bounds: []Bound{{}}})
	wantTexts(t, f, "b (nothing to show)", "Samples left out as not positive and finite: 3.")
}

func TestSaveErrors(t *testing.T) {
	folder := t.TempDir()
	for _, f := range []Figure{{}, figureOf(), figureOf(Point{1, 0})} {
		if err := f.Save(filepath.Join(folder, "f.png")); !errors.Is(err, ErrNothingToDraw) {
			t.Errorf("%v: got error %v", f, err)
		}
	}
	err := figureOf(Point{1, 1}).Save(filepath.Join(folder, "f.gif"))
	if err == nil || !strings.Contains(err.Error(), ".png or .svg") {
		t.Errorf("got error %v, want the list of formats", err)
	}
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		t.Errorf("failures left %v", entries)
	}
}

func TestPNGShowsEverySeriesAndClipsNothing(t *testing.T) {
	long := strings.Repeat("a long label ", 9)
	f := Figure{Title: long, XLabel: long, YLabel: long}
	for i := range palette {
		samples := []Point{{1, float64(i + 1)}, {10, float64(i + 2)}}
		f.Series = append(f.Series, Series{Name: long, Samples: samples, Bounds: []Bound{{Formula: "n", Values: samples}}})
	}
	img, err := png.Decode(save(t, f, "figure.PNG"))
	if err != nil {
		t.Fatal(err)
	}
	inner := img.Bounds().Inset(6)
	inChart := make(map[color.Color]bool)
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			c := color.NRGBAModel.Convert(img.At(x, y))
			onEdge := x < inner.Min.X || x >= inner.Max.X || y < inner.Min.Y || y >= inner.Max.Y
			if onEdge && c != (color.NRGBA{0xff, 0xff, 0xff, 0xff}) {
				t.Fatalf("ink at the edge, at (%d, %d)", x, y)
			}
			if x == inner.Dx()/2 && y < inner.Dy()*3/4 {
				inChart[c] = true
			}
		}
	}
	for _, c := range palette {
		if !inChart[c] {
			t.Errorf("no line of colour %v crosses the middle of the chart", c)
		}
	}
}

func TestStylesDiffer(t *testing.T) {
	seen := make(map[style]bool)
	for i := range 70 {
		seen[styleOf(i)] = true
	}
	if len(seen) != 70 {
		t.Errorf("only %d of 70 styles differ", len(seen))
	}
}

func TestTickLabels(t *testing.T) {
	for _, test := range []struct {
		from, to float64
		x, y     string
	}{
		{1, 16, "1 2 4 8 16", "1 2 5 10"},
		{1 << 10, 1 << 14, "2¹⁰ 2¹¹ 2¹² 2¹³ 2¹⁴", "1000 2000 5000 10000"},
		{1, 1 << 20, "2⁰ 2² 2⁴ 2⁶ 2⁸ 2¹⁰ 2¹² 2¹⁴ 2¹⁶ 2¹⁸ 2²⁰", "10⁰ 10¹ 10² 10³ 10⁴ 10⁵ 10⁶"},
		{31, 47, "35 40 45", "35 40 45"},
		{0.11, 0.14, "0.11 0.12 0.13 0.14", "0.11 0.12 0.13 0.14"},
		{2e9, 3e9, "2×10⁹ 2.5×10⁹ 3×10⁹", "2×10⁹ 2.5×10⁹ 3×10⁹"},
		{7, 7, "5 10 15", "5 10 15"},
	} {
		f := figureOf(Point{test.from, test.from}, Point{test.to, test.to})
		chart := newChart(f, []curve{newCurve(f.Series[0], styleOf(0))})
		x := labels(chart.X.Tick.Marker.Ticks(chart.X.Min, chart.X.Max))
		y := labels(chart.Y.Tick.Marker.Ticks(chart.Y.Min, chart.Y.Max))
		if strings.Join(x, " ") != test.x || strings.Join(y, " ") != test.y {
			t.Errorf("%g to %g: got %q and %q, want %q and %q", test.from, test.to, x, y, test.x, test.y)
		}
	}
}

func labels(ticks []plot.Tick) (list []string) {
	for _, tick := range ticks {
		if !tick.IsMinor() {
			list = append(list, tick.Label)
		}
	}
	return list
}

func TestEveryRangeGetsAFewDistinctLabels(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		from := 30*r.Float64() - 15
		lo, hi := padded(from, from+math.Pow(10, 6*r.Float64()-4))
		got := labels(decimalTicks(lo, hi))
		if len(got) < minLabels || len(got) > maxLabels || len(slices.Compact(slices.Clone(got))) != len(got) {
			t.Fatalf("10^%g to 10^%g has the labels %q", lo, hi, got)
		}
	}
}
