// Package ll makes the LL(1) table of a grammar, and parses with it.
package ll

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
	"myhill/lang/limit"
)

// Table says which rules to try. Its columns are the terminals, and then the end of the input.
type Table struct {
	Grammar       *cfg.Grammar
	First, Follow []bitset.Set
	Cells         [][][]Entry // by variable and column
}

// Entry is a rule in a cell.
type Entry struct {
	Rule     int
	ByFollow bool // its body does not begin with the column's terminal, but is nullable
}

// New returns the table of g.
func New(ctx context.Context, g *cfg.Grammar) (*Table, error) {
	if err := limit.Of(ctx).CheckMachine(0, (len(g.Variables)+len(g.Rules))*(g.Extra()+1)); err != nil {
		return nil, err
	}
	first, err := g.First(ctx, false)
	if err != nil {
		return nil, err
	}
	follow, err := g.Follow(ctx, first.Sets, false)
	if err != nil {
		return nil, err
	}
	t := &Table{Grammar: g, First: first.Sets, Follow: follow.Sets, Cells: make([][][]Entry, len(g.Variables))}
	for v := range t.Cells {
		t.Cells[v] = make([][]Entry, g.Extra()+1)
	}
	for i, rule := range g.Rules {
		begins, nullable := g.FirstOf(t.First, rule.Body)
		for column, cell := range t.Cells[rule.Head] {
			if begins.Has(column) || nullable && t.Follow[rule.Head].Has(column) {
				t.Cells[rule.Head][column] = append(cell, Entry{i, !begins.Has(column)})
			}
		}
	}
	return t, nil
}

// Conflict is a cell with several rules.
type Conflict struct {
	Variable cfg.Variable
	Column   int
}

// Conflicts returns all of them, row by row.
func (t *Table) Conflicts() []Conflict {
	var conflicts []Conflict
	for v, row := range t.Cells {
		for column, cell := range row {
			if len(cell) > 1 {
				conflicts = append(conflicts, Conflict{cfg.Variable(v), column})
			}
		}
	}
	return conflicts
}

// Step is a configuration of the parser. Its stack has the top last, and is valid only until the next step.
type Step struct {
	Stack   []cfg.Symbol
	Read    int
	Entries []Entry // the cell that was looked up, if a variable is on top
}

// Parse shows each configuration to visit, and reports whether w is accepted. It stops at a conflict.
func (t *Table) Parse(ctx context.Context, w alphabet.Word, visit func(Step)) (bool, error) {
	g, meter := t.Grammar, limit.NewMeter(ctx)
	for step, count := (Step{Stack: []cfg.Symbol{g.Start.Symbol()}}), 0; ; count++ {
		if err := meter.Grow(0, count); err != nil {
			return false, err
		}
		if step.Entries = nil; len(step.Stack) == 0 {
			visit(step)
			return step.Read == len(w), nil
		}
		column, top, rest := g.Extra(), step.Stack[len(step.Stack)-1], step.Stack[:len(step.Stack)-1]
		if step.Read < len(w) {
			column = int(w[step.Read])
		}
		if top.IsVariable() {
			step.Entries = t.Cells[top.Variable()][column]
		}
		switch visit(step); {
		case len(step.Entries) == 1:
			step.Stack = append(rest, g.Rules[step.Entries[0].Rule].Body...)
			slices.Reverse(step.Stack[len(rest):])
		case !top.IsVariable() && int(top) == column:
			step.Stack, step.Read = rest, step.Read+1
		default:
			return false, nil
		}
	}
}
