package refine

import (
	"context"

	"myhill/lang/fa"
	"myhill/lang/limit"
)

// ColumnTrace records the merging of identical columns, in a table with a column for each state.
type ColumnTrace struct {
	// Tables holds the table at first and after each merge, as the column that each state has joined.
	Tables []Partition
	// Merges holds the columns of Tables[i] that became one in Tables[i+1].
	Merges [][]fa.State
	// Rest is Classes of the machine of the last table. Merging columns cannot see states that are
	// equivalent only because they lead to each other, so this checks it and if need be finishes it.
	Rest []Partition
}

// Columns merges columns of d that are identical and agree on accepting, the largest group
// first and the leftmost of equals, until there are none. Each merge costs O(kn).
func Columns(ctx context.Context, d *fa.DFA) (*ColumnTrace, error) {
	meter := limit.NewMeter(ctx)
	table := By(d.Len(), func(q fa.State) fa.State { return q })
	trace := &ColumnTrace{}
	for {
		trace.Tables = append(trace.Tables, table)
		if err := meter.CheckMachine(d.Len(), len(trace.Tables)*d.Len()); err != nil {
			return nil, err
		}
		merged := Merged(d, table)
		each := By(merged.Len(), func(q fa.State) fa.State { return q })
		identical, err := splitByMoves(meter, merged, byAcceptance(merged), each)
		if err != nil {
			return nil, err
		}
		var largest []fa.State
		for _, group := range identical.Classes() {
			if len(group) > len(largest) {
				largest = group
			}
		}
		if len(largest) == 1 {
			trace.Rest, err = Classes(ctx, merged)
			return trace, err
		}
		trace.Merges = append(trace.Merges, largest)
		for _, column := range largest {
			each[column] = int32(largest[0])
		}
		table = compose(table, each)
	}
}

// Stalled reports whether equivalent states were left when no columns were identical.
func (t *ColumnTrace) Stalled() bool {
	last := t.Rest[len(t.Rest)-1]
	return last.Count() < len(last)
}

// Partition returns the classes of equivalent states.
func (t *ColumnTrace) Partition() Partition {
	return compose(t.Tables[len(t.Tables)-1], t.Rest[len(t.Rest)-1])
}

// compose joins the classes of p that have the same number in joined.
func compose(p Partition, joined []int32) Partition {
	return By(len(p), func(q fa.State) int32 { return joined[p[q]] })
}

// Merged returns the unnamed machine whose state c is class c of p, which must respect acceptance
// and the moves. Unlike fa.Quotient, it keeps unreachable states.
func Merged(d *fa.DFA, p Partition) *fa.DFA {
	merged := &fa.DFA{Base: fa.Base{Alphabet: d.Alphabet}, Start: fa.State(p[d.Start])}
	for _, class := range p.Classes() {
		merged.Accept = append(merged.Accept, d.Accept[class[0]])
		for _, to := range d.Row(class[0]) {
			merged.Next = append(merged.Next, fa.State(p[to]))
		}
	}
	return merged
}
