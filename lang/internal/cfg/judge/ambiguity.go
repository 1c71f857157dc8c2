package judge

import (
	"context"
	"math/big"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/earley"
	"myhill/lang/internal/cfg/lr"
	"myhill/lang/internal/parikh"
	"myhill/lang/limit"
)

// Ambiguity is what was found about a grammar's trees.
type Ambiguity struct {
	Word     alphabet.Word // the first with two trees; nil if none was found
	Argument Argument      // that there is none
	Length   int           // failing both, there is none up to this length
}

// FindAmbiguity looks for a word with two trees, and for an argument that there is none.
func FindAmbiguity(ctx context.Context, g *cfg.Grammar) (Ambiguity, error) {
	g = g.Useful()
	if argument := ProveUnambiguous(ctx, g); argument != NoArgument {
		return Ambiguity{Argument: argument}, nil
	}
	census, parser, last := cfg.NewCensus(ctx, g), earley.New(g), g.Longest()
	budget := limit.Of(ctx).Search
	for length := 0; length <= last; length++ {
		// A length has an ambiguous word just if it has more trees than words.
		words, trees := census.First(length, budget+1), census.Trees(length)
		if census.Err() != nil {
			return Ambiguity{}, census.Err()
		}
		if len(words) > budget || length > longestSearched {
			return Ambiguity{Length: length - 1}, nil
		}
		if budget -= len(words); trees != nil && trees.Cmp(big.NewInt(int64(len(words)))) == 0 {
			continue
		}
		for _, w := range words {
			if has, err := hasTwoTrees(ctx, parser, w); has || err != nil {
				return Ambiguity{Word: w}, err
			}
		}
	}
	return Ambiguity{Argument: EveryWordTried}, nil
}

func hasTwoTrees(ctx context.Context, parser *earley.Parser, w alphabet.Word) (bool, error) {
	forest, err := parser.Forest(ctx, w)
	if err != nil {
		return false, err
	}
	count, err := forest.Count()
	return err == nil && (count == nil || count.Cmp(big.NewInt(1)) > 0), err
}

// ProveUnambiguous returns an argument that no word of g has two trees, if it finds one soon.
// g must have only useful rules.
func ProveUnambiguous(ctx context.Context, g *cfg.Grammar) Argument {
	ctx = modest(ctx)
	switch {
	case isLR(ctx, g):
		return IsLR
	case isLR(ctx, g.Reversed()):
		return IsLRBackwards
	case hasNoClash(ctx, g):
		return NoClash
	}
	return NoArgument
}

func isLR(ctx context.Context, g *cfg.Grammar) bool {
	for _, method := range []lr.Method{lr.LALR, lr.LR1} {
		a, err := lr.New(ctx, g, method)
		if err != nil {
			return false
		}
		if conflicts, err := a.Conflicts(ctx); err == nil && conflicts == nil {
			return true
		}
	}
	return false
}

// hasNoClash is the test of Brabrand, Giegerich and Møller, "Analyzing ambiguity of context-free
// grammars" (2007). Two trees of a word must part somewhere: by two rules of one variable, or by two
// ways to share the word out among the symbols of one rule. Larger languages that are regular rule out both.
func hasNoClash(ctx context.Context, g *cfg.Grammar) bool {
	if len(g.Rules) > 2*mostRules {
		return false
	}
	envelope := cfg.NewEnvelope(ctx, g)
	for i, rule := range g.Rules {
		for _, other := range g.Rules[:i] {
			if other.Head == rule.Head && !areDisjoint(ctx, g, envelope, rule.Body, other.Body) {
				return false
			}
		}
		for cut := 1; cut < len(rule.Body); cut++ {
			left, errOfLeft := envelope.Of(rule.Body[:cut]...)
			right, errOfRight := envelope.Of(rule.Body[cut:]...)
			if errOfLeft != nil || errOfRight != nil || overlap(left, right) {
				return false
			}
		}
	}
	return true
}

// areDisjoint reports whether two forms are shown to have no word in common: one of them none with
// the other's envelope, or no word of the one has as many of each symbol as a word of the other.
func areDisjoint(ctx context.Context, g *cfg.Grammar, envelope *cfg.Envelope, a, b []cfg.Symbol) bool {
	for _, pair := range [][2][]cfg.Symbol{{a, b}, {b, a}} {
		d, err := envelope.Of(pair[1]...)
		if err != nil {
			return false
		}
		if both, err := cfg.Intersect(ctx, derivedBy(g, pair[0]), d); err == nil && both.IsEmpty() {
			return true
		}
	}
	countsOfA, errOfA := parikh.OfGrammar(ctx, derivedBy(g, a))
	countsOfB, errOfB := parikh.OfGrammar(ctx, derivedBy(g, b))
	return errOfA == nil && errOfB == nil && countsOfA.IsApartFrom(ctx, countsOfB)
}

// derivedBy returns a grammar for the words of a form.
func derivedBy(g *cfg.Grammar, form []cfg.Symbol) *cfg.Grammar {
	start := cfg.Variable(len(g.Variables))
	return &cfg.Grammar{
		Terminals: g.Terminals, Variables: append(slices.Clip(g.Variables), "start"), Start: start,
		Rules: append(slices.Clip(g.Rules), cfg.Rule{Head: start, Body: form}),
	}
}

// overlap reports whether there is a word v other than ε, with x and xv in left, and vy and y in right.
func overlap(left, right *fa.DFA) bool {
	// While v is read, left goes on from an accepting state and right from its start. While y is read,
	// right goes on from there, and from its start again.
	type pair struct {
		p, q fa.State
		inY  bool
	}
	seen := map[pair]bool{}
	var agenda []pair
	add := func(at pair) {
		if at.p != fa.None && at.q != fa.None && !seen[at] {
			seen[at], agenda = true, append(agenda, at)
		}
	}
	step := func(first *fa.DFA, at pair) {
		for s := range alphabet.Symbol(left.Alphabet.Len()) {
			add(pair{first.Step(at.p, s), right.Step(at.q, s), at.inY})
		}
	}
	for _, p := range left.Accepting() {
		step(left, pair{p, right.Start, false})
	}
	for ; len(agenda) > 0; agenda = agenda[1:] {
		switch at := agenda[0]; {
		case at.inY && right.Accept[at.p] && right.Accept[at.q]:
			return true
		case at.inY:
			step(right, at)
		default:
			if step(left, at); left.Accept[at.p] {
				add(pair{right.Start, at.q, true})
			}
		}
	}
	return false
}
