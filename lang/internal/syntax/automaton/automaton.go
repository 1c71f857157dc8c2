// Package automaton reads and writes the blocks of finite automata: what their labels mean.
package automaton

import (
	"context"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
)

// The kinds of finite automaton.
const (
	DFA  = "dfa"
	NFA  = "nfa"
	GNFA = "gnfa"
)

// Block is the definition of a finite automaton, as it was written.
type Block struct{ *block.Block[label] }

// label is what a move reads.
type label struct {
	block.Label
	formula  *formula // of a value of δ that could be one
	notPlain error    // why that value is nothing but a formula
}

func notationOf(kind string) block.Notation {
	return block.Notation{
		Keyword: kind, Sets: kind != DFA, Regexes: kind == GNFA,
		Forms: "An edge is written p -> q : a, or δ(p, a) = q.",
	}
}

func dialectOf(kind string) block.Dialect[label] {
	return block.Dialect[label]{
		Notation: notationOf(kind),
		Symbols:  func(c *block.Cursor) ([]block.Label, error) { return labels(c, NFA) },
		Edge: func(c *block.Cursor) ([]label, error) {
			read, err := labels(c, kind)
			return plain(read), err
		},
		Delta: func(from block.Term, arguments, value *block.Cursor) ([]block.Move[label], error) {
			m, err := delta(kind, from, arguments, value)
			return []block.Move[label]{m}, err
		},
		Entry: func(from block.Term, heading []block.Label, cell block.Cell,
			content *block.Cursor) ([]block.Move[label], error) {
			to, err := cell.States(content)
			return []block.Move[label]{{From: from, Labels: plain(heading), To: to, IsValue: true}}, err
		},
	}
}

func plain(read []block.Label) []label {
	labels := make([]label, len(read))
	for i, l := range read {
		labels[i].Label = l
	}
	return labels
}

// Parse reads a block of that kind, from its opening brace through its closing one.
func Parse(s *scan.Scanner, kind string) (Block, error) {
	b, err := block.Parse(s, dialectOf(kind))
	return Block{b}, err
}

// delta reads δ(from, arguments) = value.
func delta(kind string, from block.Term, arguments, value *block.Cursor) (block.Move[label], error) {
	read, err := labels(arguments, kind)
	if err != nil {
		return block.Move[label]{}, err
	}
	m := block.Move[label]{From: from, Labels: plain(read), IsValue: true}

	// In δ(p, q) = /…/, what was taken for a symbol is the target.
	if !value.Done() && value.Line[0].Kind == block.RegexToken {
		if target := read[0]; len(read) > 1 || target.Pattern != nil {
			return m, target.Errorf("δ of a gnfa takes two states").WithFix("Write δ(p, q) = /…/, or p -> q : /…/.")
		}
		m.To = []block.Term{block.Named(read[0].Span, read[0].Value)}
		read, err = labels(value, GNFA)
		m.Labels = plain(read)
		return m, err
	}

	// Whether q + 1, or even q, is a formula depends on the states, which may be declared further down.
	computed := parseFormula(value.Line)
	if m.To, err = value.Values(); computed == nil {
		return m, err
	}
	for i := range m.Labels {
		m.Labels[i].formula, m.Labels[i].notPlain = computed, err
	}
	return m, nil
}

// ReadGrid returns the machine of a spreadsheet's records, which fill whole. It is a DFA unless the
// table has an ε column, several start states, or sets that are not the names of states.
func ReadGrid(ctx context.Context, whole scan.Span, records [][]block.Field,
	warn func(*scan.Error)) (fa.Machine, error) {
	b, err := block.ParseGrid(ctx, whole, records, dialectOf(DFA))
	if err != nil {
		return nil, err
	}
	isEpsilon := func(l block.Label) bool { return l.SpellsEpsilon() && !l.Quoted }
	if b.NeedsSets() || slices.ContainsFunc(b.Headings, isEpsilon) {
		b.Notation = notationOf(NFA)
	}
	m, _, err := Block{b}.Build(ctx, block.Env{Env: pattern.Env{Warn: warn}})
	return m, err
}
