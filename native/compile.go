package native

import (
	"cmp"

	"github.com/pramlab/pramlab/internal/compiler/lang"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native/internal/pack"
	"github.com/pramlab/pramlab/programs"
)

// CompileOptions say what [Compile] writes. The zero value is ready to use.
type CompileOptions struct {
	// Package is the package's name: by default that of the package that is in
	// the folder already, or else of the folder.
	Package string
	// Module makes the folder a module with this path. By default the package
	// joins the module that the folder lies in, or else is pram.local/PACKAGE.
	Module   string
	Model    models.Model      // replaces the program's
	ForkCost programs.ForkCost // UnitForks by default
	NoCount  bool              // leave the counting out
}

// Compile writes a program to the folder dir, as a Go package that needs only the
// standard library. It replaces the files of an earlier Compile, and no others.
// It needs no Go toolchain.
//
// It returns the package's import path, and the options with their defaults filled
// in. There, Module is empty if the package joined the module of a folder above.
func Compile(p *programs.Program, dir string, options CompileOptions) (importPath string, used CompileOptions, err error) {
	unit, _ := lang.Unseal(p.Compiled())
	if options.Model, err = models.Parse(string(cmp.Or(options.Model, unit.Model, models.CREW))); err != nil {
		return "", used, err
	}
	if err := options.ForkCost.Check(); err != nil {
		return "", used, err
	}
	options.ForkCost = cmp.Or(options.ForkCost, programs.UnitForks)
	spec := pack.Spec{Program: p, Model: options.Model, ForkCost: options.ForkCost, Count: !options.NoCount}
	home, err := pack.Write(spec, dir, options.Package, options.Module)
	if err != nil {
		return "", used, err
	}
	if options.Package = home.Package; home.OwnModule {
		options.Module = home.ImportPath
	}
	return home.ImportPath, options, nil
}
