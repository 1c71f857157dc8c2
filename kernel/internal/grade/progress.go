package grade

import (
	"fmt"
	"io"
	"os"
	"sync"

	"golang.org/x/term"
)

// progress counts the students that are marked: in place on a terminal, and in a log a line for each hundred.
type progress struct {
	mu          sync.Mutex
	log         io.Writer
	inPlace     bool
	done, total int
}

func newProgress(log *os.File, total int) *progress {
	p := &progress{log: log, inPlace: term.IsTerminal(int(log.Fd())), total: total}
	if p.inPlace {
		p.print("\r", "")
	}
	return p
}

func (p *progress) advance() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.done++; p.inPlace {
		p.print("\r", "")
	} else if p.done%100 == 0 {
		p.print("", "\n")
	}
}

func (p *progress) print(before, after string) {
	_, _ = fmt.Fprintf(p.log, "%sMarked %d of %d%s", before, p.done, p.total, after)
}

func (p *progress) end() {
	if p.inPlace {
		_, _ = fmt.Fprintln(p.log)
	}
}
