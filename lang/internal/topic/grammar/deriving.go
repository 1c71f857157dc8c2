package grammar

import (
	"context"
	"math/big"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

var order = eval.ChoiceParam("order", "leftmost", "rightmost")

// treesShown is how many parse trees of a word are drawn.
const treesShown = 3

func derivingBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name: "derive", Params: []eval.Parameter{grammarG, wordW, order},
		Summary: "A derivation of `w` with the fewest steps, and its parse tree; " +
			"or how far `w` can be read, and what could come next.",
		Example: sumsExample + `derive(G, "id + (id)")`,
		Run:     func(c *eval.Call) (value.Value, error) { return derive(c, order.Of(c) == "rightmost") },
	}, {
		Name: "run", Params: []eval.Parameter{grammarG, wordW},
		Summary: "For a grammar: the same as `derive`.",
		Example: sumsExample + `run(G, "id +")`,
		Run:     func(c *eval.Call) (value.Value, error) { return derive(c, false) },
	}, {
		Name: "trees", Params: []eval.Parameter{grammarG, wordW}, Pictorial: true,
		Summary: "How many parse trees `w` has, perhaps `∞`. It draws the smallest three.",
		Example: `trees(grammar { E -> E+E | a }, "a+a+a")`,
		Run:     trees,
	}}
}

// encoded returns a word in which a foreign symbol is a number that no terminal has.
func (g Grammar) encoded(symbols []string) alphabet.Word {
	w := make(alphabet.Word, len(symbols))
	for i, name := range symbols {
		var known bool
		if w[i], known = g.Terminals.Index(name); !known {
			w[i] = alphabet.Symbol(g.Extra())
		}
	}
	return w
}

// nearestCut is for a word that could not be cut into long terminals, and so came as characters. It cuts
// what it can, so that in "id+x" the x is blamed, and not the i. It never makes a word of the language.
func (g Grammar) nearestCut(symbols []string) []string {
	const longest = 40 // characters in a terminal
	if _, isForeign := g.Terminals.Foreign(symbols); !isForeign || !g.Terminals.HasLong() {
		return symbols
	}
	var cut []string
	for rest := symbols; len(rest) > 0; {
		length := min(len(rest), longest)
		for length > 1 && !g.Terminals.Has(strings.Join(rest[:length], "")) {
			length--
		}
		cut, rest = append(cut, strings.Join(rest[:length], "")), rest[length:]
	}
	if _, isForeign := g.Terminals.Foreign(cut); !isForeign {
		return symbols
	}
	return cut
}

// decide returns whether g derives a word, and if it does not, why.
func (g Grammar) decide(ctx context.Context, w explain.Writer, symbols []string) (value.Truth, error) {
	word := value.Word{Symbols: symbols}.Mention(w)
	symbols = g.nearestCut(symbols)
	outcome, err := g.parser().Recognize(ctx, g.encoded(symbols))
	if err != nil || outcome.Accepted {
		return value.Because(true, "the grammar derives %v", word), err
	}
	return value.Because(false, "the grammar does not derive %v: %v", word,
		working.For(w, g.Grammar).WhyRejected(symbols, outcome)), nil
}

// derive is decide, with the derivation if there is one.
func (g Grammar) derive(ctx context.Context, w explain.Writer,
	symbols []string, rightmost bool) (value.Truth, doc.Doc, error) {
	verdict, err := g.decide(ctx, w, symbols)
	if err != nil || !verdict.Holds {
		return verdict, nil, err
	}
	if len(symbols) > working.RulesPerState*w.Limits.Steps {
		return verdict, doc.Doc{doc.NoteP("The derivation of %v is left out; %v shows it.",
			spell.Count(len(symbols), "symbol"), explain.Limit("steps", len(symbols)/working.RulesPerState+1))}, nil
	}
	smallest, err := g.smallestTrees(ctx, g.encoded(symbols), 1)
	if err != nil {
		return verdict, nil, err
	}
	return verdict, doc.Doc{working.For(w, g.Grammar).Derivation(smallest[0], rightmost)}, nil
}

func (g Grammar) smallestTrees(ctx context.Context, w alphabet.Word, count int) ([]*cfg.Tree, error) {
	forest, err := g.parser().Forest(ctx, w)
	if err != nil {
		return nil, err
	}
	trees, err := forest.Smallest(count)
	// A derivation writes out a form for each node.
	if len(trees) > 0 {
		size := trees[len(trees)-1].Size()
		err = limit.Of(ctx).CheckMachine(0, size*size)
	}
	return trees, err
}

func derive(c *eval.Call, rightmost bool) (value.Value, error) {
	g, symbols := grammarG.Of(c), wordW.Of(c).Symbols
	if !c.Shows {
		return g.decide(c.Ctx, c.Writer(), symbols)
	}
	verdict, shown, err := g.derive(c.Ctx, c.Writer(), symbols, rightmost)
	if err == nil {
		c.Show(append(shown, explain.Verdict(verdict.Holds, verdict.Reason))...)
		c.Explain(explain.Steps{Key: derivationKey(printer(c), g.encoded(symbols), rightmost)})
	}
	return verdict, err
}

func trees(c *eval.Call) (value.Value, error) {
	g, word := grammarG.Of(c), wordW.Of(c)
	forest, err := g.parser().Forest(c.Ctx, g.encoded(word.Symbols))
	if err != nil {
		return nil, err
	}
	count, err := forest.Count()
	if err != nil {
		return nil, err
	}
	var number value.Value = value.Infinity{}
	if count != nil {
		number = value.Number{Int: count}
	}
	if !ShowsStepsFor(c, len(word.Symbols), "symbol") {
		return number, nil
	}
	some, err := g.smallestTrees(c.Ctx, g.encoded(word.Symbols), treesShown)
	switch mention := word.Mention(c.Writer()); {
	case err != nil:
		return nil, err
	case some == nil:
		verdict, err := g.decide(c.Ctx, c.Writer(), word.Symbols)
		c.Verdict(verdict)
		return number, err
	case count == nil:
		c.Show(doc.P("%v has infinitely many parse trees, as a variable in them derives itself. "+
			"These are the smallest, with their leftmost derivations:", mention))
	case count.Cmp(big.NewInt(treesShown)) > 0:
		c.Show(doc.P("%v has %v parse trees. These are the smallest, with their leftmost derivations:",
			mention, number.Typeset(c.Writer())))
	default:
		c.Show(doc.P("%v has %v, %v:", mention, spell.Count(len(some), "parse tree"),
			explain.ByNumber(len(some), "with this leftmost derivation", "each with its own leftmost derivation")))
	}
	c.Show(printer(c).Several(some)...)
	return number, nil
}
