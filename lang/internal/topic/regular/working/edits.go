package working

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

// edits says which states and moves of a machine a construction added or changed. Either may be nil.
type edits struct {
	state func(fa.State) bool
	move  func(fa.Move) bool
}

// addEdited adds the sentences and the table of m, and makes its diagram the result, both with the edits marked.
func addEdited(w explain.Writer, steps *explain.Steps, heading doc.Text,
	m fa.Machine, e edits, sentences ...doc.Block) {
	table, g, sigma := w.Table(m), w.Graph(m), m.Common().Alphabet
	for q := range fa.State(m.Len()) {
		if e.state != nil && e.state(q) {
			table.Rows[q].Cells[0].Mark, g.Nodes[q].Mark = doc.Changed, doc.Changed
		}
	}
	changed := map[[2]int]bool{}
	for _, move := range asNFA(m).Moves() {
		if e.move == nil || !e.move(move) {
			continue
		}
		column := int(move.Symbol)
		if move.Symbol == fa.Epsilon {
			column = sigma.Len()
		}
		table.Rows[move.From].Cells[1+column].Mark = doc.Changed
		changed[[2]int{int(move.From), int(move.To)}] = true
	}
	for i, edge := range g.Edges {
		if changed[[2]int{edge.From, edge.To}] {
			g.Edges[i].Mark = doc.Changed
		}
	}
	steps.Add(heading, append(sentences, inGroups(table, symbolGroups(w, m), sigma))...)
	if m.Len() <= w.Limits.Diagram {
		steps.Result = g
	}
}

// editedSteps returns the steps of a construction that has only one.
func editedSteps(w explain.Writer, title string, m fa.Machine, e edits, sentences ...doc.Block) *explain.Steps {
	steps := &explain.Steps{Title: doc.Prose(title)}
	addEdited(w, steps, nil, m, e, sentences...)
	steps.Sections[0].Round = 1
	return steps
}

// unchanged returns the steps of a construction that has nothing to do.
func unchanged(title, why string) *explain.Steps {
	steps := &explain.Steps{Title: doc.Prose(title)}
	steps.AddRound(1, nil, doc.Para{Text: doc.Prose(why)})
	return steps
}

// Complete explains fa.Complete.
func Complete(w explain.Writer, d, result *fa.DFA) *explain.Steps {
	const title = "Completing the DFA"
	if d.IsComplete() {
		return unchanged(title, "No move is missing, so the machine stays as it is.")
	}
	dead := fa.State(d.Len())
	var missing []doc.Text
	for _, move := range result.NFA().Moves() {
		if move.To == dead && move.From != dead {
			missing = append(missing,
				doc.Cat(doc.Math("δ"), explain.PairOf(explain.State(d, move.From), w.Symbol(d.Alphabet, move.Symbol))))
		}
	}
	return editedSteps(w, title, result, edits{
		state: func(q fa.State) bool { return q == dead },
		move:  func(move fa.Move) bool { return move.To == dead },
	}, doc.P("A new dead state %v takes the missing %v %v. "+
		"It does not accept and no symbol leaves it, so the language stays the same.",
		explain.State(result, dead), explain.ByNumber(len(missing), "move", "moves"), explain.And(missing)))
}

// Complement explains fa.Complement of a complete DFA.
func Complement(w explain.Writer, d, result *fa.DFA) *explain.Steps {
	var swaps []doc.Text
	if gained := result.Accepting(); len(gained) > 0 {
		swaps = append(swaps, doc.Fill("%v now %v", explain.And(explain.States(d, gained)),
			explain.ByNumber(len(gained), "accepts", "accept")))
	}
	if lost := d.Accepting(); len(lost) > 0 {
		swaps = append(swaps, doc.Fill("%v no longer %v", explain.And(explain.States(d, lost)),
			explain.ByNumber(len(lost), "accepts", "accept")))
	}
	return editedSteps(w, "The complement", result, edits{state: func(fa.State) bool { return true }},
		doc.P("In a complete DFA every word ends in exactly one state, so swapping the "+
			"accepting states with the others swaps the words accepted with those rejected. "+
			"The moves stay, but %v.", doc.Join(swaps, doc.Prose(", while "))))
}

// EpsilonUnion explains fa.Union.
func EpsilonUnion(w explain.Writer, a, b, result *fa.NFA) *explain.Steps {
	sentences := doc.Doc{doc.P("A new start state %v has %v-moves to the old start states, "+
		"%v, so a word is accepted if either machine accepts it. The accepting states stay.",
		explain.State(result, 0), w.Epsilon(), explain.And(explain.States(result, result.Targets(0, fa.Epsilon))))}
	return editedSteps(w, "The union, by a new start state", result, edits{
		state: func(q fa.State) bool { return q == 0 },
		move:  func(move fa.Move) bool { return move.From == 0 },
	}, append(sentences, primed(b, result, 1+a.Len())...)...)
}

func epsilonMoves(w explain.Writer, count int) doc.Text {
	return doc.Fill(explain.ByNumber(count, "an %v-move", "%v-moves"), w.Epsilon())
}

// primed says which states of b, which begin at offset in the result, had to be renamed.
func primed(b, result *fa.NFA, offset int) doc.Doc {
	var renamed []doc.Text
	for q := range fa.State(b.Len()) {
		if now := q + fa.State(offset); result.Name(now) != b.Name(q) {
			renamed = append(renamed, explain.State(result, now))
		}
	}
	if len(renamed) == 0 {
		return nil
	}
	return doc.Doc{doc.NoteP("Where both machines have a state of the same name, the second's is primed: %v.",
		explain.And(renamed))}
}

