package working

import (
	"strings"

	"myhill/lang/internal/algebra"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Simplify explains the rewrites that algebra.Simplify made to plain, which is r with only union,
// concatenation and star. Round k is the k-th rewrite.
func Simplify(w explain.Writer, r, plain *regex.Regex, rewrites []algebra.Rewrite) *explain.Steps {
	shortest := plain
	if len(rewrites) > 0 {
		shortest = rewrites[len(rewrites)-1].Result
	}
	steps := &explain.Steps{Title: doc.Prose("Simplifying a regex"), Key: rewritingKey(w, shortest)}
	opening := doc.Doc{doc.Formula{Lines: []doc.Text{w.Regex(r)}}}
	if r.Uses(regex.OpAnd, regex.OpNot) {
		opening = append(opening, doc.P("The laws know no complement or intersection, "+
			"so each is first replaced by a regex read from its minimal DFA."))
	}
	steps.AddRound(0, nil, append(opening, writtenOut(w, r, plain)...)...)
	if len(rewrites) == 0 {
		steps.Add(nil, doc.P("None of the laws tried makes it simpler."))
		return steps
	}
	before := plain
	for i, rewrite := range rewrites {
		if i == w.Limits.Steps {
			steps.Add(nil, doc.NoteP("The other %v left out; %v shows them.",
				spell.Count(len(rewrites)-i, "rewrite")+explain.ByNumber(len(rewrites)-i, " is", " are"),
				explain.Limit("steps", len(rewrites))))
			break
		}
		why := doc.P("%v %v.", rewriting(w, before, rewrite), lawText(w, rewrite.Law))
		if rewrite.Detour && (i == 0 || !rewrites[i-1].Detour) {
			why.Text = doc.Fill("This saves nothing yet, but opens the way to a shorter form. %v", why.Text)
		}
		steps.AddRound(i+1, doc.Fill("%v. %v", i+1, rewrite.Law.Name), why,
			doc.Formula{Lines: []doc.Text{doc.Cat(doc.Math("= "), w.Regex(rewrite.Result))}})
		before = rewrite.Result
	}
	if last := shortest.Width(); last < plain.Width() {
		steps.Add(nil, doc.P("That leaves %v where there %v %v, and none of the laws tried makes it simpler.",
			spell.Count(last, "symbol"), explain.ByNumber(plain.Width(), "was", "were"), plain.Width()))
	}
	return steps
}

// rewriting says what a rewrite does to the regex before it, in words that its law completes.
func rewriting(w explain.Writer, before *regex.Regex, rewrite algebra.Rewrite) doc.Text {
	part := w.Regex(rewrite.Part)
	whole := part.String() == w.Regex(before).String()
	switch {
	case rewrite.Dropped != nil && whole:
		return doc.Fill("Drop %v, as", w.Regex(rewrite.Dropped))
	case rewrite.Dropped != nil:
		return doc.Fill("Drop %v from %v, as", w.Regex(rewrite.Dropped), part)
	case whole:
		return doc.Prose("Use")
	}
	return doc.Fill("Replace %v by %v, as", part, w.Regex(rewrite.With))
}

// lawText returns the statement of a law in the course's notation.
func lawText(w explain.Writer, law algebra.Law) doc.Text {
	typeset := func(source string) doc.Text {
		source = strings.NewReplacer("+", w.Notation.UnionSign(), "ε", w.Notation.EmptySign()).Replace(source)
		var parts []doc.Text
		for part := range strings.SplitSeq(source, "*") {
			parts = append(parts, doc.Math(part))
		}
		return doc.Join(parts, explain.KleeneStar(nil))
	}
	switch {
	case law.Equation == "":
		return doc.Prose(law.Reason)
	case law.If == "":
		return typeset(law.Equation)
	}
	return doc.Fill("%v when %v", typeset(law.Equation), typeset(law.If))
}
