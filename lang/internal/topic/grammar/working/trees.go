package working

import (
	"slices"
	"strings"

	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/earley"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// nodesPerState is how many nodes of a tree count as one state in the limit on diagrams.
const nodesPerState = 3

// forest returns trees side by side, and the index of each of their nodes. Past the limit it returns nil.
func (p Printer) forest(trees ...*cfg.Tree) (*doc.Graph, map[*cfg.Tree]int) {
	if nodesIn(trees) > nodesPerState*p.Limits.Diagram {
		return nil, nil
	}
	g, index := &doc.Graph{Tree: true}, map[*cfg.Tree]int{}
	add := func(parent int, label doc.Text) int {
		id := len(g.Nodes)
		if g.Nodes = append(g.Nodes, doc.Node{ID: id, Label: label}); parent >= 0 {
			g.Edges = append(g.Edges, doc.Edge{From: parent, To: id})
		}
		return id
	}
	var grow func(parent int, t *cfg.Tree) string
	grow = func(parent int, t *cfg.Tree) string {
		if index[t] = add(parent, p.Sign(t.Symbol)); !t.Symbol.IsVariable() {
			return p.G.Name(t.Symbol)
		}
		var inside []string
		for _, child := range t.Children {
			inside = append(inside, grow(index[t], child))
		}
		if inside == nil {
			add(index[t], p.Epsilon())
			inside = []string{p.Epsilon().String()}
		}
		return p.G.Name(t.Symbol) + "[" + strings.Join(inside, " ") + "]"
	}
	g.Alt = spell.Count(len(trees), "parse tree") + " of " + p.Mention(trees[0].Yield()).String() + "."
	for _, t := range trees {
		g.Alt += " " + grow(-1, t) + "."
	}
	return g, index
}

func nodesIn(trees []*cfg.Tree) (nodes int) {
	for _, t := range trees {
		nodes += t.Size()
	}
	return nodes
}

// Trees returns trees side by side with some nodes marked, or past the limit the line that stands for them.
func (p Printer) Trees(trees []*cfg.Tree, marked ...*cfg.Tree) doc.Block {
	g, index := p.forest(trees...)
	if g == nil {
		return doc.NoteP("The drawing, of %v, is left out; %v shows it.",
			spell.Count(nodesIn(trees), "node"), explain.Limit("diagram", nodesIn(trees)/nodesPerState+1))
	}
	for _, node := range marked {
		g.Nodes[index[node]].Mark = doc.Changed
	}
	return g
}

func (p Printer) chain(steps []cfg.Step) doc.Doc {
	forms := p.Shown(len(steps), func(i int) doc.Text { return p.Form(steps[i].Form) })
	return append(doc.Doc{explain.Chain("⇒", forms)}, p.MiddleLeftOut("derivation", len(steps))...)
}

// Side names the variable that a derivation replaces.
func Side(rightmost bool) string {
	if rightmost {
		return "rightmost"
	}
	return "leftmost"
}

// Derivation returns the leftmost or rightmost derivation of a tree, in which the tree grows.
func (p Printer) Derivation(t *cfg.Tree, rightmost bool) doc.Replay {
	steps := t.Derivation(rightmost)
	stage, index := p.forest(t)
	opening := doc.Doc{doc.P("Each step replaces the %v variable by one of its bodies:", Side(rightmost))}
	replay := doc.Replay{Still: slices.Concat(opening, p.chain(steps), doc.Doc{p.Trees([]*cfg.Tree{t})}),
		Graph: stage, Cut: len(steps) > doc.MostMoments}
	grown := map[int]bool{} // the nodes whose children are there
	for i, step := range steps[:min(len(steps), doc.MostMoments)] {
		moment := doc.Moment{
			Strips: []doc.Strip{{Name: doc.Prose("form"), Cells: p.Signs(step.Form),
				At: step.At, Pointer: doc.Prose("next")}},
			Body: doc.Doc{doc.P("Start with %v.", p.Sign(t.Symbol))},
		}
		if i > 0 {
			moment.Body = doc.Doc{doc.P("By the rule %v.", p.RuleAt(steps[i-1].Node.Rule))}
			grown[index[steps[i-1].Node]] = true
		}
		for e := 0; stage != nil && e < len(stage.Edges); e++ {
			if edge := stage.Edges[e]; !grown[edge.From] {
				moment.Hidden = append(moment.Hidden, edge.To)
			} else if edge.From == index[steps[i-1].Node] {
				moment.Nodes, moment.Edges = append(moment.Nodes, edge.To), append(moment.Edges, e)
			}
		}
		replay.Moments = append(replay.Moments, moment)
	}
	return replay
}

// Several returns some trees of one word, side by side under their leftmost derivations.
func (p Printer) Several(trees []*cfg.Tree) doc.Doc {
	var d doc.Doc
	for _, t := range trees {
		d = append(d, p.chain(t.Derivation(false))...)
	}
	return append(d, p.Trees(trees))
}

// WhyRejected returns the clause that says how far a word can be read, and what could come next.
func (p Printer) WhyRejected(symbols []string, o earley.Outcome) doc.Text {
	if p.G.IsEmpty() {
		return doc.Fill("the language is empty, as %v", p.WhyEmpty())
	}
	choices := p.Signs(cfg.FormOf(o.Expected))
	if o.MayEnd {
		choices = append(choices, doc.Prose("the end of the word"))
	}
	read := value.Word{Symbols: symbols[:o.Read]}.Mention(p.Writer)
	switch {
	case len(symbols) == 0:
		return doc.Fill("the start variable %v is not nullable", p.Variable(p.G.Start))
	case o.Read == len(symbols):
		return doc.Fill("it ends too soon, where %v must come next", explain.Or(choices))
	case o.Read == 0 && o.Expected == nil:
		return doc.Fill("the only word is %v", p.Epsilon())
	case o.Read == 0:
		return doc.Fill("a word can begin only with %v, and not with %v",
			explain.Or(choices[:len(o.Expected)]), explain.SymbolNamed(symbols[0]))
	}
	return doc.Fill("after %v can come only %v, and not %v", read,
		explain.Or(choices), explain.SymbolNamed(symbols[o.Read]))
}
