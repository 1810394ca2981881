package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/growth"
)

// Laws gives each law a line, under its program and input.
func Laws(w io.Writer, findings []experiments.Finding) {
	last := ""
	for _, f := range findings {
		if subject := strings.TrimSuffix(f.Program+" on "+f.Input, " on "); subject != last {
			last = subject
			fmt.Fprintln(w, subject)
		}
		fmt.Fprintln(w, "  "+Law(f))
	}
}

// Law gives a growth law, and the verdict on its bound.
func Law(f experiments.Finding) string {
	line := f.Metric
	if f.Law.Terms != nil {
		line += " ≈ " + f.Law.String()
	}
	switch f.Verdict {
	case growth.Within, growth.Exceeds:
		line += fmt.Sprintf(": %s the bound %s", f.Verdict, f.Bound)
	case growth.Undecided, growth.TooFew:
		line += fmt.Sprintf(": %s for the bound %s; %s", f.Verdict, f.Bound, f.Advice)
	}
	return strings.TrimSuffix(line, "; ")
}
