package working

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/refine"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// The keys of the methods of minimization.

// partitionsKey takes a list of partitions. first is the partition that the method begins with, and by what.
func partitionsKey(w explain.Writer, d *fa.DFA, first refine.Partition, firstRound int, by string) explain.Key {
	return explain.Key{
		Form:     "a list of partitions",
		Template: "[   # the classes of each round, until nothing changes\n  {{?}, {?}},\n  {{?}, {?}, {?}}\n]",
		Check: func(_ context.Context, work any) ([]explain.Slip, error) {
			list, _ := work.(value.List)
			var slips []explain.Slip
			var named []fa.State
			right, before := first, refine.Partition(nil)
			for i, item := range list.Items {
				typed, ok := item.(value.Partition)
				if !ok {
					return nil, explain.ErrOtherWork
				}
				where := doc.Fill("round %v", firstRound+i)
				class, why := classesOf(d, typed)
				if why != nil {
					return append(slips, explain.Slip{Where: where, Why: why}), nil
				}
				expected := first
				if before != nil {
					expected = refined(d, before)
				}
				var hers refine.Partition
				hers, named = filledIn(class, expected)
				if p, q, found := firstDifference(named, hers, expected); found {
					slips = append(slips, explain.Slip{Where: where, Why: whyNotRefined(w, d, by, before, hers, p, q)})
				} else if _, _, found := firstDifference(named, hers, right); found {
					slips = append(slips, explain.Slip{Where: where, Follows: true})
				}
				right, before = refined(d, right), hers
			}
			if before == nil {
				return nil, explain.ErrOtherWork
			}
			if _, _, found := firstDifference(named, before, settled(d, before)); found {
				slips = append(slips, explain.SlipAt(doc.Fill("stopping after round %v", firstRound+len(list.Items)-1),
					"another round would still split a class"))
			}
			return slips, nil
		},
	}
}

// refined returns the partition of the next round.
func refined(d *fa.DFA, p refine.Partition) refine.Partition {
	return refine.By(d.Len(), func(q fa.State) string {
		classes := []int32{p[q]}
		for _, to := range d.Row(q) {
			classes = append(classes, p.Of(to))
		}
		return fmt.Sprint(classes)
	})
}

// settled returns the partition that the rounds from p end with.
func settled(d *fa.DFA, p refine.Partition) refine.Partition {
	for next := refined(d, p); !slices.Equal(next, p); next = refined(d, p) {
		p = next
	}
	return p
}

// classesOf returns the number of each state's typed class, from 1, or why the classes are no partition of d.
// Books drop unreachable states first, and draw no state ∅, so these may be in none.
func classesOf(d *fa.DFA, typed value.Partition) ([]int, doc.Text) {
	class := make([]int, d.Len())
	for i, members := range typed.Classes {
		for _, member := range members {
			switch q := stateNamed(d, typed.Machine.Name(member)); {
			case q == fa.None:
				return nil, doc.Fill("the machine has no state %v", explain.State(typed.Machine, member))
			case class[q] > 0:
				return nil, doc.Fill("%v is in two classes", explain.State(d, q))
			default:
				class[q] = i + 1
			}
		}
	}
	reachable := d.Reachable()
	keepsUnreachable := false
	for q := range class {
		keepsUnreachable = keepsUnreachable || class[q] > 0 && !reachable[q]
	}
	for q := range fa.State(d.Len()) {
		if class[q] == 0 && (reachable[q] || keepsUnreachable) && !isUndrawn(d, q) {
			return nil, doc.Fill("%v is in no class", explain.State(d, q))
		}
	}
	return class, nil
}

// isUndrawn reports whether q is the state ∅, which accepts nothing.
func isUndrawn(d *fa.DFA, q fa.State) bool {
	leaves := slices.ContainsFunc(d.Row(q), func(to fa.State) bool { return to != q })
	return d.Name(q) == "∅" && !d.Accept[q] && !leaves
}

