package block

import (
	"cmp"
	"slices"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

// statement reads a line of a block that is no table.
func (p parser[L]) statement(l Line) error {
	if err := p.s.Tick(); err != nil {
		return err
	}
	_, _, declares := l.declaration()
	switch {
	case len(l) > 1 && l[0].Is("/") && l[1].Is("/"), l[0].Is("%"):
		return l[0].Errorf("a comment begins with #")
	case l.isDelta():
		return p.deltas(p.cursor(l))
	case l.isEdge() || l.hasInnerArrow():
		return p.edge(l)
	case declares:
		return p.declare(l)
	}
	marked, err := unmark(l)
	if err == nil && marked.isMarked() && len(marked.Line) > 0 {
		if terms, err := p.cursor(marked.Line).AllTerms(); err == nil {
			p.mark(marked, terms)
			return nil
		}
	}
	return p.unreadable(l)
}

func (p parser[L]) cursor(l Line) *Cursor { return &Cursor{l, l[0].Span, p.s} }

// mark declares that the terms are start or accepting states, as the marks of c say.
func (p parser[L]) mark(c Cell, terms []Term) {
	if c.start {
		p.declared[startStates] = append(p.declared[startStates], list{Span: c.Span, terms: terms})
	}
	if c.accept {
		p.declared[acceptStates] = append(p.declared[acceptStates], list{Span: c.Span, terms: terms})
	}
}

func (p parser[L]) unreadable(l Line) error {
	if l[0].IsWord("at") {
		_, err := p.cursor(l).placements()
		return cmp.Or(err, error(l[0].Errorf("at is also the name of a state here").
			WithFix(`Write that name as "at".`)))
	}
	near, ok := spell.Nearest(l[0].Value, slices.Concat([]string{"start", "accept",
		"states", "final", "initial", "accepting", "alphabet", "delta"}, p.Words))
	if l[0].IsWord("end", "goal", "accepted") {
		near, ok = "accept", true
	}
	if ok && l[0].Kind == WordToken && near != l[0].Value {
		return l[0].Errorf("no line of a machine begins with %s", Shown(l[0].Span)).WithFix("Did you mean %s?", near)
	}
	err := l.Where().Errorf("this line is not an edge, a value of δ, or a start, accept or states line")
	if p.Signs {
		return err.WithFix("%s", p.Forms)
	}
	if len(l) == 3 && !l.Has(func(t Token) bool { return t.Kind != WordToken }) {
		return err.WithFix("For a move from %[1]s to %[3]s on %[2]s, write %[1]s -> %[3]s : %[2]s. "+
			"A table cannot share a block with edges.",
			Shown(l[0].Span), Shown(l[1].Span), Shown(l[2].Span))
	}
	return err.WithFix("%s",
		p.Forms+" A table has a line of symbols above its rows, and cannot share a block with edges.")
}

// edge = states "->" states ( ":" | "on" ) labels | states "-" labels "->" states | [ "(" ] state "," labels [ ")"
// ] "->" states
func (p parser[L]) edge(l Line) error {
	arrow := l.Arrow()
	before, after := l[:arrow], l[arrow+1:]
	colon := after.Index(":")
	if colon < 0 && len(after) > 2 {
		colon = slices.IndexFunc(after, func(t Token) bool { return t.IsWord("on") && t.Start > after[0].Start })
	}
	switch dash, comma := before.Index("-"), outerComma(before); {
	case len(before) == 0 || before[0].Is("*") || len(after) > 0 && after[0].Is("*"):
		return l.Where().Errorf("the marks -> and * belong in a table, not on an edge").
			WithFix("Name those states on lines of their own: start p, accept q.")
	case len(after) == 0 || colon == 0:
		return l[arrow].Errorf("this arrow leads to no state").WithFix("%s", p.Forms)
	case colon < 0 && p.Signs && after.Has(Token.IsArrow):
		return l.Where().Errorf("this edge has no colon before its label").WithFix("%s", p.Forms)
	case colon > 0 && after[:colon].Has(Token.IsArrow), colon < 0 && after.Has(Token.IsArrow):
		return after[after.Arrow()].Errorf("an edge has only one arrow").WithFix("%s", p.Forms+" Part two edges with ;")
	case colon > 0:
		return p.addEdges(before, after[:colon], &Cursor{after[colon+1:], after[colon].Span, p.s})
	case dash > 0:
		return p.addEdges(before[:dash], after, &Cursor{before[dash+1:], before[dash].Span, p.s})
	case comma > 0 || len(before) > 1 && before[0].Is("(") && before[len(before)-1].Is(")") && !after[0].Is("("):
		return p.deltas(p.cursor(l))
	}
	return p.unlabelled(l, before, after)
}

// outerComma returns where the first comma outside brackets stands, or -1.
func outerComma(l Line) int {
	depth := 0
	return slices.IndexFunc(l, func(t Token) bool {
		depth += t.nesting()
		return depth == 0 && t.Is(",")
	})
}

func (p parser[L]) unlabelled(l, before, after Line) error {
	err := l.Where().Errorf("this edge has no symbol")
	if role, ok := keyword(before[0].Value); ok && role != allStates && len(before) == 1 {
		return err.WithFix("To declare a state, leave out the arrow: %s %s. %s",
			before[0].Value, Shown(after.Where()), p.Forms)
	}
	if p.Signs {
		return err.WithFix("%s", p.Forms)
	}
	from, to, symbol := Shown(before.Where()), Shown(after.Where()), "a"
	switch last := len(after) - 1; {
	case len(before) == 2 && last == 0:
		from, symbol = Shown(before[0].Span), Shown(before[1].Span)
	case last > 0 && after[0].Kind == WordToken:
		to = Shown(after[0].Span)
		if after[last].Kind == WordToken {
			symbol = Shown(after[last].Span)
		}
	}
	return err.WithFix("Put it after a colon, as in %s -> %s : %s.", from, to, symbol)
}

func (p parser[L]) addEdges(from, to Line, symbols *Cursor) error {
	sources, err := p.cursor(from).AllTerms()
	if err != nil {
		return err
	}
	targets, err := p.cursor(to).AllTerms()
	if err != nil {
		return err
	}
	labels, err := p.dialect.Edge(symbols)
	for _, source := range sources {
		p.Moves = append(p.Moves, Move[L]{From: source, Labels: labels, To: targets})
	}
	return err
}

// fixed returns err with more advice, if it has a place.
func fixed(err error, advice string) error {
	if placed, ok := err.(*scan.Error); ok && placed.Cause == nil {
		placed.Fix += " " + advice
	}
	return err
}
