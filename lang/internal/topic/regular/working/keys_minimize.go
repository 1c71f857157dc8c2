package working

import (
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
			right, before := first, refine.Partition(nil)
			for i, item := range list.Items {
				typed, ok := item.(value.Partition)
				if !ok {
					return nil, explain.ErrOtherWork
				}
				where := doc.Fill("round %v", firstRound+i)
				hers, why := partitionOf(d, typed)
				if why != nil {
					return append(slips, explain.Slip{Where: where, Why: why}), nil
				}
				if why = whyNotRefined(w, d, first, by, before, hers); why != nil {
					slips = append(slips, explain.Slip{Where: where, Why: why})
				} else if !slices.Equal(hers, right) {
					slips = append(slips, explain.Slip{Where: where, Follows: true})
				}
				right, before = refined(d, right), hers
			}
			if before == nil {
				return nil, explain.ErrOtherWork
			}
			if !slices.Equal(refined(d, before), before) {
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

// partitionOf returns typed classes as a partition of the states of d, or why they are none.
func partitionOf(d *fa.DFA, typed value.Partition) (refine.Partition, doc.Text) {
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
	if q := slices.Index(class, 0); q >= 0 {
		return nil, doc.Fill("%v is in no class", explain.State(d, fa.State(q)))
	}
	return refine.By(d.Len(), func(q fa.State) int { return class[q] }), nil
}

// whyNotRefined returns the first pair of states that her round has wrong, given her round before, or nil.
func whyNotRefined(w explain.Writer, d *fa.DFA, first refine.Partition,
	by string, before, hers refine.Partition) doc.Text {
	right := first
	if before != nil {
		right = refined(d, before)
	}
	for q := range fa.State(d.Len()) {
		for p := range q {
			together := hers[p] == hers[q]
			if together == (right[p] == right[q]) {
				continue
			}
			pair := doc.Fill("%v and %v are %v", explain.State(d, p), explain.State(d, q),
				map[bool]string{true: "together", false: "apart"}[together])
			switch {
			case before == nil:
				return doc.Fill("%v, but they %v in %v", pair,
					map[bool]string{true: "differ", false: "agree"}[together], by)
			case !together:
				return doc.Fill("%v, but each symbol leads them into one class of the round before", pair)
			case before[p] != before[q]:
				return doc.Fill("%v, but they were apart in the round before", pair)
			}
			for s := range alphabet.Symbol(d.Alphabet.Len()) {
				if before.Of(d.Step(p, s)) != before.Of(d.Step(q, s)) {
					return doc.Fill("%v, but %v leads them into different classes of the round before",
						pair, w.Symbol(d.Alphabet, s))
				}
			}
		}
	}
	return nil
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
	if marked || slip.Why == nil {
		slip.Why = map[bool]doc.Text{true: doc.Prose("they are not told apart here: no symbol leads them to a pair that is"), false: doc.Prose("they were told apart before")}[marked]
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
