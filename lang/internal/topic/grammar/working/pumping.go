package working

import (
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/render/doc"
)

// Pumping is the splits of one word for one pumping length, as far as the first that survives.
type Pumping struct {
	N     int
	Word  alphabet.Word
	Fates []proof.Fate5
}

// Survivor returns the split that stays in the language, or nil.
func (r Pumping) Survivor() *proof.Fate5 {
	if last := len(r.Fates) - 1; last >= 0 && r.Fates[last].Survives {
		return &r.Fates[last]
	}
	return nil
}

// Pumped returns uvⁱxyⁱz.
func Pumped(i doc.Text) doc.Text {
	return doc.Cat(doc.Math("uv"), doc.Sup(i), doc.Math("xy"), doc.Sup(i), doc.Math("z"))
}

func (p Printer) parts(parts [5]alphabet.Word) []doc.Text {
	return explain.Each(parts[:], func(w alphabet.Word) doc.Text { return p.Word(p.G.Terminals, w) })
}

func partNames() []doc.Text { return explain.Each([]string{"u", "v", "x", "y", "z"}, doc.Math) }

// Split returns u, v, x, y and z under their names.
func (p Printer) Split(parts [5]alphabet.Word) doc.Table {
	return doc.Table{Head: []doc.Row{doc.RowOf(partNames()...)}, Rows: []doc.Row{doc.RowOf(p.parts(parts)...)}}
}

// Pumping returns the working of the lemma: all the lengths that were tried, and the cases of one.
func (p Printer) Pumping(letter string, rounds []Pumping, shown Pumping) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("The pumping lemma for context-free languages")}
	summary := doc.Table{Head: []doc.Row{doc.RowOf(doc.Math(letter), doc.Math("w"), doc.Prose("its splits"))}, Stub: 1}
	for _, round := range rounds {
		outcome := doc.Prose("all fail")
		if round.Survivor() != nil {
			outcome = doc.Prose("one pumps")
		}
		summary.Rows = append(summary.Rows,
			doc.RowOf(explain.Number(round.N), p.Word(p.G.Terminals, round.Word), outcome))
	}
	steps.Add(nil, doc.P("If the language is context-free, there is an %v "+
		"for which each word of at least that length is %v, with %v and %v, "+
		"such that every %v is in the language too.", doc.Math(letter),
		doc.Math("uvxyz"), doc.Cat(doc.Math("vy ≠ "), p.Epsilon()),
		doc.Math("|vxy| ≤ "+letter), Pumped(doc.Math("i"))), summary)
	heading := doc.Fill("For %v", explain.Equals(letter, explain.Number(shown.N)))
	if survivor := shown.Survivor(); survivor != nil {
		steps.Add(heading, p.Split(survivor.Parts(shown.Word)),
			explain.Failure("This split stays in the language for every %v up to %v, so this word proves nothing. Try another.", doc.Math("i"), survivor.Copies))
		return steps
	}
	steps.Add(heading, doc.P("The splits fall into cases, by the symbols that %v and %v have. Here is one of each:",
		doc.Math("v"), doc.Math("y")),
		p.cases(shown),
		explain.Success("Every split fails, for each %v that was tried. A proof must argue these cases for every %v.",
			doc.Math(letter), doc.Math(letter)))
	return steps
}

func (p Printer) cases(round Pumping) doc.Table {
	table := doc.Table{Head: []doc.Row{doc.RowOf(append(partNames(),
		doc.Math("i"), doc.Prose("not in the language"))...)}}
	seen := map[string]bool{}
	for _, fate := range round.Fates {
		parts := fate.Parts(round.Word)
		key := fmt.Sprint(slices.Compact(slices.Clone(parts[1])), slices.Compact(slices.Clone(parts[3])), fate.Copies)
		if !seen[key] && len(seen) < p.Limits.Steps {
			seen[key] = true
			pumped := p.Word(p.G.Terminals, fate.Pumped(round.Word, fate.Copies))
			table.Rows = append(table.Rows, doc.RowOf(append(p.parts(parts), explain.Number(fate.Copies), pumped)...))
		}
	}
	return table
}
