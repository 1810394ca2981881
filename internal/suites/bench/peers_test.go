package bench

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

// A peer is another library's program, on two threads. It takes part if an
// environment variable names its binary.

const trialsPerProcess = "9" // loading takes far longer than a trial

var trialTime = regexp.MustCompile(`Trial Time:\s+([0-9]+\.?[0-9]*)`)

// gap returns the side of a kernel of the GAP benchmark suite.
func gap(b *testing.B, variable string, g *graph.Graph, weighted bool, flags ...string) []side {
	program := os.Getenv(variable)
	if program == "" {
		return nil
	}
	path := inputFile(b, map[bool]string{false: "g.el", true: "g.wel"}[weighted], func(lines io.Writer) {
		out := g.Out()
		for u := range g.N() {
			for e := out.Offset[u]; e < out.Offset[u+1]; e++ {
				if fmt.Fprint(lines, u, out.Vertex[e]); weighted {
					fmt.Fprint(lines, " ", out.Weight[e])
				}
				fmt.Fprintln(lines)
			}
		}
	})
	flags = append(flags, "-f", path, "-r", strconv.Itoa(g.DefaultSource()), "-n", trialsPerProcess)
	return []side{{"gap-ratio", trials(b, program, flags...)}}
}

// parlay returns the side of ParlayLib's "sort" or "scan".
func parlay(b *testing.B, kernel string, a []int) []side {
	program := os.Getenv("PRAMLAB_PARLAY")
	if program == "" {
		return nil
	}
	path := inputFile(b, "words", func(w io.Writer) {
		word := make([]byte, 8)
		for _, x := range a {
			binary.NativeEndian.PutUint64(word, uint64(x))
			_, _ = w.Write(word)
		}
	})
	return []side{{"parlay-ratio", trials(b, program, kernel, path, trialsPerProcess)}}
}

// inputFile returns the path of a temporary file. Errors in write show when it is flushed.
func inputFile(b *testing.B, name string, write func(io.Writer)) string {
	file, err := os.Create(filepath.Join(b.TempDir(), name))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	buffered := bufio.NewWriter(file)
	write(buffered)
	if err := buffered.Flush(); err != nil {
		b.Fatal(err)
	}
	return file.Name()
}

// trials hands out the times that a peer prints, and runs it again for more.
func trials(b *testing.B, program string, args ...string) timed {
	var left [][][]byte
	return func() float64 {
		if len(left) == 0 {
			command := exec.CommandContext(b.Context(), program, args...)
			command.Env = append(command.Environ(), "OMP_NUM_THREADS=2", "PARLAY_NUM_THREADS=2")
			output, err := command.CombinedOutput()
			if left = trialTime.FindAllSubmatch(output, -1); err != nil || len(left) == 0 {
				b.Fatalf("%s gave %d times, with error %v:\n%s", program, len(left), err, output)
			}
		}
		seconds, _ := strconv.ParseFloat(string(left[0][1]), 64)
		left = left[1:]
		return seconds
	}
}
