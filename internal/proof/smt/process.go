package smt

import (
	"bufio"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"time"
)

// A Solver is a Z3 process, which starts when it is first needed. It is for one goroutine.
type Solver struct {
	Path      string
	Exchanges int

	process *exec.Cmd
	in      io.WriteCloser
	out     *bufio.Reader
	pending string // what to say before the next question
	answers map[[sha256.Size]byte]Answer
}

// Close ends the process. The solver may be used again.
func (z *Solver) Close() {
	if z.process != nil {
		_ = z.process.Process.Kill() // it may have ended
		_ = z.process.Wait()
	}
	z.process = nil
}

func (z *Solver) start() (err error) {
	// Should pramlab be killed, Z3 ends with its input, or at the latest with this limit on a question.
	process := exec.Command(z.Path, "-in", "-smt2", "-memory:2048", "-t:60000")
	if z.in, err = process.StdinPipe(); err != nil {
		return err
	}
	out, err := process.StdoutPipe()
	if err == nil {
		err = process.Start()
	}
	if err != nil {
		return fmt.Errorf("starting the solver: %w", err)
	}
	z.process, z.out, z.pending = process, bufio.NewReader(out), ""
	const patience = 10 * time.Second
	if reply, err := z.exchange(context.Background(), "(push)(check-sat)(pop)", patience); err != nil || reply != "sat" {
		z.Close()
		return fmt.Errorf("%s does not answer as Z3 does", z.Path)
	}
	return nil
}

// exchange sends commands and returns the reply, which is empty if time or memory ran out.
func (z *Solver) exchange(ctx context.Context, commands string, limit time.Duration) (string, error) {
	const end = "end-of-reply"
	if ctx.Err() != nil {
		z.Close()
		return "", nil
	}
	if z.process == nil {
		if err := z.start(); err != nil {
			return "", err
		}
	}
	z.Exchanges++
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	process, in, text := z.process.Process, z.in, z.pending+commands+"\n(echo \""+end+"\")\n"
	z.pending = ""
	spare := context.AfterFunc(ctx, func() { _ = process.Kill() })
	go func() { _, _ = io.WriteString(in, text) }() // a failure shows in the reply
	var reply strings.Builder
	for {
		line, err := z.out.ReadString('\n')
		if err == nil && strings.Trim(line, "\"\r\n") != end {
			reply.WriteString(line)
			continue
		}
		if !spare() || err != nil {
			z.Close()
			return "", nil
		}
		return strings.TrimSpace(reply.String()), nil
	}
}
