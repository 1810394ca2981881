package bench

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/pramlab/pramlab/graph"
)

var gapTrial = regexp.MustCompile(`Trial Time:\s+([0-9.]+)`)

// gap returns the side of a kernel of the GAP benchmark suite, on two threads, if
// the environment variable names its binary.
func gap(b *testing.B, variable string, g *graph.Graph, weighted bool, flags ...string) []side {
	binary := os.Getenv(variable)
	if binary == "" {
		return nil
	}
	path := filepath.Join(b.TempDir(), map[bool]string{false: "g.el", true: "g.wel"}[weighted])
	file, err := os.Create(path)
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	lines, out := bufio.NewWriter(file), g.Out()
	for u := range g.N() {
		for e := out.Offset[u]; e < out.Offset[u+1]; e++ {
			if fmt.Fprint(lines, u, out.Vertex[e]); weighted {
				fmt.Fprint(lines, " ", out.Weight[e])
			}
			fmt.Fprintln(lines)
		}
	}
	if err := lines.Flush(); err != nil {
		b.Fatal(err)
	}
	// Loading takes far longer than a trial, so one process runs several.
	var trials [][][]byte
	return []side{{"gap-ratio", func() float64 {
		if len(trials) == 0 {
			command := exec.CommandContext(b.Context(), binary, append(flags, "-f", path, "-r", strconv.Itoa(g.DefaultSource()), "-n", "9")...)
			command.Env = append(command.Environ(), "OMP_NUM_THREADS=2")
			output, err := command.CombinedOutput()
			if trials = gapTrial.FindAllSubmatch(output, -1); err != nil || len(trials) == 0 {
				b.Fatalf("%s: %v\n%s", binary, err, output)
			}
		}
		seconds, _ := strconv.ParseFloat(string(trials[0][1]), 64)
		trials = trials[1:]
		return seconds
	}}}
}
