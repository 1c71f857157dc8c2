package working

import (
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// GameOpening returns the rules of the pumping game, and the adversary's n.
func (p Pumping) GameOpening(a *proof.Adversary) doc.Doc {
	l, n := doc.Math("L"), doc.Math("n")
	return doc.Doc{
		doc.Heading{Level: 1, Text: doc.Prose("The pumping game")},
		doc.P("The adversary claims that %v is regular, and picks %v. You pick a word %v with %v. "+
			"It splits %v with %v. You win if you find an %v with %v.",
			l, n, doc.Math("w ∈ L"), doc.Math("|w| ≥ n"), doc.Math("w = xyz"), p.rules("n"),
			doc.Math("i"), doc.Cat(pumped(doc.Math("i")), explain.Membership(false))),
		doc.P("The adversary picks %v.", explain.Equals("n", explain.Number(a.N))),
	}
}

// GameWithoutWords ends a game in which the player has no move.
func (p Pumping) GameWithoutWords(a *proof.Adversary) doc.Doc {
	return doc.Doc{explain.Failure("The adversary wins: %v is finite and has no word of %v or more, "+
		"so you have no move. Every finite language is regular.",
		doc.Math("L"), spell.Count(a.N, "symbol"))}
}

// GameRefusal says why a word is not a move.
func (p Pumping) GameRefusal(r *proof.Round) doc.Doc {
	if r.Objection == proof.TooShort {
		return doc.Doc{doc.NoteP("%v has %v, and needs at least %v. Try again.",
			p.runs(r.Symbols), spell.Count(len(r.Symbols), "symbol"), r.N)}
	}
	return doc.Doc{doc.NoteP("%v is not in %v. Try again.", p.runs(r.Symbols), doc.Math("L"))}
}

// GameSplit returns the adversary's split.
func (p Pumping) GameSplit(split proof.Split) doc.Doc {
	return doc.Doc{
		doc.P("The adversary splits %v:", explain.Equals("w", p.word(split.Pumped(1)))),
		doc.Formula{Lines: []doc.Text{splitText(split, p.word)}},
	}
}

// GameEnd returns who won with that many copies, and why.
func (p Pumping) GameEnd(a *proof.Adversary, f proof.Fate, copies int, in bool) doc.Doc {
	l := doc.Math("L")
	result := doc.Cat(pumped(explain.Number(copies)), doc.Math(" = "), p.word(f.Pumped(copies)), explain.Membership(in))
	if !in {
		return doc.Doc{explain.Success("You win: %v.", result), doc.P(
			"That is one round, for one %v and one split. "+
				"The lemma needs a way to win for every %v and every split; %v tries all the splits of a word.",
			doc.Math("n"), doc.Math("n"), doc.Code("pump(L, …)"))}
	}
	var why doc.Para
	switch {
	case a.Machine != nil:
		why = doc.P("It always will, as %v is regular: it has a DFA of %v, in which %v is a loop, so this split %v.",
			l, spell.Count(a.Machine.Len(), "state"), doc.Math("y"), survival(f))
	case f.Survives:
		why = doc.P("This split %v. Try a word whose first %v leave the adversary less choice.",
			survival(f), spell.Count(a.N, "symbol"))
	default:
		why = doc.P("Your word was a good one: %v would have won, as %v.",
			explain.Equals("i", explain.Number(f.Copies)), p.outcome(f))
	}
	return doc.Doc{explain.Failure("The adversary wins: %v.", result), why}
}
