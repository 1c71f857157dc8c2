package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/refine"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// MinimizeByBrzozowski explains refine.Brzozowski on m. Rounds 1 to 4 are its four machines.
func MinimizeByBrzozowski(w explain.Writer, m fa.Machine, passes [2]refine.Pass) *explain.Steps {
	steps := &explain.Steps{Title: doc.Prose("Minimizing by Brzozowski's algorithm")}
	addOpening(w, steps,
		doc.P("We reverse the machine and determinize it, and then do both again. "+
			"Reversing twice gives back the language."), m)

	// Letters for the first DFA keep the second from having sets of sets for names.
	l := explain.LettersFor(passes[0].DFA.Len(), m)
	first, second := *passes[0].DFA, *passes[1].Reversed
	first.Names = fa.DerivedNames(first.Len(), func(q fa.State) string { return l.Name(int(q)) })
	second.Names = first.Names
	result := passes[1].DFA

	steps.AddRound(1, doc.Prose("Step 1: reverse"), mirrored(w, passes[0].Reversed)...)
	steps.AddRound(2, doc.Prose("Step 2: determinize"),
		doc.P("The subset construction starts from %v and reaches %v, which we name afresh. "+
			"This DFA accepts the words backwards.",
			explain.StateSet(m, passes[0].Subsets[0]), spell.Count(first.Len(), "subset")),
		namedSubsets(w, m, &first, passes[0].Subsets),
		w.Diagram(first.Len(), func() *doc.Graph { return w.Graph(&first) }))
	steps.AddRound(3, doc.Prose("Step 3: reverse again"), mirrored(w, &second)...)
	steps.AddRound(4, doc.Prose("Step 4: determinize again"),
		doc.P("The subset construction starts from %v and reaches %v. "+
			"This DFA is minimal: if a word leads to a state in step 2, "+
			"that word backwards is accepted from just the subsets that hold the state, "+
			"so any two subsets can be told apart.",
			explain.StateSet(&second, passes[1].Subsets[0]), spell.Count(result.Len(), "subset")),
		namedSubsets(w, &second, result, passes[1].Subsets))
	return steps
}

func mirrored(w explain.Writer, reversed *fa.NFA) doc.Doc {
	return doc.Doc{
		turnedRound(reversed, reversed.Starts), compactTable(w, reversed),
		w.Diagram(reversed.Len(), func() *doc.Graph { return w.Graph(reversed) }),
	}
}

// namedSubsets returns the table of d, with the subset of the states of m that each row stands for.
func namedSubsets(w explain.Writer, m fa.Machine, d *fa.DFA, subsets [][]fa.State) doc.Table {
	table := compactTable(w, d)
	table.Head[0].Cells[0].Text = doc.Prose("name")
	table.Head[0].Cells = slices.Insert(table.Head[0].Cells, 0, doc.Cell{Text: doc.Prose("subset")})
	for q, row := range table.Rows {
		table.Rows[q].Cells = slices.Insert(row.Cells, 0, doc.Cell{Text: explain.StateSet(m, subsets[q])})
	}
	table.Stub = 2
	return table
}
