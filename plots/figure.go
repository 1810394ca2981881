package plots

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/atomicfile"
	"github.com/pramlab/pramlab/plots/internal/pdf"
	"github.com/pramlab/pramlab/plots/internal/png"
	"github.com/pramlab/pramlab/plots/internal/sheet"
	"github.com/pramlab/pramlab/plots/internal/svg"
	"github.com/pramlab/pramlab/plots/internal/tex"
)

// A Point is a position in the units of the data.
type Point struct{ X, Y float64 }

// A Scale says how an axis spaces its values.
type Scale int

// The scales of an axis.
const (
	Log Scale = iota
	Linear
)

// A Figure is a chart with its legend underneath. All its text is drawn
// literally: there is no markup.
type Figure struct {
	Title, XLabel, YLabel string
	XScale, YScale        Scale
	Series                []Series
	References            []Reference
	// Shares says that each sample's Y is 0 or 1. Markers then show the share
	// of ones, and bars its 95% Wilson interval, on a linear axis from 0 to 1.
	Shares bool
	Notes  []string // paragraphs under the legend
}

// A Series is drawn as a line through the median Y at each X, with bars from
// the least Y to the greatest.
type Series struct {
	Name    string
	Samples []Point // in any order; several at one X are repetitions, one per seed
	Stops   []Stop  // instead of Samples: a path along a parameter, joined in this order
	Bounds  []Bound
	// Law is a curve fitted to the series. It takes the full line, and leaves the medians a faint one.
	Law    Reference
	Style  int    // picks a colour and a marker, from 1; by default, those of its place in the figure
	Bare   bool   // a line without markers, for many samples
	Remark string // follows the name in the legend
}

// A Stop is drawn at the median X and median Y of its samples, with bars both
// ways. Stops at one place share a label, and a label without room is dropped.
type Stop struct {
	Label   string
	Samples []Point
}

// A Bound is an asymptotic claim about a series. It is drawn as a dashed curve,
// multiplied by the constant that fits the series' medians best in log space.
// A bound that shares fewer than two X with its series would fit whatever its
// shape, and is only named in the legend.
type Bound struct {
	Name    string // may be empty
	Formula string
	Values  []Point // the formula's value at the samples' X, before scaling
}

// A Reference is a curve drawn as given, with no constant fitted. It is cut off
// where showing it would squeeze the measurements.
type Reference struct {
	Name   string
	Points []Point // joined in this order
}

// ErrNothingToDraw is Save's error for a figure without a sample that its axes can show.
var ErrNothingToDraw = errors.New("nothing to draw: no sample is finite, and positive where its axis is logarithmic")

// Save writes the figure in the format that the extension of path names: .png,
// .svg, .pdf or .tex. It replaces the file atomically.
//
// Samples that the axes cannot show (infinite, NaN, or not positive on a log
// axis) are left out, and a note in the figure counts them.
func (f Figure) Save(path string) error {
	encode, err := encoderFor(path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	page, err := layOut(f)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, func(w io.Writer) error { return encode(w, page) })
}

// WriteSVG writes what Save would put in a .svg file.
func (f Figure) WriteSVG(w io.Writer) error {
	page, err := layOut(f)
	if err != nil {
		return err
	}
	return svg.Encode(w, page)
}

type encoder func(io.Writer, *sheet.Sheet) error

func encoderFor(path string) (encoder, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return png.Encode, nil
	case ".svg":
		return svg.Encode, nil
	case ".pdf":
		return pdf.Encode, nil
	case ".tex":
		return tex.Encode, nil
	}
	return nil, errors.New("a figure's name must end in .png, .svg, .pdf or .tex")
}
