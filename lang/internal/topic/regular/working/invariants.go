package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Invariants returns an induction, given the invariant of each state as it was written.
// Its rounds are the base case, the step and the language; the verdict ends the last.
func Invariants(w explain.Writer, induction *proof.Induction, claims []doc.Text) *explain.Steps {
	steps := &explain.Steps{Title: doc.Prose("Induction on the length of the word")}
	d, faults := induction.Machine, 0
	if d.Len() > w.Limits.Steps {
		steps.Add(nil, doc.NoteP("Only the first failing rows are shown; %v shows the whole induction.",
			explain.Limit("steps", d.Len())))
	} else {
		table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("State"),
			doc.Fill("Invariant %v", invariant(doc.Math("q"), doc.Math("w"))))}, Stub: 1, Left: true}
		for q := range fa.State(d.Len()) {
			table.Rows = append(table.Rows, doc.RowOf(explain.MarkedState(d, q), claims[q]))
		}
		steps.AddRound(0, doc.Prose("The claim"),
			doc.P("If reading %v leaves the machine in state %v, then %v holds.", doc.Math("w"),
				doc.Math("q"), invariant(doc.Math("q"), doc.Math("w"))), table)
	}
	var parts [3][]proof.Obligation
	for _, o := range induction.Obligations {
		if o.Fault != proof.NoFault {
			faults++
		}
		if d.Len() <= w.Limits.Steps || o.Fault != proof.NoFault && faults <= mostFaults {
			part := min(o.Kind, proof.Implies)
			parts[part] = append(parts[part], o)
		}
	}
	addObligations(w, steps, d, parts[proof.Base], "Base case", doc.Fill(
		"After no symbols the machine is in %v. It cannot be in another state, "+
			"so their invariants have nothing to show.", explain.State(d, d.Start)))
	addObligations(w, steps, d, parts[proof.Step], "Induction step", doc.Fill(
		"Suppose that the claim holds for %v. Each move must make it hold for %v and one more symbol.",
		doc.Math("w"), doc.Math("w")))
	addObligations(w, steps, d, parts[proof.Implies], "The language", doc.Fill(
		"The invariant of the state in which %v ends must settle whether %v is in %v.",
		doc.Math("w"), doc.Math("w"), doc.Math("L")))
	steps.AddRound(steps.Sections[len(steps.Sections)-1].Round, nil, inductionVerdict(induction, faults))
	return steps
}

// mostFaults is how many failing rows are shown of an induction that is too large to show.
const mostFaults = 10

func invariant(state, word doc.Text) doc.Text {
	return doc.Cat(doc.Math("I"), doc.Sub(state), doc.Math("("), word, doc.Math(")"))
}

func addObligations(w explain.Writer, steps *explain.Steps, d *fa.DFA,
	obligations []proof.Obligation, heading string, why doc.Text) {
	if len(obligations) == 0 {
		return
	}
	subject := "State"
	if obligations[0].Kind == proof.Step {
		subject = "Move"
	}
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose(subject), doc.Prose("To show"), doc.Prose("Verdict"))},
		Stub: 1, Left: true}
	var faults []doc.Block
	for _, o := range obligations {
		label, claim := obligationParts(w, d, o)
		row := doc.RowOf(label, claim, doc.Prose("holds"))
		if o.Fault != proof.NoFault {
			row.Cells[2] = doc.Cell{Text: doc.Fill("fails for %v",
				explain.Equals("w", w.Word(d.Alphabet, o.Counterexample.Word))), Mark: doc.Changed}
			faults = append(faults, explain.Failure("The %v.", obligationFault(w, d, o)))
		} else if o.Counterexample.Bound != proof.Exact {
			row.Cells[2].Text = doc.Fill("no counterexample up to length %v", o.Counterexample.Bound)
		}
		table.Rows = append(table.Rows, row)
	}
	steps.AddRound(int(min(obligations[0].Kind, proof.Implies)), doc.Prose(heading),
		append([]doc.Block{doc.Para{Text: why}, table}, faults...)...)
}

