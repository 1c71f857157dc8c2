package closures

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/closure"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// How the constructions are told.

// mapName returns what the call names its map, or else h.
func mapName(c *eval.Call) doc.Text {
	if name, ok := c.Expr(mapH).(*syntax.Name); ok {
		return doc.Name(name.Name)
	}
	return doc.Math("h")
}

func applied(name, argument doc.Text) doc.Text { return doc.Cat(name, explain.InBrackets(argument)) }

// symbolBySymbol returns h(01) = h(0)·h(1) = a·ab = aab.
func symbolBySymbol(w explain.Writer, h Map, name doc.Text, symbols []string, result alphabet.Word) doc.Block {
	var calls, images []doc.Text
	for _, symbol := range symbols {
		image, _ := h.imageOf(symbol)
		calls, images = append(calls, applied(name, explain.SymbolNamed(symbol))),
			append(images, h.typesetImage(w, image))
	}
	dot := doc.Math("·")
	return doc.Formula{Lines: []doc.Text{
		explain.Equalities(applied(name, w.Spelled(symbols)), doc.Join(calls, dot), doc.Join(images, dot),
			w.Word(h.target, result)),
	}}
}

// wordByWord returns a table of words and their images under a homomorphism.
func wordByWord(w explain.Writer, h Map, name doc.Text, set language.FiniteSet) doc.Block {
	rows := w.ShownRows(len(set.Words), 2, func(i int) doc.Row {
		var result alphabet.Word
		for _, symbol := range set.Sigma.Decode(set.Words[i]) {
			image, _ := h.imageOf(symbol)
			result = append(result, image.word...)
		}
		return doc.RowOf(w.Word(set.Sigma, set.Words[i]), w.Word(h.target, result))
	})
	return doc.Table{Head: []doc.Row{doc.RowOf(doc.Math("w"), applied(name, doc.Math("w")))}, Rows: rows, Stub: 1}
}

// equations returns h(0) = a, h(1) = ab for those symbols.
func equations(w explain.Writer, h Map, name doc.Text, symbols []string) doc.Text {
	return explain.And(explain.Each(symbols, func(symbol string) doc.Text {
		image, _ := h.imageOf(symbol)
		return explain.Equation(applied(name, explain.SymbolNamed(symbol)), h.typesetImage(w, image))
	}))
}

func regexSteps(w explain.Writer, h Map, name doc.Text, r *regex.Regex) explain.Steps {
	steps := explain.Steps{Title: doc.Fill("The image under a %v", h.Kind())}
	how := doc.P("%v has no symbol to replace.", w.Regex(r))
	if used := r.Used(); len(used) > 0 {
		how = doc.P("The image of a union, a concatenation or a star is that of the images. So the operators of %v stay, "+
			"and each symbol gives way to its image: %v.", w.Regex(r), equations(w, h, name, used))
	}
	steps.AddRound(1, nil, how)
	return steps
}

// addGiven adds round 0, the machines that a construction starts from.
func addGiven(w explain.Writer, steps *explain.Steps, machines ...fa.Machine) {
	var shown doc.Doc
	for _, m := range machines {
		shown = append(shown, w.Table(m))
	}
	steps.AddGiven(doc.Prose(explain.ByNumber(len(machines), "The machine", "The machines")), shown...)
}

// markedTable returns the table of m, and makes its diagram the result, both with some states marked.
func markedTable(w explain.Writer, steps *explain.Steps, m fa.Machine, changed func(fa.State) bool) doc.Table {
	table, g := w.Table(m), w.Graph(m)
	for _, q := range explain.StatesWhere(m, changed) {
		table.Rows[q].Cells[0].Mark, g.Nodes[q].Mark = doc.Changed, doc.Changed
	}
	if m.Len() <= w.Limits.Diagram {
		steps.Result = g
	}
	return table
}

// path returns p –a→ q –b→ r, for one state more than there are symbols.
func path(states, symbols []doc.Text) doc.Text {
	text := states[0]
	for i, symbol := range symbols {
		text = doc.Cat(text, doc.Math(" −"), symbol, doc.Math("→ "), states[i+1])
	}
	return text
}

func imageSteps(w explain.Writer, h Map, name doc.Text, n *fa.NFA,
	images []closure.Image, result *fa.NFA) explain.Steps {
	steps := explain.Steps{Title: doc.Fill("The image under a %v", h.Kind())}
	addGiven(w, &steps, n)
	state := func(q fa.State) doc.Text { return explain.State(result, q) }
	var rows []doc.Row
	next := fa.State(n.Len()) // the new states are numbered in the order of the moves
	for _, move := range n.Moves() {
		if move.Symbol == fa.Epsilon {
			continue
		}
		var becomes doc.Text
		if image := images[move.Symbol]; image.Machine != nil {
			copied := explain.StatesWhere(result, func(q fa.State) bool {
				return q >= next && int(q-next) < image.Machine.Len()
			})
			becomes, next = doc.Fill("a copy of its machine, on %v", explain.ShortSet(result, copied)),
				next+fa.State(len(copied))
		} else {
			states := []doc.Text{state(move.From)}
			symbols := explain.Each(image.Word, func(s alphabet.Symbol) doc.Text { return w.Symbol(h.target, s) })
			for ; len(states) < len(symbols); next++ {
				states = append(states, state(next))
			}
			if len(symbols) == 0 {
				symbols = []doc.Text{w.Epsilon()}
			}
			becomes = path(append(states, state(move.To)), symbols)
		}
		old := path([]doc.Text{state(move.From), state(move.To)}, []doc.Text{w.Symbol(n.Alphabet, move.Symbol)})
		rows = append(rows, doc.RowOf(old, h.typesetImage(w, h.images[move.Symbol]), becomes))
	}
	how := doc.Fill("Each move on a symbol %v becomes a path that spells %v",
		doc.Math("x"), applied(name, doc.Math("x")))
	if h.isSubstitution() {
		how = doc.Fill("%v; for a language, a copy of its machine, entered and left by %v-moves", how, w.Epsilon())
	}
	moves := doc.Table{Head: explain.Headings("Move", "Image", "It becomes"), Left: true}
	moves.Rows = w.ShownRows(len(rows), 3, func(i int) doc.Row { return rows[i] })
	steps.AddRound(1, doc.Prose("Each move is replaced"),
		doc.P("%v. The start and the accepting states stay.", how), moves)
	table := markedTable(w, &steps, result, func(q fa.State) bool { return int(q) >= n.Len() })
	steps.AddRound(2, doc.Prose("The new machine"), table)
	return steps
}

