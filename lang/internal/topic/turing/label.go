package turing

import (
	"slices"
	"strings"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/tm"
)

// action is what a move does on one tape, as it was written. With no write, it leaves what it reads.
type action struct {
	reads     []block.Label
	except    []block.Label // of other but a, b
	write     *block.Label
	direction tm.Direction
}

// label is the actions of an edge, which are either one for each tape or one for each move.
type label struct {
	scan.Span
	actions  []action
	isOne    bool // they are surely one for each tape
	isParted bool // bars stand between all of them

	// sideways is the meaning on several tapes of a, b -> R, L, which on one tape writes an R.
	sideways []action
}

func isBar(t block.Token) bool       { return t.Is("|") }
func isComma(t block.Token) bool     { return t.Is(",") }
func isSeparator(t block.Token) bool { return t.Is("/", ";") || t.IsArrow() }

// directions are in lower case.
var directions = map[string]tm.Direction{
	"l": tm.Left, "left": tm.Left, "←": tm.Left, "<": tm.Left,
	"r": tm.Right, "right": tm.Right, ">": tm.Right,
	"s": tm.Stay, "stay": tm.Stay, "n": tm.Stay, "-": tm.Stay, "*": tm.Stay,
}

func directionOf(t block.Token) (tm.Direction, bool) {
	if t.IsArrow() {
		return tm.Right, true
	}
	d, ok := directions[strings.ToLower(t.Value)]
	return d, ok && t.Kind != block.QuotedToken
}

func isDirection(t block.Token) bool {
	_, ok := directionOf(t)
	return ok
}

// isPlainDirection is isDirection without the spellings that are as likely to be a symbol, as in a -> r.
func isPlainDirection(t block.Token) bool {
	return isDirection(t) && (len(t.Value) != 1 || strings.Contains("LRSN", t.Value))
}

// edge reads the label of an edge.
//
//	edge = actions { "|" actions } | reads "->" writes "," directions
func edge(c *block.Cursor) ([]label, error) {
	l := label{Span: c.At()}
	c.Line = withTracksJoined(c.Line)
	parts := c.Split(isBar)
	if sides := c.Split(isSeparator); len(parts) == 1 && len(sides) == 2 {
		reads, rest := singles(sides[0]), singles(sides[1])
		if actions := sideBySide(reads, rest); len(actions) > 1 {
			return []label{{Span: l.Span, actions: actions, isOne: true}}, nil
		}
		if len(reads) > 1 {
			l.sideways = sideBySide(reads, slices.Concat(reads, rest))
		}
	}
	for _, part := range parts {
		for more := true; more; more = len(part) > 0 {
			end := actionEnd(part)
			a, err := actionOf(c, part[:end])
			if err != nil && l.sideways != nil {
				return []label{{Span: l.Span, actions: l.sideways, isOne: true}}, nil
			} else if err != nil {
				return nil, err
			}
			if l.actions, part = append(l.actions, a), part[end:]; len(part) > 0 && isComma(part[0]) {
				part = part[1:]
			}
		}
	}
	l.isParted = len(l.actions) == len(parts)
	return []label{l}, nil
}

// actionEnd returns how many tokens the first of some actions has. They are parted by commas or only by blanks.
func actionEnd(l block.Line) int {
	// A direction ends it, unless it is rather a symbol that the next one reads.
	endsAt := func(i int) bool {
		if i+1 < len(l) && (isSeparator(l[i+1]) || !l[i+1].Spaced && !isComma(l[i+1])) {
			return false
		}
		return i < len(l) && isDirection(l[i])
	}
	switch at := slices.IndexFunc(l, isSeparator); {
	case at < 0 && endsAt(4) && isComma(l[1]) && isComma(l[3]): // a, b, R
		return 5
	case at < 0:
	case endsAt(at+3) && l[at+2].Is(",", "/"): // a -> b, R
		return at + 4
	case endsAt(at + 2): // a / b →
		return at + 3
	case endsAt(at + 1): // a -> R
		return at + 2
	}
	return len(l)
}

