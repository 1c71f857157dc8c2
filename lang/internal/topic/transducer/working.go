package transducer

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/transducer"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// outcome returns what a machine does on an input, as the predicate of a sentence.
func outcome(w explain.Writer, m Machine, r *transducer.Run) doc.Text {
	if r.IsStuck() {
		return doc.Fill("is stuck, as %v", whyStuck(m, r))
	}
	return doc.Fill("writes %v", outputOf(m, r).Mention(w))
}

func whyStuck(m Machine, r *transducer.Run) doc.Text {
	next := r.Word[len(r.Moves)]
	if !m.Inputs.Has(next) {
		return explain.NotInAlphabet(next, m.Inputs)
	}
	return doc.Fill("%v has no move on %v", explain.State(m, r.End), explain.SymbolNamed(next))
}

// replay returns a run as a table with a column for each symbol, and as it goes on the diagram.
func replay(w explain.Writer, m Machine, r *transducer.Run) doc.Replay {
	graph := func() *doc.Graph { return m.Graph(w) }
	replay := doc.Replay{Graph: w.Stage(m.Len(), graph), Cut: len(r.Moves) >= doc.MostMoments}
	input, written := explain.Symbols(r.Word), explain.Symbols(r.Output)
	strips := func(read, length int) []doc.Strip {
		length = min(length, len(written))
		return []doc.Strip{explain.InputStrip(input, read),
			{Name: doc.Prose("output"), Cells: written[:length], At: length - 1}}
	}
	length := len(m.Opening())
	replay.Moments = []doc.Moment{
		explain.Arrival(replay.Graph, fa.None, m.Start,
			doc.Fill("Start in %v.", explain.State(m, m.Start)), strips(0, length)...),
	}
	for i, move := range r.Moves[:min(len(r.Moves), doc.MostMoments-1)] {
		length += len(move.Label.Output)
		told := doc.Fill("In %v, read %v, go to %v and write %v.",
			explain.State(m, move.From), input[i], explain.State(m, move.To), w.Spelled(move.Label.Output))
		arrival := explain.Arrival(replay.Graph, move.From, move.To, told, strips(i+1, length)...)
		label := slashed(w, explain.SymbolNamed(move.Label.Input), move.Label.Output)
		replay.Moments = append(replay.Moments, explain.Through(arrival, replay.Graph, label))
	}
	replay.Still = slices.Concat(doc.Doc{runTable(w, m, r)}, w.MiddleLeftOut("run", len(r.Moves)+1), doc.Doc{
		w.Diagram(m.Len(), func() *doc.Graph {
			g := graph()
			for _, move := range r.Moves {
				explain.MarkMove(g, move.From, move.To)
			}
			return g
		}),
	})
	return replay
}

func runTable(w explain.Writer, m Machine, r *transducer.Run) doc.Table {
	const widest = 16 // columns; a longer run goes down the page
	table := doc.Table{Head: explain.Headings("input", "state", "output")}
	table.Rows = w.ShownRows(len(r.Moves)+1, 3, func(i int) doc.Row {
		switch {
		case i > 0:
			move := r.Moves[i-1]
			return doc.RowOf(explain.SymbolNamed(move.Label.Input),
				explain.State(m, move.To), w.Spelled(move.Label.Output))
		case m.IsMoore():
			return doc.RowOf(nil, explain.State(m, m.Start), w.Spelled(m.Opening()))
		}
		return doc.RowOf(nil, explain.State(m, m.Start), nil)
	})
	if len(table.Rows) > widest {
		return table
	}
	return explain.Transpose(table)
}

// tableOf returns the table of a machine whose steps are shown.
func tableOf(w explain.Writer, m Machine) doc.Block {
	table, err := m.Table(w)
	if err != nil {
		return doc.NoteP("The table is left out: %v.", err)
	}
	return table
}

