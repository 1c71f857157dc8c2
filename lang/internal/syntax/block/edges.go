package block

import (
	"slices"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
)

const edgeForm = "An edge is written p -> q : a, or δ(p, a) = q."

// line reads a line of a block that is no table.
func (p parser) line(l line) error {
	if err := p.s.Tick(); err != nil {
		return err
	}
	_, _, declares := l.declaration()
	switch {
	case len(l) > 1 && l[0].is("/") && l[1].is("/"), l[0].is("%"):
		return l[0].Errorf("a comment begins with #")
	case l.isDelta():
		return p.deltas(p.cursor(l))
	case l.isEdge() || l.hasInnerArrow():
		return p.edge(l)
	case declares:
		return p.declare(l)
	}
	marked, err := unmark(l)
	if err == nil && marked.isMarked() && len(marked.line) > 0 {
		if terms, err := p.whole(marked.line); err == nil {
			p.mark(marked, terms)
			return nil
		}
	}
	return p.unreadable(l)
}

func (p parser) cursor(l line) *cursor { return &cursor{l, l[0].Span, p.s} }

// mark declares that the terms are start or accepting states, as the marks of c say.
func (p parser) mark(c cell, terms []term) {
	if c.start {
		p.declared[startStates] = append(p.declared[startStates], list{Span: c.Span, terms: terms})
	}
	if c.accept {
		p.declared[acceptStates] = append(p.declared[acceptStates], list{Span: c.Span, terms: terms})
	}
}

// whole reads states that fill l, which is not empty.
func (p parser) whole(l line) ([]term, error) {
	c := p.cursor(l)
	terms, err := c.terms()
	if err == nil && !c.done() {
		return nil, l.span().Errorf("%s is not the name of a state", shown(l.span())).
			WithFix(nameForm)
	}
	return terms, err
}

func (p parser) unreadable(l line) error {
	near, ok := spell.Nearest(l[0].text, []string{"start", "accept", "states", "final", "initial", "accepting", "alphabet", "delta"})
	if l[0].isWord("end", "goal", "accepted") {
		near, ok = "accept", true
	}
	if ok && l[0].kind == wordToken && near != l[0].text {
		return l[0].Errorf("no line of a machine begins with %s", shown(l[0].Span)).WithFix("Did you mean %s?", near)
	}
	err := l.span().Errorf("this line is not an edge, a value of δ, or a start, accept or states line")
	if len(l) == 3 && !l.has(func(t token) bool { return t.kind != wordToken }) {
		return err.WithFix("For a move from %[1]s to %[3]s on %[2]s, write %[1]s -> %[3]s : %[2]s. A table cannot share a block with edges.",
			shown(l[0].Span), shown(l[1].Span), shown(l[2].Span))
	}
	return err.WithFix(edgeForm + " A table has a line of symbols above its rows, and cannot share a block with edges.")
}

// edge = states "->" states ( ":" | "on" ) labels | states "-" labels "->" states | [ "(" ] state "," labels [ ")" ] "->" states
func (p parser) edge(l line) error {
	arrow := l.arrow()
	before, after := l[:arrow], l[arrow+1:]
	colon := after.index(":")
	if colon < 0 && len(after) > 2 {
		colon = slices.IndexFunc(after, func(t token) bool { return t.isWord("on") && t.Start > after[0].Start })
	}
	switch dash, comma := before.index("-"), outerComma(before); {
	case len(before) == 0 || before[0].is("*") || len(after) > 0 && after[0].is("*"):
		return l.span().Errorf("the marks -> and * belong in a table, not on an edge").WithFix("Name those states on lines of their own: start p, accept q.")
	case len(after) == 0 || colon == 0:
		return l[arrow].Errorf("this arrow leads to no state").WithFix(edgeForm)
	case colon > 0 && after[:colon].has(token.isArrow), colon < 0 && after.has(token.isArrow):
		return after[after.arrow()].Errorf("an edge has only one arrow").WithFix(edgeForm + " Part two edges with ;")
	case colon > 0:
		return p.addEdges(before, after[:colon], &cursor{after[colon+1:], after[colon].Span, p.s})
	case dash > 0:
		return p.addEdges(before[:dash], after, &cursor{before[dash+1:], before[dash].Span, p.s})
	case comma > 0 || len(before) > 1 && before[0].is("(") && before[len(before)-1].is(")") && !after[0].is("("):
		return p.deltas(p.cursor(l))
	}
	return p.unlabelled(l, before, after)
}

// outerComma returns where the first comma outside brackets stands, or -1.
func outerComma(l line) int {
	depth := 0
	return slices.IndexFunc(l, func(t token) bool {
		depth += t.nesting()
		return depth == 0 && t.is(",")
	})
}

