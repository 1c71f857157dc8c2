// Package judge compares context-free languages, and looks for ambiguity. Neither can be decided, so
// each question ends in one of three ways: with a word that refutes it, with a proof, or with how far it was tried.
package judge

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
)

// Argument is a way to prove something.
type Argument uint8

// The arguments.
const (
	NoArgument     Argument = iota
	EveryWordTried          // the language is finite
	Renaming                // the useful rules are the same but for names
	Regularity              // the larger language is regular, so that no word is in the product with its complement
	Arithmetic              // both languages are runs of symbols in a fixed order, whose lengths are compared
	Counting                // the larger language is a condition on how often each symbol occurs
	Induction               // on parse trees
	Counter                 // a machine with a running total lies between the two languages
	Guessing                // so does a DFA that was guessed from the short words of the larger
	Splitting               // Arithmetic for the words within some runs, and Guessing for the rest
	Parts                   // Arithmetic for some variables, and Induction for the rest

	IsLR          // an LR(1) table has no conflict
	IsLRBackwards // likewise with each body reversed
	NoClash       // see hasNoClash
)

// Proof is why the words of one language are in another.
type Proof struct {
	Argument Argument
	Lemmas   []Lemma // of Induction and Parts

	// Of Arithmetic and Splitting.
	Runs    alphabet.Word               // the symbol of each run
	Blocks  map[cfg.Symbol][]cfg.Symbol // the words that some terminals stand for
	Classes [][]cfg.Symbol              // the sets of terminals that the symbols beyond the alphabet stand for

	// Of Counter.
	Weights   []int // what each symbol adds
	Backwards bool  // it reads from the right
}

// Side is a language in all the forms that it has. Two that are compared have one alphabet.
type Side struct {
	Set     sets.Language
	Grammar *cfg.Grammar // or nil
	DFA     *fa.DFA      // or nil
}

// Verdict is what was found.
type Verdict struct {
	Word    alphabet.Word // in one language only; nil if none was found
	InFirst bool
	IsFirst bool    // no earlier word would do
	Proofs  []Proof // for each inclusion that was asked for; nil unless all were proved
	Length  int     // failing both: all words up to this length were tried,
	Sampled int     // and so many longer ones
}

const (
	longestSearched = 200 // symbols
	firstLook       = 300 // words that are tried before any proof
)

// modest returns ctx with limits at which a try gives up within a fraction of a second.
func modest(ctx context.Context) context.Context {
	l := limit.Of(ctx)
	l.States, l.Moves, l.Items = min(l.States, 20_000), min(l.Moves, 1_000_000), min(l.Items, 20_000)
	return limit.With(ctx, l)
}

// Compare asks whether every word of a is in b, and if both is set, whether every word of b is in a too.
func Compare(ctx context.Context, a, b Side, both bool) (Verdict, error) {
	// Most wrong answers are wrong on a short word, which is found sooner than a proof fails.
	s := newSearch(ctx, a, b, both)
	if v, err := s.inOrder(min(firstLook, limit.Of(ctx).Search)); err != nil || v.Word != nil {
		return v, err
	}
	var proofs []Proof
	var known alphabet.Word // a counterexample that an attempt at a proof came upon
	sides := [2]*side{s.sides[0].completed(ctx), s.sides[1].completed(ctx)}
	for i := range s.directions {
		proof, w, err := prove(ctx, sides[i], sides[1-i])
		if err != nil {
			return Verdict{}, err
		}
		if w != nil && (known == nil || alphabet.Compare(w, known) < 0) {
			known = w
		}
		if proof.Argument != NoArgument {
			proofs, s.isSettled[i] = append(proofs, proof), true
		}
	}
	if len(proofs) == s.directions {
		return Verdict{Proofs: proofs}, nil
	}
	// The search goes on even if a word is known, since the first is the one to show.
	v, err := s.inOrder(limit.Of(ctx).Search)
	switch {
	case err != nil || v.Word != nil || v.Proofs != nil:
		return v, err
	case known != nil:
		v.Word = known
		v.InFirst, err = a.Set.Contains(ctx, known)
		return v, err
	}
	return s.atRandom(v)
}

