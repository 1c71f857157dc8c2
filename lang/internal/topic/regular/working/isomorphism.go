package working

import (
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// Renaming returns the reason why two machines are isomorphic: the state of b for each state of a.
func Renaming(w explain.Writer, a, b fa.Machine, mapping []fa.State) doc.Doc {
	if a.Len() > w.Limits.Steps {
		return doc.Doc{doc.P("Renaming the %v of the first machine gives the second.", spell.Count(a.Len(), "state"))}
	}
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("First"), doc.Prose("Second"))}}
	for p, q := range mapping {
		table.Rows = append(table.Rows, doc.RowOf(explain.State(a, fa.State(p)), explain.State(b, q)))
	}
	return doc.Doc{doc.P("Renaming the states of the first machine like this gives the second:"), table}
}

// Unlike returns, as a clause, the plainest reason why no renaming turns a into b. They have one
// alphabet. If they stand for GNFAs, each of its symbols is the language of a label.
func Unlike(w explain.Writer, a, b *fa.NFA, forGNFAs bool) doc.Text {
	counts := func(noun string, first, second int) doc.Text {
		return doc.Fill("the first machine has %v and the second has %v", spell.Count(first, noun), second)
	}
	if a.Len() != b.Len() {
		return counts("state", a.Len(), b.Len())
	}
	if !forGNFAs && a.IsDeterministic() && b.IsDeterministic() && a.Len()*a.Alphabet.Len() <= mostToPart {
		if reason := parting(w, a.DFA(), b.DFA()); reason != nil {
			return reason
		}
		return doc.Prose("the machines are alike as far as words reach, but their unreachable states are not")
	}
	noun := map[bool]string{false: "move", true: "edge"}[forGNFAs]
	switch {
	case len(a.Starts) != len(b.Starts):
		return counts("start state", len(a.Starts), len(b.Starts))
	case len(a.Accepting()) != len(b.Accepting()):
		return counts("accepting state", len(a.Accepting()), len(b.Accepting()))
	case len(a.Moves()) != len(b.Moves()):
		return counts(noun, len(a.Moves()), len(b.Moves()))
	}
	return doc.Fill("no pairing of the states keeps every %v, start state and accepting state", noun)
}

// mostToPart bounds the tables that parting searches, as it cannot be interrupted.
const mostToPart = 100_000

// parting follows two DFAs side by side, and returns the first place where they are unlike, or nil.
func parting(w explain.Writer, a, b *fa.DFA) doc.Text {
	access := fa.AccessWords(a)
	partner, owner := map[fa.State]fa.State{a.Start: b.Start}, map[fa.State]fa.State{b.Start: a.Start}
	word := func(p fa.State, then ...string) doc.Text {
		return w.Spelled(append(a.Alphabet.Decode(access.Word(p)), then...))
	}
	for _, p := range access.Order {
		q := partner[p]
		if a.Accept[p] != b.Accept[q] {
			return doc.Fill("the word %v leads to %v in the first machine and to %v in the second, and only %v accepts",
				word(p), explain.State(a, p), explain.State(b, q), whichOne(a.Accept[p]))
		}
		for s, name := range a.Alphabet.Names() {
			toA, toB := a.Row(p)[s], b.Row(q)[s]
			paired, seenA := partner[toA]
			other, seenB := owner[toB]
			switch {
			case toA == fa.None && toB == fa.None:
			case toA == fa.None || toB == fa.None:
				return doc.Fill("the word %v leads to %v in the first machine "+
					"and to %v in the second, and only %v has a move on %v",
					word(p), explain.State(a, p), explain.State(b, q),
					whichOne(toB == fa.None), explain.SymbolNamed(name))
			case seenA && paired != toB:
				return doc.Fill("the words %v and %v both lead to %v in the first machine, but to %v and %v in the second",
					word(toA), word(p, name), explain.State(a, toA), explain.State(b, paired), explain.State(b, toB))
			case seenB && other != toA:
				return doc.Fill("the words %v and %v both lead to %v in the second machine, but to %v and %v in the first",
					word(other), word(p, name), explain.State(b, toB), explain.State(a, other), explain.State(a, toA))
			default:
				partner[toA], owner[toB] = toB, toA
			}
		}
	}
	return nil
}

func whichOne(first bool) string {
	if first {
		return "the first"
	}
	return "the second"
}
