//go:build unix

package main

import (
	"context"
	"fmt"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"myhill/lang"
	"myhill/render/doc"
)

// contender is a process to be timed.
type contender struct {
	command []string
	input   string
	prints  string // its last line, if the answer is right
}

// script returns Myhill as a contender.
func (c *comparison) script(source, prints string) contender {
	return contender{[]string{c.myhill, "run", "-"}, source, prints}
}

// addRace runs two processes in turn, and adds a row for the median CPU time of each.
func (c *comparison) addRace(work, peerName string, own, peer contender, most float64) error {
	var times [2][]time.Duration
	for range c.runs {
		for i, p := range []contender{own, peer} {
			cmd := exec.Command(p.command[0], p.command[1:]...)
			cmd.Dir, cmd.Stdin = c.scratch, strings.NewReader(p.input)
			printed, err := output(cmd)
			if err != nil {
				return err
			}
			if lastLine(printed) != p.prints {
				return fmt.Errorf("%s: %s printed %q, and not %q", work, cmd, lastLine(printed), p.prints)
			}
			times[i] = append(times[i], cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
		}
	}
	ratio := median(times[0]).Seconds() / median(times[1]).Seconds()
	c.add(work, short(median(times[0])), peerName+" "+short(median(times[1])),
		fmt.Sprintf("%.2f of it", ratio), fmt.Sprint("at most ", most), ratio <= most)
	return nil
}

// statementCosts returns the CPU time of one statement, and the memory that it allocates in all, after each of
// several definitions. They take turns, so that a change in the computer's speed falls on all alike.
func (c *comparison) statementCosts(statement string, definitions ...string) ([]cost, error) {
	times, megabytes := make([][]time.Duration, len(definitions)), make([][]float64, len(definitions))
	for range c.runs {
		for i, definition := range definitions {
			one, err := statementCost(definition, statement)
			if err != nil {
				return nil, err
			}
			times[i], megabytes[i] = append(times[i], one.cpu), append(megabytes[i], one.megabytes)
		}
	}
	costs := make([]cost, len(definitions))
	for i := range costs {
		costs[i] = cost{cpu: median(times[i]), megabytes: median(megabytes[i])}
	}
	return costs, nil
}

// statementCost runs the statement in this process, as the start of another would hide how its cost grows,
// and again until it can be timed.
func statementCost(definition, statement string) (cost, error) {
	const enough = time.Second
	ctx, in := context.Background(), lang.New()
	if err := in.Run(ctx, silence{}, "", definition); err != nil {
		return cost{}, err
	}
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start, count := cpuSoFar(), 0
	for ; count == 0 || cpuSoFar()-start < enough; count++ {
		if err := in.Run(ctx, silence{}, "", statement); err != nil {
			return cost{}, err
		}
	}
	cpu := (cpuSoFar() - start) / time.Duration(count)
	runtime.ReadMemStats(&after)
	return cost{cpu: cpu, megabytes: float64(after.TotalAlloc-before.TotalAlloc) / float64(count) / (1 << 20)}, nil
}

// silence is the host of statements that neither prompt nor export.
type silence struct{ lang.Host }

func (silence) Show(context.Context, doc.Doc) error   { return nil }
func (silence) Result(context.Context, doc.Doc) error { return nil }
func (silence) Warn(*lang.Diagnostic)                 {}
