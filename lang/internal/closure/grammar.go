package closure

import (
	"context"
	"slices"
	"strconv"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
)

// The constructions on grammars. All but substitution have three stages: marked symbols are let into the
// words of the grammar, a DFA keeps the words whose marks make sense, and the marks are erased or written out.

// GrammarImage is what a terminal is replaced by: any word of Grammar if that is set, and otherwise Word.
type GrammarImage struct {
	Word    alphabet.Word
	Grammar *cfg.Grammar
}

// SubstituteGrammar returns a grammar over sigma for the words of g with each terminal s replaced by images[s].
func SubstituteGrammar(
	ctx context.Context, g *cfg.Grammar, images []GrammarImage, sigma alphabet.Alphabet,
) (*cfg.Grammar, error) {
	b := cfg.NewBuilder(ctx, sigma)
	// The variables of g go first, to keep their names. Those of an image are added when it is first needed.
	forms := map[alphabet.Symbol][]cfg.Symbol{}
	b.Start = b.Include(g, func(s alphabet.Symbol) []cfg.Symbol {
		if _, known := forms[s]; !known && images[s].Grammar != nil {
			forms[s] = []cfg.Symbol{b.Include(images[s].Grammar, nil).Symbol()}
		} else if !known {
			forms[s] = cfg.FormOf(images[s].Word)
		}
		return forms[s]
	})
	return b.Tidy(), b.Err()
}

// marks returns an alphabet of that many symbols, which are never shown.
func marks(count int) alphabet.Alphabet {
	names := make([]string, count)
	for i := range names {
		names[i] = strconv.Itoa(i)
	}
	return alphabet.New(names...)
}

// sprinkled returns a grammar for the words of g with any number of new symbols anywhere among
// their own. The new ones are numbered after those of g.
func sprinkled(ctx context.Context, g *cfg.Grammar, more int) (*cfg.Grammar, error) {
	own := g.Terminals.Len()
	b := cfg.NewBuilder(ctx, marks(own+more))
	start, gap := b.Variable("I"), b.Variable("X")
	b.Add(gap)
	for s := own; s < own+more; s++ {
		b.Add(gap, cfg.Terminal(alphabet.Symbol(s)), gap.Symbol())
	}
	old := b.Include(g, func(s alphabet.Symbol) []cfg.Symbol { return []cfg.Symbol{cfg.Terminal(s), gap.Symbol()} })
	b.Add(start, gap.Symbol(), old.Symbol())
	return b.Done()
}

// translated returns a small grammar over sigma for the words of g that the filter accepts, with each
// symbol replaced by the one that writes gives, or erased if that is fa.Epsilon.
func translated(ctx context.Context, g *cfg.Grammar, filter *fa.NFA, sigma alphabet.Alphabet,
	writes func(alphabet.Symbol) alphabet.Symbol,
) (*cfg.Grammar, error) {
	d, err := fa.Determinize(ctx, filter, nil)
	if err == nil {
		d, err = fa.Minimize(ctx, d)
	}
	if err != nil {
		return nil, err
	}
	g, err = cfg.Translate(ctx, g, fa.TrimDFA(d), sigma, func(_ fa.State, s alphabet.Symbol) alphabet.Word {
		if writes(s) == fa.Epsilon {
			return nil
		}
		return alphabet.Word{writes(s)}
	})
	if err != nil {
		return nil, err
	}
	isProgress := func(r cfg.Rule) bool { return len(r.Body) != 1 || r.Body[0] != r.Head.Symbol() }
	if g, err = g.Useful().Inlined(ctx); err != nil {
		return nil, err
	}
	return g.Where(isProgress).Inlined(ctx) // inlining leaves rules A → A
}

// shifted returns the moves of n with offset added to each symbol.
func shifted(n *fa.NFA, offset int) []fa.Move {
	moves := slices.Clone(n.Moves())
	for i, move := range moves {
		if move.Symbol != fa.Epsilon {
			moves[i].Symbol += alphabet.Symbol(offset)
		}
	}
	return moves
}

