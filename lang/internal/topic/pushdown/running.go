package pushdown

import (
	"context"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/pda"
	"myhill/lang/internal/spell"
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
	mention := word.Mention(c.Writer())
	verdict := value.Because(true, "%v is accepted", mention)
	if symbol, foreign := m.Inputs.Foreign(word.Symbols); foreign {
		verdict = value.Because(false, "%v is rejected: %v", mention, explain.NotInAlphabet(symbol, m.Inputs))
	} else if outcome.Read < len(word.Symbols) {
		verdict = value.Because(false, "%v is rejected: no computation gets past its symbol number %v",
			mention, outcome.Read+1)
	} else if !outcome.Accepted {
		verdict = value.Because(false, "%v is rejected: no computation ends it %v", mention, map[pda.Acceptance]string{
			pda.FinalState: "in an accepting state", pda.EmptyStack: "with an empty stack",
			pda.Both: "in an accepting state with an empty stack",
		}[m.By])
	}
	if c.Shows {
		c.Show(append(m.shown(c.Writer(), word.Symbols, outcome), explain.Verdict(verdict.Holds, verdict.Reason))...)
		c.Explain(explain.Steps{Key: m.runKey(c.Writer(), word.Symbols, outcome.Accepted)})
	}
	return verdict, nil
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
	for i, branch := range tree[1:] {
		if branch.Parent != i {
			return m.branches(w, word, tree)
		}
		moves = append(moves, branch.Move)
	}
	last := tree[len(tree)-1]
	if last.Fate == pda.Unfollowed {
		const enough = 4 // moves after the last that reads, to see how it goes on
		reads := func(move int) bool { return m.Moves[move].Label.Read != nil }
		for len(moves) > enough && !slices.ContainsFunc(moves[len(moves)-enough-1:], reads) {
			moves = moves[:len(moves)-1]
		}
	}
	return append(m.computation(w, word, moves), doc.P("There is no other choice, and here %v.", m.fate(w, word, last)))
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
	table := doc.Table{Head: explain.Headings("move", "state", "unread", "stack, top at the left"), Left: true}
	table.Rows = w.ShownRows(len(configurations), 4, func(i int) doc.Row {
		c, made := configurations[i], doc.Text(nil)
		if i > 0 {
			made = labelText(w, m.Moves[moves[i-1]].Label)
		}
		return doc.RowOf(made, explain.State(m, c.State), w.Brief(word[c.Read:]), stackWord(w, c.Stack))
	})
	replay := doc.Replay{Graph: w.Stage(m.Len(), func() *doc.Graph { return m.Graph(w) }),
		Cut: len(configurations) > doc.MostMoments}
	input := explain.Symbols(word)
	for i, c := range configurations[:min(len(configurations), doc.MostMoments)] {
		from, told := fa.None, doc.Fill("Start in %v.", explain.State(m, c.State))
		if i > 0 {
			l := m.Moves[moves[i-1]].Label
			from, told = configurations[i-1].State, doc.Fill("Read %v, pop %v, push %v, and go to %v.",
				w.Spelled(l.Read), stackWord(w, l.Pop), stackWord(w, l.Push), explain.State(m, c.State))
		}
		stack := doc.Strip{Name: doc.Prose("stack"), Cells: explain.Each(c.Stack[:min(len(c.Stack), 40)], stackSymbol),
			Pointer: doc.Prose("top")}
		replay.Moments = append(replay.Moments,
			explain.Arrival(replay.Graph, from, c.State, told, explain.InputStrip(input, c.Read), stack))
	}
	replay.Still = slices.Concat(doc.Doc{table}, w.MiddleLeftOut("run", len(configurations)),
		doc.Doc{w.Diagram(m.Len(), func() *doc.Graph {
			g := m.Graph(w)
			for _, move := range moves {
				explain.MarkMove(g, m.Moves[move].From, m.Moves[move].To)
			}
			return g
		})})
	return doc.Doc{replay}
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
		case pda.Unfollowed:
			g.Nodes[i].Mark, open = doc.Faded, open+1
		case pda.Stuck, pda.Repeats:
			table.Rows = append(table.Rows, doc.RowOf(g.Nodes[i].Label, m.fate(w, word, branch)))
		}
	}
	d := doc.Doc{doc.P("Each configuration is the state, the unread input, and the stack with its top at the left."),
		w.Diagram(len(tree), func() *doc.Graph { return g })}
	if table.Rows != nil {
		d = append(d, table)
	}
	if open > 0 {
		d = append(d, doc.NoteP("%v on beyond what is shown, perhaps for ever. The verdict takes in all of them.",
			spell.Count(open, "branch")+explain.ByNumber(open, " goes", " go")))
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
			return empty.Replace(typed) == empty.Replace("("+m.Name(c.State)+","+strings.Join(word[c.Read:],
				"")+","+strings.Join(c.Stack, "")+")")
		},
		IsEnd: func(c pda.Configuration) bool {
			if !accepted {
				return next(c) == nil
			}
			return c.Read == len(word) && m.MayEndIn(c.State) && (m.By == pda.FinalState || len(c.Stack) == 0)
		},
	})
}
