package working

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// The keys of the methods that fill tables with regexes, in which any equal regex will do.

// difference returns the clause that tells her regex from the right one, or nil if they are equal.
func (t *regexTables) difference(ctx context.Context, hers, right *regex.Regex) (doc.Text, error) {
	sigma := t.Machine.Alphabet.Union(alphabet.Sorted(hers.Used()...))
	a, errOfA := fa.Compile(ctx, hers, sigma)
	b, errOfB := fa.Compile(ctx, right, sigma)
	if err := cmp.Or(errOfA, errOfB); err != nil {
		return nil, err
	}
	w, differ, err := fa.FirstDifference(ctx, a, b)
	if !differ {
		return nil, err
	}
	word := value.WordOver(sigma, w).Mention(t.Writer)
	if has, err := a.Accepts(ctx, w); has || err != nil {
		return doc.Fill("it has %v, and no path that it stands for reads that", word), err
	}
	return doc.Fill("it lacks %v, which a path that it stands for reads", word), nil
}

// sheets returns the table after each round. statesAfter gives its rows and columns.
func (t *regexTables) sheets(heading, name func(k int) doc.Text,
	statesAfter func(k int) []fa.State) (sheets []explain.Sheet) {
	for k := 0; k <= len(t.Rounds) && t.Machine.Len() <= gridStates; k++ {
		states := statesAfter(k)
		sheet := explain.SheetOf(heading(k), t.marked(name(k), k, states))
		sheet.Judge = func(ctx context.Context, row, column int,
			hers func(back, row, column int) (string, bool)) *explain.Slip {
			typed, _ := hers(0, row, column)
			edges, _ := t.after(k)
			r, err := regexOver(ctx, typed, t.Machine.Alphabet)
			var why doc.Text
			if err == nil {
				why, err = t.difference(ctx, r, labelOf(edges, states[row], states[column-1]))
			}
			if err != nil {
				why = doc.Fill("%v cannot be read as a regex", doc.Code(typed))
			}
			if why == nil {
				return nil
			}
			return &explain.Slip{Why: why}
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}

func regexOver(ctx context.Context, typed string, sigma alphabet.Alphabet) (*regex.Regex, error) {
	if typed == "-" {
		return regex.Empty(), nil
	}
	file := &scan.File{Text: "/" + strings.Trim(typed, "/") + "/"}
	p, err := pattern.Parse(scan.New(ctx, file.All()))
	if err != nil {
		return nil, err
	}
	return p.Build(ctx, pattern.Env{Sigma: &sigma})
}

// key takes a gnfa for each round, or the tables.
func (e *eliminating) key() explain.Key {
	return explain.Key{
		Form: "a list of gnfas, one for each state that is eliminated", Check: e.check,
		Sheets: func() []explain.Sheet {
			return e.sheets(func(k int) doc.Text {
				if k == 0 {
					return doc.Prose("The table of edges")
				}
				return doc.Fill("Without %v", e.name(e.Rounds[k-1].State))
			}, func(int) doc.Text { return doc.Math("T") }, e.statesAfter)
		},
	}
}

// check lets her take the states in her own order, unless one was given. Each gnfa is held to the one before it.
func (e *eliminating) check(ctx context.Context, work any) ([]explain.Slip, error) {
	list, _ := work.(value.List)
	var slips []explain.Slip
	left, before, right := e.states(), e.Machine.Edges, e.Machine.Edges
	for i, item := range list.Items {
		automaton, _ := item.(language.Automaton)
		g, ok := automaton.Machine.(*fa.GNFA)
		if !ok {
			return nil, explain.ErrOtherWork
		}
		where := doc.Fill("gnfa %v", i+1)
		hers, gone, why := e.edgesOf(g, left, i == 0)
		if why != nil {
			return append(slips, explain.Slip{Where: where, Why: why}), nil
		}
		if gone != fa.None {
			left = slices.DeleteFunc(slices.Clone(left), func(q fa.State) bool { return q == gone })
			before, right = bypassed(before, left, gone), bypassed(right, left, gone)
		}
		for _, p := range left {
			for _, r := range left {
				why, err := e.difference(ctx, labelOf(hers, p, r), labelOf(right, p, r))
				if err != nil {
					return nil, err
				}
				if why != nil {
					own, _ := e.difference(ctx, labelOf(hers, p, r), labelOf(before, p, r))
					slips = append(slips, explain.Slip{Where: doc.Fill("%v, on the edge from %v to %v",
						where, e.name(p), e.name(r)), Why: why, Follows: own == nil})
				}
			}
		}
		before = hers
	}
	if len(list.Items) == 0 {
		return nil, explain.ErrOtherWork
	}
	if len(left) > len(e.statesAfter(len(e.Rounds))) {
		slips = append(slips,
			explain.SlipAt(doc.Fill("stopping after gnfa %v", len(list.Items)), "there is still a state to eliminate"))
	}
	return slips, nil
}

// edgesOf returns the edges of her gnfa between our states, and the one of those left that she has eliminated.
// The first gnfa may be the one that she starts from. New start and final states may have any name.
func (e *eliminating) edgesOf(g *fa.GNFA, left []fa.State,
	isFirst bool) (edges []fa.Edge, gone fa.State, why doc.Text) {
	ours := make([]fa.State, g.Len())
	for q := range fa.State(g.Len()) {
		switch ours[q] = stateNamed(e.Machine, g.Name(q)); {
		case e.NewStart != fa.None && slices.Contains(g.Starts, q):
			ours[q] = e.NewStart
		case e.NewFinal != fa.None && g.Accept[q]:
			ours[q] = e.NewFinal
		}
		if !slices.Contains(left, ours[q]) || slices.Contains(ours[:q], ours[q]) {
			return nil, fa.None, doc.Fill("%v is not a state that is left", explain.State(g, q))
		}
		if g.Accept[q] != e.Machine.Accept[ours[q]] ||
			slices.Contains(g.Starts, q) != slices.Contains(e.Machine.Starts, ours[q]) {
			return nil, fa.None,
				doc.Fill("%v should be the start, or accept, just if it did before", explain.State(g, q))
		}
	}
	for _, edge := range g.Edges {
		edges = append(edges, fa.Edge{From: ours[edge.From], To: ours[edge.To], Label: edge.Label})
	}
	missing := slices.DeleteFunc(slices.Clone(left), func(q fa.State) bool { return slices.Contains(ours, q) })
	switch round := e.Machine.Len() - len(left); {
	case len(missing) == 0 && isFirst:
		return edges, fa.None, nil
	case len(missing) != 1:
		return nil, fa.None, doc.Prose("it should have one state fewer than the one before")
	case !slices.ContainsFunc(e.Rounds, func(r fa.EliminationRound) bool { return r.State == missing[0] }):
		return nil, fa.None, doc.Fill("%v must stay", e.name(missing[0]))
	case round < e.Given && e.Rounds[round].State != missing[0]:
		return nil, fa.None, doc.Fill("the order has %v go here", e.name(e.Rounds[round].State))
	}
	return edges, missing[0], nil
}

// bypassed returns the edges between some states, with the paths through one more.
func bypassed(edges []fa.Edge, states []fa.State, gone fa.State) (after []fa.Edge) {
	loops := regex.Apply(regex.OpStar, labelOf(edges, gone, gone))
	for _, p := range states {
		for _, r := range states {
			label, in, out := labelOf(edges, p, r), labelOf(edges, p, gone), labelOf(edges, gone, r)
			if in.Op != regex.OpEmpty && out.Op != regex.OpEmpty {
				label = regex.Apply(regex.OpUnion, label, regex.Apply(regex.OpConcat, in, loops, out))
			}
			after = append(after, fa.Edge{From: p, To: r, Label: label})
		}
	}
	return after
}

// short returns the table after each round, and the answer.
func (e *eliminating) short() []explain.Section {
	var sections []explain.Section
	for _, section := range e.steps.Sections {
		body := slices.DeleteFunc(slices.Clone(section.Body),
			func(b doc.Block) bool { _, is := b.(doc.Formula); return !is })
		if section.Round != explain.NoRound {
			body = e.table(doc.Math("T"), section.Round, e.statesAfter(section.Round))
		}
		sections = append(sections, explain.Section{Round: section.Round, Heading: section.Heading, Body: body})
	}
	return sections
}

// rewritingKey takes any regexes for the language, by whatever laws, that end in one as short as shortest.
func rewritingKey(w explain.Writer, shortest *regex.Regex) explain.Key {
	given := language.Regex{Regex: shortest, Sigma: alphabet.Sorted(shortest.Used()...)}
	check := func(ctx context.Context, work any) (slips []explain.Slip, err error) {
		list, _ := work.(value.List)
		var before language.Regex
		for i, item := range list.Items {
			hers, ok := item.(language.Regex)
			if !ok {
				return nil, explain.ErrOtherWork
			}
			word, err := language.Separator(ctx, w, hers, given)
			if err != nil {
				return nil, err
			}
			if word != nil {
				slip := explain.SlipAt(doc.Fill("regex %v", i+1), "it and the given regex differ on %v", word)
				if i > 0 {
					own, _ := language.Separator(ctx, w, hers, before)
					slip.Follows = own == nil
				}
				slips = append(slips, slip)
			}
			before = hers
		}
		if len(list.Items) == 0 {
			return nil, explain.ErrOtherWork
		}
		if slips == nil && before.Width() > shortest.Width() {
			slips = append(slips,
				explain.SlipAt(doc.Fill("stopping after regex %v", len(list.Items)), "it can still be made shorter"))
		}
		return slips, nil
	}
	return explain.Key{Form: "a list of regexes", Template: "[/?/, /?/]   # the regex after each rewrite", Check: check}
}
