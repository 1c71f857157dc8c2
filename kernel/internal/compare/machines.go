//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"syscall"
	"time"
)

// cost is what a process or a call took.
type cost struct {
	wall, cpu time.Duration
	megabytes float64 // at its peak
}

func (c cost) time() string { return fmt.Sprintf("%s (CPU %s)", short(c.wall), short(c.cpu)) }

// race is one job as both programs are told it.
type race struct {
	script string   // for myhill run
	foma   []string // commands
	// agree reports whether what the two printed is the same answer.
	agree func(own, foma string) bool
}

// machines measures large machines against foma.
func (c *comparison) machines() error {
	if _, err := output(exec.Command(c.python, filepath.Join(scripts, "workloads.py"), c.scratch)); err != nil {
		return err
	}
	costs := map[string][2]cost{}
	for _, name := range []string{"nth20", "rand1m", "copies1m", "fib", "rand100k"} {
		both, err := c.measure(minimizing(name))
		if err != nil {
			return err
		}
		if costs[name] = both; name != "rand100k" {
			own, foma := both[0], both[1]
			c.addSpeed("minimize `"+name+"`", both, 2)
			c.add("its peak memory", fmt.Sprintf("%.0f MB", own.megabytes), fmt.Sprintf("foma %.0f MB", foma.megabytes),
				fmt.Sprintf("%.2f of it", own.megabytes/foma.megabytes), "at most 1", own.megabytes <= foma.megabytes)
		}
	}
	c.addGrowth(costs["rand100k"], costs["rand1m"])
	for _, pair := range []struct {
		a, b   string
		target float64
	}{{"nth20", "alt20", 20}, {"two18", "len18", 2}} {
		both, err := c.measure(comparing(pair.a, pair.b))
		if err != nil {
			return err
		}
		c.addSpeed(fmt.Sprintf("`%s == %s`", pair.a, pair.b), both, pair.target)
	}
	return nil
}

func minimizing(name string) race {
	return race{
		script: fmt.Sprintf("size(minimize(load(%q)))", name+".att"),
		foma:   []string{"read att " + name + ".foma", "minimize net", "print size"},
		agree: func(own, foma string) bool {
			size := regexp.MustCompile(`(\d+) states`).FindStringSubmatch(foma)
			return size != nil && lastLine(own) == size[1]
		},
	}
}

// comparing has foma determinize first, as its test is right only for DFAs.
func comparing(a, b string) race {
	return race{
		script: fmt.Sprintf("load(%q) == load(%q)", a+".att", b+".att"),
		foma: []string{"read att " + a + ".foma", "determinize net",
			"read att " + b + ".foma", "determinize net", "test equivalent"},
		agree: func(own, foma string) bool {
			return lastLine(own) == "true" && strings.HasPrefix(lastLine(foma), "1 ")
		},
	}
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	return text[strings.LastIndexByte(text, '\n')+1:]
}

func (c *comparison) addSpeed(work string, both [2]cost, target float64) {
	ratio := both[1].wall.Seconds() / both[0].wall.Seconds()
	c.add(work, both[0].time(), "foma "+both[1].time(), fmt.Sprintf("%.1f times faster", ratio),
		fmt.Sprint("at least ", target), ratio >= target)
}

func (c *comparison) addGrowth(small, large [2]cost) {
	const mostMemoryGrowth = 12
	var memory, wall [2]float64
	for i := range small {
		memory[i], wall[i] = large[i].megabytes/small[i].megabytes, large[i].wall.Seconds()/small[i].wall.Seconds()
	}
	c.add("growth of memory, `rand100k` to `rand1m`", fmt.Sprintf("%.1f times", memory[0]),
		fmt.Sprintf("foma %.1f times", memory[1]), "",
		fmt.Sprint("at most ", mostMemoryGrowth), memory[0] <= mostMemoryGrowth)
	c.add("growth of time", fmt.Sprintf("%.1f times", wall[0]), fmt.Sprintf("foma %.1f times", wall[1]), "", "", true)
}

// measure runs Myhill and foma in turn, and returns the median costs of each.
func (c *comparison) measure(r race) (medians [2]cost, err error) {
	var wall, cpu [2][]time.Duration
	var megabytes [2][]float64
	for range c.runs {
		own, foma := exec.Command(c.myhill, "run", "-"), exec.Command("foma", "-q")
		own.Stdin = strings.NewReader(r.script)
		for _, command := range r.foma {
			foma.Args = append(foma.Args, "-e", command)
		}
		foma.Args = append(foma.Args, "-s")
		var printed [2]string
		for i, cmd := range []*exec.Cmd{own, foma} {
			cmd.Dir = c.scratch
			start := time.Now()
			if printed[i], err = output(cmd); err != nil {
				return medians, err
			}
			wall[i] = append(wall[i], time.Since(start))
			cpu[i] = append(cpu[i], cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime())
			megabytes[i] = append(megabytes[i], peakMegabytes(cmd))
		}
		if !r.agree(printed[0], printed[1]) {
			return medians, fmt.Errorf("%s: Myhill printed %q, but foma %q", r.script, printed[0], printed[1])
		}
	}
	for i := range medians {
		medians[i] = cost{median(wall[i]), median(cpu[i]), median(megabytes[i])}
	}
	return medians, nil
}

func peakMegabytes(cmd *exec.Cmd) float64 {
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" { // which counts bytes, where others count kilobytes
		peak /= 1024
	}
	return peak / 1024
}
