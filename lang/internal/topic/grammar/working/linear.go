package working

import (
	"myhill/lang/fa"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/explain"
	"myhill/render/doc"
)

func move(w explain.Writer, n *fa.NFA, m fa.Move) doc.Text {
	return doc.Fill("%v to %v on %v", explain.State(n, m.From), explain.State(n, m.To), w.Symbol(n.Alphabet, m.Symbol))
}

// OfNFA returns the working of cfg.OfNFA, whose result p prints.
func (p Printer) OfNFA(n *fa.NFA, left bool) explain.Steps {
	title, meaning, leaves, why := "A right-linear grammar",
		"that lead from it to an accepting state", n.Accepting(), "%v accepts"
	if left {
		title, meaning, leaves, why = "A left-linear grammar",
			"that lead to it from the start", n.StartStates(), "%v is a start state"
	}
	whyRoot, direction := "%v is a start state", "from its start"
	if left {
		whyRoot, direction = "%v accepts", "from its end"
	}
	steps := explain.Steps{Title: doc.Prose(title)}
	names, rules := doc.Table{Head: explain.Headings("state", "variable")},
		doc.Table{Head: explain.Headings("in the machine", "rule"), Left: true}
	for q := range fa.State(n.Len()) {
		names.Rows = append(names.Rows, doc.RowOf(explain.State(n, q), p.Variable(cfg.Variable(q))))
	}
	for _, rule := range p.G.Rules {
		if int(rule.Head) == n.Len() {
			root := explain.State(n, fa.State(rule.Body[0].Variable()))
			rules.Rows = append(rules.Rows, doc.RowOf(doc.Fill(whyRoot, root), p.Rule(rule)))
		}
	}
	for _, m := range n.Moves() {
		rules.Rows = append(rules.Rows, doc.RowOf(move(p.Writer, n, m), p.Rule(cfg.RuleOfMove(m, left))))
	}
	for _, q := range leaves {
		rules.Rows = append(rules.Rows,
			doc.RowOf(doc.Fill(why, explain.State(n, q)), p.Rule(cfg.Rule{Head: cfg.Variable(q)})))
	}
	steps.AddRound(1, doc.Prose("The variables"),
		doc.P("Each state gets a variable, which derives the words %v.", meaning), explain.Transpose(names))
	steps.AddRound(2, doc.Prose("The rules"),
		doc.P("A derivation retraces a run %v, and its one variable is the state that it has come to.", direction), rules)
	return steps
}

// ToNFA returns the working of Grammar.LinearNFA.
func (p Printer) ToNFA(n *fa.NFA, moves [][]fa.Move, left bool) explain.Steps {
	side, meaning, leaf := "right", "the rest of the word is derived from that variable", "%v accepts"
	if left {
		side, meaning, leaf = "left", "what has been read is derived from that variable", "%v is a start state"
	}
	table := doc.Table{Head: explain.Headings("rule", "in the machine"), Left: true}
	for i, rule := range p.G.Rules {
		became := doc.Join(explain.Each(moves[i], func(m fa.Move) doc.Text { return move(p.Writer, n, m) }),
			doc.Prose(", then "))
		if moves[i] == nil {
			became = doc.Fill(leaf, p.Variable(rule.Head))
		}
		table.Rows = append(table.Rows, doc.RowOf(p.Rule(rule), became))
	}
	steps := explain.Steps{Title: doc.Fill("The NFA of a %v-linear grammar", side)}
	steps.Add(nil, doc.P("Each variable becomes a state, in which %v.", meaning), table)
	return steps
}
