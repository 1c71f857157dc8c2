package main

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	jt "myhill/kernel/internal/jupytertest"
)

// BenchmarkClass has 30 students on one JupyterHub choose Run All at once, on their first day: no cache is warm.
func BenchmarkClass(b *testing.B) {
	const size, lecture = 30, "03-subsets-and-nerode.ipynb"
	var names []string
	for i := range size {
		names = append(names, fmt.Sprint("student", i))
	}
	var notebook notebookFile
	jt.Must(b, json.Unmarshal([]byte(readFile(b, top+"/notebooks/"+lecture)), &notebook))
	cells := slices.DeleteFunc(notebook.Cells, func(c storedCell) bool { return c.Type != "code" })

	h := startHub(b, names...)
	students := h.enrol(names...)
	for b.Loop() {
		before, times := h.consumed(), make([]time.Duration, size*len(cells))
		jt.Must(b, together(size, func(i int) error {
			k, err := students[i].startKernel()
			for n := 0; n < len(cells) && err == nil; n++ {
				start := time.Now()
				_, err = k.run(string(cells[n].Source))
				times[i*len(cells)+n] = time.Since(start)
				if slices.Contains(cells[n].Metadata.Tags, "raises-exception") {
					err = nil
				}
			}
			return err
		}))
		for part, used := range h.consumed() {
			b.ReportMetric(used.megabytes, "MB-"+part)
			b.ReportMetric(used.seconds-before[part].seconds, "cpu-s-"+part)
		}
		slowest := slices.Index(times, slices.Max(times))
		b.Logf("the slowest was cell %d of %d", slowest%len(cells)+1, len(cells))
		b.Log("the load is", readFile(b, "/proc/loadavg"))
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2].Seconds(), "s-median-cell")
		b.ReportMetric(times[len(times)-1].Seconds(), "s-slowest-cell")
	}
}

type used struct{ megabytes, seconds float64 }

// consumed returns the memory and the CPU time of the "hub" with its proxy, of the students' "servers", and of "myhill".
// A page that processes share is divided among them, so the sum is what the host needs.
func (h hub) consumed() map[string]used {
	parts := map[string]used{}
	for _, pid := range h.processes() {
		part := "servers"
		if isMyhill(pid) {
			part = "myhill"
		} else if strings.HasPrefix(status(pid, "Uid"), "0") {
			part = "hub"
		}
		memory, _ := os.ReadFile(fmt.Sprintf("/proc/%d/smaps_rollup", pid))
		stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
		shared := proportionalSize.FindSubmatch(memory)
		fields := strings.Fields(string(stat[strings.LastIndex(string(stat), ")")+1:]))
		if shared == nil || len(fields) < 15 {
			continue // it has just ended
		}
		total := parts[part]
		kilobytes, _ := strconv.ParseFloat(string(shared[1]), 64)
		total.megabytes += kilobytes * 1024 / 1e6
		for _, field := range fields[11:15] { // its own time and its ended children's, in hundredths
			ticks, _ := strconv.ParseFloat(field, 64)
			total.seconds += ticks / 100
		}
		parts[part] = total
	}
	return parts
}

var proportionalSize = regexp.MustCompile(`\nPss: +(\d+) kB`)