// PreimageGrammar returns a grammar over sigma for the words whose image g derives, where images[s] is the
// image of symbol s.
func PreimageGrammar(
	ctx context.Context, g *cfg.Grammar, images []alphabet.Word, sigma alphabet.Alphabet,
) (*cfg.Grammar, error) {
	own := alphabet.Symbol(g.Terminals.Len())
	g, err := sprinkled(ctx, g, sigma.Len())
	if err != nil {
		return nil, err
	}
	// Each new symbol must be followed by exactly its image.
	var loops []fa.Move
	blocks := make([]Image, len(images))
	for s, w := range images {
		loops = append(loops, fa.Move{Symbol: alphabet.Symbol(s)})
		blocks[s].Word = append(alphabet.Word{own + alphabet.Symbol(s)}, w...)
	}
	anyWord := fa.NewNFA(fa.Base{Alphabet: sigma, Accept: []bool{true}}, []fa.State{0}, loops)
	filter, err := Substitute(ctx, anyWord, blocks, g.Terminals)
	if err != nil {
		return nil, err
	}
	return translated(ctx, g, filter, sigma, func(s alphabet.Symbol) alphabet.Symbol { return max(s-own, fa.Epsilon) })
}

// ShuffleGrammar returns a grammar for every way to interleave a word of g with one of n. They have one alphabet.
func ShuffleGrammar(ctx context.Context, g *cfg.Grammar, n *fa.NFA) (*cfg.Grammar, error) {
	sigma, own := g.Terminals, alphabet.Symbol(g.Terminals.Len())
	g, err := sprinkled(ctx, g, sigma.Len())
	if err != nil {
		return nil, err
	}
	// The new symbols must spell a word of n, which passes over the others.
	moves := shifted(n, sigma.Len())
	for q := range fa.State(n.Len()) {
		for s := range own {
			moves = append(moves, fa.Move{From: q, Symbol: s, To: q})
		}
	}
	filter := fa.NewNFA(fa.Base{Alphabet: g.Terminals, Accept: n.Accept}, n.Starts, moves)
	return translated(ctx, g, filter, sigma, func(s alphabet.Symbol) alphabet.Symbol { return s % own })
}

// QuotientGrammar returns a grammar for what is left of the words of g when a word of divisor is cut
// off that side. They have one alphabet.
func QuotientGrammar(ctx context.Context, g *cfg.Grammar, divisor *fa.NFA, side Side) (*cfg.Grammar, error) {
	sigma, own := g.Terminals, alphabet.Symbol(g.Terminals.Len())
	// Any terminal may be marked, and the marked ones must be a word of the divisor at that end.
	b := cfg.NewBuilder(ctx, marks(2*sigma.Len()))
	either := map[alphabet.Symbol]cfg.Variable{}
	b.Start = b.Include(g, func(s alphabet.Symbol) []cfg.Symbol {
		if _, known := either[s]; !known {
			either[s] = b.Indexed("T", 1)
			b.Add(either[s], cfg.Terminal(s))
			b.Add(either[s], cfg.Terminal(own+s))
		}
		return []cfg.Symbol{either[s].Symbol()}
	})
	g, err := b.Done()
	if err != nil {
		return nil, err
	}
	kept := fa.NewNFA(fa.Base{Alphabet: g.Terminals, Accept: []bool{true}},
		[]fa.State{0}, Everything(sigma).NFA().Moves())
	cut := fa.NewNFA(fa.Base{Alphabet: g.Terminals, Accept: divisor.Accept},
		divisor.Starts, shifted(divisor, sigma.Len()))
	filter := fa.Concat(kept, cut)
	if side == Left {
		filter = fa.Concat(cut, kept)
	}
	return translated(ctx, g, filter, sigma, func(s alphabet.Symbol) alphabet.Symbol {
		if s >= own {
			return fa.Epsilon
		}
		return s
	})
}

// CutByGrammar is CutBy for a context-free divisor. For each state it asks whether an intersection is empty.
func CutByGrammar(ctx context.Context, d *fa.DFA, divisor *cfg.Grammar, side Side) (Cut, error) {
	cut, witnesses := Cut{Side: side, At: make([]bool, d.Len())}, make([]alphabet.Word, d.Len())
	for q := range fa.State(d.Len()) {
		part := *d
		if side == Right {
			part.Start = q
		} else {
			part.Accept = make([]bool, d.Len())
			part.Accept[q] = true
		}
		both, err := cfg.Intersect(ctx, divisor, &part)
		if err == nil {
			witnesses[q], cut.At[q], err = both.Shortest(ctx)
		}
		if err != nil {
			return Cut{}, err
		}
	}
	cut.Witness = func(q fa.State) alphabet.Word { return witnesses[q] }
	return cut, nil
}
