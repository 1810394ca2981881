package plots_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/pramlab/pramlab/plots"
)

func ExampleFigure_Save() {
	folder, err := os.MkdirTemp("", "plots")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(folder)

	figure := plots.Figure{
		Title:  "Prefix sums",
		XLabel: "n",
		YLabel: "span",
		Series: []plots.Series{{
			Name:    "measured",
			Samples: []plots.Point{{X: 8, Y: 29}, {X: 64, Y: 56}, {X: 512, Y: 83}},
			Bounds: []plots.Bound{{
				Formula: "log(n)",
				Values:  []plots.Point{{X: 8, Y: 3}, {X: 64, Y: 6}, {X: 512, Y: 9}},
			}},
		}},
	}
	fmt.Println(figure.Save(filepath.Join(folder, "span.svg")))
	// Output: <nil>
}
