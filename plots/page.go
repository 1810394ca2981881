package plots

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/pramlab/pramlab/plots/internal/sheet"
)

const (
	pageWidth   vg.Length = 460
	pageMargin  vg.Length = 8
	innerWidth            = pageWidth - 2*pageMargin
	chartHeight vg.Length = 250 // with the ticks' labels
	blockGap    vg.Length = 7

	titleSize     vg.Length = 12
	axisLabelSize vg.Length = 10.5
)

// layOut stacks the title, the chart and the legend. Text wraps and the page
// grows downwards, so nothing is cut off and the legend covers no data.
func layOut(f Figure) (*sheet.Sheet, error) {
	chart, err := newChart(f)
	if err != nil {
		return nil, err
	}
	title := wrap(f.Title, titleSize, innerWidth)
	yLabel := wrap(f.YLabel, axisLabelSize, chartHeight-20)
	// A Y label too long for three lines would crowd out the chart, which grows instead.
	height := chartHeight
	for len(yLabel.lines) > 3 {
		height += 20
		yLabel = wrap(f.YLabel, axisLabelSize, height-20)
	}
	left := pageMargin + yLabel.height() + 6
	xLabel := wrap(f.XLabel, axisLabelSize, pageWidth-left-100)
	legend := newLegend(chart, f.Notes)

	total := 2*pageMargin + title.height() + height + xLabel.height() + legend.height() + 2*blockGap
	page := &sheet.Sheet{Title: f.Title, Size: vg.Point{X: pageWidth, Y: vg.Length(math.Ceil(total.Points()))}}
	canvas := draw.NewCanvas(page, page.Size.X, page.Size.Y)

	top := page.Size.Y - pageMargin
	title.draw(canvas, vg.Point{X: pageWidth / 2, Y: top}, sheet.Centred, sheet.Black)
	top -= title.height() + blockGap

	frame := canvas
	frame.Rectangle = vg.Rectangle{Min: vg.Point{X: left, Y: top - height}, Max: vg.Point{X: pageWidth - pageMargin, Y: top}}
	inner := chart.drawWithAxes(frame)
	centre := inner.Center()
	yLabel.drawUpwards(canvas, vg.Point{X: pageMargin, Y: centre.Y})
	top -= height
	xLabel.draw(canvas, vg.Point{X: centre.X, Y: top}, sheet.Centred, sheet.Black)
	legend.draw(canvas, vg.Point{X: pageMargin, Y: top - xLabel.height() - blockGap})
	return page, nil
}
