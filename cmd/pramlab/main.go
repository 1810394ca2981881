// Command pramlab runs, audits and plots PRAM programs.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/pramlab/pramlab/experiments"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/programs"
	"github.com/pramlab/pramlab/runs"
)

// An exitStatus is an error that has been reported already.
type exitStatus int

const (
	programAtFault exitStatus = 1
	badUsage       exitStatus = 2
	limitReached   exitStatus = 3
	interrupted    exitStatus = 130
)

func (s exitStatus) Error() string { return fmt.Sprint("exit status ", int(s)) }

func exitFor(status runs.Status) error {
	switch status {
	case runs.OK:
		return nil
	case runs.Limited:
		return limitReached
	case runs.Refused, runs.Uncompiled:
		return badUsage
	}
	return programAtFault
}

func main() {
	heap.UseHugePagesLater(heap.DefaultLimit())
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	// A terminal that closes may hang up twice, so that stays caught; but nohup is obeyed.
	if !signal.Ignored(syscall.SIGHUP) {
		ctx, _ = signal.NotifyContext(ctx, syscall.SIGHUP)
	}
	os.Exit(int(pramlab(ctx, os.Args[1:], os.Stdout, os.Stderr)))
}

func pramlab(ctx context.Context, args []string, stdout, stderr io.Writer) exitStatus {
	root := &cobra.Command{
		Use:   "pramlab",
		Short: "Run, audit and plot PRAM programs",
		Long: `pramlab runs a parallel algorithm as a PRAM program. It counts work and span,
reports each breach of the EREW, CREW or CRCW rules, runs the same program
natively, and plots the counts against the declared bounds.

Exit status: 0 fine; 1 the program is at fault; 2 bad usage, input or source;
3 a limit was reached.`,
		Example: `  pramlab demo
  pramlab run prim/prefix-sums --arg a=3,1,2
  pramlab run reach/jls --graph layered:n=4096 --engine native`,
		Version:       experiments.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(demoCommand(), listCommand(), showCommand(), runCommand(), auditCommand(), verifyCommand(), traceCommand(), profileCommand(),
		sweepCommand(), experimentCommand(), plotCommand(), infoCommand(), genCommand(), compileCommand(), playgroundCommand())
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, c.CommandPath())
	})
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)

	ctx, hideStatus := withStatusLine(context.WithValue(ctx, argsKey{}, args), root)
	err := root.ExecuteContext(ctx)
	hideStatus()
	var reported exitStatus
	var limit *programs.LimitError
	switch {
	case err == nil:
		return 0
	case errors.As(err, &reported):
		return reported
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "interrupted")
		return interrupted
	}
	fmt.Fprintln(stderr, err)
	if errors.As(err, &limit) {
		return limitReached
	}
	if fault, faulted := errors.AsType[*programs.Fault](err); faulted && !fault.Refusal { // in a generator
		return programAtFault
	}
	return badUsage
}

// programArgs accepts from one to most programs.
func programArgs(most int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		switch {
		case len(args) == 0:
			return fmt.Errorf("%s needs a program: a name from pramlab list, or a .pram file", c.CommandPath())
		case len(args) > most:
			return fmt.Errorf("%s takes one program, and %q is a second", c.CommandPath(), args[1])
		}
		return nil
	}
}
