package judge

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/rewrite"
)

// A grammar may embed itself and yet have a regular language, as S → aSa | aSb | bSa | bSb | ε has. So guess a
// regular language for each variable from its short words, and check that each word of the guess fits some body, with
// the guesses in place of its variables. With no ε-rule and no unit rule those stand for shorter words, and so
// by induction on length each variable derives all of its guess. A wrong guess can only fail the check.

// regularPart returns a complete DFA that is proved to accept only words of g, or nil.
func regularPart(ctx context.Context, g *cfg.Grammar) *fa.DFA {
	const mostVariables = 24
	if len(g.Rules) > mostRules || guess(ctx, g) == nil {
		return nil
	}
	g, err := rewrite.RemoveEpsilon(ctx, g, nil)
	if err == nil {
		g, err = rewrite.RemoveUnits(ctx, g, nil)
	}
	if err != nil {
		return nil
	}
	if g = simplified(g.Useful()).Tidy(); len(g.Variables) > mostVariables || len(g.Rules) > 2*mostRules {
		return nil
	}
	guesses := make([]*fa.DFA, len(g.Variables))
	for v := range guesses {
		if guesses[v] = guess(ctx, g.StartingAt(cfg.Variable(v))); guesses[v] == nil {
			// The empty language is a guess too, and the others may not need this variable.
			none := fa.Base{Alphabet: g.Terminals, Accept: []bool{false}}
			guesses[v] = &fa.DFA{Base: none, Next: make([]fa.State, g.Terminals.Len())}
		}
	}
	for v, rules := range g.RulesByHead() {
		if _, lacks, err := fa.FirstMissing(ctx, guesses[v].NFA(), unionOfBodies(g, rules, guesses)); lacks || err != nil {
			return nil
		}
	}
	return guesses[g.Start]
}

// guess returns a DFA for the short words of g, or nil if they do not look regular. It takes two
// beginnings for one state if the same short endings complete them. It is right about ε.
func guess(ctx context.Context, g *cfg.Grammar) *fa.DFA {
	const mostWords, mostStates, longest = 2100, 16, 16
	sigma, census := g.Terminals, cfg.NewCensus(ctx, g)
	var words []alphabet.Word
	known := -1 // all the words of up to this length
	for known < longest {
		next := census.First(known+1, mostWords+1-len(words))
		if len(words)+len(next) > mostWords {
			break
		}
		words, known = append(words, next...), known+1
	}
	ending := known / 2
	if census.Err() != nil || ending < 1 {
		return nil
	}
	endingsOf := func(beginning alphabet.Word) (key []cfg.Symbol) {
		for _, w := range words {
			if rest := len(w) - len(beginning); 0 <= rest && rest <= ending && slices.Equal(w[:len(beginning)], beginning) {
				key = append(append(key, cfg.FormOf(w[len(beginning):])...), cfg.Symbol(sigma.Len()))
			}
		}
		return key
	}
	d, beginnings := &fa.DFA{Base: fa.Base{Alphabet: sigma}}, []alphabet.Word{{}}
	states := map[string]fa.State{cfg.Key(endingsOf(nil)): 0}
	for q := 0; q < len(beginnings); q++ {
		if q >= mostStates || len(beginnings[q])+1+ending > known {
			return nil
		}
		_, accepts := slices.BinarySearchFunc(words, beginnings[q], alphabet.Compare)
		d.Accept = append(d.Accept, accepts)
		for s := range alphabet.Symbol(sigma.Len()) {
			next := append(slices.Clip(beginnings[q]), s)
			key := cfg.Key(endingsOf(next))
			if _, ok := states[key]; !ok {
				states[key], beginnings = fa.State(len(beginnings)), append(beginnings, next)
			}
			d.Next = append(d.Next, states[key])
		}
	}
	return d
}

// unionOfBodies returns an NFA for the bodies of some rules, with a language in place of each variable.
func unionOfBodies(g *cfg.Grammar, rules []int, languages []*fa.DFA) *fa.NFA {
	accept := []bool{false}
	var moves []fa.Move
	add := func(states int) fa.State {
		accept = append(accept, make([]bool, states)...)
		return fa.State(len(accept) - states)
	}
	for _, rule := range rules {
		at := add(1)
		moves = append(moves, fa.Move{From: 0, Symbol: fa.Epsilon, To: at})
		for _, s := range g.Rules[rule].Body {
			from := at
			if at = add(1); !s.IsVariable() {
				moves = append(moves, fa.Move{From: from, Symbol: s.Terminal(), To: at})
				continue
			}
			d := languages[s.Variable()]
			offset := add(d.Len())
			moves = append(moves, fa.Move{From: from, Symbol: fa.Epsilon, To: offset + d.Start})
			for _, move := range d.NFA().Moves() {
				moves = append(moves, fa.Move{From: offset + move.From, Symbol: move.Symbol, To: offset + move.To})
			}
			for _, q := range d.Accepting() {
				moves = append(moves, fa.Move{From: offset + q, Symbol: fa.Epsilon, To: at})
			}
		}
		accept[at] = true
	}
	return fa.NewNFA(fa.Base{Alphabet: g.Terminals, Accept: accept}, []fa.State{0}, moves)
}

// byGuessing reports whether b is proved to have all the words of a regular language that holds those of a.
func byGuessing(ctx context.Context, a, b *cfg.Grammar) bool {
	d := regularPart(ctx, b)
	if d == nil {
		return false
	}
	w, err := FirstOutside(ctx, a, d)
	return w == nil && err == nil
}
