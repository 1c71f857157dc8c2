package regexnfa

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/limit"
	"myhill/lang/regex"
)

func methods() map[string]func(context.Context, *regex.Regex) (fa.Machine, error) {
	return map[string]func(context.Context, *regex.Regex) (fa.Machine, error){
		"thompson": func(ctx context.Context, r *regex.Regex) (fa.Machine, error) {
			return Thompson(ctx, r, fatest.AB(), nil)
		},
		"glushkov": func(ctx context.Context, r *regex.Regex) (fa.Machine, error) {
			return Glushkov(ctx, r, fatest.AB(), nil)
		},
		"derivatives": func(ctx context.Context, r *regex.Regex) (fa.Machine, error) {
			return Derivatives(ctx, r, fatest.AB(), nil)
		},
	}
}

func randomRegexes(count int, extended bool) []*regex.Regex {
	rng := fatest.Rand(1)
	rs := make([]*regex.Regex, count)
	for i := range rs {
		rs[i] = fatest.Regex(rng, 2+i%6, fatest.AB(), extended)
	}
	return rs
}

func checkLanguage(t *testing.T, what string, m fa.Machine, r *regex.Regex) {
	t.Helper()
	if n, ok := m.(*fa.NFA); ok {
		m = n.GNFA()
	}
	for _, w := range fatest.Words(fatest.AB(), 4) {
		if fatest.Accepts(m, w) != fatest.Matches(r, fatest.AB(), w) {
			t.Fatalf("%s of %v is wrong on %v", what, r, w)
		}
	}
}

func TestEveryMethodKeepsTheLanguage(t *testing.T) {
	optional := regex.Apply(regex.OpOptional, regex.Symbol("a"))
	longRun := regex.Apply(regex.OpConcat, append(slices.Repeat([]*regex.Regex{optional}, 20), regex.Symbol("b"))...)
	for _, r := range slices.Concat(fatest.AllRegexes(5), randomRegexes(300, true), []*regex.Regex{longRun}) {
		for name, method := range methods() {
			m, err := method(t.Context(), r)
			refuses := name != "derivatives" && r.Uses(regex.OpAnd, regex.OpNot)
			if errors.Is(err, ErrBoolean) != refuses || err != nil && !refuses {
				t.Fatalf("%s of %v: %v", name, r, err)
			}
			if !refuses {
				checkLanguage(t, name, m, r)
			}
		}
	}
}

func TestEachPieceIsTheMachineOfItsSubexpression(t *testing.T) {
	var movesOf func(p *Piece) []fa.Move
	movesOf = func(p *Piece) []fa.Move {
		moves := slices.Clone(p.Moves)
		for _, part := range p.Parts {
			moves = append(moves, movesOf(part)...)
		}
		return moves
	}
	for _, r := range randomRegexes(100, false) {
		r = regex.Apply(regex.OpUnion, regex.Symbol("a"), r, regex.Epsilon())
		var trace ThompsonTrace
		n, err := Thompson(t.Context(), r, fatest.AB(), &trace)
		if err != nil || len(movesOf(trace.Whole)) != len(n.Moves()) {
			t.Fatalf("%v: the pieces do not make the machine: %v", r, err)
		}
		for _, p := range trace.Pieces {
			for _, move := range movesOf(p) {
				if move.To <= p.Start || move.To > p.Final || move.From < p.Start || move.From >= p.Final {
					t.Fatalf("%v: the piece from %d to %d has the move %v", r, p.Start, p.Final, move)
				}
			}
			base := fa.Base{Alphabet: n.Alphabet, Accept: append(make([]bool, p.Final), true)}
			checkLanguage(t, "a piece", fa.NewNFA(base, []fa.State{p.Start}, movesOf(p)), p.Regex)
		}
	}
}

// linear returns r with its symbols renamed after their positions, counted on from offset.
func linear(r *regex.Regex, offset *int) *regex.Regex {
	if r.Op == regex.OpSymbol {
		*offset++
		return regex.Symbol(fmt.Sprint(*offset))
	}
	if len(r.Subs) == 0 {
		return r
	}
	subs := make([]*regex.Regex, len(r.Subs))
	for i, sub := range r.Subs {
		subs[i] = linear(sub, offset)
	}
	return regex.Apply(r.Op, subs...)
}

