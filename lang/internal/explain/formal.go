package explain

import (
	"slices"

	"myhill/lang/fa"
	"myhill/render/doc"
)

// Formal returns m as a 5-tuple with each part spelled out, and δ move by move.
func (w Writer) Formal(name string, m fa.Machine) doc.Doc {
	start := StateSet(m, m.StartStates())
	if len(m.StartStates()) == 1 {
		start = State(m, m.StartStates()[0])
	}
	tuple := doc.Formula{Lines: []doc.Text{
		doc.Cat(doc.Name(name), doc.Math(" = (Q, Σ, δ, "), start, doc.Math(", F)")),
		Equals("Q", StateSet(m, AllStates(m))),
		Equals("Σ", Alphabet(m.Common().Alphabet)),
		Equals("F", StateSet(m, m.Common().Accepting())),
	}}
	signature, moves, rest := w.formalMoves(m)
	tuple.Lines = append(tuple.Lines, doc.Cat(doc.Math("δ : "), signature))
	d := doc.Doc{tuple}
	if len(moves) > 0 {
		d = append(d, doc.Formula{Lines: moves})
	}
	if rest != nil {
		d = append(d, doc.Para{Text: rest})
	}
	return d
}

// formalMoves returns the type of δ, its values with a line for each state, and what holds elsewhere.
func (w Writer) formalMoves(m fa.Machine) (signature doc.Text, lines []doc.Text, rest doc.Text) {
	const perLine = 3
	head, entries := w.columns(m)
	none, missing := "∅", false
	switch m := m.(type) {
	case *fa.DFA:
		signature = doc.Math("Q × Σ → Q")
	case *fa.NFA:
		signature = doc.Math("Q × Σ → P(Q)")
		if m.HasEpsilon() {
			signature = doc.Cat(doc.Math("Q × (Σ ∪ {"), w.Epsilon(), doc.Math("}) → P(Q)"))
		}
	case *fa.GNFA:
		signature = doc.Cat(doc.Math("Q × Q → "), doc.Upright("regexes"))
	}
	d, deterministic := m.(*fa.DFA)
	for q := range fa.State(m.Len()) {
		var values []doc.Text
		for i, entry := range entries(q) {
			if deterministic && d.Row(q)[i] == fa.None || !deterministic && entry.String() == none {
				missing = true
				continue
			}
			values = append(values,
				doc.Cat(doc.Math("δ("), State(m, q), doc.Math(", "), head[i], doc.Math(") = "), entry))
		}
		for chunk := range slices.Chunk(values, perLine) {
			lines = append(lines, doc.Join(chunk, doc.Math(",   ")))
		}
	}
	switch {
	case missing && deterministic:
		rest = doc.Fill("%v is undefined elsewhere: a word that needs such a move is rejected.", doc.Math("δ"))
	case missing:
		rest = doc.Fill("Every other value of %v is %v.", doc.Math("δ"), doc.Math(none))
	}
	return signature, lines, rest
}
