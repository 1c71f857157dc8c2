package fa

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"myhill/lang/internal/algebra"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Bounds on the work of ShortestRegex.
const (
	searchedStates = 24      // up to here a machine's orders are searched with the laws applied as they go
	searchedWork   = 20_000  // about how many entries that search copies
	triedSubsets   = 1 << 13 // more than twice the states of an NFA, past which its DFA is not worth making
	triedEntries   = 1 << 22 // and the like bound on the table of subsets
	triedMoves     = 1 << 16 // more than twice the moves of an NFA, past which its DFA gives no shorter regex
)

// ShortestRegex returns the regex with the fewest symbols that a fixed amount of work finds for the
// language of g. It is never longer than that of ToRegex, which for a machine of one edge is its label written out.
//
// It eliminates the states of g, of the minimal DFAs of the language and of its reverse, and of other small
// NFAs for it, each in many orders; then it improves the best results by a random search with a fixed seed.
func ShortestRegex(ctx context.Context, g *GNFA) (*regex.Regex, error) {
	meter := limit.NewMeter(ctx)
	s := &regexSearch{ctx: ctx, meter: meter, shortener: algebra.NewShortener(meter)}
	machines, err := s.equivalents(g)
	if err != nil {
		return nil, err
	}
	// Small machines go first, as their results let the large ones be given up early.
	machines = append([]*GNFA{g}, machines...)
	slices.SortStableFunc(machines, func(a, b *GNFA) int { return cmp.Compare(a.Len(), b.Len()) })
	var tooLong error
	for _, m := range machines {
		if err := s.eliminate(m, m == g); isTooLarge(err) {
			tooLong = cmp.Or(tooLong, err)
		} else if err != nil {
			return nil, err
		}
	}
	if len(s.found) == 0 {
		return nil, tooLong
	}
	return s.shortener.Shortest(s.found)
}

func isTooLarge(err error) bool {
	_, overLimit := errors.AsType[*limit.Error](err)
	return overLimit || errors.Is(err, errTooDeep)
}

type regexSearch struct {
	ctx       context.Context
	meter     *limit.Meter
	shortener *algebra.Shortener
	found     []*regex.Regex
}

func (s *regexSearch) join(old, in, loops, out *regex.Regex) *regex.Regex {
	return s.shortener.Shrink(plainJoin(old, in, loops, out))
}

// equivalents returns other machines for the language of g, with no useless states. It leaves out those too large
// to make.
func (s *regexSearch) equivalents(g *GNFA) ([]*GNFA, error) {
	n, err := CompileGNFA(s.ctx, g)
	if err != nil {
		return nil, err
	}
	forward, err := s.minimalIfSmall(n)
	if err != nil {
		return nil, err
	}
	var machines []*GNFA
	if forward != nil {
		if machines, err = smallNFAs(s.meter, forward, s.join); err != nil {
			return nil, err
		}
		trimmed := Trim(forward.NFA())
		machines = append(machines, trimmed.GNFA())
		if trimmed.Len() < n.Len() {
			n = trimmed
		}
	}
	backward, err := s.minimalIfSmall(Reverse(n))
	if backward != nil {
		machines = append(machines, Trim(Reverse(backward.NFA())).GNFA())
	}
	return machines, err
}

// minimalIfSmall returns the minimal DFA of n, or nil if there are many subsets on the way.
func (s *regexSearch) minimalIfSmall(n *NFA) (*DFA, error) {
	var d *DFA
	var err error
	if n.IsDeterministic() {
		d, err = Minimize(s.ctx, n.DFA())
	} else {
		limits := s.meter.Limits
		limits.States, limits.Moves = min(limits.States, 2*n.Len()+triedSubsets), min(limits.Moves, triedEntries)
		d, err = minimalDFA(limit.With(s.ctx, limits), n)
	}
	if isTooLarge(err) || err == nil && liveMoves(d) > 2*len(n.Moves())+triedMoves {
		return nil, nil
	}
	return d, err
}

// liveMoves counts the moves of a minimal DFA that do not lead to its dead state.
func liveMoves(d *DFA) (count int) {
	dead := None
	for q := range State(d.Len()) {
		if !d.Accept[q] && !slices.ContainsFunc(d.Row(q), func(to State) bool { return to != q }) {
			dead = q
		}
	}
	for _, to := range d.Next {
		if to != dead {
			count++
		}
	}
	return count
}

// eliminate adds the regexes of m to those found; first of all if it is the given machine.
func (s *regexSearch) eliminate(m *GNFA, given bool) error {
	const hopeless = 8 // times the shortest so far
	limits := s.meter.Limits
	for _, r := range s.found {
		limits.Length = min(limits.Length, hopeless*(r.Width()+1))
	}
	ctx := limit.With(s.ctx, limits)
	if given || m.Len() > searchedStates {
		r, err := ToRegex(ctx, m)
		if err == nil && given {
			s.found = slices.Insert(s.found, 0, r)
		} else if err == nil {
			s.found = append(s.found, r)
		}
		return err
	}
	table, _, _ := m.withEnds(false)
	states := make([]State, len(table.rows))
	for q := range states {
		states[q] = State(q)
	}
	search := beam{meter: limit.NewMeter(ctx), free: m.Len(), work: searchedWork, join: s.join}
	squares, err := search.run(newSquare(table, states))
	for _, finished := range squares {
		s.found = append(s.found, finished.union())
	}
	return err
}
