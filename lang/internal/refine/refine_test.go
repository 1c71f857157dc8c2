package refine_test

import (
	"context"
	"errors"
	"iter"
	"slices"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/refine"
	"myhill/lang/limit"
)

// corpus yields seeded DFAs, partial ones and those of NFAs with ε-cycles among them, all completed.
func corpus(t *testing.T) iter.Seq[*fa.DFA] {
	return func(yield func(*fa.DFA) bool) {
		rng := fatest.Rand(4)
		alphabets := []alphabet.Alphabet{fatest.AB(), alphabet.New("a"), fatest.AB(), alphabet.New("a", "b", "c"), alphabet.New()}
		for i := range 600 {
			sigma := alphabets[i%len(alphabets)]
			d := fa.Complete(fatest.DFA(rng, 1+rng.IntN(7), sigma))
			if i%3 == 0 {
				d = fatest.Must(fa.Determinize(t.Context(), fatest.NFA(rng, 1+rng.IntN(3), sigma), nil))
			}
			if !yield(d) {
				return
			}
		}
	}
}

// oracle knows, by trying every word, the first that separates each pair of states.
type oracle struct {
	d     *fa.DFA
	first map[fa.Pair]alphabet.Word
}

func newOracle(d *fa.DFA) oracle {
	o := oracle{d, map[fa.Pair]alphabet.Word{}}
	for _, w := range fatest.Words(d.Alphabet, max(d.Len()-2, 0)) { // no pair needs a longer word
		var accepting, rejecting []fa.State
		for q := range fa.State(d.Len()) {
			if d.Accept[d.Reach(q, w)] {
				accepting = append(accepting, q)
			} else {
				rejecting = append(rejecting, q)
			}
		}
		for _, p := range accepting {
			for _, q := range rejecting {
				if _, known := o.first[fa.Pair{P: p, Q: q}]; !known {
					o.first[fa.Pair{P: p, Q: q}], o.first[fa.Pair{P: q, Q: p}] = w, w
				}
			}
		}
	}
	return o
}

func (o oracle) equivalent(k int, p, q fa.State) bool {
	w, separated := o.first[fa.Pair{P: p, Q: q}]
	return !separated || len(w) > k
}

func (o oracle) level(k int) refine.Partition {
	return refine.By(o.d.Len(), func(q fa.State) (first fa.State) {
		for !o.equivalent(k, first, q) {
			first++
		}
		return first
	})
}

func (o oracle) final() refine.Partition { return o.level(o.d.Len()) }

func checkClasses(t *testing.T, o oracle) refine.Partition {
	rounds := fatest.Must(refine.Classes(t.Context(), o.d))
	for k, round := range rounds {
		if !slices.Equal(round, o.level(k)) {
			t.Fatalf("%v: round %d is %v, want %v", o.d, k, round, o.level(k))
		}
		if repeats := k > 0 && slices.Equal(round, rounds[k-1]); repeats != (k == len(rounds)-1) {
			t.Fatalf("%v: the rounds %v do not end with the first that changes nothing", o.d, rounds)
		}
	}
	for k := range o.d.Len() + 1 {
		if got := fatest.Must(refine.Level(t.Context(), o.d, k)); !slices.Equal(got, o.level(k)) {
			t.Fatalf("%v: Level(%d) is %v, want %v", o.d, k, got, o.level(k))
		}
	}
	return rounds[len(rounds)-1]
}

func checkPairs(t *testing.T, o oracle) refine.Partition {
	table := fatest.Must(refine.Pairs(t.Context(), o.d))
	for k, marked := range table.Marked {
		var want []fa.Pair
		for p := range fa.State(o.d.Len()) {
			for q := range fa.State(o.d.Len()) {
				if table.Equivalent(k, p, q) != o.equivalent(k, p, q) {
					t.Fatalf("%v: E(%d)[%d, %d] is wrong", o.d, k, p, q)
				}
				if w, ok := o.first[fa.Pair{P: p, Q: q}]; ok && len(w) == k && p < q {
					want = append(want, fa.Pair{P: p, Q: q})
					if got := table.Word(p, q); !slices.Equal(got, w) {
						t.Fatalf("%v: (%d, %d) holds %v, want %v", o.d, p, q, got, w)
					}
				}
			}
		}
		if !slices.Equal(marked, want) || (k > 0 && len(want) == 0) != (k == len(table.Marked)-1) {
			t.Fatalf("%v: round %d of %v should mark %v", o.d, k, table.Marked, want)
		}
	}
	return table.Partition()
}

// largestGroup returns the most columns of a table that are identical and agree on accepting.
func largestGroup(m *fa.DFA) []fa.State {
	var largest []fa.State
	for p := range fa.State(m.Len()) {
		var group []fa.State
		for q := range fa.State(m.Len()) {
			if m.Accept[p] == m.Accept[q] && slices.Equal(m.Row(p), m.Row(q)) {
				group = append(group, q)
			}
		}
		if len(group) > len(largest) {
			largest = group
		}
	}
	return largest
}