// actionOf reads one action.
//
//	action = reads ( "->" | "/" | ";" ) [ write [ "," | "/" ] ] direction | read "," [ write "," ] direction
func actionOf(c *block.Cursor, part block.Line) (a action, err error) {
	at := c.Over(part).At()
	if len(part) == 0 {
		at = c.At()
	}
	noDirection := at.Errorf("this move does not end in a direction").WithFix(forms)
	if len(part) < 2 || !isDirection(part[len(part)-1]) {
		return a, noDirection
	}
	direction := part[len(part)-1]
	a.direction, _ = directionOf(direction)
	part = part[:len(part)-1]
	if last := len(part) - 1; last > 0 && (isComma(part[last]) || part[last].Is("/") && part[:last].Has(isSeparator)) {
		part = part[:last]
	}
	sides := part.Split(isSeparator)
	if len(sides) == 1 {
		sides = part.Split(isComma)
	}
	switch {
	case len(sides) > 2 || len(sides[0]) == 0 || len(sides) == 2 && len(sides[1]) > 1:
		return a, at.Errorf("a move reads a symbol, writes one, and has a direction").
			WithFix("%s For several that do the same, write a, b -> R. Different moves are parted by |.", forms)
	case len(sides) == 2 && len(sides[1]) == 1:
		a.write = new(sides[1][0].Label())
	case !isPlainDirection(direction):
		return a, noDirection
	}
	reads := c.Over(sides[0])
	if first := reads.Line[0]; len(reads.Line) > 1 && first.Is("!") && !isComma(reads.Line[1]) ||
		len(reads.Line) > 2 && first.IsWord(otherWord) && reads.Line[1].IsWord("but") {
		reads.Next()
		reads.AcceptWord("but")
		a.reads = []block.Label{first.Word(otherWord).Label()}
		a.except, err = reads.Symbols()
		return a, err
	}
	a.reads, err = reads.Symbols()
	return a, err
}

// withTracksJoined makes one symbol of each cell with several tracks, such as [B,0].
func withTracksJoined(l block.Line) (joined block.Line) {
	for len(l) > 0 {
		t, size := l[0], 1
		if end := groupEnd(l, "[", "]"); end > 0 {
			t.Span, t.Kind, t.Value, size = l[:end].Where(), block.QuotedToken, "", end
			for _, part := range l[:end] {
				t.Value += part.Value
			}
		}
		joined, l = append(joined, t), l[size:]
	}
	return joined
}

// groupEnd returns how many tokens l begins with that are two or more single ones, with commas and brackets; or 0.
func groupEnd(l block.Line, opener, closer string) int {
	for i := 2; i < len(l) && l[0].Is(opener); i += 2 {
		if i > 2 && l[i].Is(closer) && (opener == "(" || !isDirection(l[i-1])) {
			return i + 1
		} else if !isComma(l[i]) {
			break
		}
	}
	return 0
}

// singles returns the tokens of a list such as x, y, R or (x, y), (R, L); or nil if l is no such list.
// As each stands alone between commas, a bracket may be a symbol too.
func singles(l block.Line) (tokens block.Line) {
	for len(l) > 0 {
		size := 1
		if end := groupEnd(l, "(", ")"); end > 0 && (end == len(l) || isComma(l[end])) {
			tokens, size = append(tokens, singles(l[1:end-1])...), end
		} else {
			tokens = append(tokens, l[0])
		}
		if l = l[size:]; len(l) == 1 || len(l) > 1 && !isComma(l[0]) {
			return nil
		}
		l = l[min(1, len(l)):]
	}
	return tokens
}

