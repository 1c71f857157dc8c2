package refine

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/limit"
)

// HopcroftTrace records Hopcroft's algorithm. A class goes by its index in Sets, and never
// changes: when it splits, both halves are new.
type HopcroftTrace struct {
	Sets   [][]fa.State
	Rounds []HopcroftRound // the first only sets out the partition and the work list

	states int
}

// HopcroftRound is the work of one splitter.
type HopcroftRound struct {
	Splitter  int
	Entering  [][]fa.State // by symbol, the states that it leads into the splitter
	Splits    []Split
	Partition []int // afterwards
	Waiting   []int // the work list afterwards
}

// Split is a class parted into the states that a symbol leads into the splitter, and the others.
type Split struct {
	Symbol         alphabet.Symbol
	Class, In, Out int
	Joined         []int // what joined the work list: both halves if Class was on it, else the smaller
}

// Hopcroft runs the algorithm of Hopcroft (1971) as it is done by hand: the work list is a queue
// of classes, each tried with every symbol. On plain lists it takes O(kn²) time.
func Hopcroft(ctx context.Context, d *fa.DFA) (*HopcroftTrace, error) {
	meter := limit.NewMeter(ctx)
	t := &HopcroftTrace{Sets: byAcceptance(d).Classes(), states: d.Len()}
	round := HopcroftRound{Partition: []int{0}}
	if len(t.Sets) == 2 {
		round = HopcroftRound{Partition: []int{0, 1}, Waiting: []int{t.smaller(0, 1)}}
	}
	for t.Rounds = append(t.Rounds, round); len(round.Waiting) > 0; t.Rounds = append(t.Rounds, round) {
		if err := meter.CheckMachine(d.Len(), len(t.Rounds)*(d.Len()+d.Alphabet.Len())); err != nil {
			return nil, err
		}
		round = HopcroftRound{
			Splitter:  round.Waiting[0],
			Partition: slices.Clone(round.Partition),
			Waiting:   slices.Clone(round.Waiting[1:]),
		}
		for s := range alphabet.Symbol(d.Alphabet.Len()) {
			if err := meter.Tick(d.Len()); err != nil {
				return nil, err
			}
			t.splitOn(&round, d, s)
		}
	}
	return t, nil
}

// splitOn splits every class by whether s leads into the splitter.
func (t *HopcroftTrace) splitOn(round *HopcroftRound, d *fa.DFA, s alphabet.Symbol) {
	splitter := t.Sets[round.Splitter]
	enters := func(q fa.State) bool {
		_, found := slices.BinarySearch(splitter, d.Step(q, s))
		return found
	}
	var entering []fa.State
	var partition []int
	for _, class := range round.Partition {
		out := slices.DeleteFunc(slices.Clone(t.Sets[class]), enters)
		in := slices.DeleteFunc(slices.Clone(t.Sets[class]), func(q fa.State) bool { return !enters(q) })
		entering = append(entering, in...)
		if len(in) == 0 || len(out) == 0 {
			partition = append(partition, class)
			continue
		}
		split := Split{Symbol: s, Class: class, In: len(t.Sets), Out: len(t.Sets) + 1}
		t.Sets = append(t.Sets, in, out)
		partition = append(partition, split.In, split.Out)
		if at := slices.Index(round.Waiting, class); at >= 0 {
			split.Joined = []int{split.In, split.Out}
			round.Waiting = slices.Replace(round.Waiting, at, at+1, split.Joined...)
		} else {
			split.Joined = []int{t.smaller(split.In, split.Out)}
			round.Waiting = append(round.Waiting, split.Joined...)
		}
		round.Splits = append(round.Splits, split)
	}
	slices.Sort(entering)
	round.Partition, round.Entering = partition, append(round.Entering, entering)
}

func (t *HopcroftTrace) smaller(a, b int) int {
	if len(t.Sets[b]) < len(t.Sets[a]) {
		return b
	}
	return a
}

// Partition returns the classes of equivalent states.
func (t *HopcroftTrace) Partition() Partition {
	classOf := make([]int, t.states)
	for _, class := range t.Rounds[len(t.Rounds)-1].Partition {
		for _, q := range t.Sets[class] {
			classOf[q] = class
		}
	}
	return By(t.states, func(q fa.State) int { return classOf[q] })
}
