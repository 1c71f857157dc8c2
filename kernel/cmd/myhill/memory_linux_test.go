package main

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

const allowedMegabytes = 150

// megabytes returns the resident memory of the kernel and its workers. Pages that they share count for each.
func (s *session) megabytes() float64 {
	total := 0
	kernel := s.kernel.Process.Pid
	for _, pid := range append(children(kernel), kernel) {
		kilobytes, _ := strconv.Atoi(strings.TrimSuffix(status(pid, "VmRSS"), " kB"))
		total += kilobytes
	}
	return float64(total) * 1024 / 1e6
}

func TestMemoryIsGivenBackAfterALargeCell(t *testing.T) {
	s := newUser(t).startKernel()
	id := s.Start(endless)
	jt.Eventually(t, "the cell has taken much memory", func() bool { return s.megabytes() > 2*allowedMegabytes })
	s.interrupt(id)
	jt.Eventually(t, "the memory is given back", func() bool { return s.megabytes() < allowedMegabytes })
}

// BenchmarkMemory draws 5,000 different machines, and reports the most memory held in each thousand.
func BenchmarkMemory(b *testing.B) {
	const cells, stretch = 5000, 1000
	for b.Loop() {
		s := anotherUser(b).startKernel()
		s.draw(tangle(0, tangled))
		b.ReportMetric(s.megabytes(), "MB-at-0000")
		peak := 0.0
		for n := 1; n <= cells; n++ {
			s.draw(tangle(n, 5+n%4))
			if n%10 == 0 {
				peak = max(peak, s.megabytes())
			}
			if peak > allowedMegabytes {
				b.Fatalf("%.0f MB are held after %d cells", peak, n)
			}
			if n%stretch == 0 {
				b.ReportMetric(peak, fmt.Sprintf("MB-to-%d", n))
				peak = 0
			}
		}
	}
}
