package trace

import (
	"io"

	"github.com/google/pprof/profile"
)

// writePprof writes a profile for go tool pprof, with the sample types work and span.
func (p *Profile) writePprof(w io.Writer) error {
	mapping := &profile.Mapping{ID: 1, File: "pramlab", HasFunctions: true, HasFilenames: true, HasLineNumbers: true}
	out := &profile.Profile{
		SampleType:        []*profile.ValueType{{Type: "work", Unit: "count"}, {Type: "span", Unit: "count"}},
		DefaultSampleType: "work", Mapping: []*profile.Mapping{mapping},
		Comments: []string{p.program + ": work in processor-steps; span in steps on the critical path"},
	}
	functions, locations := map[Share]*profile.Function{}, map[Share]*profile.Location{}
	for _, n := range p.nodes {
		sample := &profile.Sample{Value: []int64{int64(n.work), int64(n.span)}}
		for _, at := range n.stack() {
			function := Share{Function: at.Function, File: at.File}
			if functions[function] == nil {
				functions[function] = &profile.Function{ID: uint64(len(functions) + 1), Name: qualified(at.Function, at.File), Filename: at.File}
				out.Function = append(out.Function, functions[function])
			}
			line := function
			if line.Line = at.Line; locations[line] == nil {
				locations[line] = &profile.Location{
					ID: uint64(len(locations) + 1), Mapping: mapping, Line: []profile.Line{{Function: functions[function], Line: int64(at.Line)}},
				}
				out.Location = append(out.Location, locations[line])
			}
			sample.Location = append(sample.Location, locations[line])
		}
		out.Sample = append(out.Sample, sample)
	}
	return out.Compact().Write(w)
}
