package lr

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
	"myhill/lang/limit"
)

// Action is a shift to a state, or a reduction by a rule. To reduce by rule 0 is to accept.
type Action struct {
	Shifts bool
	Number int
}

// Accepts reports whether the action ends the parse.
func (a Action) Accepts() bool { return a == Action{} }

// Actions returns row q of the action table. Its columns are the terminals, and then the end of the input.
func (a *Automaton) Actions(q int) [][]Action {
	row := make([][]Action, a.Grammar.Extra()+1)
	for s, to := range a.States[q].Edges() {
		if !s.IsVariable() {
			row[s] = []Action{{true, to}}
		}
	}
	for rule, columns := range a.reductions(a.States[q]) {
		for column := range columns.All() {
			row[column] = append(row[column], Action{Number: rule})
		}
	}
	return row
}

// reductions yields the rule of each finished item of a state, and the columns in which it reduces.
func (a *Automaton) reductions(state *State) iter.Seq2[int, bitset.Set] {
	return func(yield func(int, bitset.Set) bool) {
		for i, it := range state.Kernel {
			if state.edgeOfItem[i] < 0 && !yield(it.Rule, a.reducesOn(it.Rule, a.lookaheadsOf(state, i))) {
				return
			}
		}
		if state.closure.empty == nil {
			return
		}
		sets := a.spread(state)
		for _, it := range state.closure.empty {
			if !yield(it.rule, a.reducesOn(it.rule, sets[it.variable])) {
				return
			}
		}
	}
}

// reducesOn returns the columns in which a finished item reduces.
func (a *Automaton) reducesOn(rule int, lookaheads bitset.Set) bitset.Set {
	switch {
	case a.Method.HasLookaheads():
		return lookaheads
	case a.Method == SLR:
		return a.Follow[a.Grammar.Rules[rule].Head]
	}
	// LR(0) reduces whatever comes next, but accepts only at the end.
	columns, end := a.newSet(), a.Grammar.Extra()
	for column := 0; column < end && rule > 0; column++ {
		columns.Add(column)
	}
	columns.Add(end)
	return columns
}

// hasConflict tells without making the row. It uses taken for scratch.
func (a *Automaton) hasConflict(state *State, taken bitset.Set) bool {
	copy(taken, state.closure.shifts)
	for _, columns := range a.reductions(state) {
		for w, word := range columns {
			if word&taken[w] != 0 {
				return true
			}
			taken[w] |= word
		}
	}
	return false
}

// Conflict is a cell with several actions, of which only the first may be a shift.
type Conflict struct {
	State, Column int
	Actions       []Action
}

// Conflicts returns all of them, row by row.
func (a *Automaton) Conflicts(ctx context.Context) ([]Conflict, error) {
	meter := limit.NewMeter(ctx)
	var conflicts []Conflict
	taken := a.newSet()
	for q, state := range a.States {
		var row [][]Action
		if a.hasConflict(state, taken) {
			row = a.Actions(q)
		}
		for column, cell := range row {
			if len(cell) > 1 {
				conflicts = append(conflicts, Conflict{q, column, cell})
			}
		}
		if err := cmp.Or(meter.Tick(a.Grammar.Extra()+1), meter.CheckMachine(len(conflicts), 0)); err != nil {
			return nil, err
		}
	}
	return conflicts, nil
}

// Step is a configuration of the parser, and the cell that it looks up. Its stacks have the top
// last, and are valid only until the next step.
type Step struct {
	States  []int
	Symbols []cfg.Symbol // one fewer
	Read    int
	Actions []Action
	Circles bool // it would reduce for ever
}

// Parse shows each configuration to visit, and reports whether w is accepted. It stops at a conflict.
func (a *Automaton) Parse(ctx context.Context, w alphabet.Word, visit func(Step)) (bool, error) {
	meter, rows := limit.NewMeter(ctx), make([][][]Action, len(a.States))
	step, floor := Step{States: []int{0}}, 1
	for count := 0; ; count++ {
		if err := meter.Grow(0, count); err != nil {
			return false, err
		}
		q, column := step.States[len(step.States)-1], a.Grammar.Extra()
		if step.Read < len(w) {
			column = int(w[step.Read])
		}
		if rows[q] == nil {
			rows[q] = a.Actions(q)
		}
		// Above floor stands what was pushed since the last shift. If a state is there twice, what led
		// from the one to the other will happen again. Only a variable that derives no word does that.
		step.Actions, step.Circles = rows[q][column], len(step.States) > floor &&
			slices.Contains(step.States[floor:len(step.States)-1], q)
		if visit(step); len(step.Actions) != 1 || step.Circles {
			return false, nil
		}
		switch action := step.Actions[0]; {
		case action.Accepts():
			return true, nil
		case action.Shifts:
			step.States, step.Symbols = append(step.States, action.Number), append(step.Symbols, cfg.Symbol(column))
			step.Read, floor = step.Read+1, len(step.States)
		default:
			rule := a.Grammar.Rules[action.Number]
			kept := len(step.Symbols) - len(rule.Body)
			step.Symbols = append(step.Symbols[:kept], rule.Head.Symbol())
			step.States, floor = append(step.States[:kept+1], a.Goto(step.States[kept], rule.Head.Symbol())),
				min(floor, kept+1)
		}
	}
}