func checkColumns(t *testing.T, o oracle) refine.Partition {
	trace := fatest.Must(refine.Columns(t.Context(), o.d))
	for k, table := range trace.Tables {
		group := largestGroup(refine.Merged(o.d, table))
		if k == len(trace.Merges) {
			if len(group) > 1 || trace.Stalled() != (table.Count() > o.final().Count()) {
				t.Fatalf("%v: merging ends wrongly at %v", o.d, table)
			}
			break
		}
		want := refine.By(o.d.Len(), func(q fa.State) int32 {
			if slices.Contains(group, fa.State(table[q])) {
				return -1
			}
			return table[q]
		})
		if !slices.Equal(trace.Merges[k], group) || !slices.Equal(trace.Tables[k+1], want) {
			t.Fatalf("%v: merge %d joins %v into %v, want %v into %v", o.d, k+1, trace.Merges[k], trace.Tables[k+1], group, want)
		}
	}
	return trace.Partition()
}

func checkHopcroft(t *testing.T, o oracle) refine.Partition {
	trace := fatest.Must(refine.Hopcroft(t.Context(), o.d))
	partition := func(round refine.HopcroftRound) refine.Partition {
		return refine.By(o.d.Len(), func(q fa.State) int {
			return slices.IndexFunc(round.Partition, func(class int) bool { return slices.Contains(trace.Sets[class], q) })
		})
	}
	for k, round := range trace.Rounds[1:] {
		before := trace.Rounds[k]
		want := partition(before)
		for s, entering := range round.Entering {
			enters := func(q fa.State) bool { return slices.Contains(trace.Sets[before.Waiting[0]], o.d.Row(q)[s]) }
			want = refine.By(o.d.Len(), func(q fa.State) [2]any {
				if slices.Contains(entering, q) != enters(q) {
					t.Fatalf("%v: round %d is wrong about symbol %d from state %d", o.d, k+1, s, q)
				}
				return [2]any{want[q], enters(q)}
			})
		}
		if !slices.Equal(partition(round), want) || len(round.Waiting) != len(before.Waiting)-1+len(round.Splits) {
			t.Fatalf("%v: round %d is %+v, want the partition %v", o.d, k+1, round, want)
		}
		for _, split := range round.Splits {
			if len(split.Joined) == 1 && 2*len(trace.Sets[split.Joined[0]]) > len(trace.Sets[split.Class]) {
				t.Fatalf("%v: the larger half of %+v joined the work list", o.d, split)
			}
		}
	}
	return trace.Partition()
}

func sameMachine(a, b *fa.DFA) bool {
	for q := range fa.State(min(a.Len(), b.Len())) {
		if a.Name(q) != b.Name(q) {
			return false
		}
	}
	return a.Start == b.Start && slices.Equal(a.Accept, b.Accept) && slices.Equal(a.Next, b.Next)
}

func checkEveryMethod(t *testing.T, d *fa.DFA) {
	o, fast := newOracle(d), fatest.Must(fa.Minimize(t.Context(), d))
	for _, p := range []refine.Partition{checkClasses(t, o), checkPairs(t, o), checkColumns(t, o), checkHopcroft(t, o)} {
		if !slices.Equal(p, o.final()) || !sameMachine(fa.Quotient(d, p), fast) {
			t.Fatalf("%v: a method ends with %v, want %v", d, p, o.final())
		}
	}
	if got := fatest.Must(refine.Brzozowski(t.Context(), d.NFA()))[1].DFA; !sameMachine(got, fa.Renumber(fast)) {
		t.Fatalf("%v: Brzozowski gives %v", d, got)
	}
}

func TestEveryRoundOfEveryMethodOnTheCorpus(t *testing.T) {
	for d := range corpus(t) {
		checkEveryMethod(t, d)
	}
}

func TestEveryRoundOfEveryMethodOnAllSmallDFAs(t *testing.T) {
	for states := 1; states <= 3; states++ {
		for d := range fatest.AllDFAs(states, fatest.AB()) {
			checkEveryMethod(t, d)
		}
	}
}

func TestBrzozowskiTakesNFAs(t *testing.T) {
	rng := fatest.Rand(5)
	for range 500 {
		n := fatest.NFA(rng, 1+rng.IntN(6), fatest.AB())
		want := fa.Renumber(fatest.Must(fa.Minimize(t.Context(), fatest.Must(fa.Determinize(t.Context(), n, nil)))))
		if got := fatest.Must(refine.Brzozowski(t.Context(), n))[1].DFA; !sameMachine(got, want) {
			t.Fatalf("%v: got %v, want %v", n, got, want)
		}
	}
}

func TestMethodsStopWhenCancelledOrOutOfRoom(t *testing.T) {
	const states = 2000
	chain := &fa.DFA{Base: fa.Base{Alphabet: alphabet.New("a"), Accept: make([]bool, states)}}
	for q := range fa.State(states) {
		chain.Next = append(chain.Next, min(q+1, states-1))
	}
	chain.Accept[states/2] = true
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	tight := limit.Default()
	tight.Moves = 3 * states
	for name, method := range map[string]func(context.Context) error{
		"classes":  func(ctx context.Context) error { _, err := refine.Classes(ctx, chain); return err },
		"pairs":    func(ctx context.Context) error { _, err := refine.Pairs(ctx, chain); return err },
		"columns":  func(ctx context.Context) error { _, err := refine.Columns(ctx, chain); return err },
		"hopcroft": func(ctx context.Context) error { _, err := refine.Hopcroft(ctx, chain); return err },
	} {
		if err := method(cancelled); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: got %v", name, err)
		}
		if _, ok := errors.AsType[*limit.Error](method(limit.With(t.Context(), tight))); !ok {
			t.Errorf("%s ignores the limit on table entries", name)
		}
	}
}