// sideBySide returns an action for each symbol that is read, or nil. The rest is what is written on each tape and
// then the directions, or those two for one tape after another.
func sideBySide(reads, rest block.Line) []action {
	tapes := len(reads)
	if len(rest) != 2*tapes {
		return nil
	}
	places := []func(tape int) (write, direction int){
		func(tape int) (int, int) { return tape, tapes + tape },
		func(tape int) (int, int) { return 2 * tape, 2*tape + 1 },
	}
	for _, place := range places {
		var actions []action
		for tape, read := range reads {
			write, direction := place(tape)
			d, ok := directionOf(rest[direction])
			if !ok {
				break
			}
			a := action{reads: []block.Label{read.Label()}, write: new(rest[write].Label()), direction: d}
			if rest[write].Is("-") && rest[direction].Is("-") { // as in (t, -, -), where nothing more matters
				a.write = nil
			}
			actions = append(actions, a)
		}
		if len(actions) == tapes {
			return actions
		}
	}
	return nil
}

const tupleForm = "Write it like this: δ(p, a) = (q, b, R), or for two tapes δ(p, a, b) = (q, c, d, R, L). " +
	"The directions are L, R and S."

func delta(from block.Term, arguments, value *block.Cursor) ([]block.Move[label], error) {
	reads := singles(withTracksJoined(arguments.Line))
	if reads == nil {
		return nil, arguments.At().Errorf("δ takes a state, and one symbol for each tape").WithFix(tupleForm)
	}
	return tuples(from, reads, value)
}

// beaverCell is how the tables of busy beavers are printed: 1RB writes 1, goes right, and to B.
var beaverCell = spell.Lazily(`^(\d)([LR])(\pL)$`)

func entry(from block.Term, heading []block.Label, _ block.Cell,
	content *block.Cursor) (moves []block.Move[label], err error) {
	cell := content.Line
	if t := cell[0]; len(cell) == 1 && t.Kind == block.WordToken {
		if parts := beaverCell().FindStringSubmatch(t.Value); parts != nil {
			cell = block.Line{t.Word(parts[3]), t.Sign(","), t.Word(parts[1]), t.Sign(","), t.Word(parts[2])}
		}
	}
	for _, symbol := range heading {
		read := block.Token{Span: symbol.Span, Value: symbol.Value, Kind: block.WordToken}
		if symbol.Quoted {
			read.Kind = block.QuotedToken
		}
		more, err := tuples(from, block.Line{read}, content.Over(cell))
		if err != nil {
			return nil, err
		}
		moves = append(moves, more...)
	}
	return moves, nil
}

// tuples reads (q, b, R), or a set of such.
func tuples(from block.Term, reads block.Line, c *block.Cursor) (moves []block.Move[label], err error) {
	if c.Line = c.Inside("{", "}"); len(c.Line) == 1 && c.Sees("-", "∅") {
		return nil, nil
	}
	for ; !c.Done(); c.Accept(",") {
		at, isBracketed := c.At(), c.Accept("(")
		to, err := c.Term()
		if err != nil {
			return nil, err
		}
		actions := actionsAfterState(reads, c)
		if actions == nil {
			return nil, at.Errorf("this should be a state, what is written and a direction, in that order").WithFix(tupleForm)
		}
		if isBracketed && !c.Accept(")") {
			return nil, c.Want("a closing bracket").WithFix(tupleForm)
		}
		l := label{Span: at, actions: actions, isOne: true}
		moves = append(moves, block.Move[label]{From: from, To: []block.Term{to}, Labels: []label{l}})
	}
	return moves, nil
}

// actionsAfterState reads the rest of a tuple: the fewest tokens that give an action for each tape.
func actionsAfterState(reads block.Line, c *block.Cursor) []action {
	const longestTape = 32 // tokens, for a symbol of several tracks and a direction
	for end := 2; end <= min(len(c.Line), longestTape*min(len(reads), tm.MostTapes+1)) && isComma(c.Line[0]); end++ {
		if actions := sideBySide(reads, singles(withTracksJoined(c.Line[1:end]))); actions != nil {
			for range end {
				c.Next()
			}
			return actions
		}
	}
	return nil
}
