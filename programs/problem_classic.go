package programs

import (
	"regexp"
	"strconv"

	"github.com/pramlab/pramlab/programs/internal/check"
)

var (
	minimumProblem = &problem{
		signature: "(a []int, ...) (least int, ...)",
		params:    map[string]string{"a": "[]int"}, result: regexp.MustCompile(`^int$`),
		judge: func(job *Job, least Value, answer *Answer) {
			answer.Wrong = check.Minimum(job.args["a"].Ints(), least.Int())
		},
	}
	orProblem = &problem{
		signature: "(a []bool, ...) (some bool, ...)",
		params:    map[string]string{"a": "[]bool"}, result: regexp.MustCompile(`^bool$`),
		judge: func(job *Job, some Value, answer *Answer) {
			answer.Wrong = check.Or(elements(job.args["a"], Value.Bool), some.Bool())
		},
	}
	rootsProblem = &problem{
		signature: "(parent []int, ...) (root, depth []int, ...)",
		params:    map[string]string{"parent": "[]int"}, result: regexp.MustCompile(`^\[\]int$`), second: "[]int",
		judge: func(job *Job, root Value, answer *Answer) {
			answer.Wrong = check.Roots(job.args["parent"].Ints(), root.Ints(), answer.Summary[1].Value.Ints())
		},
	}
	listRankingProblem = &problem{
		signature: "(next []int, ...) (rank []int, ...)",
		params:    map[string]string{"next": "[]int"}, result: regexp.MustCompile(`^\[\]int$`),
		judge: func(job *Job, rank Value, answer *Answer) {
			answer.Wrong = check.ListRanks(job.args["next"].Ints(), rank.Ints())
		},
	}
	treeNumberingProblem = &problem{
		signature: "(children [][]int, ...) (preorder, depth, size []int, ...)",
		params:    map[string]string{"children": "[][]int"}, result: regexp.MustCompile(`^\[\]int$`), second: "[]int", third: "[]int",
		judge: func(job *Job, preorder Value, answer *Answer) {
			depth, size := answer.Summary[1].Value.Ints(), answer.Summary[2].Value.Ints()
			answer.Wrong = check.TreeNumbering(elements(job.args["children"], Value.Ints), preorder.Ints(), depth, size)
		},
	}
	expressionProblem = &problem{
		signature: "(children [][]int, a []int, times []bool, ...) (value int, ...)",
		params:    map[string]string{"children": "[][]int", "a": "[]int", "times": "[]bool"}, result: regexp.MustCompile(`^int$`),
		judge: func(job *Job, value Value, answer *Answer) {
			children, times := elements(job.args["children"], Value.Ints), elements(job.args["times"], Value.Bool)
			answer.Wrong = check.Expression(children, job.args["a"].Ints(), times, value.Int())
		},
	}
	mergeProblem = &problem{
		signature: "(a, b []int, ...) (merged []int, ...)",
		params:    map[string]string{"a": "[]int", "b": "[]int"}, result: regexp.MustCompile(`^\[\]int$`),
		judge: func(job *Job, merged Value, answer *Answer) {
			answer.Wrong = check.Merged(job.args["a"].Ints(), job.args["b"].Ints(), merged.Ints())
		},
	}
	permutationProblem = &problem{
		signature: "(n int, ...) (order []int, ...)",
		params:    map[string]string{"n": "int"}, result: regexp.MustCompile(`^\[\]int$`),
		judge: func(job *Job, order Value, answer *Answer) {
			answer.Wrong = check.Permutation(job.args["n"].Int(), order.Ints())
		},
	}
	matrixProductProblem = &problem{
		signature: "(a, b [][]int, ...) (c [][]int, ...)",
		params:    map[string]string{"a": "[][]int", "b": "[][]int"}, result: regexp.MustCompile(`^\[\]\[\]int$`),
		judge: judgeMatrixProduct,
	}
	priorityStepProblem = &problem{
		signature: "(read, write, value, memory []int, ...) (after, seen []int, ...)",
		params:    map[string]string{"read": "[]int", "write": "[]int", "value": "[]int", "memory": "[]int"},
		result:    regexp.MustCompile(`^\[\]int$`), second: "[]int",
		judge: func(job *Job, after Value, answer *Answer) {
			step := check.Step{Read: job.args["read"].Ints(), Write: job.args["write"].Ints(), Value: job.args["value"].Ints()}
			answer.Wrong = check.PriorityStep(step, job.args["memory"].Ints(), after.Ints(), answer.Summary[1].Value.Ints())
		},
	}
)

func judgeMatrixProduct(job *Job, result Value, answer *Answer) {
	c := elements(result, Value.Ints)
	answer.Wrong = check.MatrixProduct(elements(job.args["a"], Value.Ints), elements(job.args["b"], Value.Ints), c)
	answer.table = func(yield func([]string) bool) {
		more := yield([]string{"row", "column", "value"})
		for i, row := range c {
			for j := 0; more && j < len(row); j++ {
				more = yield([]string{strconv.Itoa(i), strconv.Itoa(j), strconv.Itoa(row[j])})
			}
		}
	}
}
