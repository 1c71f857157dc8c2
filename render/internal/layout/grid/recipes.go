package grid

import (
	"fmt"
	"strings"

	"myhill/render/internal/layout/graphviz"
)

// Recipes returns the jobs worth giving to Graphviz, the likeliest first. No one recipe wins.
func (g *Graph) Recipes() []graphviz.Job {
	n, m := len(g.states), len(g.links)
	forward := func(l *link) bool { return g.depth[l.to] == g.depth[l.from]+1 && !g.trap[l.to] || l.tree }
	all := func(*link) bool { return true }
	// Ranks by depth are quick at any size, as no edge skips a rank.
	byDepth := g.job("dot", forward)
	switch {
	case m > 8*n:
		return []graphviz.Job{g.job("sfdp", func(l *link) bool { return l.tree })}
	case n <= Few:
		return []graphviz.Job{g.job("dot", all), g.job("neato", all)}
	case m > 100: // dot would take seconds over all the edges
		springs := g.job("neato", all)
		if n > 100 {
			springs.Engine = "sfdp"
		}
		if 10*m < 13*n { // nearly a tree
			return []graphviz.Job{byDepth, springs}
		}
		return []graphviz.Job{springs, byDepth}
	}
	return []graphviz.Job{g.job("dot", all), g.job("neato", all), byDepth}
}

// job writes the links that keep accepts as DOT. Neighbours come out an inch apart.
func (g *Graph) job(engine string, keep func(*link) bool) graphviz.Job {
	var b strings.Builder
	// Routing edges would take most of Graphviz's time, and we route our own.
	b.WriteString("digraph{rankdir=LR;splines=none;nodesep=.5;ranksep=.5;nslimit=20;node[shape=point,width=.5,height=.5];")
	for _, v := range g.order {
		fmt.Fprintf(&b, "%d;", v)
	}
	if engine == "dot" {
		fmt.Fprintf(&b, "{rank=min;%d}", g.root)
	}
	for i := range g.links {
		l := &g.links[i]
		switch {
		case !keep(l):
		case l.tree && engine == "dot":
			fmt.Fprintf(&b, "%d->%d[weight=4];", l.from, l.to)
		default:
			fmt.Fprintf(&b, "%d->%d;", l.from, l.to)
		}
	}
	b.WriteString("}")
	return graphviz.Job{Engine: engine, Source: b.String(), Nodes: len(g.states)}
}
