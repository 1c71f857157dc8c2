package turing

import (
	"strconv"
	"strings"

	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/tm"
)

const forms = "A move is written p -> q : a -> b, R, for read a, write b and go right. The directions are L, R and S."

var notation = block.Notation{
	Keyword: keyword, Forms: forms, Words: []string{"reject", "tape", "tapes", "blank", "head"},
	Signs: true, Halts: true,
	AwaitsMore: func(l block.Line) bool {
		parts := l.Split(isBar)
		last := parts[len(parts)-1]
		return len(last) > 0 && !last.Has(isSeparator) && (len(last) == 1 || !isDirection(last[len(last)-1]))
	},
}

// action is what a move does on one tape, as it was written. With no write, it leaves what it reads.
type action struct {
	reads     []block.Label
	write     *block.Label
	direction tm.Direction
}

// label is the actions of an edge, which are either one for each tape or one for each move.
type label struct {
	scan.Span
	actions []action
	isOne   bool // they are surely one for each tape
}

// reader has what the lines of a block say that are no moves.
type reader struct {
	rejecting  []block.Term
	blank      *block.Label
	tapes      int
	oneWay     bool
	headBefore bool
}

func isBar(t block.Token) bool       { return t.Is("|") }
func isComma(t block.Token) bool     { return t.Is(",") }
func isSeparator(t block.Token) bool { return t.Is("/", ";") || t.IsArrow() }

var directions = map[string]tm.Direction{
	"L": tm.Left, "←": tm.Left, "R": tm.Right, "S": tm.Stay, "N": tm.Stay,
	"left": tm.Left, "right": tm.Right, "stay": tm.Stay,
}

func directionOf(t block.Token) (tm.Direction, bool) {
	d, ok := directions[t.Value]
	if t.IsArrow() {
		return tm.Right, true
	}
	return d, ok && t.Kind != block.QuotedToken
}

func isDirection(t block.Token) bool {
	_, ok := directionOf(t)
	return ok
}

// edge = action { "|" action }, or for several tapes reads "->" writes "," directions
func edge(c *block.Cursor) ([]label, error) {
	l := label{Span: c.At()}
	parts := c.Split(isBar)
	if sides := c.Split(isSeparator); len(parts) == 1 && len(sides) == 2 {
		reads, rest := sides[0].Inside("(", ")").Split(isComma), sides[1].Inside("(", ")").Split(isComma)
		if len(reads) > 1 && len(rest) == 2*len(reads) {
			return sideBySide(l.Span, reads, rest)
		}
	}
	for _, part := range parts {
		a, err := actionOf(c, part)
		if err != nil {
			return nil, err
		}
		l.actions = append(l.actions, a)
	}
	return []label{l}, nil
}

// actionOf reads: reads ( "->" | "/" | ";" ) [ write "," ] direction, or: read "," [ write "," ] direction
func actionOf(c *block.Cursor, part block.Line) (a action, err error) {
	if len(part) < 2 || !isDirection(part[len(part)-1]) {
		return a, c.At().Errorf("this move does not end in a direction").WithFix(forms)
	}
	a.direction, _ = directionOf(part[len(part)-1])
	part = part[:len(part)-1]
	if last := part[len(part)-1]; len(part) > 1 &&
		(isComma(last) || last.Is("/") && part[:len(part)-1].Has(isSeparator)) {
		part = part[:len(part)-1]
	}
	sides := part.Split(isSeparator)
	if len(sides) == 1 {
		sides = part.Split(isComma)
	}
	if len(sides) > 2 || len(sides[0]) == 0 || len(sides) == 2 && len(sides[1]) > 1 {
		return a, part.Where().Errorf("a move reads a symbol, writes one, and has a direction").
			WithFix("%s For several that do the same, write a, b -> R. Different moves are parted by |.", forms)
	}
	if len(sides) == 2 && len(sides[1]) == 1 {
		a.write = new(sides[1][0].Label())
	}
	a.reads, err = c.Over(sides[0]).Symbols()
	return a, err
}

