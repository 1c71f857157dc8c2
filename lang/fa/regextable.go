package fa

import (
	"cmp"
	"errors"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// regexTable is the table T of a GNFA under elimination. It is sparse: ∅ is not stored.
type regexTable struct {
	rows    [][]Edge  // by source, ordered by target
	columns [][]State // by target, the sources in order
	in, out []int     // the symbols on each state's edges, its loop apart
	total   int       // the symbols on all edges
}

func newRegexTable(states int, edges []Edge) *regexTable {
	t := &regexTable{
		rows: make([][]Edge, states), columns: make([][]State, states),
		in: make([]int, states), out: make([]int, states),
	}
	for _, edge := range edges {
		t.set(edge.From, edge.To, edge.Label)
	}
	return t
}

func (t *regexTable) find(p, r State) (int, bool) {
	return slices.BinarySearchFunc(t.rows[p], r, func(edge Edge, r State) int { return cmp.Compare(edge.To, r) })
}

func (t *regexTable) get(p, r State) *regex.Regex {
	if i, ok := t.find(p, r); ok {
		return t.rows[p][i].Label
	}
	return regex.Empty()
}

func (t *regexTable) set(p, r State, label *regex.Regex) {
	growth := label.Width() - t.get(p, r).Width()
	t.total += growth
	if p != r {
		t.out[p] += growth
		t.in[r] += growth
	}
	i, present := t.find(p, r)
	j, _ := slices.BinarySearch(t.columns[r], p)
	switch wanted := label.Op != regex.OpEmpty; {
	case present && wanted:
		t.rows[p][i].Label = label
	case present:
		t.rows[p], t.columns[r] = slices.Delete(t.rows[p], i, i+1), slices.Delete(t.columns[r], j, j+1)
	case wanted:
		t.rows[p], t.columns[r] = slices.Insert(t.rows[p], i, Edge{p, r, label}), slices.Insert(t.columns[r], j, p)
	}
}

func (t *regexTable) edges() []Edge { return slices.Concat(t.rows...) }

// around returns the round of q before anything is done: the edges that meet q.
func (t *regexTable) around(q State) EliminationRound {
	round := EliminationRound{State: q, Loop: t.get(q, q)}
	for _, p := range t.columns[q] {
		if p != q {
			round.In = append(round.In, Edge{p, q, t.get(p, q)})
		}
	}
	round.Out = slices.DeleteFunc(slices.Clone(t.rows[q]), func(edge Edge) bool { return edge.To == q })
	return round
}

func (t *regexTable) clearRow(q State) {
	for _, edge := range slices.Backward(t.rows[q]) {
		t.set(q, edge.To, regex.Empty())
	}
}

func (t *regexTable) clearColumn(q State) {
	for _, p := range slices.Backward(t.columns[q]) {
		t.set(p, q, regex.Empty())
	}
}

// drop deletes q with its edges.
func (t *regexTable) drop(q State) EliminationRound {
	round := t.around(q)
	round.Useless = true
	t.clearRow(q)
	t.clearColumn(q)
	return round
}

// update sets T(p, r), and notes the change in the round.
func (t *regexTable) update(round *EliminationRound, p, r State, label *regex.Regex) {
	round.Updates = append(round.Updates, Update{From: p, To: r, Old: t.get(p, r), New: label})
	t.set(p, r, label)
}

// bridge adds to T(p, r) the way through the round's state, for each edge in from p and out to r.
// It calls check with each new entry.
func (t *regexTable) bridge(round *EliminationRound, check func(*regex.Regex) error) error {
	loops := regex.Star(round.Loop)
	for _, in := range round.In {
		for _, out := range round.Out {
			label := regex.Union(t.get(in.From, out.To), regex.Concat(in.Label, loops, out.Label))
			t.update(round, in.From, out.To, label)
			if err := check(label); err != nil {
				return err
			}
		}
	}
	return nil
}

// bypass eliminates q, within the limits. Every entry ends up in the answer, so the limit on
// length applies to their sum, which meets it long before any one entry does.
func (t *regexTable) bypass(meter *limit.Meter, q State) (EliminationRound, error) {
	round := t.drop(q)
	round.Useless = false
	if err := meter.CheckMachine(0, len(round.In)*len(round.Out)); err != nil {
		return round, err
	}
	err := t.bridge(&round, func(label *regex.Regex) error {
		return cmp.Or(meter.CheckLength(t.total), checkEntry(meter, label))
	})
	return round, err
}

// maxHeight keeps every recursive walk of a regex far from the end of the stack.
const maxHeight = 100_000

var errTooDeep = errors.New("the regex would have its brackets nested too deeply to handle")

// checkEntry accounts for the work of making label.
func checkEntry(meter *limit.Meter, label *regex.Regex) error {
	if label.Height() > maxHeight {
		return errTooDeep
	}
	return meter.Tick(8 + len(label.Subs))
}

// weight returns how many symbols eliminating q would add to the table, if none cancel
// (Delgado and Morais, 2004).
func (t *regexTable) weight(q State) int {
	ins, outs := t.degrees(q)
	return growth(ins, outs, t.in[q], t.out[q], t.get(q, q).Width())
}

// paths returns how many entries eliminating q would change.
func (t *regexTable) paths(q State) int {
	ins, outs := t.degrees(q)
	return ins * outs
}

// degrees counts the edges into q and out of it, its loop apart.
func (t *regexTable) degrees(q State) (ins, outs int) {
	ins, outs = len(t.columns[q]), len(t.rows[q])
	if _, loops := t.find(q, q); loops {
		return ins - 1, outs - 1
	}
	return ins, outs
}

// growth is the weight of a state with that many edges in and out, and those symbols on them and on its loop.
func growth(ins, outs, inWidth, outWidth, loopWidth int) int {
	return inWidth*(outs-1) + outWidth*(ins-1) + loopWidth*(ins*outs-1)
}

// useful reports for each state whether it lies on a path from one of sources to one of sinks.
func (t *regexTable) useful(sources, sinks []State) []bool {
	reached := spread(len(t.rows), sources, func(q State, visit func(State)) {
		for _, edge := range t.rows[q] {
			visit(edge.To)
		}
	})
	return spread(len(t.rows), slices.DeleteFunc(slices.Clone(sinks), func(q State) bool { return !reached[q] }),
		func(q State, visit func(State)) {
			for _, p := range t.columns[q] {
				if reached[p] {
					visit(p)
				}
			}
		})
}
