package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/refine"
	"myhill/render/doc"
)

// MinimizeByClasses explains refine.Classes. Round k is the k-equivalence classes.
func MinimizeByClasses(w explain.Writer, d *fa.DFA, rounds []refine.Partition) *explain.Steps {
	k := doc.Math("k")
	steps := minimizing(w, doc.Fill("Minimizing by %v-equivalence classes", k), d, doc.P(
		"Two states are %v-equivalent if no word of at most %v symbols "+
			"is accepted from one and rejected from the other. "+
			"We find the classes for %v until a round changes nothing.", k, k, doc.Math("k = 0, 1, …")))
	newClassRounds(w, d, rounds, explain.LettersFor(lettersNeeded(rounds), d)).addTo(steps, 0)
	return addQuotient(w, steps, d, rounds[len(rounds)-1])
}

// AddClassRounds adds the rounds of refine.ClassesFrom, where the first partition is of words of that
// length. opening says how it came about, given the name and the tint of each state's class.
func AddClassRounds(w explain.Writer, steps *explain.Steps, d *fa.DFA, rounds []refine.Partition, length int,
	opening func(class func(fa.State) doc.Cell) doc.Doc,
) {
	c := newClassRounds(w, d, rounds, explain.LettersFor(lettersNeeded(rounds), d))
	c.firstLength, steps.Key = length, partitionsKey(w, d, rounds[0], length, "what they write at once")
	c.firstRound = opening(func(q fa.State) doc.Cell { return doc.Cell{Text: c.classOf(0, q), Class: c.tint(0, q)} })
	c.addTo(steps, length)
}

// classRounds writes the rounds of refine.Classes. A letter stands for the same set of states
// throughout: a class that splits gives way to new letters.
type classRounds struct {
	explain.Writer
	d       *fa.DFA
	rounds  []refine.Partition
	names   [][]doc.Text // by round and class
	tints   [][]int      // likewise: the tint that the first member of the class ends with
	columns []symbolGroup

	firstRound  doc.Doc // if the first partition is not by acceptance
	firstLength int     // the k of the first round
}

// lettersNeeded returns how many different classes the rounds have.
func lettersNeeded(rounds []refine.Partition) int {
	numbers := classNumbers(rounds)
	return slices.Max(numbers[len(numbers)-1]) + 1
}

// classNumbers numbers the classes of all rounds, so that equal sets have equal numbers.
func classNumbers(rounds []refine.Partition) [][]int {
	type set struct{ first, size int } // enough, as classes only ever split
	number := map[set]int{}
	numbers := make([][]int, len(rounds))
	for k, round := range rounds {
		for _, class := range round.Classes() {
			key := set{int(class[0]), len(class)}
			if _, seen := number[key]; !seen {
				number[key] = len(number)
			}
			numbers[k] = append(numbers[k], number[key])
		}
	}
	return numbers
}

func newClassRounds(w explain.Writer, d *fa.DFA, rounds []refine.Partition, l explain.Letters) classRounds {
	c := classRounds{Writer: w, d: d, rounds: rounds,
		names: make([][]doc.Text, len(rounds)), columns: symbolGroups(w, d)}
	for k, numbers := range classNumbers(rounds) {
		for _, number := range numbers {
			c.names[k] = append(c.names[k], l.Text(number))
		}
		var tints []int
		for _, class := range rounds[k].Classes() {
			tints = append(tints, int(rounds[len(rounds)-1][class[0]])+1)
		}
		c.tints = append(c.tints, tints)
	}
	return c
}

// addTo adds a section for each round, the first numbered first.
func (c classRounds) addTo(steps *explain.Steps, first int) {
	tables := c.Ration(len(c.rounds)-1, c.d.Len()*(len(c.columns)+3))
	for k := range c.rounds {
		var body doc.Doc
		switch {
		case k == 0 && c.firstRound != nil:
			body = c.firstRound
		case k == 0:
			body = doc.Doc{byAccepting(c.d, c.opening)}
		default:
			body = slices.Concat(doc.Doc{c.reading(k)},
				tables.Table(k-1, func() doc.Table { return c.table(k) }), c.outcome(k))
		}
		if k < len(c.rounds)-1 {
			var classes []doc.Text
			for class, set := range classSets(c.d, c.rounds[k]) {
				classes = append(classes, explain.Equation(c.names[k][class], set))
			}
			body = append(body, explain.InOneLine(classes))
		}
		steps.AddRound(first+k, doc.Fill("%v-equivalence classes", c.firstLength+k), body...)
		if c.firstRound == nil {
			steps.Latest().Beside = tintedBy(c.Writer, c.d, func(q fa.State) int {
				return c.tint(k, q)
			})
		}
	}
}

// classOf returns the name of the class of q in round k.
func (c classRounds) classOf(k int, q fa.State) doc.Text { return c.names[k][c.rounds[k][q]] }

func (c classRounds) tint(k int, q fa.State) int { return c.tints[k][c.rounds[k][q]] }

func (c classRounds) opening() doc.Para {
	accepting := c.rounds[0][c.d.Accepting()[0]]
	return doc.P("The empty word tells the accepting states, %v, from the others, %v.",
		c.names[0][accepting], c.names[0][1-accepting])
}

