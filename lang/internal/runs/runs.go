// Package runs follows a machine through a word, and keeps what a lecture shows of it.
package runs

import (
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// Config is a state, with how many symbols of the word have been read on reaching it.
type Config struct {
	State fa.State
	Read  int
}

// Run is what a machine does on one word.
type Run struct {
	Machine  fa.Machine
	Word     []string
	Accepted bool
	Foreign  int        // the index of the first symbol that is not in the alphabet, or -1
	Read     int        // how many symbols were read before no move was left
	End      []fa.State // the states after the whole word, in order

	// Path is the one path of a DFA, as far as it goes. For other machines it is an accepting path, if any.
	Path []Config
	// Sets[i] holds the states after i symbols, up to Read. A DFA has none.
	Sets [][]fa.State
	// TooLarge reports that the search outgrew maxKept, so that there are no Sets and no Path.
	TooLarge bool
}

// maxKept bounds the configurations that a search remembers, and so its memory.
const maxKept = 1 << 21

// Of runs m on word from its start states.
func Of(ctx context.Context, m fa.Machine, word []string) (*Run, error) {
	return From(ctx, m, m.StartStates(), word)
}

// From runs m on word from those states.
func From(ctx context.Context, m fa.Machine, from []fa.State, word []string) (*Run, error) {
	sigma := m.Common().Alphabet
	r := &Run{Machine: m, Word: word, Foreign: slices.IndexFunc(word, func(s string) bool { return !sigma.Has(s) })}
	if r.Foreign >= 0 {
		if sigma.HasLong() {
			r.Word = joinForeign(word, r.Foreign, sigma)
		}
		word = word[:r.Foreign]
	}
	known, _ := sigma.Encode(word)
	if d, ok := m.(*fa.DFA); ok && len(from) != 1 {
		m = d.NFA()
		r.Machine = m
	}
	var err error
	switch m := m.(type) {
	case *fa.DFA:
		r.follow(m, from[0], known)
	case *fa.NFA:
		err = r.search(ctx, m, from, known)
	case *fa.GNFA:
		var n *fa.NFA
		if n, err = fa.CompileGNFA(ctx, m); err == nil {
			err = r.search(ctx, n, from, known)
		}
	}
	r.Accepted = m.Common().AnyAccepts(r.End)
	return r, err
}

// joinForeign puts back together a long symbol that, being unknown, was read as its characters.
func joinForeign(word []string, first int, sigma alphabet.Alphabet) []string {
	const longest = 40
	end := first
	for end < min(len(word), first+longest) && !sigma.Has(word[end]) {
		end++
	}
	if joined := strings.Join(word[first:end], ""); !sigma.Has(joined) {
		return slices.Concat(word[:first], []string{joined}, word[end:])
	}
	return word
}

func (r *Run) follow(d *fa.DFA, q fa.State, word alphabet.Word) {
	r.Path = []Config{{q, 0}}
	for _, s := range word {
		if q = d.Step(q, s); q == fa.None {
			return
		}
		r.Read++
		r.Path = append(r.Path, Config{q, r.Read})
	}
	if r.Read == len(r.Word) {
		r.End = []fa.State{q}
	}
}

// node is a configuration, with the index of the one that it was first reached from, or -1.
type node struct {
	Config
	parent int
}

// frontier is a breadth-first search of an NFA's configurations, one symbol at a time.
type frontier struct {
	n     *fa.NFA
	nodes []node
	first int   // nodes[first:] have read the most
	seen  []int // for each state, one more than the most symbols that it was reached after
}

func (f *frontier) add(q fa.State, read, parent int) {
	if f.seen[q] <= read {
		f.seen[q] = read + 1
		f.nodes = append(f.nodes, node{Config{q, read}, parent})
	}
}

// take adds the moves on s from nodes[i], and returns the work done.
func (f *frontier) take(i int, s alphabet.Symbol, read int) int {
	moves := f.n.MovesFrom(f.nodes[i].State)
	for _, move := range moves {
		if move.Symbol == s {
			f.add(move.To, read, i)
		}
	}
	return len(moves) + 1
}

// search runs n, whose first states are those of r.Machine; any others lie inside a GNFA's edges.
func (r *Run) search(ctx context.Context, n *fa.NFA, from []fa.State, word alphabet.Word) error {
	f, meter := &frontier{n: n, seen: make([]int, n.Len())}, limit.NewMeter(ctx)
	for _, q := range from {
		f.add(q, 0, -1)
	}
	for {
		for i := f.first; i < len(f.nodes); i++ {
			if err := meter.Tick(f.take(i, fa.Epsilon, r.Read)); err != nil {
				return err
			}
		}
		if r.TooLarge = r.TooLarge || len(f.nodes) > maxKept; r.TooLarge {
			r.Sets, f.nodes, f.first = nil, append(f.nodes[:0], f.nodes[f.first:]...), 0
		} else {
			r.Sets = append(r.Sets, r.statesOf(f.nodes[f.first:]))
		}
		if r.Read == len(word) {
			break
		}
		last := len(f.nodes)
		for i := f.first; i < last; i++ {
			f.take(i, word[r.Read], r.Read+1)
		}
		if len(f.nodes) == last {
			return nil
		}
		f.first = last
		r.Read++
	}
	if r.Read == len(r.Word) {
		r.End = r.statesOf(f.nodes[f.first:])
		if !r.TooLarge {
			r.Path = r.acceptingPath(f)
		}
	}
	return nil
}

func (r *Run) owns(q fa.State) bool { return int(q) < r.Machine.Len() }

func (r *Run) statesOf(nodes []node) []fa.State {
	var states []fa.State
	for _, n := range nodes {
		if r.owns(n.State) {
			states = append(states, n.State)
		}
	}
	slices.Sort(states)
	return states
}

func (r *Run) acceptingPath(f *frontier) []Config {
	end := slices.IndexFunc(f.nodes[f.first:], func(n node) bool { return f.n.Accept[n.State] })
	if end < 0 {
		return nil
	}
	var path []Config
	for i := f.first + end; i >= 0; i = f.nodes[i].parent {
		if r.owns(f.nodes[i].State) {
			path = append(path, f.nodes[i].Config)
		}
	}
	slices.Reverse(path)
	return path
}
