package problem

import (
	"fmt"
	"regexp"
	"slices"
)

var priorityStepProblem = &Problem{
	signature: "(read, write, value, memory []int, ...) (after, seen []int, ...)",
	params:    map[string]string{"read": "[]int", "write": "[]int", "value": "[]int", "memory": "[]int"},
	result:    regexp.MustCompile(`^\[\]int$`), second: "[]int",
	judge: func(in *Instance, after Value, answer *Answer) {
		step := Step{Read: in.Args["read"].Ints(), Write: in.Args["write"].Ints(), Value: in.Args["value"].Ints()}
		answer.Wrong = checkPriorityStep(step, in.Args["memory"].Ints(), after.Ints(), answer.Summary[1].Value.Ints())
	},
}

// A Step is what each processor reads, and then writes. An address of -1 is none.
type Step struct{ Read, Write, Value []int }

// checkPriorityStep checks the memory after a step in which the lowest writer of each
// cell wins, and what each processor saw, which is 0 if it read nothing.
func checkPriorityStep(step Step, memory, after, seen []int) error {
	n := len(step.Read)
	outside := func(address int) bool { return address < -1 || address >= len(memory) }
	if len(step.Write) != n || len(step.Value) != n || slices.ContainsFunc(slices.Concat(step.Read, step.Write), outside) {
		return fmt.Errorf("the input is no step of %d processors on %d cells", n, len(memory))
	}
	wantAfter, wantSeen := slices.Clone(memory), make([]int, n)
	for i := n - 1; i >= 0; i-- {
		if cell := step.Read[i]; cell >= 0 {
			wantSeen[i] = memory[cell]
		}
		if cell := step.Write[i]; cell >= 0 {
			wantAfter[cell] = step.Value[i]
		}
	}
	if err := same(after, wantAfter); err != nil {
		return fmt.Errorf("the memory: %w", err)
	}
	if err := same(seen, wantSeen); err != nil {
		return fmt.Errorf("the values read: %w", err)
	}
	return nil
}