func TestFirstLastAndFollowAreThoseOfTheWords(t *testing.T) {
	positions := alphabet.New("1", "2", "3")
	words := fatest.Words(positions, 6)
	for _, r := range randomRegexes(200, false) {
		if r.Width() > positions.Len() || r.Uses(regex.OpEmpty) {
			continue
		}
		var trace GlushkovTrace
		n, err := Glushkov(t.Context(), r, fatest.AB(), &trace)
		if err != nil || n.Len() != r.Width()+1 || n.HasEpsilon() {
			t.Fatalf("%v gives %v: %v", r, n, err)
		}
		// Facts are pairs of neighbours, where 0 stands before and after a word.
		linked := map[fa.Pair]bool{}
		for i, part := range trace.Parts {
			got, want, numbered := map[fa.Pair]bool{}, map[fa.Pair]bool{}, linear(part.Regex, &part.Offset)
			for _, w := range words[1:] {
				if !fatest.Matches(numbered, positions, w) {
					continue
				}
				want[fa.Pair{Q: fa.State(w[0] + 1)}], want[fa.Pair{P: fa.State(w[len(w)-1] + 1)}] = true, true
				for j := 1; j < len(w) && i == len(trace.Parts)-1; j++ {
					want[fa.Pair{P: fa.State(w[j-1] + 1), Q: fa.State(w[j] + 1)}] = true
				}
			}
			for _, link := range part.Links {
				addLink(linked, link)
			}
			if i == len(trace.Parts)-1 {
				got = linked
			}
			addLink(got, Link{[]fa.State{0}, part.First})
			addLink(got, Link{part.Last, []fa.State{0}})
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Fatalf("%v in %v: got %v, want %v", numbered, r, got, want)
			}
		}
	}
}

func addLink(pairs map[fa.Pair]bool, link Link) {
	for _, p := range link.From {
		for _, q := range link.To {
			pairs[fa.Pair{P: p, Q: q}] = true
		}
	}
}

func TestEachDerivativeMatchesWhatRemains(t *testing.T) {
	for _, r := range randomRegexes(100, true) {
		var trace DerivativeTrace
		d, err := Derivatives(t.Context(), r, fatest.AB(), &trace)
		if err != nil {
			t.Fatal(err)
		}
		for q, row := range trace.Raw {
			for s, raw := range row {
				rest := &fa.DFA{Base: d.Base, Start: d.Row(fa.State(q))[s], Next: d.Next}
				checkLanguage(t, "the state of the derivative", rest, raw)
				checkLanguage(t, "the state", rest, trace.States[rest.Start])
			}
		}
	}
}

func TestDerivativesCountTheirRegexesAgainstTheLimit(t *testing.T) {
	either := regex.Any([]string{"a", "b"})
	r := regex.Concat(regex.Star(either), regex.Symbol("a"), regex.Power(either, 7))
	limits := limit.Default()
	limits.Moves = 50_000
	_, err := methods()["derivatives"](limit.With(t.Context(), limits), r)
	if over, ok := errors.AsType[*limit.Error](err); !ok || over.Name != "moves" {
		t.Errorf("256 derivatives in 200 kB: got %v", err)
	}
}

func TestEveryMethodStops(t *testing.T) {
	either := regex.Any([]string{"a", "b"})
	large := regex.Concat(regex.Star(either), regex.Symbol("a"), regex.Power(either, 5000))
	noSymbols := regex.Power(regex.Apply(regex.OpStar, regex.Power(regex.Epsilon(), 100_000)), 100_000)
	limits := limit.Default()
	limits.States = 1000
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, method := range methods() {
		for _, r := range []*regex.Regex{large, noSymbols} {
			_, err := method(limit.With(t.Context(), limits), r)
			if _, ok := errors.AsType[*limit.Error](err); !ok && (name != "derivatives" || r == large) {
				t.Errorf("%s of %v: got %v, want a limit", name, r, err)
			}
		}
		if _, err := method(cancelled, large); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v once cancelled", name, err)
		}
	}
}
