// Package cyk fills the table of Cocke, Younger and Kasami, in time cubic in the length of the word.
package cyk

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/limit"
)

// Entry is a variable that derives a substring, and the first reason that was found for it.
type Entry struct {
	Variable cfg.Variable
	Rule     int
	Cut      int // the length of what the first variable of the body derives; 0 for a terminal
}

// Table has the variables that derive each substring: Table[length-1][start], in their order.
type Table [][][]Entry

// Fill returns the table of w for g, which is in Chomsky normal form.
func Fill(ctx context.Context, g *cfg.Grammar, w alphabet.Word) (Table, error) {
	meter, table := limit.NewMeter(ctx), make(Table, len(w))
	for length := 1; length <= len(w); length++ {
		table[length-1] = make([][]Entry, len(w)-length+1)
		for start := range table[length-1] {
			var cell []Entry
			for i, rule := range g.Rules {
				if cut, fits := table.cutFor(rule.Body, w, start, length); fits && !Holds(cell, rule.Head.Symbol()) {
					cell = append(cell, Entry{rule.Head, i, cut})
				}
			}
			slices.SortFunc(cell, func(a, b Entry) int { return cmp.Compare(a.Variable, b.Variable) })
			table[length-1][start] = cell
			if err := meter.Tick(length * len(g.Rules)); err != nil {
				return nil, err
			}
		}
	}
	return table, nil
}

func (t Table) cutFor(body []cfg.Symbol, w alphabet.Word, start, length int) (int, bool) {
	if len(body) != 2 {
		return 0, len(body) == 1 && length == 1 && body[0].Terminal() == w[start]
	}
	for cut := 1; cut < length; cut++ {
		if Holds(t[cut-1][start], body[0]) && Holds(t[length-cut-1][start+cut], body[1]) {
			return cut, true
		}
	}
	return 0, false
}

// Holds reports whether a cell has a variable.
func Holds(cell []Entry, s cfg.Symbol) bool {
	return slices.ContainsFunc(cell, func(e Entry) bool { return e.Variable.Symbol() == s })
}

// Tree returns a parse tree of the whole word, or nil if it has none or is ε.
func (t Table) Tree(g *cfg.Grammar) *cfg.Tree {
	if len(t) == 0 || !Holds(t[len(t)-1][0], g.Start.Symbol()) {
		return nil
	}
	var rules []int
	var derive func(s cfg.Symbol, start, length int)
	derive = func(s cfg.Symbol, start, length int) {
		cell := t[length-1][start]
		e := cell[slices.IndexFunc(cell, func(e Entry) bool { return e.Variable.Symbol() == s })]
		if rules = append(rules, e.Rule); e.Cut > 0 {
			derive(g.Rules[e.Rule].Body[0], start, e.Cut)
			derive(g.Rules[e.Rule].Body[1], start+e.Cut, length-e.Cut)
		}
	}
	derive(g.Start.Symbol(), 0, len(t))
	return g.TreeOf(rules)
}
