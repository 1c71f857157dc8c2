package proof

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
)

// mostCopies is the i up to which every xyⁱz is tried, in a set that is not compiled.
const mostCopies = 20

// Lemma is the pumping lemma for a language, in one of its two usual forms.
type Lemma struct {
	Language sets.Language
	Strict   bool // it asks for |xy| < n, not |xy| ≤ n
}

// reach returns how long xy may be.
func (l Lemma) reach(n int) int {
	if l.Strict {
		return n - 1
	}
	return n
}

// Objection is why a word cannot be pumped for some n.
type Objection uint8

// The objections.
const (
	NoObjection Objection = iota
	NoWord                // an exponent is negative
	TooLong               // for the limit on words
	NotInLanguage
	TooShort
	NoSplit
)

// Object returns what keeps the word of those symbols from serving for n.
func (l Lemma) Object(ctx context.Context, n int, symbols []string) (Objection, error) {
	w, ok := l.Language.Alphabet().Encode(symbols)
	var err error
	if ok {
		ok, err = has(ctx, l.Language, w)
	}
	switch {
	case !ok:
		return NotInLanguage, err
	case len(w) < n:
		return TooShort, nil
	case l.reach(n) < 1:
		return NoSplit, nil
	}
	return NoObjection, nil
}

// Fate is what becomes of a split when it is pumped.
type Fate struct {
	Split
	Survives bool
	Bound    int // if it survives, the i up to which it does, or Exact
	Copies   int // otherwise, an i that takes it out of the language
}

// Round is every split of one word, for one n.
type Round struct {
	N         int
	Symbols   []string
	Objection Objection
	Fates     []Fate // ordered by |x|, then by |y|
}

// Survivor returns the first split that survives.
func (r *Round) Survivor() (Fate, bool) {
	if i := slices.IndexFunc(r.Fates, func(f Fate) bool { return f.Survives }); i >= 0 {
		return r.Fates[i], true
	}
	return Fate{}, false
}

// Pump tries every split of the word of those symbols that the lemma allows for n.
func (l Lemma) Pump(ctx context.Context, n int, symbols []string) (*Round, error) {
	objection, err := l.Object(ctx, n, symbols)
	round := &Round{N: n, Symbols: symbols, Objection: objection}
	if err != nil || objection != NoObjection {
		return round, err
	}
	if err := limit.Of(ctx).CheckItems(l.reach(n) * (l.reach(n) + 1) / 2); err != nil {
		return nil, err
	}
	w, _ := l.Language.Alphabet().Encode(symbols)
	fateOf := l.Fate
	if d := sets.Machine(l.Language); d != nil && (l.reach(n)+1)*d.Len() <= limit.Of(ctx).Moves {
		fateOf = newOrbits(ctx, d, w, l.reach(n)).fate
	}
	for _, split := range l.splits(n, w) {
		fate, err := fateOf(ctx, split)
		if err != nil {
			return nil, err
		}
		round.Fates = append(round.Fates, fate)
	}
	return round, nil
}

func (l Lemma) splits(n int, w alphabet.Word) []Split {
	var splits []Split
	for from := range l.reach(n) {
		for to := from + 1; to <= l.reach(n); to++ {
			splits = append(splits, splitAt(w, from, to))
		}
	}
	return splits
}

// Fate pumps a split of a word of the language. It tries 2 copies, then none, then more.
func (l Lemma) Fate(ctx context.Context, split Split) (Fate, error) {
	if d := sets.Machine(l.Language); d != nil {
		return exactFate(ctx, d, split)
	}
	tries := []int{2, 0}
	for i := 3; i <= mostCopies; i++ {
		tries = append(tries, i)
	}
	limits := limit.Of(ctx)
	for _, i := range append(tries, hunches(split)...) {
		if err := limits.CheckLength(split.Length(i)); err != nil && i <= mostCopies {
			return Fate{}, err
		} else if err != nil {
			continue
		}
		if in, err := has(ctx, l.Language, split.Pumped(i)); !in {
			return Fate{Split: split, Copies: i}, err
		}
	}
	return Fate{Split: split, Survives: true, Bound: mostCopies}, nil
}

// hunches returns the large values of i on which textbook arguments turn: one that makes two
// symbols equally frequent, as for aⁿbⁿ⁺ⁿ!, and |w| + 1, which makes the length composite.
func hunches(split Split) []int {
	w := split.Pumped(1)
	inWord, inY := make([]int, slices.Max(w)+1), make([]int, slices.Max(w)+1)
	for _, symbol := range w {
		inWord[symbol]++
	}
	for _, symbol := range split.Y {
		inY[symbol]++
	}
	var copies []int
	for s := range inWord {
		for t := range inWord {
			if gain, gap := inY[s]-inY[t], inWord[t]-inWord[s]; gain > 0 && gap%gain == 0 {
				copies = append(copies, 1+gap/gain)
			}
		}
	}
	if len(w) <= mostCopies*mostCopies {
		copies = append(copies, len(w)+1)
	}
	slices.Sort(copies)
	return slices.DeleteFunc(slices.Compact(copies), func(i int) bool { return i <= mostCopies })
}

// exactFate follows the states after x, xy, xyy, … until one repeats.
func exactFate(ctx context.Context, d *fa.DFA, split Split) (Fate, error) {
	meter := limit.NewMeter(ctx)
	leaves := func(q fa.State) bool {
		end := d.Reach(q, split.Z)
		return end == fa.None || !d.Accept[end]
	}
	q, seen := d.Reach(d.Start, split.X), map[fa.State]bool{}
	if leaves(d.Reach(d.Reach(q, split.Y), split.Y)) {
		return Fate{Split: split, Copies: 2}, ctx.Err()
	}
	for i := 0; !seen[q]; i++ {
		if err := meter.Tick(split.Length(1)); err != nil || leaves(q) {
			return Fate{Split: split, Copies: i}, err
		}
		seen[q], q = true, d.Reach(q, split.Y)
	}
	return Fate{Split: split, Survives: true, Bound: Exact}, ctx.Err()
}