func (p parser) unlabelled(l, before, after line) error {
	err := l.span().Errorf("this edge has no symbol")
	if role, ok := keyword(before[0].text); ok && role != allStates && len(before) == 1 {
		return err.WithFix("To declare a state, leave out the arrow: %s %s. %s", before[0].text, shown(after.span()), edgeForm)
	}
	from, to, symbol := shown(before.span()), shown(after.span()), "a"
	switch last := len(after) - 1; {
	case len(before) == 2 && last == 0:
		from, symbol = shown(before[0].Span), shown(before[1].Span)
	case last > 0 && after[0].kind == wordToken:
		to = shown(after[0].Span)
		if after[last].kind == wordToken {
			symbol = shown(after[last].Span)
		}
	}
	return err.WithFix("Put it after a colon, as in %s -> %s : %s.", from, to, symbol)
}

func (p parser) addEdges(from, to line, symbols *cursor) error {
	sources, err := p.whole(from)
	if err != nil {
		return err
	}
	targets, err := p.whole(to)
	if err != nil {
		return err
	}
	labels, err := symbols.labels(p.kind)
	for _, source := range sources {
		p.moves = append(p.moves, move{from: source, labels: labels, to: targets})
	}
	return err
}

// deltas reads values of δ, parted by commas or blanks. Several may share one right side.
//
//	delta = arguments ( "=" | "->" ) ( delta | states )
func (p parser) deltas(c *cursor) error {
	for pending := len(p.moves); !c.done(); {
		m, err := p.arguments(c)
		if err != nil {
			return err
		}
		p.moves = append(p.moves, m)
		if c.done() || !c.sees("=") && !c.line[0].isArrow() {
			return c.want("=").WithFix(edgeForm)
		}
		c.next()
		if c.seesDelta() {
			continue
		}
		if !c.done() && c.line[0].kind == regexToken {
			return p.regexValue(c, &p.moves[len(p.moves)-1])
		}
		to, err := c.values()
		if err != nil {
			return err
		}
		for ; pending < len(p.moves); pending++ {
			p.moves[pending].to = to
		}
		c.accept(".")
		if !c.done() && !c.seesDelta() {
			return c.want("the end of the line").WithFix(nameForm)
		}
	}
	return nil
}

func (c *cursor) seesDelta() bool {
	return len(c.line) > 1 && c.line[0].isWord("δ", "delta", "Δ", "d") && c.line[1].is("(")
}

// values reads states parted by commas, up to the next δ.
func (c *cursor) values() ([]term, error) {
	var terms []term
	for more := true; more; more = c.accept(",") && !c.done() && !c.seesDelta() {
		t, err := c.term()
		if err != nil {
			return nil, err
		}
		terms = append(terms, t)
	}
	return terms, nil
}

// arguments = [ "δ" ] "(" state "," labels ")" | state "," labels
func (p parser) arguments(c *cursor) (move, error) {
	if c.seesDelta() {
		c.next()
	}
	end := slices.IndexFunc(c.line, func(t token) bool { return t.isArrow() || t.is("=") })
	if end < 0 {
		end = len(c.line)
	}
	inside := &cursor{c.line[:end], c.last, c.s}
	if open := c.line[0]; open.is("(") && outerComma(inside.line) < 0 {
		if end < 2 || !c.line[end-1].is(")") {
			return move{}, open.UnclosedOnLine(")")
		}
		inside.line, inside.last = c.line[1:end-1], open.Span
	}
	from, err := inside.term()
	if err != nil {
		return move{}, err
	}
	if !inside.accept(",") {
		return move{}, inside.want("a comma with a symbol").WithFix(edgeForm)
	}
	labels, err := inside.labels(p.kind)
	c.line, c.last = c.line[end:], c.line[end-1].Span
	return move{from: from, labels: labels, value: true}, err
}

// regexValue reads the right side of δ(p, q) = /…/, in which what was taken for a symbol is the target.
func (p parser) regexValue(c *cursor, m *move) error {
	target := m.labels[0]
	if len(m.labels) > 1 || target.pattern != nil {
		return target.Errorf("δ of a gnfa takes two states").WithFix("Write δ(p, q) = /…/, or p -> q : /…/.")
	}
	m.to = []term{{Span: target.Span, form: quotedTerm, name: target.text}}
	var err error
	m.labels, err = c.labels(GNFA)
	return err
}

// fixed returns err with more advice, if it has a place.
func fixed(err error, advice string) error {
	if placed, ok := err.(*scan.Error); ok && placed.Cause == nil {
		placed.Fix += " " + advice
	}
	return err
}
