package graph

import (
	"errors"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/graph/internal/families"
)

// A Family describes one kind of generated graph, for help text.
type Family struct {
	Name    string // as in a spec: "layered"
	Params  string // with their defaults: "n, width=4, degree=2"
	Summary string // one line
}

// Families lists the families that [Load] generates. Each also takes the
// parameters seed and weights=LO..HI.
func Families() []Family {
	list := make([]Family, len(families.All))
	for i, f := range families.All {
		list[i] = Family{Name: f.Name, Params: f.Params(), Summary: f.Summary}
	}
	return list
}

func generate(name, settings string, opts Options, limits *budget.Budget) (*build.Graph, error) {
	if opts.Format != "" || opts.Encoding != "" || len(opts.Columns) > 0 {
		return nil, errors.New("--format, --encoding and --columns are for reading files, not for a family")
	}
	if name == inline {
		return readInline(settings, opts, limits)
	}
	family, _ := families.Find(name)
	return family.Generate(settings, opts.Seed, opts.changes(), limits)
}
