package programs

import (
	"fmt"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/programs/internal/problem"
)

// Rules are imposed on programs from outside, as on the submissions of a class.
// Nothing in a program's text can lift them. The zero value imposes none.
type Rules struct {
	// Problem is a problem of the library, or a .pram file with a checker and perhaps a
	// generator. It replaces a program's own problem and checker, and its generator the program's.
	Problem string
	// NoLibrary forbids a program the library, except pram/graph. The problem may use it.
	NoLibrary bool
}

// Check returns an error if the rules are at fault whatever the program.
func (r Rules) Check() error {
	rules, err := r.read()
	if err != nil || rules.ProblemFile == nil {
		return err
	}
	return lang.CheckProblem(*rules.ProblemFile, library)
}

func (r Rules) read() (lang.Rules, error) {
	rules := lang.Rules{NoLibrary: r.NoLibrary}
	if isPath(r.Problem) {
		text, err := Source(r.Problem)
		if err != nil {
			return rules, fmt.Errorf("--problem: %w", err)
		}
		rules.ProblemFile = &lang.Source{Name: r.Problem, Text: text}
	} else if rules.Problem = r.Problem; r.Problem != "" {
		if _, err := problem.Named(r.Problem); err != nil {
			return rules, fmt.Errorf("--problem: %w, or a file whose path ends in .pram", err)
		}
	}
	return rules, nil
}

// checkSettled refuses to let a program pick, by a default, what an imposed problem
// judges it by. The library's programs are trusted to.
func (job *Job) checkSettled() error {
	p := job.Program
	for _, d := range p.unit.Params {
		if _, bound := job.args[d.Name]; bound || p.rules.Problem == "" || p.catalogued {
			continue
		}
		if p.judges(d.Name) || p.problem != nil && p.problem.Turns(d.Name) && (d.Default.Text == "true" || textOf(d.Paper) == "true") {
			return fmt.Errorf("the imposed problem depends on %s, so the default in %s does not count: give --arg %[1]s=VALUE", d.Name, p.Name)
		}
	}
	return nil
}
