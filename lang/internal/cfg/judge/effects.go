package judge

import (
	"cmp"
	"math/bits"
	"slices"

	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
)

// Say that a word w has the effect (γ, δ), for two forms of a grammar, if γ derives all of wδ: a top-down
// parser with γ on its stack can read w and be left with δ. Effects compose as words are joined, and (γ, δ)
// gives (γη, δη). Kept to short forms, the known effects of a word are a matrix of bits. Every bit that is
// set is a true statement, so whatever is left out can only lose a proof.

// matrix has a row for each form γ, which holds each δ.
type matrix []bitset.Set

func (m matrix) within(other matrix) bool {
	for i, row := range m {
		if !row.Within(other[i]) {
			return false
		}
	}
	return true
}

// shared counts the effects that two matrices have in common.
func (m matrix) shared(other matrix) (count int) {
	for i, row := range m {
		for j, word := range row {
			count += bits.OnesCount64(word & other[i][j])
		}
	}
	return count
}

// stacks is the short forms of a grammar, and the effects on them of ε and of each terminal.
type stacks struct {
	forms     [][]cfg.Symbol       // shortest first, so that ε is form 0
	shorter   []int                // each form without its last symbol
	longer    map[cfg.Symbol][]int // for a symbol, each form with that after it, or 0 if that is not kept
	derives   matrix               // the effects of ε
	terminals map[cfg.Symbol]matrix
	work      *effort
}

// mostForms keeps a matrix within the processor's cache.
const mostForms = 900

// newStacks finds the parts of the bodies of h, and the parts of up to that length of the stacks in a
// top-down parse. It returns nil if they are too many.
func newStacks(h *cfg.Grammar, longest int, work *effort) *stacks {
	s, rules, index := &stacks{work: work, terminals: map[cfg.Symbol]matrix{}}, h.RulesByHead(), map[string]int{}
	addParts := func(form []cfg.Symbol, longest int) {
		for from := 0; from <= len(form) && len(s.forms) <= mostForms; from++ {
			for to := from; to <= min(len(form), from+longest); to++ {
				if _, known := index[cfg.Key(form[from:to])]; !known {
					index[cfg.Key(form[from:to])], s.forms = 0, append(s.forms, form[from:to])
				}
			}
		}
		work.spend(30 * len(form) * longest)
	}
	expansions := func(form []cfg.Symbol) (expanded [][]cfg.Symbol) {
		if len(form) > 0 && form[0].IsVariable() {
			for _, i := range rules[form[0].Variable()] {
				expanded = append(expanded, slices.Concat(h.Rules[i].Body, form[1:]))
			}
		}
		return expanded
	}
	addParts([]cfg.Symbol{h.Start.Symbol()}, 1)
	for _, rule := range h.Rules {
		addParts(rule.Body, min(len(rule.Body), mostForms))
	}
	for i := 0; i < len(s.forms); i++ {
		for _, expanded := range expansions(s.forms[i]) {
			addParts(expanded, longest)
		}
		if len(s.forms) > mostForms || work.isSpent() {
			return nil
		}
	}

	slices.SortStableFunc(s.forms, func(a, b []cfg.Symbol) int { return cmp.Compare(len(a), len(b)) })
	s.shorter, s.longer = make([]int, len(s.forms)), map[cfg.Symbol][]int{}
	for i, form := range s.forms[1:] {
		i, last := i+1, form[len(form)-1]
		index[cfg.Key(form)], s.shorter[i] = i, index[cfg.Key(form[:len(form)-1])]
		if s.longer[last] == nil {
			s.longer[last] = make([]int, len(s.forms))
		}
		s.longer[last][s.shorter[i]] = i
	}

	// A form derives itself and its expansions, and then whatever follows from that.
	s.derives = s.newMatrix()
	for i, form := range s.forms {
		s.derives[i].Add(i)
		for _, expanded := range expansions(form) {
			if j, ok := index[cfg.Key(expanded)]; ok {
				s.derives[i].Add(j)
			}
		}
	}
	for previous := matrix(nil); previous == nil || !s.derives.within(previous); {
		previous, s.derives = s.derives, s.times(s.derives, s.derives)
		s.extend(s.derives)
	}
	return s
}

func (s *stacks) newMatrix() matrix { return bitset.Several(len(s.forms), len(s.forms)) }

// alone returns the form of one symbol, or 0 if the grammar does not use it.
func (s *stacks) alone(symbol cfg.Symbol) int {
	if s.longer[symbol] == nil {
		return 0
	}
	return s.longer[symbol][0]
}

func (s *stacks) times(a, b matrix) matrix {
	product, rows := s.newMatrix(), 3*len(a)
	for i, row := range a {
		for j := range row.All() {
			product[i].AddAll(b[j])
			rows++
		}
	}
	s.work.spend(rows * (3 + len(a[0])))
	return product
}

// meet returns the effects that are in both.
func (s *stacks) meet(a, b matrix) matrix {
	both := s.newMatrix()
	for i, row := range both {
		for j := range row {
			row[j] = a[i][j] & b[i][j]
		}
	}
	return both
}

// extend adds (γη, δη) for each (γ, δ), and reports whether any is new.
func (s *stacks) extend(m matrix) (grew bool) {
	work := 0
	for i := 1; i < len(m); i++ {
		longer := s.longer[s.forms[i][len(s.forms[i])-1]]
		for j := range m[s.shorter[i]].All() {
			grew = longer[j] > 0 && m[i].Add(longer[j]) || grew
			work += 3
		}
	}
	s.work.spend(work + 20*len(m))
	return grew
}

// closed returns m with what follows by deriving before the word and after it.
func (s *stacks) closed(m matrix) matrix {
	m = s.times(s.derives, s.times(m, s.derives))
	s.extend(m)
	return m
}

// joined returns the effects of two words side by side.
func (s *stacks) joined(left, right matrix) matrix {
	m := s.times(left, right)
	if s.extend(m) {
		return s.closed(m)
	}
	return m
}

// ofTerminal returns the effects of a word of one symbol.
func (s *stacks) ofTerminal(terminal cfg.Symbol) matrix {
	if s.terminals[terminal] == nil {
		m := s.newMatrix()
		if form := s.alone(terminal); form > 0 {
			m[form].Add(0)
		}
		s.extend(m)
		s.terminals[terminal] = s.closed(m)
	}
	return s.terminals[terminal]
}
