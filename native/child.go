package native

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"time"

	"github.com/pramlab/pramlab/internal/compiler/ir"
	"github.com/pramlab/pramlab/internal/engine/boundary"
	"github.com/pramlab/pramlab/internal/engine/heap"
	"github.com/pramlab/pramlab/internal/engine/machine"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native/internal/rt"
	"github.com/pramlab/pramlab/programs"
)

// A child is one run of a built program.
type child struct {
	job      *programs.Job
	variant  variant
	limits   programs.Limits
	settings rt.Settings
	printer  *machine.Printer
}

func (c child) run(ctx context.Context, binary string) (*programs.Outcome, error) {
	command := exec.CommandContext(ctx, binary)
	command.Env = append(command.Environ(), "GOTRACEBACK=none")
	var complaints strings.Builder
	command.Stderr = &complaints
	stdin, err := command.StdinPipe() // Wait closes it
	if err != nil {
		return nil, err
	}
	stdout, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); ctx.Err() != nil && err != nil {
		return nil, boundary.Interruption(ctx)
	} else if err != nil {
		return nil, fmt.Errorf("starting the built program; if it is damaged, delete it: %w", err)
	}

	program, args := machine.Open(c.job.Call)
	out := rt.NewWriter(stdin)
	c.settings.Write(out)
	send(out, ir.NewStruct("", program.Params), machine.Join(args))
	_ = out.Flush() // a child that died shows in the reply
	in := rt.NewReader(stdout)
	outcome, failure := c.receive(in, program)

	if in.Err != nil && in.Err != io.EOF && in.Err != io.ErrUnexpectedEOF { // it is still writing
		_ = command.Process.Kill()
	}
	exit := command.Wait()
	var tooLarge *programs.LimitError
	switch text := complaints.String(); {
	case in.Err == nil:
		return outcome, failure
	case ctx.Err() != nil:
		return nil, boundary.Interruption(ctx)
	case strings.Contains(text, "stack overflow"):
		return nil, boundary.DepthExceeded(c.limits)
	case errors.As(in.Err, &tooLarge):
		return nil, tooLarge
	case strings.Contains(text, "out of memory") || strings.Contains(text, "cannot allocate memory"):
		return nil, boundary.MemoryExceeded(c.limits)
	case strings.Contains(fmt.Sprint(exit), "interrupt"):
		return nil, context.Canceled
	default:
		first, _, _ := strings.Cut(text, "\n")
		return nil, &programs.Fault{Message: fmt.Sprintf(
			"the native program died (%v) %s: a conflict or a full memory can do that, and --engine sim tells which", exit, first)}
	}
}

// send writes the values of type t that data holds.
func send(out *rt.Writer, t *ir.Type, data machine.Data) {
	if t.Slices == 0 {
		out.Words(data.Words)
		return
	}
	for i := range data.Len {
		for _, leaf := range t.Leaves {
			if leaf.Type.Kind != ir.Slice {
				out.Int(data.Words[i*t.Words+leaf.Slot])
				continue
			}
			inner := data.Slices[i*t.Slices+leaf.Slot]
			out.Int(inner.Len)
			send(out, leaf.Type.Elem, inner)
		}
	}
}

// A fetcher reads results. Aliases share their Data.
type fetcher struct {
	*rt.Reader
	limits programs.Limits
	ledger heap.Ledger
	shared []machine.Data
}

// values reads count values of type t.
func (f *fetcher) values(t *ir.Type, count int) machine.Data {
	if f.Err == nil && !f.ledger.Allows(count, 8*t.Words+machine.DataSize*t.Slices) {
		f.Err = boundary.MemoryRefused(f.limits, &f.ledger)
	}
	if f.Err != nil {
		return machine.Data{}
	}
	if t.Slices == 0 {
		return machine.Data{Len: count, Words: f.Words(count * t.Words)}
	}
	data := machine.Data{Len: count, Words: make([]int, 0, count*t.Words), Slices: make([]machine.Data, 0, count*t.Slices)}
	for range count {
		for _, leaf := range t.Leaves {
			if leaf.Type.Kind == ir.Slice {
				data.Slices = append(data.Slices, f.slice(leaf.Type.Elem))
			} else {
				data.Words = append(data.Words, f.Int())
			}
		}
	}
	return data
}

func (f *fetcher) slice(elem *ir.Type) machine.Data {
	length := f.Int()
	if length < 0 && length >= -len(f.shared) {
		return f.shared[-length-1]
	} else if length < 0 { // a race has torn a header
		f.Err = errors.New("a slice has a negative length")
	}
	start := f.Read
	data := f.values(elem, length)
	if f.Read-start >= rt.SharedWords {
		f.shared = append(f.shared, data)
	}
	return data
}

func (c child) receive(in *rt.Reader, program *ir.Program) (*programs.Outcome, error) {
	status := rt.Status(in.Int())
	for line := 0; status == rt.Printed; line, status = line+1, rt.Status(in.Int()) {
		// A run that starts again with wider stamps repeats its first lines.
		if text := in.Text(); in.Err == nil && line >= c.printer.Lines() {
			c.printer.Print(text)
		}
	}
	if status != rt.Finished {
		err := c.failure(status, in.Text(), in.Ints())
		if in.Int() == 0 {
			return nil, err
		}
		return &programs.Outcome{Tallies: readTallies(in, program)}, err
	}
	outcome := &programs.Outcome{
		Cost:    models.Cost{Work: in.Int(), Span: in.Int()},
		Seconds: time.Duration(in.Int()).Seconds(),
		Tallies: readTallies(in, program),
	}
	results := fetcher{Reader: in, limits: c.limits, ledger: heap.Ledger{Limit: c.limits.Memory}}
	defer results.ledger.Close()
	if data := results.values(ir.NewStruct("", program.Results), 1); in.Err == nil {
		outcome.Results = boundary.Results(program.Results, data)
	}
	return outcome, nil
}

func readTallies(in *rt.Reader, program *ir.Program) map[string]programs.Tally {
	tallies := map[string]programs.Tally{}
	for _, name := range program.TallyNames() {
		if t := (programs.Tally{Count: in.Int(), Sum: in.Int(), Max: in.Int()}); t.Count > 0 {
			tallies[name] = t
		}
	}
	return tallies
}

// failure translates a panic at the given generated lines, innermost first.
func (c child) failure(status rt.Status, message string, lines []int) error {
	var culprit *ir.Instr
	var stack []programs.Location
	generated := generate(c.variant).Lines
	for _, line := range lines {
		if in := generated[line]; in != nil && (culprit == nil || in.Op == ir.Call) {
			if stack = append(stack, boundary.Locate(in.Site)...); culprit == nil {
				culprit = in
			}
		}
	}
	if culprit == nil {
		culprit, stack = &ir.Instr{}, make([]programs.Location, 1)
	}
	if err := auditFailure(message, c.job.Model, culprit, stack); err != nil && status == rt.Faulted {
		return err
	}
	limit := map[rt.Status]func(programs.Limits) *programs.LimitError{
		rt.OutOfMemory: boundary.MemoryExceeded, rt.TooDeep: boundary.DepthExceeded, rt.TooMuchWork: boundary.WorkExceeded,
	}[status]
	switch {
	case limit != nil:
		err := limit(c.limits)
		err.At = stack[0]
		return err
	case status == rt.AssertionFailed:
		message = machine.AssertionFailed(culprit)
	case status != rt.Objected:
		message = rt.Explain(message, culprit.Text)
	}
	return &programs.Fault{Message: message, Refusal: culprit.BlamesInput, At: stack[0], Calls: stack[1:]}
}