// sideBySide returns the label of a symbol read for each tape, and then a symbol written and a direction for each.
func sideBySide(at scan.Span, reads, rest []block.Line) ([]label, error) {
	isOneToken := func(l block.Line) bool { return len(l) == 1 }
	l := label{Span: at, isOne: true}
	for i := 0; len(rest) == 2*len(reads) && i < len(reads); i++ {
		write, direction := rest[i], rest[len(reads)+i]
		if !isOneToken(reads[i]) || !isOneToken(write) || !isOneToken(direction) || !isDirection(direction[0]) {
			break
		}
		d, _ := directionOf(direction[0])
		l.actions = append(l.actions, action{[]block.Label{reads[i][0].Label()}, new(write[0].Label()), d})
	}
	if len(l.actions) < len(reads) {
		return nil, at.Errorf("this should be a state, what is written and a direction").
			WithFix("Write it like this: δ(p, a) = (q, b, R), or for two tapes δ(p, a, b) = (q, c, d, R, L). " +
				"The directions are L, R and S.")
	}
	return []label{l}, nil
}

func delta(from block.Term, arguments, value *block.Cursor) ([]block.Move[label], error) {
	return tuples(from, arguments.Split(isComma), value)
}

func entry(from block.Term, heading []block.Label, _ block.Cell,
	content *block.Cursor) (moves []block.Move[label], err error) {
	for _, symbol := range heading {
		read := block.Token{Span: symbol.Span, Value: symbol.Value, Kind: block.WordToken}
		if symbol.Quoted {
			read.Kind = block.QuotedToken
		}
		more, err := tuples(from, []block.Line{{read}}, content.Over(content.Line))
		if err != nil {
			return nil, err
		}
		moves = append(moves, more...)
	}
	return moves, nil
}

// tuples reads (q, b, R), or a set of such.
func tuples(from block.Term, reads []block.Line, c *block.Cursor) (moves []block.Move[label], err error) {
	if c.Line = c.Inside("{", "}"); len(c.Line) == 1 && c.Sees("-", "∅") {
		return nil, nil
	}
	for ; !c.Done(); c.Accept(",") {
		at, isBracketed := c.At(), c.Accept("(")
		to, err := c.Term()
		if err != nil {
			return nil, err
		}
		// Each part is one token after a comma, so brackets may be symbols too.
		var rest []block.Line
		for len(rest) < 2*len(reads) && len(c.Line) > 1 && c.Accept(",") {
			rest = append(rest, block.Line{c.Next()})
		}
		labels, err := sideBySide(at, reads, rest)
		if err == nil && isBracketed && !c.Accept(")") {
			err = c.Want("a closing bracket").WithFix("Write it like this: (q, b, R)")
		}
		if err != nil {
			return nil, err
		}
		moves = append(moves, block.Move[label]{From: from, To: []block.Term{to}, Labels: labels})
	}
	return moves, nil
}

// setting = "reject" states | "blank" symbol | "tapes" number | "tape" ( "one-way" | "two-way" ) | "head" "before"
func (r *reader) setting(c *block.Cursor) (rest block.Line, err error) {
	whole := c.Line
	if len(whole) < 2 || !whole[0].IsWord(notation.Words...) ||
		whole.Index("(") > 0 && !whole[0].IsWord("reject", "blank") {
		return whole, nil
	}
	word := c.Next().Value
	if len(c.Line) > 1 {
		c.Accept(":", "=")
	}
	said := strings.Join(strings.FieldsFunc(strings.ToLower(c.At().Text()), func(r rune) bool {
		return r == ' ' || r == '-'
	}), " ")
	switch {
	case word == "reject":
		more, err := c.AllTerms()
		r.rejecting = append(r.rejecting, more...)
		return nil, err
	case word == "blank" && len(c.Line) == 1:
		r.blank = new(c.Next().Label())
	case word == "tape" && (said == "one way" || said == "two way"):
		r.oneWay = said == "one way"
	case word == "head" && said == "before":
		r.headBefore = true
	case word == "tapes":
		if r.tapes, err = strconv.Atoi(said); err != nil || r.tapes < 1 || r.tapes > tm.MostTapes {
			return nil, c.At().Errorf("a machine has from 1 to %d tapes", tm.MostTapes)
		}
	default:
		return nil, whole.Where().Errorf("this is no setting of a Turing machine").
			WithFix("The settings are tape one-way, tape two-way, tapes 2, head before, and blank B.")
	}
	return nil, nil
}
