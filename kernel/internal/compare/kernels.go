//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"time"
)

// kernels measures the kernel against ipykernel, through Jupyter's own client.
func (c *comparison) kernels() error {
	const mostAtStart, mostForCell = 0.5, 3.0
	printed, err := output(exec.Command(c.python, filepath.Join(scripts, "kernels.py"), c.myhill, c.scratch))
	if err != nil {
		return err
	}
	var times map[string]struct{ Starts, Cells []time.Duration }
	if err := json.Unmarshal([]byte(printed), &times); err != nil {
		return fmt.Errorf("kernels.py printed %q: %w", printed, err)
	}
	add := func(work, peerWork string, own, peer []time.Duration, target float64) {
		ratio := median(own).Seconds() / median(peer).Seconds()
		c.add(work, short(median(own)), "ipykernel "+short(median(peer))+peerWork,
			fmt.Sprintf("%.2f of it", ratio), fmt.Sprint("at most ", target), ratio <= target)
	}
	own, peer := times["myhill"], times["ipykernel"]
	add("start of the kernel to the first diagram", " to its first result", own.Starts, peer.Starts, mostAtStart)
	add("a cell that defines and minimizes a new 7-state DFA", " for the cell `1`", own.Cells, peer.Cells, mostForCell)
	return nil
}
