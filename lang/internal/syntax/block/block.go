// Package block reads and writes what the definitions of all machines share: lines, the names of
// states, edges, δ lines, tables and places. What a label means is a Dialect's to say.
// Parse finds the mistakes in the text itself, and Resolve numbers the states.
package block

import (
	"slices"

	"myhill/lang/internal/syntax/scan"
)

// Notation is how the blocks of one kind are split into tokens, and what their names mean.
type Notation struct {
	Keyword string
	Forms   string   // a sentence on how a move is written
	Words   []string // that begin lines of its own

	Sets    bool // braces make a set of states, and not the name of one; there may be several start states
	Regexes bool // a label may be a regex
	Signs   bool // $, # and Δ may be symbols, and a slash begins no regex
	Halts   bool // an accepting state needs no row in a table

	// AwaitsMore, if set, reports whether an edge's label is unfinished, so that a ; goes on with it.
	AwaitsMore func(label Line) bool
}

// Dialect reads the labels of one kind of machine, as values of type L.
type Dialect[L any] struct {
	Notation

	// Edge reads what follows the colon of an edge.
	Edge func(label *Cursor) ([]L, error)
	// Delta reads δ(from, arguments) = value.
	Delta func(from Term, arguments, value *Cursor) ([]Move[L], error)
	// Entry reads a table's cell, which is not empty. It is nil if the kind has no tables.
	Entry func(from Term, heading []Label, cell Cell, content *Cursor) ([]Move[L], error)
	// Symbols reads a heading or the list of a Σ line. If it is nil, Cursor.Symbols does.
	Symbols func(list *Cursor) ([]Label, error)
	// Setting, if set, is offered each line that is no move. It returns what it leaves for this package to read.
	Setting func(line *Cursor) (rest Line, err error)

	// The rest is only for a notation with Signs.

	// Rewrite, if set, is offered every line first. It returns a plainer one that says the same, perhaps empty.
	Rewrite func(line *Cursor) (Line, error)
	// Tuple, if set, returns for each part of M = (…) the word of the line that would declare it, such as Q or
	// start, or "" for a part that says nothing. It returns nil for a tuple that it does not know.
	Tuple func(parts []Line) []string
	// Stacks lets the labels of an edge stand one under another, as they do in a diagram.
	Stacks bool
}

// Block is a definition as it was written, braces included.
type Block[L any] struct {
	scan.Span
	Notation
	Moves    []Move[L]
	Sigma    []Label       // of a Σ line
	Headings []Label       // of a table
	Warnings []*scan.Error // about the text

	declared   [roles][]list
	tupleStart []list // the fourth part of M = (Q, Σ, δ, q0, F), which yields to any other start
	places     []placement
	heads      []head // of a table
	headsIn    string // "row" or "column"
}

// Move is an edge, a value of δ or a cell.
type Move[L any] struct {
	From    Term
	Labels  []L
	To      []Term
	IsValue bool // it is a value of δ or a cell, where ∅ and - may mean no move
}

// IsTable reports whether the moves were written as a table.
func (b *Block[L]) IsTable() bool { return len(b.heads) > 0 }

// DeclaresAccepting reports whether a line lists the accepting states, if only as none.
func (b *Block[L]) DeclaresAccepting() bool { return b.declared[acceptStates] != nil }

// parser reads the lines of one block.
type parser[L any] struct {
	*Block[L]
	dialect Dialect[L]
	s       *scan.Scanner
}

// Parse reads a block from its opening brace through its closing one.
func Parse[L any](s *scan.Scanner, d Dialect[L]) (*Block[L], error) {
	start := s.Pos
	text, err := readLines(s, d.Notation)
	if err != nil {
		return nil, err
	}
	p := parser[L]{&Block[L]{Span: s.From(start), Notation: d.Notation, Warnings: text.warnings}, d, s}
	lines := text.lines
	if d.Signs {
		if lines, err = p.plainLines(lines); err != nil {
			return nil, err
		}
	}
	if lines, err = p.withoutSettings(lines); err != nil {
		return nil, err
	}
	if d.Entry != nil && isTable(lines) {
		return p.Block, p.tableLines(p.withHashHeading(lines))
	}
	var above Line // the last edge, for as long as only its labels have followed
	for _, l := range lines {
		if p.stacked(above, l) {
			continue
		}
		if err := p.statement(l); err != nil {
			return nil, err
		}
		if above = nil; l.isEdge() {
			above = l
		}
	}
	return p.Block, nil
}

// withoutSettings reads the lines that may stand beside edges and tables alike, and returns the others.
func (p parser[L]) withoutSettings(lines []Line) ([]Line, error) {
	var others []Line
	for _, l := range lines {
		if l.isRule() || l.isCaption() || !p.Signs && p.readsTuple(l) || p.readsPlaces(l, lines) {
			continue
		}
		if p.dialect.Setting != nil && !l.isDelta() && !l.hasInnerArrow() {
			var err error
			if l, err = p.dialect.Setting(p.cursor(l)); err != nil {
				return nil, err
			}
		}
		if len(l) > 0 {
			others = append(others, l)
		}
	}
	return others, nil
}

func (p parser[L]) symbols(list *Cursor) ([]Label, error) {
	if p.dialect.Symbols == nil {
		return list.Symbols()
	}
	return p.dialect.Symbols(list)
}

// isTable tells a table from edges. An arrow inside a line is an edge's, unless it is the only
// one and may mark the start state of a table whose states are columns.
func isTable(lines []Line) bool {
	arrows, others, start := 0, 0, false
	marked := slices.ContainsFunc(lines, func(l Line) bool { return l.Has(Token.IsArrow) })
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
