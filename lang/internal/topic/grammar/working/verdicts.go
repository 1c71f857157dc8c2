package working

import (
	"fmt"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/judge"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

// Why returns the clause that proves every word of one language to be in another. The printers are
// those of their grammars, where they have their own.
func Why(proof judge.Proof, small, large doc.Text, ofSmall, ofLarge Printer) doc.Text {
	switch proof.Argument {
	case judge.EveryWordTried:
		return doc.Fill("%v is finite, and all its words were tried", small)
	case judge.Renaming:
		return doc.Prose("their grammars have the same useful rules, but for names, " +
			"and for an order of symbols that makes no difference")
	case judge.Regularity:
		return doc.Fill("%v is regular, and the product of %v with a DFA for its complement is empty", large, small)
	case judge.Arithmetic:
		return doc.Fill("both lie within %v, where arithmetic on the lengths of the runs decides it", ofSmall.runs(proof))
	case judge.Splitting:
		return doc.Fill("within %v, arithmetic on the lengths of the runs decides it, "+
			"and outside that it comes down to regular languages", ofSmall.runs(proof))
	case judge.Counting:
		return doc.Fill("the numbers of the symbols in the words of %v are worked out exactly, "+
			"and all meet the condition of %v", small, large)
	case judge.Counter:
		return whyByCounter(proof, small, large, ofSmall)
	case judge.Guessing:
		return doc.Fill("by induction on length, each variable of %v derives all of a regular language, "+
			"and that of the start holds every word of %v", large, small)
	}
	why := doc.Fill("%v derives each word of %v, by induction on its parse tree", large, small)
	if proof.Argument == judge.Parts {
		why = doc.Fill("%v, once arithmetic on the lengths of runs has settled some variables", why)
	}
	const mostLemmas = 3
	if len(proof.Lemmas) == 0 || len(proof.Lemmas) > mostLemmas || ofSmall.G.Rules == nil || ofLarge.G.Rules == nil {
		return why
	}
	lemmas := explain.Each(proof.Lemmas, func(l judge.Lemma) doc.Text {
		return doc.Fill("each word of %v comes from %v", ofSmall.Variable(l.Variable),
			explain.Or(explain.Each(l.Forms, ofLarge.Form)))
	})
	return doc.Fill("%v (%v)", why, explain.And(lemmas))
}

// runs returns those of a proof by arithmetic, as a regex.
func (p Printer) runs(proof judge.Proof) doc.Text {
	spelled := func(s cfg.Symbol) doc.Text {
		if block, ok := proof.Blocks[s]; ok {
			return explain.InBrackets(p.Form(block))
		}
		return p.Sign(s)
	}
	return p.sideBySide(explain.Each(proof.Runs, func(s alphabet.Symbol) doc.Text {
		if class := int(s) - p.G.Extra(); class >= 0 {
			return explain.KleeneStar(explain.Set(explain.Each(proof.Classes[class], spelled)))
		}
		return explain.KleeneStar(spelled(cfg.Terminal(s)))
	}))
}

func whyByCounter(proof judge.Proof, small, large doc.Text, p Printer) doc.Text {
	var weights []doc.Text
	for s, weight := range proof.Weights {
		if weight != 0 {
			signed := strings.Replace(fmt.Sprintf("%+d", weight), "-", "−", 1)
			weights = append(weights, doc.Fill("%v for %v", doc.Math(signed), p.Sign(cfg.Symbol(s))))
		}
	}
	end := "left"
	if proof.Backwards {
		end = "right"
	}
	return doc.Fill("counting %v from the %v, the words of %v keep to certain totals, and %v derives every word "+
		"that does, by induction on where the total first comes back", explain.And(weights), end, small, large)
}

// WhyUnambiguous returns the clause that proves no word to have two trees.
func WhyUnambiguous(argument judge.Argument) doc.Text {
	return doc.Prose(map[judge.Argument]string{
		judge.EveryWordTried: "the language is finite, and each of its words has one tree",
		judge.IsLR:           "its LR(1) table has no conflict, so a parser never has a choice",
		judge.IsLRBackwards: "with its bodies reversed, its LR(1) table has no conflict, " +
			"so a parser that reads from the right never has a choice",
		judge.NoClash: "no two rules of a variable derive the same word, " +
			"and no rule can share a word out among its symbols in two ways",
	}[argument])
}
