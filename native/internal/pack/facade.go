package pack

import (
	"fmt"
	"strings"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/native/internal/api"
	"github.com/pramlab/pramlab/native/internal/gen"
)

const facade = preamble + `// Package %[1]s runs a PRAM program on goroutines. Start at [Run].
package %[1]s

%[2]s
// The variant that was compiled.
const (
	Program  = %[3]q
	Model    = %[4]q
	ForkCost = %[5]q
	Counted  = %[6]t // whether runs count work and span
)

// Input holds the parameters of the program's Main.
type Input struct {
%[7]s}

// Output holds the results of the program's Main.
type Output struct {
%[8]s}

// Run runs the program's Main. It works on a copy of the input, and no slice of the
// output shares memory with another or with the input. Calls may be concurrent, and
// each waits for its goroutines to end.
//
// The error is a [*Fault], a [*LimitError], the context's error, or says what is wrong
// with the arguments. Run does not audit: on input for which the program has a
// conflict, it has a data race.
%[9]sfunc Run(ctx context.Context, in Input, options Options) (Output, Stats, error) {
	in, err := WithDefaults(in, options.Constants)
	if err != nil {
		return Output{}, Stats{}, err
	}
	var out Output
	stats, err := program.Run(ctx, options, func(t *rt_Task, random int) int { return enter(t, &in, &out, random) })
	if err != nil {
		return Output{}, Stats{}, err
	}
	return out, stats, nil
}

// WithDefaults checks the input, and returns it with each nil parameter set to its
// default under the given preset. [Run] does so itself.
func WithDefaults(in Input, constants Constants) (Input, error) {
	b := host_NewBinder(constants)
%[10]s	if b.Err != nil {
		return Input{}, b.Err
	}
	return in, nil
}
%[11]s%[12]s`

// facadeSource returns the file with all that a package exports.
func facadeSource(spec Spec, pkg string, graphs bool) (string, gen.Mirror) {
	fixed := newFlat("context")
	if fixed.add(api.Source, "api.go"); graphs {
		fixed.add(api.Source, "graph.go")
	}
	types := &typeSet{scope: scope{}, graphs: graphs, names: map[*ir.Type]string{}}
	for _, name := range append(fixed.names, "Program", "Model", "ForkCost", "Counted", "Input", "Output", "Run", "WithDefaults") {
		types.scope[name] = true
	}
	mirror := gen.Mirror{Element: func(t *ir.Type) (string, []string) { return types.spell(t, ""), leaves("", t) }}

	unit, _ := lang.Unseal(spec.Program.Compiled())
	params := paramsOf(spec)
	var input, output strings.Builder
	for _, p := range params {
		input.WriteString(types.inputField(p))
		mirror.Params = append(mirror.Params, p.leaves()...)
	}
	for i, name := range fieldNames(unit.Code.Results) {
		result := unit.Code.Results[i]
		fmt.Fprintf(&output, "%s%s %s\n", comment(name+" is the result "+result.Name+"."), name, types.spell(result.Type, name))
		mirror.Results = append(mirror.Results, leaves("out."+name, result.Type)...)
	}
	doc := ""
	if unit.Doc != "" {
		doc = comment("\n# The program\n\n" + unit.Doc)
	}
	return fmt.Sprintf(facade, pkg, fixed.importDecl(), spec.Program.Name, spec.Model, spec.ForkCost, spec.Count,
		&input, &output, doc, binding(spec, params), &types.decls, &fixed.text), mirror
}