// filledIn returns typed classes as a partition, and the states that they name. Any other goes where it is expected.
func filledIn(class []int, expected refine.Partition) (hers refine.Partition, named []fa.State) {
	home := map[int32]int{} // for each expected class, the typed class of one member
	for q := range fa.State(len(class)) {
		if class[q] > 0 {
			named, home[expected[q]] = append(named, q), class[q]
		}
	}
	return refine.By(len(class), func(q fa.State) int {
		return cmp.Or(class[q], home[expected[q]], -1-int(expected[q]))
	}), named
}

// firstDifference returns the first two of the states that are together in just one of the partitions.
func firstDifference(states []fa.State, a, b refine.Partition) (p, q fa.State, found bool) {
	for i, q := range states {
		for _, p := range states[:i] {
			if (a[p] == a[q]) != (b[p] == b[q]) {
				return p, q, true
			}
		}
	}
	return 0, 0, false
}

// whyNotRefined says why her round is wrong about p and q, given her round before, which is nil for the first.
func whyNotRefined(w explain.Writer, d *fa.DFA, by string, before, hers refine.Partition, p, q fa.State) doc.Text {
	pair := doc.Fill("%v and %v", explain.State(d, p), explain.State(d, q))
	switch apart := hers[p] != hers[q]; {
	case apart && before == nil:
		return doc.Fill("%v are apart, but they agree in %v", pair, by)
	case apart:
		return doc.Fill("%v are apart, but each symbol leads them into one class of the round before", pair)
	case before == nil:
		return doc.Fill("%v are together, but they differ in %v", pair, by)
	}
	for s := range alphabet.Symbol(d.Alphabet.Len()) {
		if before[p] == before[q] && before.Of(d.Step(p, s)) != before.Of(d.Step(q, s)) {
			return doc.Fill("%v are together, but %v leads them into different classes of the round before",
				pair, w.Symbol(d.Alphabet, s))
		}
	}
	return doc.Fill("%v are together, but they were apart in the round before", pair)
}

// acceptanceKey is partitionsKey for a method that begins with the accepting states and the others.
func acceptanceKey(w explain.Writer, d *fa.DFA) explain.Key {
	return partitionsKey(w, d, refine.By(d.Len(), func(q fa.State) bool { return d.Accept[q] }),
		0, "whether they accept")
}

// pairOf returns the pair of states that a cell of a matrix or of a staircase is for.
type pairOf func(row, column int) (p, q fa.State)

func pairPlace(d *fa.DFA, pair pairOf) func(row, column int) doc.Text {
	return func(row, column int) doc.Text {
		p, q := pair(row, column)
		return doc.Fill("the cell of %v and %v", explain.State(d, p), explain.State(d, q))
	}
}

// pairSlip says why a pair should be marked or not. isMarked gives her marks on other pairs, if she has them.
func pairSlip(w explain.Writer, d *fa.DFA, p, q fa.State, marked bool,
	truly func(p, q fa.State) bool, isMarked func(p, q fa.State) bool) *explain.Slip {
	// forces returns why the pair must be marked, going by some marks on the others.
	forces := func(marks func(p, q fa.State) bool) doc.Text {
		if d.Accept[p] != d.Accept[q] {
			return doc.Prose("one of them accepts, and the other does not")
		}
		for s := range alphabet.Symbol(d.Alphabet.Len()) {
			if u, v := d.Step(p, s), d.Step(q, s); u != v &&
				(min(u, v) != p || max(u, v) != q) && marks(min(u, v), max(u, v)) {
				return doc.Fill("%v leads them to %v and %v, which are told apart",
					w.Symbol(d.Alphabet, s), explain.State(d, u), explain.State(d, v))
			}
		}
		return nil
	}
	slip := &explain.Slip{Why: forces(truly), Follows: marked == (forces(isMarked) != nil)}
	if marked {
		slip.Why = doc.Prose("they are not told apart here: no symbol leads them to a pair that is")
	} else if slip.Why == nil {
		slip.Why = doc.Prose("they were told apart before")
	}
	return slip
}

