package working

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/regexnfa"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// Derivatives explains a run of regexnfa.Derivatives that made d from r. Round k fills the k-th row of the table.
func Derivatives(w explain.Writer, r *regex.Regex, trace *regexnfa.DerivativeTrace, d *fa.DFA) *explain.Steps {
	steps := &explain.Steps{Title: doc.Prose("Brzozowski's derivatives")}
	opening := doc.Doc{
		doc.P("The derivative %v matches what may remain of a word of %v once a first symbol %v is read. "+
			"Each different derivative becomes a state.",
			derivativeOf(doc.Math("x"), doc.Math("r")), doc.Math("r"), doc.Math("x")),
		derivativeRules(w, r),
		doc.P("To normalise one, drop %v and repeats from unions and %v from concatenations; "+
			"a concatenation with %v is %v. The order within a union does not matter.",
			doc.Math("∅"), w.Epsilon(), doc.Math("∅"), doc.Math("∅")),
		doc.Formula{Lines: []doc.Text{explain.Equalities(explain.State(d, 0), w.Regex(r), w.Regex(trace.States[0]))}},
	}
	if r.Uses(regex.OpNot) {
		opening = append(opening, doc.P("Complements are taken over %v. "+
			"Two of them cancel, and %v is every word: it drops out of an intersection and swallows a union.",
			explain.Alphabet(d.Alphabet), doc.Math("~∅")))
	}
	steps.AddRound(0, doc.Prose("The rules"), opening...)

	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("state"),
		doc.Prose("regex"), doc.Fill("matches %v", w.Epsilon()))}, Stub: 1}
	for s := range alphabet.Symbol(d.Alphabet.Len()) {
		table.Head[0].Cells = append(table.Head[0].Cells, doc.Cell{Text: w.Symbol(d.Alphabet, s)})
	}
	known := fa.State(1)
	for q := range fa.State(d.Len()) {
		row := doc.RowOf(explain.State(d, q), w.Regex(trace.States[q]), explain.YesOrNo(trace.States[q].Nullable()))
		var lines doc.Formula
		var found []fa.State
		for s, to := range d.Row(q) {
			cell := doc.Cell{Text: explain.State(d, to)}
			if to == known {
				cell.Mark, known, found = doc.Changed, known+1, append(found, to)
			}
			row.Cells = append(row.Cells, cell)
			lines.Lines = append(lines.Lines,
				explain.Equalities(derivativeOf(w.Symbol(d.Alphabet, alphabet.Symbol(s)), explain.State(d, q)),
					w.Regex(trace.Raw[q][s]), w.Regex(trace.States[to]), explain.State(d, to)))
		}
		table.Rows = append(table.Rows, row)
		news := doc.P("Nothing is new.")
		if len(found) > 0 {
			news = doc.P("%v %v new.", explain.And(explain.States(d, found)), explain.ByNumber(len(found), "is", "are"))
		}
		if len(lines.Lines) > 0 {
			steps.AddRound(int(q)+1, doc.Fill("Derivatives of %v",
				explain.Equalities(explain.State(d, q), w.Regex(trace.States[q]))), lines, news)
		}
	}
	steps.Add(doc.Prose("The table"),
		doc.P("Every derivative now has its row, and is marked where it first appeared. "+
			"The start state is %v, and a state accepts if its regex matches %v.", explain.State(d, 0), w.Epsilon()),
		table)
	return steps
}

func derivativeOf(symbol, of doc.Text) doc.Text {
	return doc.Cat(doc.Math("D"), doc.Sub(symbol), doc.Math("("), of, doc.Math(")"))
}

// derivativeRules lists the rules for the operators of r.
func derivativeRules(w explain.Writer, r *regex.Regex) doc.List {
	of := func(parts ...doc.Text) doc.Text { return derivativeOf(doc.Math("x"), doc.Cat(parts...)) }
	left, right := doc.Math("r"), doc.Math("s")
	raised := func(sign string) doc.Text { return doc.Cat(left, doc.Sup(doc.Math(sign))) }
	rules := doc.List{Items: []doc.Text{doc.Fill("%v; the derivative of any other symbol, of %v or of %v is %v",
		explain.Equalities(of(doc.Math("x")), w.Epsilon()), w.Epsilon(), doc.Math("∅"), doc.Math("∅"))}}
	rule := func(text doc.Text, ops ...regex.Op) {
		if slices.Contains(ops, regex.OpUnion) || r.Uses(ops...) {
			rules.Items = append(rules.Items, text)
		}
	}
	rule(explain.Equalities(of(left, w.Union(), right), doc.Cat(of(left), w.Union(), of(right))), regex.OpUnion)
	rule(doc.Fill("%v, or %v if %v matches %v", explain.Equalities(of(left, right), doc.Cat(of(left), right)),
		doc.Cat(of(left), right, w.Union(), of(right)), left, w.Epsilon()),
		regex.OpConcat, regex.OpStar, regex.OpPlus, regex.OpPower)
	rule(explain.Equalities(of(raised("*")), doc.Cat(of(left), raised("*"))), regex.OpStar, regex.OpPlus)
	rule(explain.Equalities(of(raised("+")), doc.Cat(of(left), raised("*"))), regex.OpPlus)
	rule(explain.Equalities(of(raised("?")), of(left)), regex.OpOptional)
	rule(explain.Equalities(of(raised("n")), doc.Cat(of(left), raised("n−1"))), regex.OpPower)
	rule(doc.Fill("the derivative of a set of symbols is %v if it holds %v, and otherwise %v",
		w.Epsilon(), doc.Math("x"), doc.Math("∅")), regex.OpClass, regex.OpAny)
	rule(explain.Equalities(of(left, doc.Math(" ∩ "), right), doc.Cat(of(left), doc.Math(" ∩ "), of(right))),
		regex.OpAnd)
	rule(explain.Equalities(of(doc.Math("~"), left), doc.Cat(doc.Math("~"), of(left))), regex.OpNot)
	return rules
}
