package experiments

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/pramlab/pramlab/internal/textio/text"
)

// needs are what each task of an array asks Slurm for, beside its cores.
type needs struct {
	wholeNode bool
	memory    string // as --mem takes it, or "" to leave it to the cluster
}

// needsOf asks for twice the memory that the runs may hold, as garbage counts too.
// That is also the ratio by which a task finds its default limit.
func needsOf(tasks []*task, jobs int) needs {
	const (
		usualLimit = 2 << 10 // MiB, like the next
		overhead   = 256
	)
	if slices.ContainsFunc(tasks, func(t *task) bool { return t.id.Timed() }) {
		return needs{wholeNode: true, memory: "0"} // all that the node has
	}
	most := 0
	for _, t := range tasks {
		most = max(most, cmp.Or((t.input.Limits.Memory+1<<20-1)>>20, usualLimit))
	}
	// The plan and the stored rows take some 8 KiB a run.
	return needs{memory: fmt.Sprintf("%dM", 2*most*max(jobs, 1)+overhead+len(tasks)>>7)}
}

func (a JobArray) hasOption(pattern string) bool {
	return slices.ContainsFunc(a.Options, regexp.MustCompile(pattern).MatchString)
}

// choosesMemory reports whether the user does, as Slurm takes only one way of asking.
func (a JobArray) choosesMemory() bool {
	return a.hasOption(`^--mem(=|$|-per-)`) || cmp.Or(os.Getenv("SBATCH_MEM_PER_NODE"), os.Getenv("SBATCH_MEM_PER_CPU"), os.Getenv("SBATCH_MEM_PER_GPU")) != ""
}

// script returns the batch script. Users' text is in it only as quoted words.
func (a JobArray) script(workingFolder string, needs needs) string {
	lines := []string{
		"#!/bin/sh",
		"#SBATCH --job-name=pramlab",
		fmt.Sprintf("#SBATCH --array=1-%d", a.Tasks),
		fmt.Sprintf("#SBATCH --cpus-per-task=%d", max(a.Jobs, 1)),
	}
	if needs.memory != "" {
		lines = append(lines, "#SBATCH --mem="+needs.memory)
	}
	if needs.wholeNode {
		lines = append(lines, "#SBATCH --exclusive")
	}
	if (needs.wholeNode || a.hasOption(`^--exclusive$`)) && !a.hasOption(`^(-s$|--oversubscribe|--exclusive=)`) {
		lines = append(lines, "export "+aloneVariable+"=1")
	}
	// The tasks may be told to inherit no variables.
	if cache := os.Getenv("PRAMLAB_CACHE"); cache != "" {
		if !filepath.IsAbs(cache) {
			cache = filepath.Join(workingFolder, cache)
		}
		lines = append(lines, text.ShellCommand("export", "PRAMLAB_CACHE="+cache))
	}
	return strings.Join(append(lines,
		text.ShellCommand("cd", workingFolder)+" || exit 2",
		fmt.Sprintf(`exec %s --shard "$SLURM_ARRAY_TASK_ID/%d" %s`, text.ShellCommand(a.Command[:2]...), a.Tasks, text.ShellCommand(a.Command[2:]...)),
	), "\n") + "\n"
}