func preimageSteps(w explain.Writer, h Map, name doc.Text, d, result *fa.DFA) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("The inverse image")}
	addGiven(w, &steps, d)
	table := w.Table(result)
	for s, image := range h.images {
		heading := &table.Head[0].Cells[1+s]
		heading.Text = doc.Cat(heading.Text, doc.Prose(", read as "), h.typesetImage(w, image))
	}
	x := doc.Math("x")
	steps.AddRound(1, doc.Prose("The new moves"),
		doc.P("The states, the start and the accepting states stay. "+
			"On a symbol %v, the new machine goes where the old one does on "+
			"the whole word %v. So it accepts %v just when the old one accepts %v.",
			x, applied(name, x), doc.Math("w"), applied(name, doc.Math("w"))),
		table)
	return steps
}

// witnesses returns a table with the word that puts each state of m in the cut, if there is one.
func witnesses(w explain.Writer, m fa.Machine, cut closure.Cut, heading doc.Text) doc.Table {
	role := map[closure.Side]string{closure.Right: "Now accepts", closure.Left: "Now starts"}[cut.Side]
	table := doc.Table{Head: []doc.Row{doc.RowOf(doc.Prose("State"), heading, doc.Prose(role))}, Stub: 1}
	for q := range fa.State(m.Len()) {
		word := doc.Prose("none")
		if cut.At[q] {
			word = w.Word(m.Common().Alphabet, cut.Witness(q))
		}
		table.Rows = append(table.Rows, doc.RowOf(explain.State(m, q), word, explain.YesOrNo(cut.At[q])))
	}
	return table
}

// addQuotient adds the last round: the machine with the states marked whose role has changed.
func addQuotient(w explain.Writer, steps *explain.Steps, round int, m, result fa.Machine) {
	starts := func(m fa.Machine, q fa.State) bool { return slices.Contains(m.StartStates(), q) }
	table := markedTable(w, steps, result, func(q fa.State) bool {
		return int(q) >= m.Len() || m.Common().Accept[q] != result.Common().Accept[q] ||
			starts(m, q) != starts(result, q)
	})
	how := doc.P("The moves stay as they were.")
	if result.Len() > m.Len() {
		how = doc.P("No state is left to start from, so the language is empty. "+
			"A machine needs one, so we add %v, which has no moves.",
			explain.State(result, fa.State(m.Len())))
	}
	steps.AddRound(round, doc.Prose("The new machine"), how, table)
}

func quotientSteps(w explain.Writer, divisor doc.Text, m fa.Machine, cut closure.Cut, result fa.Machine) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("The right quotient")}
	addGiven(w, &steps, m)
	if cut.Side == closure.Right {
		steps.AddRound(1, doc.Prose("The accepting states"),
			doc.P("A word is in the quotient if a word of %v can finish it. "+
				"So a state now accepts if such a word leads from it to an old accepting state.", divisor),
			witnesses(w, m, cut, doc.Fill("A word of %v accepted from it", divisor)))
	} else {
		steps.Title = doc.Prose("The left quotient")
		steps.AddRound(1, doc.Prose("The start states"),
			doc.P("A word is in the quotient if it can follow a word of %v. "+
				"So the machine now starts wherever such a word leads.", divisor),
			witnesses(w, m, cut, doc.Fill("A word of %v that leads to it", divisor)))
	}
	addQuotient(w, &steps, 2, m, result)
	return steps
}

// partsSteps explains prefixes, suffixes or substrings.
func partsSteps(w explain.Writer, name string, m fa.Machine, cuts []closure.Cut, result fa.Machine) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("The " + name)}
	addGiven(w, &steps, m)
	for i, cut := range cuts {
		if cut.Side == closure.Right {
			steps.AddRound(i+1, doc.Prose("The accepting states"),
				doc.P("A word may now stop wherever it could be finished. "+
					"So a state accepts if some word is accepted from it."),
				witnesses(w, m, cut, doc.Prose("A word accepted from it")))
		} else {
			steps.AddRound(i+1, doc.Prose("The start states"),
				doc.P("Any beginning may now be left out. So the machine starts in every state that some word leads to."),
				witnesses(w, m, cut, doc.Prose("A word that leads to it")))
		}
	}
	addQuotient(w, &steps, len(cuts)+1, m, result)
	return steps
}

func shuffleSteps(w explain.Writer, a, b fa.Machine, result *fa.NFA) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("The shuffle")}
	addGiven(w, &steps, a, b)
	steps.AddRound(1, doc.Prose("The pairs that can be reached"),
		doc.P("A state is a pair, with a state of each machine. "+
			"Each symbol is read by one machine or the other, while the other waits. "+
			"A pair accepts if both its states do."),
		w.Table(result))
	return steps
}