// Concat explains fa.Concat.
func Concat(w explain.Writer, a, b, result *fa.NFA) *explain.Steps {
	ends, middle := a.Accepting(), fa.State(a.Len()+b.Len())
	var starts []doc.Text
	for _, q := range b.Starts {
		starts = append(starts, explain.State(result, q+fa.State(a.Len())))
	}
	var through doc.Text
	if result.Len() > int(middle) {
		through = doc.Fill(" through a new state %v", explain.State(result, middle))
	}
	sentence := doc.P("Wherever the first machine could accept, the second may begin: we add %v from %v%v to %v. "+
		"Only the second machine's accepting states still accept.",
		epsilonMoves(w, len(ends)*len(starts)), explain.And(explain.States(result, ends)), through, explain.And(starts))
	if len(ends) == 0 {
		sentence = doc.P("The first machine has no accepting state from which the second could begin, " +
			"so no move is added and the language is empty.")
	}
	return editedSteps(w, "The concatenation", result, edits{
		state: func(q fa.State) bool { return q == middle || slices.Contains(ends, q) },
		move: func(move fa.Move) bool {
			return move.From == middle || int(move.From) < a.Len() && int(move.To) >= a.Len()
		},
	}, append(doc.Doc{sentence}, primed(b, result, a.Len())...)...)
}

// Star explains fa.Star.
func Star(w explain.Writer, n, result *fa.NFA) *explain.Steps {
	sentences := doc.Doc{doc.P("A new start state %v accepts the empty word, and goes on to %v by %v. "+
		"Making the old start accept instead could let in words that only lead back to it.",
		explain.State(result, 0), explain.And(explain.States(n, n.Starts)), w.Epsilon())}
	if ends := n.Accepting(); len(ends) > 0 {
		back := explain.State(result, 0)
		if len(n.Starts) == 1 {
			back = explain.State(n, n.Starts[0])
		}
		sentences = append(sentences,
			doc.P("After each word the machine may begin another: we add %v from %v back to %v.",
				epsilonMoves(w, len(ends)), explain.And(explain.States(n, ends)), back))
	}
	return editedSteps(w, "The star", result, edits{
		state: func(q fa.State) bool { return q == 0 },
		move: func(move fa.Move) bool {
			return move.From == 0 || !slices.Contains(n.Targets(move.From-1, move.Symbol), move.To-1)
		},
	}, sentences...)
}

// Reverse explains fa.Reverse.
func Reverse(w explain.Writer, n, result *fa.NFA) *explain.Steps {
	sentences := doc.Doc{turnedRound(result, result.Starts)}
	if result.Len() > n.Len() {
		sentences = doc.Doc{turnedRound(result, nil),
			doc.P("A machine needs a start state, so we add %v, which has no moves.", explain.State(result, 0))}
	}
	return editedSteps(w, "The reversal", result, edits{
		state: func(q fa.State) bool { return result.Accept[q] || slices.Contains(result.Starts, q) },
	}, sentences...)
}

// turnedRound describes a reversed machine, whose starts were the accepting states.
func turnedRound(reversed *fa.NFA, starts []fa.State) doc.Para {
	begins := doc.Prose("The machine has no state to start from, as none accepted")
	if len(starts) > 0 {
		begins = doc.Fill("The machine starts where it used to accept, in %v",
			explain.And(explain.States(reversed, starts)))
	}
	return doc.P("Every move is turned round, so that words are read backwards. %v; it accepts where it used to start, in %v.",
		begins, explain.And(explain.States(reversed, reversed.Accepting())))
}

// Trim explains fa.Trim or fa.TrimDFA.
func Trim(w explain.Writer, m, result fa.Machine) *explain.Steps {
	const title = "Trimming"
	reachable, live := asNFA(m).Reachable(), asNFA(m).Live()
	useless := func(q fa.State) bool { return !reachable[q] || !live[q] }
	count := len(explain.StatesWhere(m, useless))
	if count == 0 {
		return unchanged(title,
			"Every state lies on a path from the start to an accepting state, so the machine stays as it is.")
	}
	var reasons doc.List
	if lost := explain.StatesWhere(m, func(q fa.State) bool { return !reachable[q] }); len(lost) > 0 {
		reasons.Items = append(reasons.Items,
			doc.Fill("No word leads from the start to %v.", explain.Or(explain.States(m, lost))))
	}
	if dead := explain.StatesWhere(m, func(q fa.State) bool { return reachable[q] && !live[q] }); len(dead) > 0 {
		reasons.Items = append(reasons.Items,
			doc.Fill("No word leads from %v to an accepting state.", explain.Or(explain.States(m, dead))))
	}
	outcome := doc.P("Dropping %v, with the moves to and from %v, leaves %v and the same language.",
		explain.ByNumber(count, "that state", "those states"),
		explain.ByNumber(count, "it", "them"), spell.Count(result.Len(), "state"))
	if count == m.Len() {
		outcome = doc.P("So the language is empty. A machine needs a start state, so %v stays, with no moves.",
			explain.State(result, 0))
	}
	steps := &explain.Steps{Title: doc.Prose(title)}
	steps.AddRound(1, nil,
		doc.P("A state is of use only if it lies on a path from the start to an accepting state."), reasons,
		w.Diagram(m.Len(), func() *doc.Graph {
			g := w.Graph(m)
			explain.FadeStates(g, useless)
			return g
		}), outcome, compactTable(w, result))
	return steps
}
