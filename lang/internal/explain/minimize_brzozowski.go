package explain

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/refine"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// MinimizeByBrzozowski explains refine.Brzozowski on m. Rounds 1 to 4 are its four machines.
func (w Writer) MinimizeByBrzozowski(m fa.Machine, passes [2]refine.Pass) *Steps {
	steps := &Steps{Title: doc.Prose("Minimizing by Brzozowski's algorithm")}
	w.addOpening(steps, doc.P("We reverse the machine and determinize it, and then do both again. Reversing twice gives back the language."), m)

	// Letters for the first DFA keep the second from having sets of sets for names.
	l := lettersFor(passes[0].DFA.Len(), m)
	first, second := *passes[0].DFA, *passes[1].Reversed
	first.Names = fa.DerivedNames(first.Len(), func(q fa.State) string { return l.name(int(q)) })
	second.Names = first.Names
	result := passes[1].DFA

	steps.AddRound(1, doc.Prose("Step 1: reverse"), w.mirrored(passes[0].Reversed)...)
	steps.AddRound(2, doc.Prose("Step 2: determinize"),
		doc.P("The subset construction starts from %v and reaches %v, which we name afresh. This DFA accepts the words backwards.",
			StateSet(m, passes[0].Subsets[0]), spell.Count(first.Len(), "subset")),
		w.namedSubsets(m, &first, passes[0].Subsets), w.Diagram(first.Len(), func() *doc.Graph { return w.Graph(&first) }))
	steps.AddRound(3, doc.Prose("Step 3: reverse again"), w.mirrored(&second)...)
	steps.AddRound(4, doc.Prose("Step 4: determinize again"),
		doc.P("The subset construction starts from %v and reaches %v. "+
			"This DFA is minimal: if a word leads to a state in step 2, "+
			"that word backwards is accepted from just the subsets that hold the state, so any two subsets can be told apart.",
			StateSet(&second, passes[1].Subsets[0]), spell.Count(result.Len(), "subset")),
		w.namedSubsets(&second, result, passes[1].Subsets))
	return steps
}

func (w Writer) mirrored(reversed *fa.NFA) doc.Doc {
	return doc.Doc{
		turnedRound(reversed, reversed.Starts), w.compactTable(reversed),
		w.Diagram(reversed.Len(), func() *doc.Graph { return w.Graph(reversed) }),
	}
}

// namedSubsets returns the table of d, with the subset of the states of m that each row stands for.
func (w Writer) namedSubsets(m fa.Machine, d *fa.DFA, subsets [][]fa.State) doc.Table {
	table := w.compactTable(d)
	table.Head[0].Cells[0].Text = doc.Prose("name")
	table.Head[0].Cells = slices.Insert(table.Head[0].Cells, 0, doc.Cell{Text: doc.Prose("subset")})
	for q, row := range table.Rows {
		table.Rows[q].Cells = slices.Insert(row.Cells, 0, doc.Cell{Text: StateSet(m, subsets[q])})
	}
	table.Stub = 2
	return table
}
