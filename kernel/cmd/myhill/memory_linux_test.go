package main

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// megabytes returns the resident memory of the kernel and its workers. Pages that they share count for each.
func (s *session) megabytes() float64 {
	total := 0.0
	kernel := s.kernel.Process.Pid
	for _, pid := range append(children(kernel), kernel) {
		total += resident(pid)
	}
	return total
}

func resident(pid int) (megabytes float64) {
	kilobytes, _ := strconv.Atoi(strings.TrimSuffix(status(pid, "VmRSS"), " kB"))
	return float64(kilobytes) * 1024 / 1e6
}

func TestMemoryIsGivenBackAfterALargeCell(t *testing.T) {
	s := newUser(t).startKernel()
	id, kernel := s.Start(endless), s.kernel.Process.Pid
	jt.Eventually(t, "the cell has taken much memory", func() bool { return resident(kernel) > 200 })
	s.interrupt(id)
	jt.Eventually(t, "the memory is given back", func() bool { return resident(kernel) < 60 })
}

// BenchmarkMemory draws 5,000 different machines, and reports the most memory held in each thousand.
func BenchmarkMemory(b *testing.B) {
	const cells, stretch, allowed = 5000, 1000, 150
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
			if peak > allowed {
				b.Fatalf("%.0f MB are held after %d cells", peak, n)
			}
			if n%stretch == 0 {
				b.ReportMetric(peak, fmt.Sprintf("MB-to-%d", n))
				peak = 0
			}
		}
	}
}
