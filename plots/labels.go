package plots

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/pramlab/pramlab/plots/internal/fonts"
	"github.com/pramlab/pramlab/plots/internal/sheet"
)

const (
	stopLabelSize vg.Length = 7.5
	markerRadius  vg.Length = 3.6
)

// A tag holds the labels of a curve's stops at one place.
type tag struct {
	at     vg.Point
	labels []string
	colour color.NRGBA
}

func (c curve) tags(medians []vg.Point) (tags []tag) {
	for i, m := range c.marks {
		if m.label == "" {
			continue
		}
		j := slices.IndexFunc(tags, func(t tag) bool { return distance(t.at, medians[i]) < markerRadius })
		if j < 0 {
			tags = append(tags, tag{medians[i], []string{m.label}, c.style.labelColour()})
		} else if !slices.Contains(tags[j].labels, m.label) {
			tags[j].labels = append(tags[j].labels, m.label)
		}
	}
	return tags
}

// wordings returns the ways to write the tag, the fullest first.
func (t tag) wordings() []string {
	wordings := []string{strings.Join(t.labels, ", ")}
	if n := len(t.labels); n > 2 {
		wordings = append(wordings, t.labels[0]+" … "+t.labels[n-1])
	}
	if len(t.labels) > 1 {
		wordings = append(wordings, t.labels[0]+" …")
	}
	return wordings
}

// An area is a canvas that remembers what is on it, to find room for labels.
type area struct {
	draw.Canvas
	taken []vg.Rectangle // by markers and labels, which a label never covers
	lines [][]position   // in page units; a label crosses as few as it can
}

func (a *area) stroke(sty draw.LineStyle, points ...vg.Point) {
	if len(points) < 2 {
		return
	}
	a.StrokeLines(sty, points)
	line := make([]position, len(points))
	for i, p := range points {
		line[i] = position{p.X.Points(), p.Y.Points()}
	}
	a.lines = append(a.lines, line)
}

func (a *area) marker(st style, at vg.Point) {
	st.drawMarker(a.Canvas, at)
	a.taken = append(a.taken, around(at, vg.Point{X: markerRadius, Y: markerRadius}))
}

// label writes the tag beside its marker, if there is room.
func (a *area) label(t tag) {
	for _, wording := range t.wordings() {
		half := vg.Point{X: fonts.Width(wording, stopLabelSize)/2 + 1, Y: stopLabelSize/2 + 0.5}
		if box, ok := a.roomBeside(t.at, half); ok {
			a.taken = append(a.taken, box)
			sheet.Write(a.Canvas, sheet.Inscription{Text: wording, Size: stopLabelSize, Colour: t.colour, Align: sheet.Centred,
				At: vg.Point{X: box.Min.X + half.X, Y: box.Min.Y + half.Y - stopLabelSize*middleHeight}})
			return
		}
	}
}

var directions = []vg.Point{{X: 1, Y: 1}, {X: 1}, {Y: 1}, {X: -1, Y: -1}, {X: -1}, {Y: -1}, {X: 1, Y: -1}, {X: -1, Y: 1}}

// roomBeside finds a free box, twice the size of half, that crosses the fewest lines.
func (a *area) roomBeside(at, half vg.Point) (best vg.Rectangle, ok bool) {
	const gap = markerRadius + 0.3
	fewest := math.MaxInt
	for _, d := range directions {
		box := around(at.Add(vg.Point{X: d.X * (half.X + gap), Y: d.Y * (half.Y + gap)}), half)
		if !a.Contains(box.Min) || !a.Contains(box.Max) ||
			slices.ContainsFunc(a.taken, func(r vg.Rectangle) bool { return overlap(r, box) }) {
			continue
		}
		w := window{interval{box.Min.X.Points(), box.Max.X.Points()}, interval{box.Min.Y.Points(), box.Max.Y.Points()}}
		crossings := 0
		for _, line := range a.lines {
			crossings += len(w.clip(line))
		}
		if crossings < fewest {
			best, fewest, ok = box, crossings, true
		}
	}
	return best, ok
}

func around(centre, half vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Hypot((a.X - b.X).Points(), (a.Y - b.Y).Points()))
}