// example returns the first move that a test picks out, or else the first of all, or nil.
func example(m Machine, isTelling func(transducer.Move) bool) *transducer.Move {
	if m.Moves == nil {
		return nil
	}
	return &m.Moves[max(0, slices.IndexFunc(m.Moves, isTelling))]
}

func mealySteps(w explain.Writer, m, made Machine) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("From Moore to Mealy")}
	steps.Add(nil, doc.P("This is the machine we start from:"), tableOf(w, m))
	told := doc.Prose("The states and the moves stay. Each move now writes the output of the state that it enters.")
	if move := example(m, func(move transducer.Move) bool { return move.From != move.To }); move != nil {
		told = doc.Fill("%v For example, %v goes on %v to %v, whose output is %v; so that move writes %v.", told,
			explain.State(m, move.From), explain.SymbolNamed(move.Label.Input), explain.State(m, move.To),
			w.Spelled(move.Label.Output), w.Spelled(move.Label.Output))
	}
	body := doc.Doc{doc.Para{Text: told}, tableOf(w, made)}
	if len(m.Opening()) > 0 {
		body = append(body, doc.P("The Moore machine wrote %v before it had read anything. A Mealy machine cannot, "+
			"so its output lacks that beginning.", w.Spelled(m.Opening())))
	}
	steps.AddRound(1, doc.Prose("Outputs onto the moves"), body...)
	return steps
}

func mooreSteps(w explain.Writer, m, made Machine, origins []fa.State) explain.Steps {
	steps := explain.Steps{Title: doc.Prose("From Mealy to Moore")}
	steps.Add(nil, doc.P("This is the machine we start from:"), tableOf(w, m))
	outputs, copies := make([][]doc.Text, m.Len()), make([][]doc.Text, m.Len())
	for q, origin := range origins {
		outputs[origin] = append(outputs[origin], w.Spelled(made.Outputs[q]))
		copies[origin] = append(copies[origin], explain.State(made, fa.State(q)))
	}
	table := doc.Table{Head: explain.Headings("state", "the moves into it write", "it becomes"), Stub: 1}
	for q := range fa.State(m.Len()) {
		row := doc.RowOf(explain.State(m, q), explain.Commas(outputs[q]), explain.Commas(copies[q]))
		if len(copies[q]) > 1 {
			row.Cells[2].Mark = doc.Changed
		} else if !slices.ContainsFunc(m.Moves, func(move transducer.Move) bool { return move.To == q }) {
			row.Cells[1].Text = explain.State(m, fa.None)
		}
		table.Rows = append(table.Rows, row)
	}
	steps.AddRound(1, doc.Prose("Splitting the states"),
		doc.P("What a move wrote must now be written by the state that it enters. A state has only one output, "+
			"so it needs a copy for each output of the moves into it."), table)

	told := doc.Prose("Each copy moves as its state did, into the copy that has the output of that move.")
	if move := example(made, func(move transducer.Move) bool { return len(copies[origins[move.To]]) > 1 }); move != nil {
		told = doc.Fill("%v For example, %v went on %v to %v and wrote %v; so now %v goes to %v.", told,
			explain.State(m, origins[move.From]), explain.SymbolNamed(move.Label.Input),
			explain.State(m, origins[move.To]),
			w.Spelled(move.Label.Output), explain.State(made, move.From), explain.State(made, move.To))
	}
	start := doc.P("We start in %v, which writes nothing.", explain.State(made, made.Start))
	if len(made.Opening()) > 0 {
		start = doc.P("We start in %v. Its output, %v, comes before anything is read, "+
			"and stands for nothing in the Mealy machine.", explain.State(made, made.Start), w.Spelled(made.Opening()))
	}
	steps.AddRound(2, doc.Prose("The moves"), doc.Para{Text: told}, tableOf(w, made), start)
	return steps
}

