package turing

import (
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// Run is what a machine does on a word.
type Run struct {
	tm.Outcome
	machine Machine
	word    []string
}

// run runs m on a word, in which any sign for a blank that m does not use otherwise is its blank.
func (m Machine) run(ctx context.Context, symbols []string) (Run, error) {
	program, err := m.program()
	if err != nil {
		return Run{}, err
	}
	r := Run{machine: m, word: slices.Clone(symbols)}
	var foreign []string
	for i, symbol := range symbols {
		switch {
		case slices.Contains(program.SymbolNames(), symbol):
		case slices.Contains(blanks, symbol):
			r.word[i] = m.Blank
		default:
			foreign = append(foreign, symbol)
		}
	}
	if foreign != nil {
		if program, err = tm.Compile(m.Machine, foreign...); err != nil {
			return r, err
		}
	}
	r.Outcome, err = program.Run(ctx, r.word)
	return r, err
}

func (r Run) mention(w explain.Writer) doc.Text { return value.Word{Symbols: r.word}.Mention(w) }

func steps(count int64) string { return spell.Count(int(count), "step") }

// under returns the symbols under the heads.
func (m Machine) under(p *tm.Process) doc.Text {
	symbol := func(t tm.Tape) doc.Text { return m.symbolText(t.Cells[t.Head]) }
	return explain.Commas(explain.Each(p.Configuration(0).Tapes, symbol))
}

// outcome returns what the machine does, as the predicate of a sentence.
func (r Run) outcome() doc.Text {
	m, end := r.machine, r.End
	switch {
	case r.Fate == tm.Accepts:
		return doc.Fill("accepts after %v", steps(end.Steps))
	case !end.Deterministic:
		return r.outcomeOfSearch()
	case r.Fate == tm.Running:
		return doc.Fill("is still running after %v", steps(end.Steps))
	case r.Fate == tm.Endless:
		return doc.Prose("never halts")
	case m.Reject[end.State]:
		return doc.Fill("rejects after %v", steps(end.Steps))
	}
	stuck := doc.Fill("after %v, as %v has no move on %v", steps(end.Steps), explain.State(m, end.State), m.under(end))
	if m.Accepting() == nil {
		return doc.Fill("halts %v; no state accepts", stuck)
	}
	return doc.Fill("rejects %v", stuck)
}

// outcomeOfSearch is outcome for a nondeterministic machine that has not accepted.
func (r Run) outcomeOfSearch() doc.Text {
	tried := spell.Count(r.Tried, "configuration")
	switch r.Fate {
	case tm.Rejects:
		return doc.Fill("rejects: every branch halts within %v, and none accepts", steps(r.End.Steps))
	case tm.Endless:
		return doc.Fill("never accepts: its branches have only %v, though some go round for ever", tried)
	case tm.Hopeless:
		return doc.Prose("never accepts, however long its branches run")
	}
	return doc.Fill("has not accepted in its first %v, and is still running", tried)
}

// verdict is whether the word is accepted. The run must have ended.
func (r Run) verdict(w explain.Writer) value.Truth {
	return value.Because(r.Fate == tm.Accepts, "on %v the machine %v", r.mention(w), r.outcome())
}

func moreSteps(w explain.Writer) doc.Text { return explain.Limit("run", 10*w.Limits.Run) }

// undecided is the error where an answer is needed, and the machine has given none.
func (r Run) undecided(w explain.Writer) error {
	const fix = "It may yet halt, so this is no rejection. %s lets it go on, and run(…) shows what it is doing."
	return scan.Failure(fmt.Sprintf(fix, moreSteps(w)), "%s", r.verdict(w).Reason)
}

// decider is a sets.Decider.
type decider struct{ Machine }

func (d decider) Contains(ctx context.Context, w alphabet.Word) (bool, error) {
	r, err := d.run(ctx, d.Inputs.Decode(w))
	if err == nil && r.Fate == tm.Running {
		err = r.undecided(explain.Writer{Limits: limit.Of(ctx)})
	}
	return r.Fate == tm.Accepts, err
}
