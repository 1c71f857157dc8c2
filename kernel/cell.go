package kernel

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"myhill/kernel/internal/wire"
)

const plainText = "text/plain"

// Bounds on the output of one cell. They count, and never look at a clock, so that a cell
// always gives the same outputs. Jupyter's server drops a cell's output past 3,000 messages,
// or 3 MB of warnings, in three seconds; a browser slows down at about the same sizes.
const (
	maxOutputs      = 1000
	maxOutputBytes  = 8 << 20
	maxWarningBytes = 48 << 10
	resultReserve   = 256 << 10 // a last value this small is shown even after the cap

	singleOutputs = 200 // past this many, neighbouring pieces of text share a message
	batchSize     = 100
	excerptBytes  = 2000 // what is shown, in plain text, of an output that does not fit
)

// cell is the Output of one execution.
type cell struct {
	server     *wire.Server
	request    *wire.Message
	count      int
	silent     bool
	allowStdin bool
	states     atomic.Int64

	mu           sync.Mutex
	result       Bundle
	batch        []Bundle // held back to share a message
	outputs      int
	bytes        int
	warningBytes int
	capped       bool
	progress     progress
}

func (k *kernel) newCell(request *wire.Message, fields executeRequest) *cell {
	c := &cell{
		server: k.server, request: request, count: k.count,
		silent: fields.Silent, allowStdin: fields.AllowStdin, result: Bundle{},
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.progress = progress{since: time.Now(), timer: time.AfterFunc(progressDelay, c.showProgress)}
	return c
}

func (c *cell) publish(msgType string, content object) {
	if !c.silent {
		c.server.Publish(c.request, msgType, content)
	}
}

// finish sends what was held back, and takes the progress line away.
func (c *cell) finish() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.flush()
	c.pauseProgress()
}

func (c *cell) Muted() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.silent || c.capped
}

func (c *cell) Display(b Bundle) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.admit(b) {
		return
	}
	if plain, _ := b.split(); c.outputs >= singleOutputs && plain.joinable() {
		b = plain
	}
	if len(c.batch) > 0 && !sameFormats(c.batch[0], b) {
		c.flush()
	}
	c.batch = append(c.batch, b)
	if c.outputs < singleOutputs || len(c.batch) == batchSize || !b.joinable() {
		c.flush()
	}
}

func (c *cell) Result(b Bundle) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.flush()
	if b.size() > resultReserve && !c.admit(b) {
		b = Bundle{plainText: clip(b[plainText], excerptBytes)}
	}
	data, metadata := b.split()
	c.result = data
	c.emit("execute_result", object{"execution_count": c.count, "data": data, "metadata": metadata})
}

func (c *cell) Warn(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	text = clip(text, maxReportBytes) + "\n"
	if c.warningBytes += len(text); c.warningBytes > maxWarningBytes {
		c.cap()
	}
	if c.admit(Bundle{plainText: text}) {
		c.flush()
		c.emit("stream", object{"name": warningStream(), "text": text})
	}
}

// warningStream is stderr, except under nbgrader, which gives no marks to a cell that writes there.
func warningStream() string {
	if os.Getenv("NBGRADER_EXECUTION") != "" {
		return "stdout"
	}
	return "stderr"
}

// admit counts b against the bounds, and reports whether it may be shown.
func (c *cell) admit(b Bundle) bool {
	if c.bytes += b.size(); c.bytes > maxOutputBytes || c.outputs >= maxOutputs {
		c.cap()
	}
	return !c.capped
}

func (c *cell) cap() {
	if c.capped {
		return
	}
	c.capped = true
	c.flush()
	c.emit("stream", object{"name": warningStream(), "text": fmt.Sprintf(
		"The rest of this cell's output is left out, to keep the browser usable (the cap is %d MB or %d outputs).\n"+
			"The cell still runs to its end. A statement that ends in ; "+
			"shows nothing, and export(…) writes to a file.\n",
		maxOutputBytes>>20, maxOutputs)})
}

// flush sends the batch as one output.
func (c *cell) flush() {
	if len(c.batch) == 0 {
		return
	}
	joined := Bundle{}
	for format := range c.batch[0] {
		parts := make([]string, len(c.batch))
		for i, b := range c.batch {
			parts[i] = b[format]
		}
		separator := "\n"
		if format == "text/latex" {
			separator = "\n\n"
		}
		joined[format] = strings.Join(parts, separator)
	}
	c.batch = nil
	data, metadata := joined.split()
	c.emit("display_data", object{"data": data, "metadata": metadata})
}

// emit adds an output to the cell, in place of any progress line.
func (c *cell) emit(msgType string, content object) {
	c.pauseProgress()
	c.outputs++
	c.publish(msgType, content)
	c.resumeProgress()
}

// split parts the formats of b from its metadata.
func (b Bundle) split() (data Bundle, metadata json.RawMessage) {
	data = maps.Clone(b)
	delete(data, Metadata)
	return data, json.RawMessage(cmp.Or(b[Metadata], "{}"))
}

func (b Bundle) size() int {
	n := 0
	for _, data := range b {
		n += len(data)
	}
	return n
}

// joinable reports whether b is all text, which can be set after other text.
func (b Bundle) joinable() bool {
	for format := range b {
		if !strings.HasPrefix(format, "text/") {
			return false
		}
	}
	return true
}

func sameFormats(a, b Bundle) bool {
	return slices.Equal(slices.Sorted(maps.Keys(a)), slices.Sorted(maps.Keys(b)))
}