func (s staircaseStyle) sheets() []explain.Sheet {
	last := len(s.t.Marked) - 1
	sheet := explain.SheetOf(s.task(last), s.table(last))
	pair := func(row, column int) (p, q fa.State) { return fa.State(column - 1), fa.State(row + 1) }
	apart := func(p, q fa.State) bool { return !s.t.Equivalent(last, p, q) }
	sheet.Place = pairPlace(s.d, pair)
	sheet.Judge = func(ctx context.Context, row, column int,
		hers func(back, row, column int) (string, bool)) *explain.Slip {
		isMarked := func(p, q fa.State) bool {
			typed, _ := hers(0, int(q)-1, int(p)+1)
			return explain.Members(typed) != nil
		}
		p, q := pair(row, column)
		if isMarked(p, q) != apart(p, q) {
			return pairSlip(s.Writer, s.d, p, q, isMarked(p, q), apart, isMarked)
		}
		typed, _ := hers(0, row, column)
		if w, isWord := wordIn(ctx, s.d.Alphabet, typed); isWord && apart(p, q) &&
			s.d.Accept[s.d.Reach(p, w)] == s.d.Accept[s.d.Reach(q, w)] {
			return new(explain.SlipAt(nil, "the word %v does not separate them", s.Word(s.d.Alphabet, w)))
		}
		return nil
	}
	return []explain.Sheet{sheet}
}

// wordIn returns a cell as a word, unless it is only a mark, such as x.
func wordIn(ctx context.Context, sigma alphabet.Alphabet, typed string) (alphabet.Word, bool) {
	if slices.Equal(explain.Members(typed), []string{"ε"}) {
		return nil, true
	}
	pattern, err := power.ParseText(ctx, power.Parted(typed, sigma), sigma.Has)
	if err != nil {
		return nil, false
	}
	symbols, err := pattern.Expand(limit.Of(ctx), func(string) (int, bool) { return 0, false })
	w, ok := sigma.Encode(symbols)
	return w, ok && err == nil
}

func (m matrixStyle) sheets() (sheets []explain.Sheet) {
	pair := func(row, column int) (p, q fa.State) { return fa.State(row), fa.State(column - 1) }
	for k := range m.t.Marked {
		sheet := explain.SheetOf(m.heading(k), m.table(k))
		// The first column is of a state with itself, and has no cell.
		sheet.Table.Head[0].Cells = slices.Delete(sheet.Table.Head[0].Cells, 1, 2)
		for i, row := range sheet.Table.Rows {
			sheet.Table.Rows[i].Cells = slices.Delete(row.Cells, 1, 2)
		}
		shifted := func(row, column int) (p, q fa.State) { return pair(row, column+1) }
		sheet.Exists, sheet.Place = func(row, column int) bool {
			return column == 0 || column > row
		}, pairPlace(m.d, shifted)
		sheet.Judge = func(_ context.Context, row, column int,
			hers func(back, row, column int) (string, bool)) *explain.Slip {
			p, q := shifted(row, column)
			before := func(p, q fa.State) bool { return k > 0 && !m.t.Equivalent(k-1, p, q) }
			hersBefore := func(p, q fa.State) bool {
				typed, has := hers(1, int(p), int(q))
				return typed == "0" || !has && before(p, q)
			}
			switch typed, _ := hers(0, row, column); {
			case typed != "0" && typed != "1":
				return new(explain.SlipAt(nil, "an entry is 0 or 1"))
			case (typed == "1") != m.t.Equivalent(k, p, q):
				slip := pairSlip(m.Writer, m.d, p, q, typed == "0", before, hersBefore)
				slip.Follows = hersBefore(p, q) && typed == "0" || slip.Follows && !hersBefore(p, q)
				return slip
			}
			return nil
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}
