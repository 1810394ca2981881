package plots

import (
	"errors"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
)

type encoder func(io.Writer, *sheet) error

func encoderFor(path string) (encoder, error) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".png":
		return encodePNG, nil
	case ".svg":
		return encodeSVG, nil
	case ".pdf":
		return encodePDF, nil
	case ".tex":
		return encodeTeX, nil
	}
	return nil, errors.New("a figure's name must end in .png, .svg, .pdf or .tex")
}

// decimal writes lengths to a hundredth of a point, with spaces between.
func decimal(lengths ...vg.Length) string {
	words := make([]string, len(lengths))
	for i, l := range lengths {
		words[i] = strconv.FormatFloat(math.Round(l.Points()*100)/100, 'f', -1, 64)
	}
	return strings.Join(words, " ")
}
