package graph

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/pramlab/pramlab/graph/internal/budget"
	"github.com/pramlab/pramlab/graph/internal/build"
	"github.com/pramlab/pramlab/internal/textio/number"
)

// inline starts a spec that lists its own arcs, as in "arcs:n=3,0-1,1-2=5".
const inline = "arcs"

var inlineArc = regexp.MustCompile(`^(\d+)-(\d+)(?:=(-?\d+))?$`)

func readInline(list string, opts Options, limits *budget.Budget) (*build.Graph, error) {
	var arcs []Arc
	needed, n := 0, -1
	for item := range strings.SplitSeq(list, ",") {
		item = strings.TrimSpace(item)
		if text, isSize := strings.CutPrefix(item, "n="); isSize && n < 0 {
			var err error
			if n, err = number.Parse(text); err != nil || n < 0 {
				return nil, fmt.Errorf("n must be a non-negative integer, not %.40q", text)
			}
			continue
		}
		match := inlineArc.FindStringSubmatch(item)
		if match == nil {
			return nil, fmt.Errorf("%.40q is not FROM-TO or FROM-TO=WEIGHT; write, for example, %s:n=3,0-1,1-2=5", item, inline)
		}
		from, fromErr := strconv.ParseInt(match[1], 10, 32)
		to, toErr := strconv.ParseInt(match[2], 10, 32)
		weight, weightErr := 1, error(nil)
		if match[3] != "" {
			weight, weightErr = strconv.Atoi(match[3])
		}
		if errors.Join(fromErr, toErr, weightErr) != nil {
			return nil, fmt.Errorf("%.60s has a number that is too large", item)
		}
		arcs, needed = append(arcs, Arc{int(from), int(to), weight}), max(needed, int(from)+1, int(to)+1)
	}
	if n >= 0 && n < needed {
		return nil, fmt.Errorf("n is %d, so there is no vertex %d", n, needed-1)
	}
	g, err := build.FromArcs(max(n, needed), arcs, opts.changes(), limits)
	if err == nil {
		g.Origin.Family, g.Source = inline, 0
	}
	return g, err
}
