// Package block reads and writes the definition of a machine: edges, δ lines or a table.
// Parse finds the mistakes in the text itself; Build needs the alphabet, and makes the machine.
// A spreadsheet's cells go through the same table reader: see ReadGrid.
package block

import (
	"slices"

	"myhill/lang/internal/syntax/scan"
)

// The kinds of machine.
const (
	DFA  = "dfa"
	NFA  = "nfa"
	GNFA = "gnfa"
)

// Block is a definition as it was written, braces included.
type Block struct {
	scan.Span
	kind       string
	declared   [roles][]list
	tupleStart []list  // the fourth part of M = (Q, Σ, δ, q0, F), which yields to any other start
	sigma      []label // of a Σ line
	moves      []move

	// Only a table has these.
	heads   []head
	symbols []label
	headsIn string // "row" or "column"
}

// move is an edge, a value of δ or a cell.
type move struct {
	from   term
	labels []label
	to     []term
	value  bool // it is a value of δ or a cell, where ∅ and - may mean no move
}

// parser reads the lines of one block.
type parser struct {
	*Block
	s *scan.Scanner
}

// Parse reads a block of that kind, from its opening brace to its closing one.
func Parse(s *scan.Scanner, kind string) (*Block, error) {
	start := s.Pos
	lines, err := readLines(s, kind)
	if err != nil {
		return nil, err
	}
	p := parser{&Block{Span: s.From(start), kind: kind}, s}
	lines = slices.DeleteFunc(lines, func(l line) bool { return l.isRule() || l.isCaption() || p.readsTuple(l) })
	if isTable(lines) {
		return p.Block, p.tableLines(lines)
	}
	for _, l := range lines {
		if err := p.line(l); err != nil {
			return nil, err
		}
	}
	return p.Block, nil
}

// isTable tells a table from edges. An arrow inside a line is an edge's, unless it is the only
// one and may mark the start state of a table whose states are columns.
func isTable(lines []line) bool {
	arrows, others, start := 0, 0, false
	marked := slices.ContainsFunc(lines, func(l line) bool { return l.has(token.isArrow) })
	for _, l := range lines {
		role, _, declares := l.declaration()
		switch {
		case l.isDelta() || l.isEdge():
			return false
		case l.hasInnerArrow():
			arrows++
		case declares:
			start = start || role == startStates
			if !l.isPunctuated() && marked {
				others++ // perhaps a row of that name
			}
		default:
			others++
		}
	}
	return arrows == 0 && others > 1 || arrows == 1 && others > 0 && !start
}