// obligationParts returns what a row is about, and what it has to show.
func obligationParts(w explain.Writer, d *fa.DFA, o proof.Obligation) (label, claim doc.Text) {
	given := doc.Cat(invariant(explain.State(d, o.State), doc.Math("w")), doc.Math(" ⇒ "))
	switch o.Kind {
	case proof.Base:
		return explain.MarkedState(d, o.State), invariant(explain.State(d, o.State), w.Epsilon())
	case proof.Implies:
		return explain.MarkedState(d, o.State), doc.Cat(given, doc.Math("w ∈ L"))
	case proof.Excludes:
		return explain.MarkedState(d, o.State), doc.Cat(given, doc.Math("w ∉ L"))
	}
	symbol, to := w.Symbol(d.Alphabet, o.Symbol), explain.State(d, d.Step(o.State, o.Symbol))
	longer := doc.Cat(doc.Math("w"), symbol)
	if d.Alphabet.HasLong() {
		longer = doc.Cat(doc.Math("w "), symbol)
	}
	if o.Kind == proof.Missing {
		return doc.Fill("%v has no move on %v", explain.State(d, o.State), symbol),
			doc.Cat(given, doc.Fill("no word of %v begins with %v", doc.Math("L"), longer))
	}
	return doc.Cat(doc.Math("δ("), explain.State(d, o.State), doc.Math(", "), symbol, doc.Math(") = "), to),
		doc.Cat(given, invariant(to, longer))
}

// FirstFault says why the first failing row of an induction fails.
func FirstFault(w explain.Writer, induction *proof.Induction) doc.Text {
	first := slices.IndexFunc(induction.Obligations, func(o proof.Obligation) bool { return o.Fault != proof.NoFault })
	return doc.Fill("the %v", obligationFault(w, induction.Machine, induction.Obligations[first]))
}

// obligationFault says why a row fails, in words that follow "the".
func obligationFault(w explain.Writer, d *fa.DFA, o proof.Obligation) doc.Text {
	word, witness, l := w.Word(d.Alphabet, o.Counterexample.Word), w.Word(d.Alphabet, o.Witness.Word), doc.Math("L")
	switch {
	case o.Fault == proof.Untrue:
		q := explain.State(d, d.Reach(d.Start, o.Witness.Word))
		return doc.Fill("invariant of %v is false: %v leads to %v and does not meet it", q, witness, q)
	case o.Fault == proof.WrongMachine && o.Kind == proof.Implies:
		return doc.Fill("machine is wrong: it accepts %v, which is not in %v", witness, l)
	case o.Fault == proof.WrongMachine:
		return doc.Fill("machine is wrong: it rejects %v, which is in %v", witness, l)
	}
	standing := doc.Prose("is true, but too weak")
	if o.Fault == proof.WeakAndFalse {
		standing = doc.Prose("is too weak, as well as false")
	} else if o.Witness.Bound != proof.Exact {
		standing = doc.Fill("is true of the words up to length %v, but too weak", o.Witness.Bound)
	}
	elsewhere := doc.Prose("meets a missing move")
	if q := d.Reach(d.Start, o.Counterexample.Word); q != fa.None {
		elsewhere = doc.Fill("leads to %v", explain.State(d, q))
	}
	harm := doc.Fill("which is in %v", l)
	switch o.Kind {
	case proof.Step:
		harm = doc.Fill("and then %v does not meet that of %v",
			w.Word(d.Alphabet, append(slices.Clone(o.Counterexample.Word), o.Symbol)),
			explain.State(d, d.Step(o.State, o.Symbol)))
	case proof.Implies:
		harm = doc.Fill("which is not in %v", l)
	case proof.Missing:
		harm = doc.Fill("and %v is in %v", w.Word(d.Alphabet, o.Lost), l)
	}
	return doc.Fill("invariant of %v %v: it admits %v, %v. In fact %v %v, so strengthen the invariant to rule it out",
		explain.State(d, o.State), standing, word, harm, word, elsewhere)
}

func inductionVerdict(induction *proof.Induction, faults int) doc.Para {
	conclusion := doc.Prose("the claim holds for every word")
	if last := induction.Obligations[len(induction.Obligations)-1]; last.Kind >= proof.Implies {
		conclusion = doc.Fill("the claim holds for every word, and the machine accepts exactly %v", doc.Math("L"))
	}
	switch {
	case !induction.Holds:
		return explain.Failure("The induction does not go through: it fails in %v.", spell.Count(faults, "row"))
	case induction.Bound != proof.Exact:
		return doc.NoteP("No row fails for words up to length %v. "+
			"Some of the sets are not compiled, so longer words were not checked.", induction.Bound)
	}
	return explain.Success("Every row holds. By induction, %v.", conclusion)
}
