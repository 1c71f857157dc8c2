package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/refine"
	"myhill/render/doc"
)

// MinimizeByColumns explains refine.Columns. Round 0 is the first table and round k the table
// after k merges; if merging stalls, the rounds of classes come next.
func MinimizeByColumns(w explain.Writer, d *fa.DFA, t *refine.ColumnTrace) *explain.Steps {
	steps := &explain.Steps{Title: doc.Prose("Minimizing by merging columns")}
	c := columnMerges{Writer: w, d: d, t: t, final: t.Partition(), groups: symbolGroups(w, d)}
	c.name()
	tables := w.Ration(len(t.Tables), d.Len()*(len(c.groups)+1))
	for k := range t.Tables {
		heading, sentence := doc.Prose("The table"), doc.P(
			"Each state is a column. Two states are equivalent if their "+
				"columns are identical and both accept or neither does, "+
				"so we merge such columns, the largest group first.")
		if k > 0 {
			heading, sentence = doc.Fill("Merging %v",
				explain.And(explain.States(c.machines[k-1], t.Merges[k-1]))), c.why(k)
		}
		steps.AddRound(k, heading,
			append(doc.Doc{sentence}, tables.Table(k, func() doc.Table { return c.table(k) })...)...)
		steps.Latest().Given, steps.Latest().Task = k == 0, doc.Fill("After merge %v", k)
	}
	last := c.machines[len(c.machines)-1]
	if !t.Stalled() {
		steps.Add(doc.Prose("No more merges"), append(doc.Doc{doc.P(
			"No two columns can be merged now, and a check by %v-equivalence "+
				"classes finds no equivalent states that merging missed.",
			doc.Math("k"))}, c.key()...)...)
		return addQuotient(w, steps, d, c.final)
	}
	classes := t.Rest[len(t.Rest)-1].Classes()
	missed := classes[slices.IndexFunc(classes, func(class []fa.State) bool { return len(class) > 1 })]
	steps.Add(doc.Prose("The method stalls"), append(doc.Doc{doc.P(
		"No two columns can be merged now, yet %v are equivalent: "+
			"their columns differ only by states that are equivalent in turn. "+
			"Comparing columns cannot see that, so we finish by %v-equivalence classes.",
		explain.And(explain.States(last, missed)), doc.Math("k"))}, c.key()...)...)
	newClassRounds(w, last, t.Rest, explain.LettersFor(lettersNeeded(t.Rest), d, last)).addTo(steps, len(t.Tables))
	return addQuotient(w, steps, d, c.final)
}

// columnMerges writes the tables of a refine.ColumnTrace.
type columnMerges struct {
	explain.Writer
	d        *fa.DFA
	t        *refine.ColumnTrace
	final    refine.Partition
	groups   []symbolGroup
	machines []*fa.DFA // of each table
}

// name makes the machine of each table. A merged column takes a new letter, unless one of the group has a letter.
func (c *columnMerges) name() {
	l, used := explain.LettersFor(min(len(c.t.Merges), c.d.Len()/2), c.d), 0
	c.machines = []*fa.DFA{c.d}
	for k, group := range c.t.Merges {
		before, members := c.machines[k], c.t.Tables[k].Classes()
		var name string
		if i := slices.IndexFunc(group, func(column fa.State) bool { return len(members[column]) > 1 }); i >= 0 {
			name = before.Name(group[i])
		} else {
			name = l.Name(used)
			used++
		}
		var names []string
		for column := range fa.State(before.Len()) {
			if column == group[0] {
				names = append(names, name)
			} else if !slices.Contains(group, column) {
				names = append(names, before.Name(column))
			}
		}
		after := refine.Merged(c.d, c.t.Tables[k+1])
		after.Names = fa.ListedNames(names)
		c.machines = append(c.machines, after)
	}
}

// why explains merge k, whose column keeps the place of the first of its group.
func (c *columnMerges) why(k int) doc.Para {
	before, group := c.machines[k-1], c.t.Merges[k-1]
	first := group[0]
	accepts := explain.ByNumber(len(group)-1, "neither accepts", "none accepts")
	if before.Accept[first] {
		accepts = explain.ByNumber(len(group)-1, "both accept", "all accept")
	}
	var unlike doc.Text
	if others := explain.StatesWhere(before, func(q fa.State) bool {
		return before.Accept[q] != before.Accept[first] && slices.Equal(before.Row(q), before.Row(first))
	}); len(others) > 0 {
		unlike = doc.Fill(" (unlike %v, with the same column)", explain.And(explain.States(before, others)))
	}
	return doc.P("The columns of %v are identical, and %v%v. "+
		"They become one column, and we write %v for each of them everywhere.",
		explain.And(explain.States(before, group)), accepts, unlike, explain.State(c.machines[k], first))
}

// table marks what merge k renamed, and tints the columns that the next merge will join.
func (c *columnMerges) table(k int) doc.Table {
	m, members := c.machines[k], c.t.Tables[k].Classes()
	table := c.Table(m)
	if k > 0 {
		merged := c.t.Merges[k-1][0]
		table.Rows[merged].Cells[0].Mark = doc.Changed
		for q, row := range table.Rows {
			for s, to := range m.Row(fa.State(q)) {
				old := c.t.Tables[k-1][c.d.Row(members[q][0])[s]]
				if to == merged && c.machines[k-1].Name(fa.State(old)) != m.Name(to) {
					row.Cells[1+s].Mark = doc.Changed
				}
			}
		}
	}
	if k < len(c.t.Merges) {
		for _, column := range c.t.Merges[k] {
			tintRow(table.Rows[column], int(c.final[members[column][0]])+1)
		}
	}
	return explain.Transpose(inGroups(table, c.groups, m.Alphabet))
}

func tintRow(row doc.Row, class int) {
	for i := range row.Cells {
		row.Cells[i].Class = class
	}
}

// key says which states each letter of the last table stands for.
func (c *columnMerges) key() doc.Doc {
	last := len(c.machines) - 1
	var key []doc.Text
	for column, members := range c.t.Tables[last].Classes() {
		if len(members) > 1 {
			key = append(key,
				explain.Equation(explain.State(c.machines[last], fa.State(column)), explain.StateSet(c.d, members)))
		}
	}
	if len(key) == 0 {
		return nil
	}
	return doc.Doc{explain.InOneLine(key)}
}
