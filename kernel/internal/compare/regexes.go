//go:build unix

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"syscall"
	"time"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/regex"
)

const samples = "lang/fa/testdata/dfas.json"

// sample is a small DFA over two symbols, with the widths of the regexes that others find for it.
type sample struct {
	Name      string
	Start     fa.State
	Finals    []fa.State
	Delta     [][2]fa.State
	BestOrder int `json:"width_best_order"`
	FAdo      int `json:"width_fado"`
}

func (s sample) nfa() *fa.NFA {
	d := &fa.DFA{Base: fa.Base{Alphabet: alphabet.New("a", "b"), Accept: make([]bool, len(s.Delta))}, Start: s.Start}
	for _, row := range s.Delta {
		d.Next = append(d.Next, row[:]...)
	}
	for _, q := range s.Finals {
		d.Accept[q] = true
	}
	return d.NFA()
}

// score is how a way of finding regexes did on all the samples.
type score struct {
	slowest        cost
	noLonger       int     // than by the best order
	toBest, toFAdo float64 // geometric means of the ratios of widths
}

// regexes measures what eliminate(M) and regex(L) call.
func (c *comparison) regexes() error {
	const mostForOrder, mostForRegex, mostWidth = 50 * time.Millisecond, 200 * time.Millisecond, 0.90
	data, err := os.ReadFile(samples)
	if err != nil {
		return err
	}
	var all []sample
	if err := json.Unmarshal(data, &all); err != nil {
		return err
	}
	eliminated, err := c.score(all, fa.ToRegex)
	if err != nil {
		return err
	}
	shortest, err := c.score(all, fa.ShortestRegex)
	if err != nil {
		return err
	}
	c.add(fmt.Sprintf("`eliminate` on %d DFAs of up to 8 states", len(all)),
		fmt.Sprintf("no longer on %d", eliminated.noLonger),
		"the best of all orders", fmt.Sprintf("%.3f of its width", eliminated.toBest),
		"never longer", eliminated.noLonger == len(all))
	c.add("the slowest of them", eliminated.slowest.time(), "", "",
		"under "+short(mostForOrder), eliminated.slowest.wall < mostForOrder)
	c.add("`regex(L)` on the same DFAs", "all equivalent", "the best of all orders",
		fmt.Sprintf("%.3f of its width (%.3f of FAdo's)", shortest.toBest, shortest.toFAdo),
		fmt.Sprint("at most ", mostWidth), shortest.toBest <= mostWidth)
	c.add("the slowest of them", shortest.slowest.time(), "", "",
		"under "+short(mostForRegex), shortest.slowest.wall < mostForRegex)
	return nil
}

func (c *comparison) score(all []sample,
	find func(context.Context, *fa.GNFA) (*regex.Regex, error)) (s score, err error) {
	ctx := context.Background()
	s.toBest, s.toFAdo = 1, 1
	for _, sample := range all {
		n := sample.nfa()
		var r *regex.Regex
		var wall, cpu []time.Duration
		for range c.runs {
			start, spent := time.Now(), cpuSoFar()
			if r, err = find(ctx, n.GNFA()); err != nil {
				return s, err
			}
			wall, cpu = append(wall, time.Since(start)), append(cpu, cpuSoFar()-spent)
		}
		compiled, err := fa.Compile(ctx, r, n.Alphabet)
		if err != nil {
			return s, err
		}
		if _, differ, err := fa.FirstDifference(ctx, n, compiled); differ || err != nil {
			return s, fmt.Errorf("%s: /%s/ is not shown equivalent (%v)", sample.Name, r, err)
		}
		if r.Width() <= sample.BestOrder {
			s.noLonger++
		}
		s.slowest = cost{wall: max(s.slowest.wall, median(wall)), cpu: max(s.slowest.cpu, median(cpu))}
		s.toBest *= math.Pow(float64(r.Width())/float64(sample.BestOrder), 1/float64(len(all)))
		s.toFAdo *= math.Pow(float64(r.Width())/float64(sample.FAdo), 1/float64(len(all)))
	}
	return s, nil
}

func cpuSoFar() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it fails only on a wrong argument
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
