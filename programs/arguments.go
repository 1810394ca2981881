package programs

import (
	"fmt"
	"slices"

	"github.com/pramlab/pramlab/internal/compiler/formula"
	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/internal/engine/arith"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/programs/internal/args"
)

// arguments are the values of the parameters of Main, or of a generator.
type arguments struct {
	args      map[string]machine.Value
	variables formula.Values // the numbers among them, and the sizes
}

func newArguments() arguments {
	return arguments{args: map[string]machine.Value{}, variables: formula.Values{}}
}

func (a arguments) set(name string, v machine.Value) {
	a.args[name] = v
	noteVariable(a.variables, name, Value(v))
}

func noteVariable(variables formula.Values, name string, v Value) {
	if _, taken := variables[name]; taken {
		return
	}
	switch v.Type() {
	case "int":
		variables[name] = float64(v.Int())
	case "float64":
		variables[name] = v.Float()
	}
}

// read binds a parameter, if it is in the input's Args or Values.
func (a arguments) read(param ir.Field, choices []string, in Input) error {
	reader := args.Reader{Name: param.Name, Choices: choices, Seed: in.Seed, Limits: machine.WithDefaults(in.Limits)}
	if value, typed := in.Values[param.Name]; typed {
		data, err := reader.Accept(param.Type, machine.Value(value))
		if err != nil {
			return fmt.Errorf("in Values[%q]: %w", param.Name, err)
		}
		a.set(param.Name, machine.NewValue(param.Type, data))
	} else if text, given := in.Args[param.Name]; given {
		data, err := reader.Read(param.Type, text)
		if err != nil {
			return fmt.Errorf("--arg %s: %w", param.Name, err)
		}
		a.set(param.Name, machine.NewValue(param.Type, data))
	}
	return nil
}

func (a arguments) setDefaults(params []ir.Field, defaults []lang.Param, constants Constants) error {
	for _, declared := range defaults {
		if _, given := a.args[declared.Name]; given {
			continue
		}
		f := declared.Default
		if constants == Paper && declared.Paper != nil {
			f = declared.Paper
		}
		param, _ := ir.Named(params, declared.Name)
		variables := a.variables.Within(declared.Scope)
		x, err := f.Eval(variables)
		word := arith.FloatWord(x)
		if param.Type.Kind != ir.Float {
			word, err = f.EvalInt(variables)
		}
		if err != nil {
			return fmt.Errorf("the default of %s: %w", declared.Name, err)
		}
		a.set(declared.Name, machine.NewValue(param.Type, machine.Data{Words: []int{word}}))
	}
	return nil
}

// inOrder returns a value for each of the owner's parameters.
func (a arguments) inOrder(params []ir.Field, owner string) (values []machine.Value, err error) {
	for _, param := range params {
		value, bound := a.args[param.Name]
		if !bound {
			return nil, fmt.Errorf("%s needs its parameter %s, of type %s: give --arg %[2]s=VALUE", owner, param.Name, param.Type.Name)
		}
		values = append(values, value)
	}
	return values, nil
}

// declared returns the defaults of the named parameter, or the zero value.
func declared(defaults []lang.Param, name string) lang.Param {
	if i := slices.IndexFunc(defaults, func(d lang.Param) bool { return d.Name == name }); i >= 0 {
		return defaults[i]
	}
	return lang.Param{}
}
