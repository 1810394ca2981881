package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

func compileCommand() *cobra.Command {
	var dir string
	var options native.CompileOptions
	c := &cobra.Command{
		Use:   "compile PROGRAM --out DIR",
		Short: "Write a program as a Go package",
		Long: `Compile writes a program as a Go package that needs only the standard library
and Go 1.22. Its function Run gives the results, work and span of pramlab run,
and does not audit.

Inside a Go module, DIR becomes a package of that module. Elsewhere, or with
--module, it gets its own go.mod. Compiling again replaces only the files that
compile wrote.`,
		Example: `  pramlab compile reach/jls --out jls
  pramlab compile scan.pram --out scan --module example.com/scan --no-count`,
		Args: programArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			if dir == "" {
				return errors.New("pramlab compile needs a folder: give --out DIR")
			}
			p, err := programs.Load(args[0])
			if err != nil {
				return err
			}
			importPath, used, err := native.Compile(p, dir, options)
			if err != nil {
				return err
			}
			if p.Prints() {
				warn(c, p.Name+" calls print, which writes nothing in a compiled package")
			}
			home := "as part of the module that it lies in"
			if used.Module != "" {
				home = "as a module of its own"
			}
			fmt.Fprintf(c.OutOrStdout(), "wrote package %s to %s, %s\nimport %q\n", used.Package, dir, home, importPath)
			if used.Module != "" {
				fmt.Fprintf(c.OutOrStdout(), "to use it from another module, run there, with PATH leading to the folder:\n"+
					"  go mod edit -replace %s=PATH && go mod tidy\n", used.Module)
			}
			return nil
		},
	}
	flags := c.Flags()
	flags.SortFlags = false
	flags.StringVar(&dir, "out", "", "write the package to the folder `DIR`")
	flags.StringVar(&options.Package, "package", "", "the package's `NAME` (default: the folder's)")
	flags.StringVar(&options.Module, "module", "", "make DIR the module `PATH` (default: join the module around DIR, or else pram.local/NAME)")
	flags.StringVar((*string)(&options.Model), "model", "", "replace the program's model by `M`, as in pramlab run")
	flags.StringVar((*string)(&options.ForkCost), "fork-cost", string(programs.UnitForks), "the `cost` of starting n processors: unit, or log for log n steps more")
	flags.BoolVar(&options.NoCount, "no-count", false, "leave out the counting of work and span")
	return c
}
