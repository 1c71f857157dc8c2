package pushdown

import (
	"context"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// mostBranches is how many configurations of a tree are drawn.
const mostBranches = 24

// Evidence is that of grammar.ContextFree.
func (m Machine) Evidence(ctx context.Context, w explain.Writer, word []string) (doc.Doc, error) {
	outcome, err := m.runner().Run(ctx, word)
	if err != nil {
		return nil, err
	}
	return m.shown(w, word, outcome), nil
}

func run(c *eval.Call) (value.Value, error) {
	m, word := machineP.Of(c), wordW.Of(c)
	outcome, err := m.runner().Run(c.Ctx, word.Symbols)
	if err != nil {
		return nil, err
	}
	verdict := m.verdict(c.Writer(), word, outcome)
	if c.Shows {
		c.Show(append(m.shown(c.Writer(), word.Symbols, outcome), explain.Verdict(verdict.Holds, verdict.Reason))...)
		c.Explain(explain.Steps{Key: m.runKey(c.Writer(), word.Symbols, outcome.Accepted)})
	}
	return verdict, nil
}

// endings says how a computation must end, for each way of accepting.
var endings = map[pda.Acceptance]string{
	pda.FinalState: "in an accepting state", pda.EmptyStack: "with an empty stack",
	pda.Both: "in an accepting state with an empty stack",
}

func (m Machine) verdict(w explain.Writer, word value.Word, outcome pda.Outcome) value.Truth {
	mention := word.Mention(w)
	switch symbol, foreign := m.Inputs.Foreign(word.Symbols); {
	case foreign:
		return value.Because(false, "%v is rejected: %v", mention, explain.NotInAlphabet(symbol, m.Inputs))
	case outcome.Accepted:
		return value.Because(true, "%v is accepted: a computation reads all of it, and ends %v", mention, endings[m.By])
	case outcome.Read < len(word.Symbols):
		return value.Because(false, "%v is rejected: no computation gets past its symbol number %v, which is %v",
			mention, outcome.Read+1, explain.SymbolNamed(word.Symbols[outcome.Read]))
	}
	return value.Because(false, "%v is rejected: no computation that reads all of it ends %v", mention, endings[m.By])
}

// shown returns a shortest accepting computation, or else the only one, or else the top of the tree of all.
func (m Machine) shown(w explain.Writer, word []string, outcome pda.Outcome) doc.Doc {
	const longestShown = 5000 // moves, each of which copies the stack
	if outcome.Accepted && outcome.Length() > longestShown {
		return doc.Doc{doc.NoteP("The shortest accepting computation has over %v moves, and is left out.",
			longestShown)}
	}
	if outcome.Accepted {
		return m.computation(w, word, outcome.Computation())
	}
	tree := m.Branches(word, mostBranches, min(longestShown, mostBranches+8*len(word)))
	var moves []int
	for i, branch := range tree[1:] { // which is one computation, if each comes from the one before
		if branch.Parent != i {
			return m.branches(w, word, tree)
		}
		moves = append(moves, branch.Move)
	}
	ending := doc.P("There was no other choice, and here %v.", m.fate(w, word, tree[len(tree)-1]))
	return append(m.computation(w, word, moves), ending)
}

func (m Machine) configuration(w explain.Writer, word []string, c pda.Configuration) doc.Text {
	return explain.Tuple(explain.State(m, c.State), w.Brief(word[c.Read:]), stackWord(w, c.Stack))
}

// computation returns some moves as a table, and as they go on the diagram.
func (m Machine) computation(w explain.Writer, word []string, moves []int) doc.Doc {
	configurations := []pda.Configuration{m.Initial()}
	for _, move := range moves {
		next, _ := configurations[len(configurations)-1].After(m.Moves[move], word)
		configurations = append(configurations, next)
	}
	table := doc.Table{Head: explain.Headings("step", "by the move", "state", "unread", "stack, top at the left"),
		Stub: 1, Left: true}
	table.Rows = w.ShownRows(len(configurations), 5, func(i int) doc.Row {
		c, made := configurations[i], doc.Text(nil)
		if i > 0 {
			made = labelText(w, m.Moves[moves[i-1]].Label)
		}
		return doc.RowOf(explain.Number(i), made, explain.State(m, c.State), w.Brief(word[c.Read:]),
			stackWord(w, c.Stack))
	})
	replay := m.replay(w, word, moves, configurations)
	replay.Still = slices.Concat(doc.Doc{table}, w.MiddleLeftOut("run", len(configurations)), m.stacks(configurations))
	return doc.Doc{replay}
}

// stacks draws the stack of each configuration upright, side by side, unless they would not fit a page.
func (m Machine) stacks(configurations []pda.Configuration) doc.Doc {
	const widest, highest = 20, 10
	height, symbols := 0, m.StackSymbols()
	for _, c := range configurations {
		height = max(height, len(c.Stack))
	}
	if len(configurations) > widest || len(configurations) == 1 || height > highest || height == 0 {
		return nil
	}
	table, numbers := doc.Table{Stub: 1}, doc.RowOf(doc.Prose("step"))
	for level := height; level > 0; level-- {
		row := doc.Row{Cells: make([]doc.Cell, 1+len(configurations))}
		for i, c := range configurations {
			if depth := len(c.Stack) - level; depth >= 0 {
				tint, _ := symbols.Index(c.Stack[depth])
				row.Cells[1+i] = doc.Cell{Text: stackSymbol(c.Stack[depth]), Class: int(tint) + 1}
			}
		}
		table.Rows = append(table.Rows, row)
	}
	table.Rows[height-1].Cells[0].Text = doc.Prose("bottom")
	for i := range configurations {
		numbers.Cells = append(numbers.Cells, doc.Cell{Text: explain.Number(i)})
	}
	numbers.Ruled = true
	table.Rows = append(table.Rows, numbers)
	return doc.Doc{doc.NoteP("The stack at each step, with its top uppermost:"), table}
}

// replay returns the first moves as they go on the diagram.
func (m Machine) replay(w explain.Writer, word []string, moves []int, configurations []pda.Configuration) doc.Replay {
	replay := doc.Replay{Graph: w.Stage(m.Len(), func() *doc.Graph { return m.Graph(w) }),
		Cut: len(configurations) > doc.MostMoments}
	input := explain.Symbols(word)
	for i, c := range configurations[:min(len(configurations), doc.MostMoments)] {
		from, label, told := fa.None, doc.Text(nil), doc.Fill("Start in %v.", explain.State(m, c.State))
		if i > 0 {
			from, label = configurations[i-1].State, labelText(w, m.Moves[moves[i-1]].Label)
			told = doc.Fill("Step %v: in %v, %v.", i, explain.State(m, from), m.inWords(w, m.Moves[moves[i-1]]))
		}
		stack := doc.Strip{Name: doc.Prose("stack"), Pointer: doc.Prose("top"),
			Cells: explain.Each(c.Stack[:min(len(c.Stack), deepest)], stackSymbol)}
		arrival := explain.Arrival(replay.Graph, from, c.State, told, explain.InputStrip(input, c.Read), stack)
		replay.Moments = append(replay.Moments, explain.Through(arrival, replay.Graph, label))
	}
	return replay
}

// inWords returns the clause that says what a move does.
func (m Machine) inWords(w explain.Writer, move pda.Move) doc.Text {
	l, does := move.Label, []doc.Text{doc.Prose("read nothing")}
	if len(l.Read) > 0 {
		does[0] = doc.Fill("read %v", w.Spelled(l.Read))
	}
	if len(l.Pop) > 0 {
		does = append(does, doc.Fill("pop %v", stackWord(w, l.Pop)))
	}
	if len(l.Push) > 0 {
		does = append(does, doc.Fill("push %v", stackWord(w, l.Push)))
	}
	return explain.And(append(does, doc.Fill("go to %v", explain.State(m, move.To))))
}

// branches returns the top of the tree of computations, and why each ends.
func (m Machine) branches(w explain.Writer, word []string, tree []pda.Branch) doc.Doc {
	g := &doc.Graph{Tree: true, Alt: "The tree of the computations. The table lists its leaves."}
	table := doc.Table{Head: explain.Headings("a branch ends in", "because"), Left: true}
	open := 0
	for i, branch := range tree {
		if g.Nodes = append(g.Nodes, doc.Node{ID: i, Label: m.configuration(w, word, branch.Configuration)}); i > 0 {
			g.Edges = append(g.Edges, doc.Edge{From: branch.Parent, To: i})
		}
		switch branch.Fate {
		case pda.Unfollowed, pda.Grows:
			g.Nodes[i].Mark, open = doc.Faded, open+1
		case pda.Stuck, pda.Repeats:
			table.Rows = append(table.Rows, doc.RowOf(g.Nodes[i].Label, m.fate(w, word, branch)))
		}
	}
	d := doc.Doc{doc.P("The machine has choices, and accepts if any branch does. " +
		"Each configuration is the state, the unread input, and the stack with its top at the left."),
		w.Diagram(len(tree), func() *doc.Graph { return g })}
	if table.Rows != nil {
		d = append(d, table)
	}
	if grows := slices.IndexFunc(tree, func(b pda.Branch) bool { return b.Fate == pda.Grows }); grows >= 0 {
		d = append(d, doc.P("In %v, %v.", g.Nodes[grows].Label, m.fate(w, word, tree[grows])))
	}
	if open > 0 {
		d = append(d, doc.NoteP("The tree goes on beyond what is shown, perhaps for ever. "+
			"The verdict is exact all the same: what happens above a pushed symbol does not depend on what is "+
			"under it, so it is worked out only once."))
	}
	return d
}

// fate returns the clause that says why a branch does not accept.
func (m Machine) fate(w explain.Writer, word []string, b pda.Branch) doc.Text {
	state, top := explain.State(m, b.State), doc.Prose("an empty stack")
	if len(b.Stack) > 0 {
		top = doc.Fill("%v on top", stackSymbol(b.Stack[0]))
	}
	switch {
	case b.Fate == pda.Unfollowed:
		return doc.Prose("it goes on, but never to acceptance")
	case b.Fate == pda.Grows:
		return doc.Prose("the machine keeps pushing without reading, so we follow it no further")
	case b.Fate == pda.Repeats:
		return doc.Prose("that configuration was met before")
	case b.Read < len(word):
		return doc.Fill("%v has no move for %v with %v", state, w.Spelled(word[b.Read:b.Read+1]), top)
	case !m.MayEndIn(b.State):
		return doc.Fill("the input is used up, and %v does not accept", state)
	}
	return doc.Prose("the input is used up, and the stack is not empty")
}

// runKey takes any accepting computation, or if there is none, any that comes to a stop.
func (m Machine) runKey(w explain.Writer, word []string, accepted bool) explain.Key {
	next := func(c pda.Configuration) (after []pda.Configuration) {
		for _, move := range m.Moves {
			if made, can := c.After(move, word); can {
				after = append(after, made)
			}
		}
		return after
	}
	empty := strings.NewReplacer("ε", "", "λ", "", "Λ", "", w.Epsilon().String(), "")
	return value.RunKey("configurations (state, unread, stack)", value.Course[pda.Configuration]{
		Start: m.Initial(), Next: next,
		Reads: func(c pda.Configuration, typed string) bool {
			parts := []string{m.Name(c.State), strings.Join(word[c.Read:], ""), strings.Join(c.Stack, "")}
			return empty.Replace(typed) == empty.Replace("("+strings.Join(parts, ",")+")")
		},
		IsEnd: func(c pda.Configuration) bool {
			if !accepted {
				return next(c) == nil
			}
			return m.Accepts(c, word)
		},
	})
}
