package fa

import (
	"iter"
	"math/bits"
	"slices"

	"myhill/lang/alphabet"
)

// universal is part of the universal automaton of a language (Conway, 1971; Lombardy and Sakarovitch,
// 2008), which holds an image of every NFA for it. A state is a set of states of the minimal DFA, and
// accepts only words that all of them do. So whatever is kept of it accepts no word outside the language.
//
// Sets of its own states are machine words too. The first two are a source and a sink, with ε-moves to
// the start states and from the accepting ones.
type universal struct {
	dfa     *DFA     // minimal and complete, of at most 64 states
	live    uint64   // the states of dfa that accept some word
	columns []uint64 // for some words, the states of dfa that accept it
	sets    []uint64 // by state
	own     uint64   // the source, the sink and the states that stand for those of dfa
	stride  int      // symbols, with ε as the last
	moves   []uint64 // the targets of state q on symbol s are at q*stride+s
}

const (
	universalSource = 0
	universalSink   = 1
	universalEnds   = 1<<universalSource | 1<<universalSink
)

// membersOf yields the bits that are set.
func membersOf(set uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := set; rest != 0; rest &= rest - 1 {
			if !yield(bits.TrailingZeros64(rest)) {
				return
			}
		}
	}
}

// newUniversal returns nil if the reverse of the language has a large DFA.
func newUniversal(d *DFA) *universal {
	u := &universal{dfa: d, stride: d.Alphabet.Len() + 1, sets: make([]uint64, 2)}
	if !u.findColumns() {
		return nil
	}
	for q := range d.Len() {
		u.add(1 << q)
	}
	u.own = 1<<len(u.sets) - 1
	if len(u.columns) < 2*d.Len() {
		for _, column := range u.columns {
			u.add(column)
		}
	}
	for i := 2; i < len(u.sets); i++ {
		for j := 2; j < i; j++ {
			u.add(u.sets[i] | u.sets[j])
		}
	}
	u.findMoves()
	return u
}

// findColumns is the subset construction on the reverse of the DFA.
func (u *universal) findColumns() bool {
	const mostColumns = 1 << 10
	u.columns = []uint64{0}
	for _, q := range u.dfa.Accepting() {
		u.columns[0] |= 1 << q
	}
	seen := map[uint64]bool{0: true, u.columns[0]: true}
	for i := 0; i < len(u.columns) && i < mostColumns; i++ {
		u.live |= u.columns[i]
		for s := range alphabet.Symbol(u.dfa.Alphabet.Len()) {
			var before uint64
			for q := range State(u.dfa.Len()) {
				before |= u.columns[i] >> u.dfa.Step(q, s) & 1 << q
			}
			if !seen[before] {
				seen[before], u.columns = true, append(u.columns, before)
			}
		}
	}
	return len(u.columns) <= mostColumns
}

// widest returns all the states of the DFA that accept whatever those of set all accept, or 0 if that is nothing.
func (u *universal) widest(set uint64) uint64 {
	var widest uint64
	for _, column := range u.columns {
		if set&^column == 0 {
			if widest == 0 {
				widest = column
			}
			widest &= column
		}
	}
	return widest
}

func (u *universal) add(set uint64) {
	const mostStates = 63
	if len(u.sets) == mostStates {
		return
	}
	if set = u.widest(set); !slices.Contains(u.sets, set) {
		u.sets = append(u.sets, set)
	}
}

// image returns where s leads from the states of set.
func (u *universal) image(set uint64, s int) uint64 {
	if s == u.stride-1 {
		return set
	}
	var image uint64
	for q := range membersOf(set) {
		image |= 1 << u.dfa.Step(State(q), alphabet.Symbol(s))
	}
	return image
}

func (u *universal) findMoves() {
	u.moves = make([]uint64, len(u.sets)*u.stride)
	epsilon := u.stride - 1
	for p := 2; p < len(u.sets); p++ {
		u.moves[universalSource*u.stride+epsilon] |= u.sets[p] >> u.dfa.Start & 1 << p
		if u.sets[p]&^u.columns[0] == 0 {
			u.moves[p*u.stride+epsilon] |= 1 << universalSink
		}
		for s := range u.stride {
			image := u.image(u.sets[p], s)
			for q := 2; q < len(u.sets); q++ {
				if image&^u.sets[q] == 0 && (q != p || s != epsilon) {
					u.moves[p*u.stride+s] |= 1 << q
				}
			}
		}
	}
}
