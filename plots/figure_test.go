package plots

import (
	"encoding/xml"
	"errors"
	"fmt"
	"image/color"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/pramlab/pramlab/plots/internal/sheet"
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

func TestConstantIsTheGeometricMeanOfRatios(t *testing.T) {
	// The bound is zero at 1, as log(n) is, and the ratios elsewhere are 2 and 8.
	f := figureOf(Point{1, 5}, Point{10, 20}, Point{100, 800})
	f.Series[0].Bounds = []Bound{{Formula: "n", Values: []Point{{1, 0}, {10, 10}, {100, 100}}}}
	wantTexts(t, f, "c · n, c = 4", "Each bound's constant c is fitted to the measurements.")
	f.Series[0].Bounds[0].Formula = "n+m"
	f.Series[0].Bounds = append(f.Series[0].Bounds,
		Bound{"corrected", "n^(1+ε)", []Point{{10, 40}, {100, 1600}}}, Bound{"short", "n", []Point{{10, 1}}})
	wantTexts(t, f, "c · (n+m), c = 4", "corrected: c · n^(1+ε), c = 0.5", "short: n (bound not drawn: too few points)")

	for scale, want := range map[Scale]float64{Log: math.Log10(400), Linear: 400} {
		line := newCurve(f.Series[0], styleOf(0), plane{y: scale}).fits[0].line
		if len(line) != 2 || math.Abs(line[1].y-want) > 1e-9 {
			t.Errorf("the curve is %v, want it to end at %g", line, want)
		}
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
			f.References = []Reference{{"r", samples}, {"far", []Point{{1e-300, 1e299}, {1e299, 1e-300}}}}
			for _, scale := range []Scale{Log, Linear} {
				if f.XScale, f.YScale = scale, scale; scale.shows(samples[0].X) {
					wantTexts(t, f, "a")
					wantOnPage(t, laidOut(t, f))
				}
			}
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
	if err == nil || !strings.Contains(err.Error(), ".png, .svg, .pdf or .tex") {
		t.Errorf("got error %v, want the list of formats", err)
	}
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		t.Errorf("failures left %v", entries)
	}
}

func TestPNGShowsEverySeriesAndClipsNothing(t *testing.T) {
	long := strings.Repeat("a long label ", 6)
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
			if x == inner.Dx()/2 && y < 3*int(chartHeight+50) {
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

func laidOut(t *testing.T, f Figure) *sheet.Sheet {
	t.Helper()
	page, err := layOut(f)
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func wantOnPage(t *testing.T, page *sheet.Sheet) {
	t.Helper()
	for _, trace := range page.Traces {
		for _, p := range trace.Points {
			if !(p.X >= 0 && p.X <= page.Size.X && p.Y >= 0 && p.Y <= page.Size.Y) {
				t.Fatalf("%v is off the page", p)
			}
		}
	}
	for _, i := range page.Inscriptions {
		if box := boxOf(i); !i.Upwards && (box.Min.X < 0 || box.Max.X > page.Size.X || box.Min.Y < 0) {
			t.Fatalf("%q is off the page", i.Text)
		}
	}
}

func boxOf(i sheet.Inscription) vg.Rectangle {
	corner := i.At.Sub(vg.Point{X: i.Width() * vg.Length(i.Align), Y: 0.2 * i.Size})
	return vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: i.Width(), Y: i.Size})}
}

func TestMedianAndRange(t *testing.T) {
	f := figureOf(Point{8, 9}, Point{2, 4}, Point{8, 1}, Point{2, 2}, Point{8, 3}, Point{8, 0}, Point{math.NaN(), 1})
	c := newCurve(f.Series[0], styleOf(0), plane{})
	if len(c.marks) != 2 || c.marks[0].y != (spread{2, 3, 4}) || c.marks[1].y != (spread{1, 2, 9}) || c.leftOut != 2 {
		t.Errorf("got %v and %d left out", c.marks, c.leftOut)
	}
}

func TestShares(t *testing.T) {
	for ones, want := range map[int]spread{0: {0, 0, 0.2775}, 8: {0.4902, 0.8, 0.9433}, 10: {0.7225, 1, 1}} {
		f := figureOf(slices.Concat(slices.Repeat([]Point{{1, 1}}, ones), slices.Repeat([]Point{{1, 0}}, 10-ones))...)
		f.Shares = true
		got := newCurve(f.Series[0], styleOf(0), planeOf(f)).marks[0].y
		if got.middle != want.middle || math.Abs(got.low-want.low)+math.Abs(got.high-want.high) > 1e-4 {
			t.Errorf("%d of 10: got %v, want %v", ones, got, want)
		}
		wantTexts(t, f, "0", "0.2", "1", "Markers show the share of runs; bars span its 95% Wilson interval.")
	}
}

func TestReferencesLeaveTheDataReadable(t *testing.T) {
	f := figureOf(Point{10, 10}, Point{1000, 1000})
	steep := []Point{{1, 1e-20}, {1e4, 1e20}}
	f.References = []Reference{{"steep", steep}, {"high", []Point{{1, 1e9}, {1e4, 1e9}}}, {"none", nil}}
	c, _ := newChart(f)
	if c.window.x.length() > 2.2 || c.window.y.length() > 4.4 {
		t.Errorf("two decades of data got the window %v", c.window)
	}
	wantOnPage(t, laidOut(t, f))
	wantTexts(t, f, "steep", "high (above the chart)", "none (nothing to show)")
}

func TestStopLabels(t *testing.T) {
	stops := []Stop{{"a", []Point{{1, 100}}}, {"b", []Point{{1, 100}}}, {"c", []Point{{100, 1}}}}
	for i := range 60 {
		stops = append(stops, Stop{fmt.Sprint("ρ = ", i), []Point{{10 + float64(i%8), 10 + float64(i/8)*2}}})
	}
	f := Figure{Series: []Series{{Stops: stops}}}
	wantTexts(t, f, "a, b", "c")
	page := laidOut(t, f)
	wantOnPage(t, page)
	for n, i := range page.Inscriptions {
		for _, j := range page.Inscriptions[:n] {
			if overlap(boxOf(i), boxOf(j)) {
				t.Errorf("%q overlaps %q", i.Text, j.Text)
			}
		}
	}
}

func TestTenSeriesFitAPage(t *testing.T) {
	samples := []Point{{1, 1}, {2, 2}}
	f := Figure{Title: strings.Repeat("title ", 25), Notes: []string{strings.Repeat("x", 300)}}
	f.Series = slices.Repeat([]Series{{Name: "reach/jls preset=practical", Samples: samples,
		Remark: "exponent 0.58 [0.55, 0.61], n = 2¹² to 2²⁰",
		Bounds: []Bound{{"stated", "n^(1/2)", samples}, {"corrected", "n*log(n)+m", samples}}}}, 10)
	page := laidOut(t, f)
	wantOnPage(t, page)
	if page.Size.X > 6.5*vg.Inch || page.Size.Y > 9*vg.Inch {
		t.Errorf("the page measures %v", page.Size)
	}
}

func TestZerosCountTowardsAMedianOnALogAxis(t *testing.T) {
	c := newCurve(Series{Samples: []Point{{1, 0}, {1, 0}, {1, 9}, {2, 0}, {2, 4}, {2, 9}}}, style{}, plane{})
	if len(c.marks) != 1 || c.marks[0].y != (spread{4, 4, 9}) || c.leftOut != 4 {
		t.Errorf("got %v and %d left out", c.marks, c.leftOut)
	}
}
