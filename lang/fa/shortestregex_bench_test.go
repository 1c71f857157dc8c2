//go:build unix

package fa_test

import (
	"context"
	"math"
	"syscall"
	"testing"
	"time"

	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/regex"
)

// freshDFAs returns 20 random minimal DFAs of each size from 4 to 8, like the recorded ones.
func freshDFAs(ctx context.Context) []rated {
	rng := fatest.Rand(2024)
	var dfas []rated
	for len(dfas) < 100 {
		d := fatest.DFA(rng, 4+len(dfas)/20, fatest.AB())
		for q := range d.Accept {
			d.Accept[q] = rng.IntN(2) == 0
		}
		if g := d.NFA().GNFA(); d.IsComplete() && fatest.Must(fa.Minimize(ctx, d)).Len() == d.Len() {
			dfas = append(dfas, rated{g, fatest.Must(fa.ToRegex(ctx, g)).Width()})
		}
	}
	return dfas
}

// cpuTime counts all threads, so the collector's work too. Unlike the clock, it ignores other programs.
func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// rate reports the geometric mean of the widths against those of the best order, and the
// mean and the worst CPU time for a DFA. It fails if a regex has another language.
func rate(b *testing.B, method func(context.Context, *fa.GNFA) (*regex.Regex, error)) {
	for _, set := range []struct {
		name string
		dfas []rated
	}{{"recorded", recordedDFAs()}, {"fresh", freshDFAs(b.Context())}} {
		b.Run(set.name, func(b *testing.B) {
			var logs, runs float64
			var total, worst time.Duration
			for b.Loop() {
				for _, d := range set.dfas {
					start := cpuTime(b)
					r := fatest.Must(method(b.Context(), d.machine))
					took := cpuTime(b) - start
					logs += math.Log(float64(r.Width()) / float64(d.bestOrder))
					runs, total, worst = runs+1, total+took, max(worst, took)
					if _, differ, err := fa.FirstDifference(b.Context(), fatest.Must(fa.CompileGNFA(b.Context(), d.machine)), compileAB(r)); differ || err != nil {
						b.Fatalf("%v is wrong for %v: %v", r, d.machine, err)
					}
				}
			}
			b.ReportMetric(math.Exp(logs/runs), "width/best-order")
			b.ReportMetric(total.Seconds()*1000/runs, "mean-cpu-ms")
			b.ReportMetric(worst.Seconds()*1000, "worst-cpu-ms")
		})
	}
}

func BenchmarkShortestRegex(b *testing.B) { rate(b, fa.ShortestRegex) }

func BenchmarkBestOrder(b *testing.B) {
	for _, method := range []struct {
		name string
		run  eliminator
	}{{"two-state", fa.Eliminate}, {"gnfa", fa.EliminateAll}, {"equations", fa.SolveEquations}, {"kleene", fa.Kleene}} {
		b.Run(method.name, func(b *testing.B) {
			rate(b, func(ctx context.Context, g *fa.GNFA) (*regex.Regex, error) {
				return method.run(ctx, g, nil, &fa.EliminationTrace{})
			})
		})
	}
}