// side is a Side with the forms that could be worked out of those that it was given.
type side struct {
	Side
	shape  *sets.Shape
	target *target
	given  *cfg.Grammar // its useful rules before they were simplified
}

func (s *side) asTarget(ctx context.Context) *target {
	if s.target == nil {
		s.target = newTarget(ctx, s.Grammar)
	}
	return s.target
}

// completed gives a set its grammar, a grammar a simpler one, and a grammar that does not embed itself its DFA.
func (s *side) completed(ctx context.Context) *side {
	whole := *s
	whole.shape = sets.ShapeOf(s.Set)
	if whole.Grammar == nil {
		whole.Grammar = sets.GrammarOf(modest(ctx), s.Set)
	}
	if whole.Grammar == nil {
		whole.Grammar = grammarOfCount(modest(ctx), &whole)
	}
	if whole.Grammar != nil {
		whole.given = whole.Grammar.Useful()
		whole.Grammar = commuted(simplified(whole.given))
	}
	if whole.Grammar != nil && whole.DFA == nil {
		envelope := cfg.NewEnvelope(modest(ctx), whole.Grammar)
		if d, err := envelope.Of(whole.Grammar.Start.Symbol()); err == nil && !envelope.Inexact {
			whole.DFA = d
		}
	}
	return &whole
}

// prove tries to show that every word of a is in b. The methods that decide it may return a word that is not.
func prove(ctx context.Context, a, b *side) (Proof, alphabet.Word, error) {
	if a.Grammar != nil && b.Grammar != nil {
		if _, same, _ := cfg.Isomorphism(modest(ctx), a.Grammar.Tidy(), b.Grammar.Tidy()); same {
			return Proof{Argument: Renaming}, nil, nil
		}
	}
	if a.Grammar != nil && b.DFA != nil {
		w, err := FirstOutside(ctx, a.Grammar, b.DFA)
		if err != nil || w != nil {
			return Proof{}, w, err
		}
		return Proof{Argument: Regularity}, nil, nil
	}
	if proof, w, decided := byArithmetic(modest(ctx), a, b); decided {
		return proof, w, nil
	}
	if byCounting(modest(ctx), a, b) {
		return Proof{Argument: Counting}, nil, nil
	}
	if proof, holds := byRemainder(modest(ctx), a, b); holds {
		return proof, nil, nil
	}
	if a.Grammar != nil && b.Grammar != nil {
		if proof, holds := byRules(modest(ctx), a, b); holds {
			return proof, nil, nil
		}
	}
	return Proof{}, nil, ctx.Err()
}

// byRules tries the methods that need two grammars and may fail though the claim holds, the cheapest first.
func byRules(ctx context.Context, a, b *side) (Proof, bool) {
	if proof, holds := b.asTarget(ctx).derivesAll(a.Grammar, shallow); holds {
		return proof, true
	}
	if proof, holds := byClasses(ctx, a.Grammar, b.Grammar); holds {
		return proof, true
	}
	if proof, holds := byParts(ctx, a.given, b.given); holds {
		return proof, true
	}
	if byGuessing(ctx, a.Grammar, b.Grammar) {
		return Proof{Argument: Guessing}, true
	}
	if proof, holds := byCounter(ctx, a, b); holds {
		return proof, true
	}
	if proof, holds := bySplitting(ctx, a.Grammar, b.Grammar); holds {
		return proof, true
	}
	return b.asTarget(ctx).derivesAll(a.Grammar, deep)
}

// FirstOutside returns the first word of g that d rejects, or nil.
func FirstOutside(ctx context.Context, g *cfg.Grammar, d *fa.DFA) (alphabet.Word, error) {
	outside, err := cfg.Intersect(ctx, g, fa.TrimDFA(fa.Complement(d)))
	if err != nil {
		return nil, err
	}
	w, _, err := outside.Shortest(ctx)
	return w, err
}
