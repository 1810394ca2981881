package native

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"
	"unsafe"

	"github.com/pramlab/pramlab/internal/heap"
	"github.com/pramlab/pramlab/internal/ir"
	"github.com/pramlab/pramlab/internal/machine"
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
		return nil, machine.Interruption(ctx)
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

	if in.Err == errResultsTooLarge {
		_ = command.Process.Kill()
	}
	exit := command.Wait()
	switch text := complaints.String(); {
	case in.Err == nil:
		return outcome, failure
	case ctx.Err() != nil:
		return nil, machine.Interruption(ctx)
	case strings.Contains(text, "stack overflow"):
		return nil, machine.DepthExceeded(c.limits)
	case in.Err == errResultsTooLarge || strings.Contains(text, "out of memory") || strings.Contains(text, "cannot allocate memory"):
		return nil, machine.MemoryExceeded(c.limits)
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

var errResultsTooLarge = errors.New("the results are too large")

// fetch reads count values of type t.
// Results that alias each other arrive as copies, so they may not fit.
func fetch(in *rt.Reader, t *ir.Type, count int, budget *heap.Budget) machine.Data {
	data := machine.Data{Len: count}
	if !budget.Allows(count, 8*t.Words+int(unsafe.Sizeof(data))*t.Slices) {
		in.Err = errResultsTooLarge
	}
	if in.Err != nil {
		return machine.Data{}
	}
	if t.Slices == 0 {
		data.Words = in.Words(count * t.Words)
		return data
	}
	for range count {
		for _, leaf := range t.Leaves {
			if leaf.Type.Kind == ir.Slice {
				data.Slices = append(data.Slices, fetch(in, leaf.Type.Elem, in.Int(), budget))
			} else {
				data.Words = append(data.Words, in.Int())
			}
		}
	}
	return data
}

func (c child) receive(in *rt.Reader, program *ir.Program) (*programs.Outcome, error) {
	if status := rt.Status(in.Int()); status != rt.Finished {
		return nil, c.failure(status, in.Text(), in.Ints())
	}
	outcome := &programs.Outcome{
		Cost:    models.Cost{Work: in.Int(), Span: in.Int()},
		Seconds: time.Duration(in.Int()).Seconds(),
		Tallies: map[string]programs.Tally{},
	}
	for _, name := range program.TallyNames() {
		if t := (programs.Tally{Count: in.Int(), Sum: in.Int(), Max: in.Int()}); t.Count > 0 {
			outcome.Tallies[name] = t
		}
	}
	if data := fetch(in, ir.NewStruct("", program.Results), 1, &heap.Budget{Limit: c.limits.Memory}); in.Err == nil {
		outcome.Results = machine.Split(program.Results, data)
	}
	return outcome, nil
}

// failure translates a panic at the given generated lines, innermost first.
func (c child) failure(status rt.Status, message string, lines []int) error {
	var culprit *ir.Instr
	var stack []programs.Location
	generated := generate(c.variant).Lines
	for _, line := range lines {
		if in := generated[line]; in != nil && (culprit == nil || in.Op == ir.Call) {
			if stack = append(stack, machine.Locate(in.Site)...); culprit == nil {
				culprit = in
			}
		}
	}
	if culprit == nil {
		culprit, stack = &ir.Instr{}, make([]programs.Location, 1)
	}
	limit := map[rt.Status]func(programs.Limits) *programs.LimitError{
		rt.OutOfMemory: machine.MemoryExceeded, rt.TooDeep: machine.DepthExceeded, rt.TooMuchWork: machine.WorkExceeded,
	}[status]
	switch {
	case limit != nil:
		err := limit(c.limits)
		err.At = stack[0]
		return err
	case status == rt.AssertionFailed:
		message = machine.AssertionFailed(culprit)
	default:
		message = rt.Explain(message, culprit.Text)
	}
	return &programs.Fault{Message: message, Refusal: culprit.BlamesInput, At: stack[0], Calls: stack[1:]}
}
