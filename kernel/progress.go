package kernel

import (
	"crypto/rand"
	"fmt"
	"strconv"
	"time"
)

const (
	progressDelay    = time.Second // of silence, before a cell shows that it is working
	progressInterval = 250 * time.Millisecond
)

// progress is the line that a slow cell shows and updates in place.
type progress struct {
	timer     *time.Timer
	since     time.Time // when the silence began
	paused    bool
	displayID string // empty while no line is shown
}

func (c *cell) Progress(states int) { c.states.Store(int64(states)) }

func (c *cell) showProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	p := &c.progress
	elapsed := time.Since(p.since)
	if p.paused || elapsed < progressDelay {
		return // the timer fired just as it was being stopped or put back
	}
	line := fmt.Sprintf("Working for %d s…", int(elapsed.Seconds()))
	if states := c.states.Load(); states > 0 {
		line += fmt.Sprintf(" %s states so far", thousands(states))
	}
	msgType := "update_display_data"
	if p.displayID == "" {
		msgType, p.displayID = "display_data", rand.Text()
	}
	c.publishProgress(msgType, line)
	p.timer.Reset(progressInterval)
}

func (c *cell) publishProgress(msgType, line string) {
	c.publish(msgType, object{
		"data":      Bundle{plainText: line},
		"metadata":  object{},
		"transient": object{"display_id": c.progress.displayID},
	})
}

// pauseProgress takes the line away. The protocol can only blank one output among
// several; where the line is alone, the cell is cleared too, and no blank is saved.
func (c *cell) pauseProgress() {
	p := &c.progress
	p.paused = true
	p.timer.Stop()
	if p.displayID == "" {
		return
	}
	c.publishProgress("update_display_data", "")
	if c.outputs == 0 {
		c.publish("clear_output", object{"wait": false})
	}
	p.displayID = ""
}

func (c *cell) resumeProgress() {
	c.states.Store(0)
	c.progress.paused, c.progress.since = false, time.Now()
	c.progress.timer.Reset(progressDelay)
}

func thousands(n int64) string {
	if n < 1000 {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprintf("%s,%03d", thousands(n/1000), n%1000)
}
