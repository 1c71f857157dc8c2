package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// SolveEquations explains a run of fa.SolveEquations that gave answer. Round k solves the k-th equation.
func SolveEquations(w explain.Writer, trace *fa.EliminationTrace, answer *regex.Regex) *explain.Steps {
	e := ardenSystem{newRegexTables(w, trace)}
	steps := &explain.Steps{Title: doc.Prose("Solving the equations by Arden's rule"), Key: e.key()}
	last := len(trace.Rounds)
	steps.AddRound(0, doc.Prose("An equation for each state"),
		slices.Concat(e.opening(), e.order(last-1), e.omissions())...)
	for i, round := range trace.Rounds {
		heading, body := "Solve for %v", e.solving(round)
		switch {
		case round.Useless:
			heading, body = "Drop %v", doc.Doc{doc.P("No path from the start to an accepting state "+
				"passes through %v, so its equation and its terms add no word to the answer.",
				e.name(round.State)), e.system(i + 1)}
		case i+1 < last:
			body = append(body, e.substituting(i+1)...)
		default:
			body = append(body,
				doc.P("No unknown is left, and %v is the start state, so this is the language of the machine.",
					e.name(round.State)),
				doc.Formula{Lines: []doc.Text{explain.Equalities(doc.Math("L"),
					e.unknown(round.State), e.entry(answer))}})
		}
		steps.AddRound(i+1, doc.Fill(heading, e.unknown(round.State)), body...)
	}
	return steps
}

// ardenSystem writes the rows of a table of regexes as equations.
type ardenSystem struct{ *regexTables }

func (e ardenSystem) unknown(q fa.State) doc.Text { return doc.Cat(doc.Math("X"), doc.Sub(e.name(q))) }

func (e ardenSystem) opening() doc.Doc {
	body := doc.Doc{doc.P("%v is the set of words that lead from %v to an accepting state. Its equation has a term "+
		"for each edge out of %v, the label followed by the unknown of the target, and the term %v if %v accepts.",
		doc.Cat(doc.Math("X"), doc.Sub(e.p)), e.p, e.p, e.Epsilon(), e.p)}
	if s := e.NewStart; s != fa.None {
		body = append(body,
			doc.P("The machine does not have just one start state, so %v stands for the union over all of them.",
				e.unknown(s)))
	}
	rule := doc.Fill("%v gives %v",
		explain.Equalities(doc.Math("X"), doc.Cat(e.gamma, doc.Math("X"), e.Union(), e.eta)),
		explain.Equalities(doc.Math("X"), doc.Cat(explain.KleeneStar(e.gamma), e.eta)))
	return append(body, e.system(0), doc.P("Arden's rule takes an unknown out of its own equation: %v. "+
		"The other unknowns go one by one, until only the start state's, %v, is left.",
		rule, e.unknown(e.Machine.Starts[0])))
}

// edgesFrom returns the edges from p.
func edgesFrom(edges []fa.Edge, p fa.State) []fa.Edge {
	return slices.DeleteFunc(slices.Clone(edges), func(edge fa.Edge) bool { return edge.From != p })
}

// terms returns the summands of an equation's right side.
func (e ardenSystem) terms(row []fa.Edge) []doc.Text {
	terms := make([]doc.Text, len(row))
	for i, edge := range row {
		switch {
		case edge.To == e.NewFinal:
			terms[i] = e.entry(edge.Label)
		case edge.Label.Op == regex.OpEpsilon:
			terms[i] = e.unknown(edge.To)
		default:
			terms[i] = doc.Cat(e.factor(edge.Label), doc.Math(" "), e.unknown(edge.To))
		}
	}
	return terms
}

func (e ardenSystem) sum(row []fa.Edge) doc.Text {
	if len(row) == 0 {
		return doc.Math("∅")
	}
	return doc.Join(e.terms(row), e.Union())
}

// bracketed returns a right side as a factor.
func (e ardenSystem) bracketed(row []fa.Edge) doc.Text {
	if len(row) == 1 && row[0].To == e.NewFinal {
		return e.factor(row[0].Label)
	}
	if len(row) < 2 {
		return e.sum(row)
	}
	return explain.InBrackets(e.sum(row))
}

// system returns the equations that k rounds leave, with those that changed marked.
func (e ardenSystem) system(k int) doc.Table {
	edges, _ := e.after(k)
	table := doc.Table{Left: true}
	for _, p := range e.statesAfter(k) {
		if p == e.NewFinal {
			continue
		}
		row := doc.RowOf(doc.Cat(e.unknown(p), doc.Math(" =")), e.sum(edgesFrom(edges, p)))
		if k > 0 && len(edgesFrom(e.Rounds[k-1].In, p)) > 0 {
			row.Cells[1].Mark = doc.Changed
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// solution returns the right side of the round's equation once it is solved.
func (ardenSystem) solution(round fa.EliminationRound) []fa.Edge {
	var row []fa.Edge
	for _, update := range round.Updates {
		if update.From == round.State {
			row = append(row, fa.Edge{From: update.From, To: update.To, Label: update.New})
		}
	}
	return row
}

func (e ardenSystem) solving(round fa.EliminationRound) doc.Doc {
	x, solved := e.unknown(round.State), e.sum(e.solution(round))
	if round.Loop.Op == regex.OpEmpty {
		return doc.Doc{doc.P("%v does not occur on its own right side, so its equation is already solved.", x),
			doc.Formula{Lines: []doc.Text{explain.Equalities(x, solved)}}}
	}
	why := doc.P("%v occurs on its own right side, so use Arden's rule with %v and %v.", x,
		explain.Equalities(e.gamma, e.entry(round.Loop)), explain.Equalities(e.eta, e.sum(round.Out)))
	if round.Loop.Nullable() {
		why.Text = doc.Fill("%v As %v matches %v the equation has other solutions too; the rule gives the least, "+
			"which holds just the words that paths read.", why.Text, e.gamma, e.Epsilon())
	}
	return doc.Doc{why, doc.Formula{Lines: []doc.Text{explain.Equalities(x,
		explain.Dotted(e.starred(round.Loop), e.bracketed(round.Out)), solved)}}}
}

func (e ardenSystem) substituting(k int) doc.Doc {
	round := e.Rounds[k-1]
	if len(round.In) == 0 {
		return doc.Doc{doc.P("No other equation uses it."), e.system(k)}
	}
	before, _ := e.after(k - 1)
	var users []doc.Text
	var lines doc.Formula
	for _, use := range round.In {
		row := edgesFrom(before, use.From)
		terms := e.terms(row)
		terms[slices.Index(row, use)] = explain.Dotted(e.factor(use.Label), e.bracketed(e.solution(round)))
		users = append(users, e.unknown(use.From))
		lines.Lines = append(lines.Lines, explain.Equalities(e.unknown(use.From), doc.Join(terms, e.Union())))
	}
	return doc.Doc{
		doc.P("Put this for %v in the %v of %v.", e.unknown(round.State),
			explain.ByNumber(len(users), "equation", "equations"), explain.And(users)),
		lines, doc.P("Multiply out, and collect the terms of each unknown."), e.system(k),
	}
}
