package tm

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Process is a run in progress.
type Process struct {
	*Program
	State  fa.State
	Steps  int64
	Bumped int64 // the first step that moved left from the first cell of a one-way tape, or 0
	bumps  int
	tapes  []tape
	last   int // the move that was made last, if it is known; otherwise -1
}

// Start returns a run on a word, whose symbols the program must have. It may bring its own marker.
func (p *Program) Start(word []string) *Process {
	run := &Process{Program: p, State: p.Machine.Start, tapes: make([]tape, p.Tapes), last: -1}
	var cells []byte
	if p.Marker != "" && (len(word) == 0 || word[0] != p.Marker) {
		word = slices.Concat([]string{p.Marker}, word)
	} else if p.Marker == "" && p.HeadBefore {
		cells = []byte{0}
	}
	for _, name := range word {
		cells = append(cells, byte(slices.Index(p.symbols, name)))
	}
	for i := range run.tapes {
		run.tapes[i].cells, cells = append(cells, 0), nil
	}
	return run
}

// choices returns the steps that can be made.
func (r *Process) choices() []int {
	if r.dense != nil {
		at := int(r.State)
		for i := range r.tapes {
			at = at*len(r.symbols) + int(r.tapes[i].cells[r.tapes[i].head])
		}
		return r.dense[at]
	}
	at := situation{state: r.State}
	for i := range r.tapes {
		at.read |= uint64(r.tapes[i].cells[r.tapes[i].head]) << (8 * i)
	}
	return r.index[at]
}

// Choices returns how many different steps can be made.
func (r *Process) Choices() int { return len(r.choices()) }

// Successors returns the run after each step that it can make.
func (r *Process) Successors() (runs []*Process) {
	for _, choice := range r.choices() {
		if next := r.clone(); next.take(choice, limit.Default()) == nil {
			runs = append(runs, next)
		}
	}
	return runs
}

// HasHalted reports whether no move can be made.
func (r *Process) HasHalted() bool { return r.choices() == nil }

// take makes one step.
func (r *Process) take(choice int, limits limit.Limits) error {
	s := &r.steps[choice]
	r.State, r.Steps, r.last = s.to, r.Steps+1, s.move
	for i := range r.tapes {
		t := &r.tapes[i]
		t.cells[t.head] = s.writes[i]
		if t.head += int(s.directions[i]); t.head < 0 || t.head == len(t.cells) {
			if err := r.catch(t, limits); err != nil {
				return err
			}
		}
	}
	return nil
}

// catch deals with a head that has left the cells.
func (r *Process) catch(t *tape, limits limit.Limits) error {
	if t.head < 0 && r.OneWay {
		t.head, r.Bumped, r.bumps = 0, cmp.Or(r.Bumped, r.Steps), r.bumps+1
		return nil
	}
	return t.reach(limits)
}

// Advance goes on until the run has made that many steps in all, or halts. The program must be deterministic.
func (r *Process) Advance(ctx context.Context, until int64) error {
	const betweenLooks = 1 << 20 // steps, between looks at the context
	limits := limit.Of(ctx)
	for r.Steps < until && !r.HasHalted() {
		end := min(until, r.Steps+betweenLooks)
		var err error
		// The last step is made the slow way, which tells its move.
		for r.table != nil && r.Steps < end-1 && err == nil && !r.HasHalted() {
			if t := r.race(end - 1); t.head < 0 || t.head == len(t.cells) {
				err = r.catch(t, limits)
			}
		}
		for r.Steps < end && err == nil {
			choices := r.choices()
			if choices == nil {
				break
			}
			err = r.take(choices[0], limits)
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// race is the inner loop for one tape. It stops early where the machine halts, or the head leaves the cells.
func (r *Process) race(until int64) *tape {
	t := &r.tapes[0]
	table, cells, head := r.table, t.cells, t.head // in locals, which stay in registers
	row, left := int(r.State)*len(r.symbols), int(until-r.Steps)
	for left > 0 && uint(head) < uint(len(cells)) {
		symbol := cells[head]
		e := &table[row+int(symbol)]
		if e.row < 0 {
			break
		}
		// Where the same symbol lies eight cells on, it may pay to take the whole stretch at once.
		if far := head + 8*int(e.direction); e.sweeps && uint(far) < uint(len(cells)) && cells[far] == symbol {
			count := min(left, sweep(cells, head, int(e.direction)))
			for i := 0; i < count && e.write != symbol; i++ {
				cells[head+i*int(e.direction)] = e.write
			}
			head, left = head+count*int(e.direction), left-count
			continue
		}
		cells[head], head, row, left = e.write, head+int(e.direction), int(e.row), left-1
	}
	t.head, r.State, r.Steps, r.last = head, fa.State(row/len(r.symbols)), until-int64(left), -1
	return t
}

func (r *Process) clone() *Process {
	other := *r
	other.tapes = make([]tape, len(r.tapes))
	for i := range r.tapes {
		other.tapes[i] = r.tapes[i].trimmed(r.OneWay)
	}
	return &other
}

// Extent returns the numbers of the first and the last cell of the first tape that is not blank or is under the head.
func (r *Process) Extent() (first, last int) { return r.tapes[0].extent() }

// Cell returns the number of the symbol in a cell of the first tape.
func (r *Process) Cell(position int) int { return int(r.tapes[0].at(position)) }

// Position returns the cell that the first head is on.
func (r *Process) Position() int { return r.tapes[0].position() }

// Configuration returns the run as it is now, with at most that many cells on either side of a head.
func (r *Process) Configuration(reach int) Configuration {
	c := Configuration{Step: r.Steps, State: r.State, Move: r.last}
	for i := range r.tapes {
		t := &r.tapes[i]
		first, last := t.extent()
		if r.OneWay {
			first = 0
		}
		shown := Tape{First: max(first, t.position()-reach)}
		shown.Head = t.position() - shown.First
		for position := shown.First; position <= min(last, t.position()+reach); position++ {
			shown.Cells = append(shown.Cells, r.symbols[t.at(position)])
		}
		shown.CutLeft, shown.CutRight = shown.First > first, t.position()+reach < last
		c.Tapes = append(c.Tapes, shown)
	}
	return c
}

// Output returns the first tape without its outer blanks.
func (r *Process) Output() []string {
	output := []string{}
	for _, cell := range bytes.Trim(r.tapes[0].cells, "\x00") {
		output = append(output, r.symbols[cell])
	}
	return output
}
