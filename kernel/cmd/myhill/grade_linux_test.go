package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"syscall"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// BenchmarkGrade marks copies of the homework notebook, with its stored outputs, by the manual's key.
// Half of the machines are random, of 3 to 7 states. It gives the figures of docs/performance.md.
func BenchmarkGrade(b *testing.B) {
	var sheet jt.Object
	jt.Must(b, json.Unmarshal([]byte(readFile(b, top+"/notebooks/07-homework.ipynb")), &sheet))
	given := slices.Clip(sheet["cells"].([]any))
	for _, students := range []int{300, 3000} {
		b.Run(fmt.Sprint(students), func(b *testing.B) {
			u, random := anotherUser(b), rand.New(rand.NewPCG(1, 1))
			u.write("key.fa", fromMarkingPage(b, "key.fa"))
			for i := range students {
				sheet["cells"] = append(given, codeCell(someAnswers(random), nil))
				data, err := json.Marshal(sheet)
				jt.Must(b, err)
				u.write(fmt.Sprintf("class/s%d.ipynb", i), string(data))
			}
			for b.Loop() {
				cmd := exec.CommandContext(b.Context(), executable(), "grade", "key.fa", "class")
				cmd.Dir, cmd.Env = u.work, u.env
				output, err := cmd.Output()
				jt.Must(b, err)
				wantNotIn(b, string(output), "gets 0")
				b.ReportMetric((cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), "cpu-s")
				b.ReportMetric(float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss>>10), "largest-process-MB")
			}
		})
	}
}

func someAnswers(random *rand.Rand) string {
	q1 := []string{rightQ1, nearQ1}[random.IntN(2)]
	if states := 3 + random.IntN(5); random.IntN(2) == 0 {
		q1 = fmt.Sprintf("dfa q1 {\nstart s0; accept s%d\n", random.IntN(states))
		for move := range 2 * states {
			q1 += fmt.Sprintf("s%d -> s%d : %d\n", move/2, random.IntN(states), move%2)
		}
		q1 += "}\n"
	}
	return q1 + []string{rightQ2, "q2 = /(1*01*0)*/\n"}[random.IntN(2)] +
		[]string{rightQ3, "grammar q3 { S -> 0S1 | 01 }", "grammar q3 { S -> 0A | ε; A -> S1 }"}[random.IntN(3)]
}