func (c classRounds) reading(k int) doc.Para {
	if k == 1 {
		return doc.P("Two states of a class stay together only if every symbol leads both into the same %v-equivalence class. "+
			"The table shows the class that each move leads into, "+
			"marked where it differs from the first row of its group.",
			c.firstLength)
	}
	return doc.P("Again, now with the %v-equivalence class that each move leads into.", c.firstLength+k-1)
}

// parts returns, for each class of round k-1, the classes of round k that it became.
func (c classRounds) parts(k int) [][][]fa.State {
	parts := make([][][]fa.State, c.rounds[k-1].Count())
	for _, class := range c.rounds[k].Classes() {
		old := c.rounds[k-1][class[0]]
		parts[old] = append(parts[old], class)
	}
	return parts
}

// table groups the rows by old class, and marks each entry that differs from the first row of its group.
func (c classRounds) table(k int) doc.Table {
	head := []doc.Text{doc.Prose("class"), doc.Prose("state")}
	for _, column := range c.columns {
		head = append(head, column.label)
	}
	splits := k < len(c.rounds)-1
	if splits {
		head = append(head, doc.Prose("new class"))
	}
	table := doc.Table{Head: []doc.Row{doc.RowOf(head...)}, Stub: 2}
	for _, parts := range c.parts(k) {
		first := parts[0][0]
		for _, q := range slices.Concat(parts...) {
			row := doc.Row{Ruled: q == first,
				Cells: []doc.Cell{{Class: c.tint(k-1, q)}, {Text: explain.MarkedState(c.d, q)}}}
			if q == first {
				row.Cells[0].Text = c.classOf(k-1, q)
			}
			for _, column := range c.columns {
				to := c.d.Step(q, column.first)
				cell := doc.Cell{Text: explain.State(c.d, to)}
				if to != fa.None {
					cell.Text = doc.Cat(cell.Text, doc.Math(" ∈ "), c.classOf(k-1, to))
				}
				if c.leadsInto(k, q, column) != c.leadsInto(k, first, column) {
					cell.Mark = doc.Changed
				}
				row.Cells = append(row.Cells, cell)
			}
			if splits {
				row.Cells = append(row.Cells, doc.Cell{Text: c.classOf(k, q), Class: c.tint(k, q)})
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return table
}

// leadsInto returns the class of round k-1 that a column's symbols lead into from q.
func (c classRounds) leadsInto(k int, q fa.State, column symbolGroup) int32 {
	return c.rounds[k-1].Of(c.d.Step(q, column.first))
}

func (c classRounds) outcome(k int) doc.Doc {
	split := slices.DeleteFunc(c.parts(k), func(parts [][]fa.State) bool { return len(parts) == 1 })
	if len(split) == 0 {
		return doc.Doc{doc.P("No class splits, so no later round would split one either: these are the *-equivalence classes.")}
	}
	return doc.Doc{explain.ReasonList(len(split), "classes", func(i int) doc.Text { return c.whySplit(k, split[i]) })}
}

// whySplit names one symbol that tells all the parts of a class apart, or else enough symbols to do so.
func (c classRounds) whySplit(k int, parts [][]fa.State) doc.Text {
	const mostClauses = 4
	var names, needed []doc.Text
	for _, part := range parts {
		names = append(names, c.classOf(k, part[0]))
	}
	splits := doc.Fill("%v splits into %v", c.classOf(k-1, parts[0][0]), explain.And(names))
	toldApart := make(refine.Partition, len(parts))
	for _, column := range c.columns {
		symbol := c.Symbol(c.d.Alphabet, column.first)
		into := func(part fa.State) int32 { return c.leadsInto(k, parts[part][0], column) }
		if len(parts) <= mostClauses && refine.By(len(parts), into).Count() == len(parts) {
			var clauses []doc.Text
			for i, part := range parts {
				clauses = append(clauses,
					doc.Fill("from %v into %v", explain.FewStates(c.d, part), c.names[k-1][into(fa.State(i))]))
			}
			last := len(clauses) - 1
			return doc.Fill("%v: the symbol %v leads %v, but %v.", splits, symbol,
				doc.Join(clauses[:last], doc.Prose(", ")), clauses[last])
		}
		finer := refine.By(len(parts), func(part fa.State) [2]int32 { return [2]int32{toldApart[part], into(part)} })
		if finer.Count() > toldApart.Count() {
			toldApart, needed = finer, append(needed, symbol)
		}
	}
	return doc.Fill("%v: its rows show %v different patterns of classes under %v.",
		splits, len(parts), explain.And(needed))
}

// tintedBy returns the function that draws d with each state in the tint of its class.
func tintedBy(w explain.Writer, d *fa.DFA, tint func(fa.State) int) func() doc.Doc {
	return func() doc.Doc {
		g := w.Stage(d.Len(), func() *doc.Graph { return w.Graph(d) })
		if g == nil {
			return nil
		}
		for q := range g.Nodes {
			g.Nodes[q].Class = tint(fa.State(q))
		}
		return doc.Doc{g}
	}
}
