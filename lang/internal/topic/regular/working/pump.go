package working

import (
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Pumping writes about the pumping lemma for one language.
type Pumping struct {
	explain.Writer
	proof.Lemma
	Letter string // what the constant of the lemma is called
}

// runs returns a word with its runs as powers, as pumping arguments write it.
func (p Pumping) runs(symbols []string) doc.Text { return p.WithPowers(symbols, 3) }

func (p Pumping) word(w alphabet.Word) doc.Text { return p.runs(p.Language.Alphabet().Decode(w)) }

// rules returns the conditions on a split.
func (p Pumping) rules(n string) doc.Text {
	relation := " ≤ "
	if p.Strict {
		relation = " < "
	}
	return doc.Fill("%v and %v", doc.Cat(doc.Math("y ≠ "), p.Epsilon()), doc.Math("|xy|"+relation+n))
}

// Objection says why a round was skipped.
func (p Pumping) Objection(r *proof.Round) doc.Text {
	switch r.Objection {
	case proof.NoWord:
		return doc.Prose("an exponent is negative")
	case proof.TooLong:
		return doc.Fill("the word has more than %v symbols", p.Limits.Length)
	case proof.NotInLanguage:
		return doc.Fill("the word is not in %v", doc.Math("L"))
	case proof.TooShort:
		return doc.Fill("the word is shorter than %v", r.N)
	}
	return doc.Fill("no split has %v", p.rules(fmt.Sprint(r.N)))
}

// Pump returns the outcome of each round, and every split of one of them. At least one has no objection.
func (p Pumping) Pump(template doc.Text, rounds []*proof.Round) *explain.Steps {
	const telling = 4 // large enough to show the pattern, and small enough to read
	steps := &explain.Steps{Title: doc.Fill("Pumping %v", explain.Equals("w", template))}
	task := doc.P("Every split %v with %v needs an %v for which %v. A split that has none survives.",
		doc.Math("w = xyz"), p.rules(p.Letter), doc.Math("i"),
		doc.Cat(pumped(doc.Math("i")), explain.Membership(false)))
	tried := slices.DeleteFunc(slices.Clone(rounds), func(r *proof.Round) bool {
		return r.Objection != proof.NoObjection
	})
	shown := tried[len(tried)-1]
	if i := slices.IndexFunc(tried, func(r *proof.Round) bool { return r.N >= telling }); i >= 0 {
		shown = tried[i]
	}
	if _, ok := shown.Survivor(); !ok {
		if i := slices.IndexFunc(tried, func(r *proof.Round) bool { _, ok := r.Survivor(); return ok }); i >= 0 {
			shown = tried[i]
		}
	}
	steps.Add(nil, task)
	if len(rounds) > 1 {
		steps.Add(nil, p.summary(rounds))
	}
	steps.AddRound(shown.N, doc.Fill("The splits of %v, for %v", p.runs(shown.Symbols),
		explain.Equals(p.Letter, explain.Number(shown.N))), p.fates(shown)...)
	if survivor, ok := shown.Survivor(); ok {
		lead := doc.Prose("The argument fails")
		if survivor.Bound != proof.Exact {
			lead = doc.Prose("As far as it was tried, the argument fails")
		}
		steps.Add(nil, explain.Failure("%v: %v. We do not get to choose the split, so try another word. "+
			"That says nothing of whether %v is regular.",
			lead, p.Survives(shown, survivor), doc.Math("L")))
		return steps
	}
	these := explain.ByNumber(len(tried), "this", "these")
	steps.Add(nil,
		explain.Success("Every split fails to pump, for %v %v. The lemma needs the same argument for every %v.",
			these, doc.Math(p.Letter), doc.Math(p.Letter)))
	if last := rounds[len(rounds)-1]; last.Objection == proof.TooShort {
		steps.Add(nil, doc.P("This word cannot give it, as it is too short for %v. Choose one that grows with %v.",
			explain.Equals(p.Letter, explain.Number(last.N)), doc.Math(p.Letter)))
	}
	return steps
}

// Survives says that a split survives.
func (p Pumping) Survives(r *proof.Round, f proof.Fate) doc.Text {
	return doc.Fill("for %v, the split %v %v", explain.Equals(p.Letter, explain.Number(r.N)),
		splitText(f.Split, p.word), survival(f))
}

// Tried returns the values of n that were not skipped: "n = 2 to 8".
func (p Pumping) Tried(rounds []*proof.Round) doc.Text {
	var values []int
	var texts []doc.Text
	for _, r := range rounds {
		if r.Objection == proof.NoObjection {
			values, texts = append(values, r.N), append(texts, explain.Number(r.N))
		}
	}
	if last := len(values) - 1; last >= 2 && values[last]-values[0] == last {
		return explain.Equals(p.Letter, doc.Fill("%v to %v", texts[0], texts[last]))
	}
	return explain.Equals(p.Letter, explain.And(texts))
}

func survival(f proof.Fate) doc.Text {
	if f.Bound == proof.Exact {
		return doc.Fill("stays in %v for every %v", doc.Math("L"), doc.Math("i"))
	}
	return doc.Fill("stays in %v for every %v up to %v", doc.Math("L"), doc.Math("i"), f.Bound)
}

func (p Pumping) summary(rounds []*proof.Round) doc.Table {
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Math(p.Letter), doc.Math("w"),
		doc.Prose("Splits"), doc.Prose("Outcome"))}, Stub: 1, Left: true}
	for _, r := range rounds {
		row := doc.RowOf(explain.Number(r.N), p.runs(r.Symbols),
			explain.Number(len(r.Fates)), doc.Prose("none survives"))
		survivors := len(slices.DeleteFunc(slices.Clone(r.Fates), func(f proof.Fate) bool { return !f.Survives }))
		switch {
		case r.Objection != proof.NoObjection:
			row.Cells[2].Text, row.Cells[3] = doc.Prose("–"),
				doc.Cell{Text: doc.Fill("skipped: %v", p.Objection(r)), Mark: doc.Faded}
		case survivors > 0:
			row.Cells[3].Text = doc.Emph(doc.Prose(spell.Count(survivors, "survivor")))
		}
		if r.Objection == proof.NoWord || r.Objection == proof.TooLong {
			row.Cells[1].Text = doc.Prose("–")
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

func (p Pumping) fates(r *proof.Round) []doc.Block {
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Math("x"), doc.Math("y"),
		doc.Math("z"), doc.Math("i"), pumped(doc.Math("i")))}}
	for _, f := range r.Fates[:min(len(r.Fates), p.Limits.Steps)] {
		row := doc.RowOf(p.word(f.X), p.word(f.Y), p.word(f.Z))
		if f.Survives {
			row.Cells = append(row.Cells, doc.Cell{Text: survival(f), Mark: doc.Changed, Span: 2})
		} else {
			row.Cells = append(row.Cells, doc.Cell{Text: explain.Number(f.Copies)}, doc.Cell{Text: p.outcome(f)})
		}
		table.Rows = append(table.Rows, row)
	}
	if len(r.Fates) > len(table.Rows) {
		return []doc.Block{table,
			doc.NoteP("The other splits were tried too; %v shows them.", explain.Limit("steps", len(r.Fates)))}
	}
	return []doc.Block{table}
}

// outcome returns the word that a split is pumped to, out of the language.
func (p Pumping) outcome(f proof.Fate) doc.Text {
	if f.Length(f.Copies) > p.Limits.Length {
		return doc.Cat(pumped(explain.Number(f.Copies)), explain.Membership(false))
	}
	return doc.Cat(p.word(f.Pumped(f.Copies)), explain.Membership(false))
}
