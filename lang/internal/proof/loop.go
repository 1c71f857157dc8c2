package proof

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// Split is a word w cut into x, y and z.
type Split struct{ X, Y, Z alphabet.Word }

// splitAt cuts w so that y is w[from:to].
func splitAt(w alphabet.Word, from, to int) Split { return Split{w[:from], w[from:to], w[to:]} }

// Pumped returns xyⁱz.
func (s Split) Pumped(i int) alphabet.Word { return slices.Concat(s.X, slices.Repeat(s.Y, i), s.Z) }

// Length returns the length of xyⁱz.
func (s Split) Length(i int) int { return len(s.X) + i*len(s.Y) + len(s.Z) }

// Loop is a run up to its first repeated state.
type Loop struct {
	Machine *fa.DFA
	Word    alphabet.Word
	States  []fa.State // after each prefix, until one repeats, a move is missing or the word ends
	Found   bool
	Split   // y is read between the two visits
}

// FirstLoop runs d on w until a state repeats.
func FirstLoop(d *fa.DFA, w alphabet.Word) *Loop {
	loop := &Loop{Machine: d, Word: w}
	visited := map[fa.State]int{}
	for read, q := 0, d.Start; q != fa.None; read++ {
		loop.States = append(loop.States, q)
		if earlier, seen := visited[q]; seen {
			loop.Found, loop.Split = true, splitAt(w, earlier, read)
			break
		}
		visited[q] = read
		if read == len(w) {
			break
		}
		q = d.Step(q, w[read])
	}
	return loop
}