// classSteps returns the rounds of a refinement.
func classSteps(w explain.Writer, m Machine, r *transducer.Refinement, title doc.Text) explain.Steps {
	steps, k := explain.Steps{Title: title}, doc.Math("k")
	steps.Add(nil, doc.P("Two states are %v-equivalent if they write the same on every input of at most %v symbols. "+
		"We find the classes until a round changes nothing. This is the machine we start from:", k, k), tableOf(w, m))
	working.AddClassRounds(w, &steps, r.Moves, r.Rounds, r.Length, func(class func(fa.State) doc.Cell) doc.Doc {
		return firstRound(w, m, r, class)
	})
	return steps
}

// firstRound groups the states by what they write at once.
func firstRound(w explain.Writer, m Machine, r *transducer.Refinement, class func(fa.State) doc.Cell) doc.Doc {
	rule := "States stay together if they write the same on each single symbol."
	table, find := doc.Table{Head: explain.Headings("class", "state"), Stub: 2}, m.Lookup()
	head := &table.Head[0].Cells
	for _, input := range m.Inputs.Names() {
		*head = append(*head, doc.Cell{Text: doc.Fill("output on %v", explain.SymbolNamed(input))})
	}
	if m.IsMoore() {
		rule, table.Head = "States stay together if they have the same output.",
			explain.Headings("class", "state", "output")
	}
	if !r.Moves.IsComplete() {
		rule += " They must also lack the same moves."
	}
	for _, members := range r.Rounds[0].Classes() {
		for i, q := range members {
			row := doc.Row{Ruled: i == 0, Cells: []doc.Cell{class(q), {Text: explain.MarkedState(r.Moves, q)}}}
			if i > 0 {
				row.Cells[0].Text = nil
			}
			for _, output := range outputsAt(w, m, find, q) {
				row.Cells = append(row.Cells, doc.Cell{Text: output})
			}
			table.Rows = append(table.Rows, row)
		}
	}
	return doc.Doc{doc.P("%v", rule), table}
}

// outputsAt returns the output of q, or of each of its moves.
func outputsAt(w explain.Writer, m Machine, find transducer.Lookup, q fa.State) (outputs []doc.Text) {
	if m.IsMoore() {
		return []doc.Text{w.Spelled(m.Outputs[q])}
	}
	for _, input := range m.Inputs.Names() {
		if move := find(q, input); move != nil {
			outputs = append(outputs, w.Spelled(move.Label.Output))
		} else {
			outputs = append(outputs, doc.Prose("–"))
		}
	}
	return outputs
}

// minimizeSteps explains how m became made, whose states are those classes.
func minimizeSteps(w explain.Writer, m Machine, r *transducer.Refinement, made Machine, classes []int32) explain.Steps {
	steps := classSteps(w, m, r, doc.Fill("Minimizing %v", m.Description()))
	if made.Len() == m.Len() {
		steps.Add(doc.Prose("Already minimal"),
			doc.P("Every state can be reached and no two are equivalent, so there is nothing to merge or drop."))
		return steps
	}
	tinted := func(m Machine, classes []int32) *doc.Graph {
		g := m.Graph(w)
		for q, class := range classes {
			g.Nodes[q].Class = int(class) + 1
		}
		return g
	}
	merging := "Each class becomes one state, which moves and writes as any of its members does."
	if made.Len() < r.Final().Count() {
		merging += " A class that no input leads to is dropped."
	}
	steps.Add(doc.Prose("Merging the classes"),
		w.Diagram(m.Len(), func() *doc.Graph { return tinted(m, r.Final()) }), doc.P("%v", merging), tableOf(w, made))
	steps.Result = tinted(made, classes)
	return steps
}

// runKey takes the states of a run.
func runKey(m Machine, r *transducer.Run) explain.Key {
	return value.RunKey("states", value.Course[int]{
		Next:  func(read int) []int { return []int{read + 1}[:min(1, len(r.Moves)-read)] },
		IsEnd: func(read int) bool { return read == len(r.Moves) },
		Reads: func(read int, typed string) bool {
			if read == 0 {
				return typed == m.Name(m.Start)
			}
			return typed == m.Name(r.Moves[read-1].To)
		},
	})
}
