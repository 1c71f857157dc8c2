package working

import (
	"context"
	"errors"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/spell"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// NerodeClasses returns the Myhill–Nerode classes of a regular language, and the machine they make.
func NerodeClasses(w explain.Writer, ctx context.Context, c *proof.Classes) (*explain.Steps, error) {
	d := c.Machine
	steps := &explain.Steps{Title: doc.Prose("Myhill–Nerode classes")}
	count := doc.P("Two words are in the same class when no suffix puts just one of them in %v. This language has %v.",
		doc.Math("L"), spell.Count(d.Len(), "class"))
	if d.Len() > w.Limits.Steps {
		steps.Add(nil, count, doc.NoteP("Their table is left out; %v shows it.", explain.Limit("steps", d.Len())))
		return steps, nil
	}
	names := make([]doc.Text, d.Len())
	for q, first := range c.First {
		names[q] = doc.Cat(doc.Math("["), w.Word(d.Alphabet, first), doc.Math("]"))
	}
	members, err := classMembers(w, ctx, c, names)
	if err != nil {
		return nil, err
	}
	steps.AddRound(0, doc.Prose("The classes"), append([]doc.Block{count}, members...)...)
	moves := w.Table(d)
	for q := range fa.State(d.Len()) {
		moves.Rows[q].Cells[0].Text = explain.Marked(names[q], q == d.Start, d.Accept[q])
		for symbol, to := range d.Row(q) {
			moves.Rows[q].Cells[1+symbol].Text = names[to]
		}
	}
	diagram := w.Diagram(d.Len(), func() *doc.Graph {
		g := explain.Writer{Notation: w.Notation, Limits: w.Limits}.Graph(d)
		for q := range g.Nodes {
			g.Nodes[q].Label = names[q]
		}
		g.Alt = explain.Describe(g)
		return g
	})
	steps.AddRound(1, doc.Prose("Where each symbol leads"),
		doc.P("With %v, the classes are the states of the minimal complete DFA for %v.",
			doc.Math("δ([x], c) = [xc]"), doc.Math("L")), moves, diagram)
	steps.Key.Sheets = func() []explain.Sheet {
		classes := explain.SheetOf(doc.Prose("The classes"), members[0].(doc.Table))
		classes.Given = false // to find them is the task
		return []explain.Sheet{classes, explain.SheetOf(steps.Latest().Heading, moves)}
	}
	return steps, nil
}

// classMembers returns the table of what is in each class.
func classMembers(w explain.Writer, ctx context.Context, c *proof.Classes, names []doc.Text) (doc.Doc, error) {
	const shown, mostRegexes, widest = 4, 16, 80 // the regexes of more classes take long to find, and are too long to read
	d := c.Machine
	head := doc.RowOf(doc.Prose("Class"), doc.Fill("In %v", doc.Math("L")), doc.Prose("First members"))
	if d.Len() <= mostRegexes {
		head.Cells = append(head.Cells, doc.Cell{Text: doc.Prose("All members")})
	}
	table := doc.Table{Head: []doc.Row{head}, Stub: 1, Left: true}
	for q := range fa.State(d.Len()) {
		members, err := c.Members(ctx, q, shown+1)
		if err != nil {
			return nil, err
		}
		row := doc.RowOf(names[q], explain.YesOrNo(d.Accept[q]), w.SomeWords(d.Alphabet, members, shown))
		if d.Len() <= mostRegexes {
			var text doc.Text
			r, err := c.Regex(ctx, q)
			switch _, overLimit := errors.AsType[*limit.Error](err); {
			case overLimit:
				text = doc.Prose("no short regex was found")
			case err != nil:
				return nil, err
			case r.Width() <= widest:
				text = w.Regex(r)
			default:
				text = doc.Fill("a regex of %v symbols", r.Width())
			}
			row.Cells = append(row.Cells, doc.Cell{Text: text})
		}
		table.Rows = append(table.Rows, row)
	}
	if d.Len() > mostRegexes {
		return doc.Doc{table, doc.NoteP("With more than %v classes, their regexes are left out; "+
			"%v finds one from the table below, with only that class accepting.",
			mostRegexes, doc.Code("regex(…)"))}, nil
	}
	return doc.Doc{table}, nil
}

// ClassGrowth returns how the number of classes of a set that is not compiled grows with length.
func ClassGrowth(w explain.Writer, g *proof.Growth) *explain.Steps {
	const shown = 6
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("Words up to length"), doc.Prose("Classes, at least"),
		doc.Prose("First words of the new classes"))}, Stub: 1, Left: true}
	count := 0
	for length := range g.Longest + 1 {
		fresh := slices.DeleteFunc(slices.Clone(g.First), func(first alphabet.Word) bool {
			return len(first) != length
		})
		count += len(fresh)
		row := doc.RowOf(explain.Number(length), explain.Number(count), w.SomeWords(g.Alphabet, fresh, shown))
		if len(fresh) == 0 {
			row.Cells[2].Text = doc.Prose("none")
		}
		table.Rows = append(table.Rows, row)
	}
	trend := doc.Fill("The number is still growing at length %v. To show that it never stops, "+
		"give infinitely many words and a separator for every two; %v checks the first few.",
		g.Longest, doc.Code("distinguish(L, […])"))
	if last := len(g.First[count-1]); last < g.Longest {
		trend = doc.Fill("No new class appears after length %v, though longer words or suffixes may show more.", last)
	}
	steps := &explain.Steps{Title: doc.Prose("Myhill–Nerode classes of short words")}
	steps.Add(nil, doc.P("This set is not compiled, so only the words up to length %v are sorted into classes, "+
		"by the suffixes up to length %v.", g.Longest, g.Suffixes),
		table, doc.P("Every complete DFA for %v has at least %v. %v",
			doc.Math("L"), spell.Count(count, "state"), trend))
	return steps
}
