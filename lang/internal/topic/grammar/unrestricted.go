package grammar

import (
	"cmp"
	"context"
	"fmt"
	"iter"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg/unrestricted"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// Unrestricted is a grammar with a head of several symbols, as a value.
type Unrestricted struct{ written }

// Description and Advice are those of value.Described and value.Adviser.
func (Unrestricted) Description() string { return "an unrestricted grammar" }

func (Unrestricted) Advice() string {
	return "A head of several symbols makes a grammar unrestricted, and then it has only derive, words and in. " +
		"If that head is one variable, put it in brackets: <name>."
}

// AsSet and Over are those of value.Language.
func (g Unrestricted) AsSet(context.Context) (sets.Language, error) {
	return sets.Decided(searcher{g}), nil
}

func (g Unrestricted) Over(_ context.Context, sigma alphabet.Alphabet) (value.Language, error) {
	if symbol, lacks := sigma.Foreign(g.Alphabet().Names()); lacks {
		return nil, scan.Failure("Add it to the alphabet.", "the grammar has the terminal %s", spell.Symbol(symbol))
	}
	return Unrestricted{written{text: g.text.Over(sigma)}}, nil
}

// searcher is a sets.Lister. A search that was cut short is an error there, as a set has no room for a caveat.
type searcher struct{ Unrestricted }

func cutShort(ctx context.Context) error {
	return &limit.Error{Name: "search", Value: limit.Of(ctx).Search, Unit: "tens of sentential forms"}
}

func (s searcher) Contains(ctx context.Context, w alphabet.Word) (bool, error) {
	search, err := s.text.Search(ctx, len(w), append(alphabet.Word{}, w...))
	if err != nil || search.Derivation(w) != nil || search.Complete {
		return err == nil && search.Derivation(w) != nil, err
	}
	return false, cutShort(ctx)
}

func (searcher) Effort(context.Context, int) float64 { return 1 }

func (s searcher) Members(ctx context.Context, length int) iter.Seq2[alphabet.Word, error] {
	return func(yield func(alphabet.Word, error) bool) {
		search, err := s.text.Search(ctx, length, nil)
		if err != nil || !search.Complete {
			yield(nil, cmp.Or(err, cutShort(ctx)))
			return
		}
		for _, w := range search.Words {
			if len(w) == length && !yield(w, nil) {
				return
			}
		}
	}
}

// derivation returns the verdict on a word, with the steps that derive it. If the search was cut short, it adds
// the caveat.
func (g Unrestricted) derivation(e *eval.Evaluator, word value.Word) (value.Truth, []*unrestricted.Step, error) {
	mention := word.Mention(e.Writer())
	if symbol, foreign := g.Alphabet().Foreign(word.Symbols); foreign {
		return value.Because(false, "the grammar does not derive %v: %v",
			mention, explain.NotInAlphabet(symbol, g.Alphabet())), nil, nil
	}
	w, _ := g.Alphabet().Encode(word.Symbols)
	search, err := g.text.Search(e.Ctx, len(w), append(alphabet.Word{}, w...))
	switch {
	case err != nil:
		return value.Truth{}, nil, err
	case search.Derivation(w) != nil:
		return value.Because(true, "the grammar derives %v", mention), search.Derivation(w), nil
	case search.Complete:
		return value.Because(false, "the grammar does not derive %v: every form that could still become it was tried",
			mention), nil, nil
	}
	e.Caveat.Add(value.Only(fmt.Sprintf("on %d sentential forms", search.Forms)))
	return value.Because(false, "no derivation of %v was found", mention), nil, nil
}

var unrestrictedG = eval.KindParam[Unrestricted]("G", "an unrestricted grammar")

func unrestrictedBuiltins() []eval.Builtin {
	const example = "grammar G { S -> abc | aSBc; cB -> Bc; bB -> bb }\n"
	params := []eval.Parameter{unrestrictedG, wordW}
	return []eval.Builtin{{
		Name: "derive", Params: params,
		Summary: "For an unrestricted grammar it searches. " +
			"If no rule shrinks a form, the answer is exact; otherwise a failure may be bounded.",
		Example: example + `derive(G, "aabbcc")`,
		Run:     deriveUnrestricted,
	}, {
		Name: "run", Params: params,
		Summary: "Likewise for an unrestricted grammar.",
		Example: example + `run(G, "aabc")`,
		Run:     deriveUnrestricted,
	}, {
		Name: "words", Params: []eval.Parameter{unrestrictedG, firstCount},
		When:    func(c *eval.Call) bool { return len(c.Args) == 1 || len(c.Args) == 2 && c.Has(firstCount) },
		Summary: "For an unrestricted grammar it searches, and says so if words may be missing.",
		Example: example + "words(G, first=3)",
		Run:     searchWords,
	}}
}

func deriveUnrestricted(c *eval.Call) (value.Value, error) {
	g := unrestrictedG.Of(c)
	verdict, steps, err := g.derivation(c.Evaluator, wordW.Of(c))
	if err != nil || !c.Shows {
		return verdict, err
	}
	if p := working.For(c.Writer(), g.text.Symbols); steps != nil {
		table := doc.Table{Head: explain.Headings("", "form", "by the rule"), Left: true}
		table.Rows = p.ShownRows(len(steps), 3, func(i int) doc.Row {
			form := p.Form(steps[i].Form)
			if i+1 < len(steps) { // set apart what the next step replaces
				next := steps[i+1]
				form = p.FormWith(steps[i].Form, next.At, next.At+len(g.text.Rules[next.Rule].Head))
			}
			if i == 0 {
				return doc.RowOf(nil, form, nil)
			}
			rule := g.text.Rules[steps[i].Rule]
			return doc.RowOf(doc.Math("⇒"), form, working.Arrow(p.Form(rule.Head), p.Form(rule.Body)))
		})
		c.Show(append(doc.Doc{table}, p.MiddleLeftOut("derivation", len(steps))...)...)
	}
	c.Show(explain.Verdict(verdict.Holds, verdict.Reason))
	return verdict, nil
}

// searchWords lets the words be ever longer, until it has enough or a search is cut short.
func searchWords(c *eval.Call) (value.Value, error) {
	const longestSought = 256
	g, count := unrestrictedG.Of(c), firstCount.Of(c)
	sure, bound := &unrestricted.Search{}, 0
	for length := 1; length <= longestSought && len(sure.Words) < count; length += 1 + length/4 {
		search, err := g.text.Search(c.Ctx, length, nil)
		if err != nil {
			return nil, err
		}
		if !search.Complete {
			break
		}
		sure, bound = search, length
	}
	switch {
	case len(sure.Words) >= count:
	case g.text.Shrinks(): // then no search may be complete, and what a long one finds is the best there is
		search, err := g.text.Search(c.Ctx, longestSought, nil)
		if err != nil {
			return nil, err
		}
		if len(search.Words) > len(sure.Words) {
			sure = search
		}
		c.Caveat.Add(value.Only(fmt.Sprintf("on %d sentential forms", search.Forms)))
	default:
		c.Caveat.Add(value.UpTo(bound))
	}
	return value.WordList(g.Alphabet(), sure.Words[:min(count, len(sure.Words))]), nil
}
