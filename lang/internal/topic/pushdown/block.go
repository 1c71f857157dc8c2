package pushdown

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax/block"
)

const forms = "A move is written p -> q : a, X -> Y, for read a, pop X and push Y. Any of the three may be ε."

var notation = block.Notation{
	Keyword: keyword, Forms: forms, Words: []string{"stack"}, Signs: true,
	AwaitsMore: func(l block.Line) bool {
		last := l.Split(isBar)
		return len(last[len(last)-1].Split(isSeparator))%3 == 2
	},
}

// label is a move as it was written. Its words are cut into symbols once all the moves are known.
type label struct{ read, pop, push block.Line }

// reader has what the lines of a block say that are no moves.
type reader struct {
	stack    block.Line // nil if there is no such line
	declared block.Line // of a line Γ = {…}
	byStack  bool
}

func isBar(t block.Token) bool       { return t.Is("|") }
func isComma(t block.Token) bool     { return t.Is(",") }
func isSeparator(t block.Token) bool { return t.Is(",", "/", ";") || t.IsArrow() }

// edge = move { ( "," | "|" ) move }, where a move is three words parted by any of , / ; and ->
func edge(c *block.Cursor) ([]label, error) {
	var labels []label
	for _, part := range c.Split(isBar) {
		fields := part.Split(isSeparator)
		if len(fields)%3 != 0 || slices.ContainsFunc(fields, func(f block.Line) bool { return len(f) == 0 }) {
			return nil, c.At().Errorf("a move of a pda has three parts: what it reads, pops and pushes").
				WithFix("%s For several moves, repeat all three: a, X -> Y | b, X -> Y. "+
					"A comma as a symbol goes in quotes.", forms)
		}
		for move := range slices.Chunk(fields, 3) {
			labels = append(labels, label{move[0], move[1], move[2]})
		}
	}
	return labels, nil
}

// delta reads δ(q, a, X) = { (p, γ), … }.
func delta(from block.Term, arguments, value *block.Cursor) ([]block.Move[label], error) {
	const fix = "Write it like this: δ(q, a, X) = {(p, YX), (r, ε)}"
	given := arguments.Split(isComma)
	if len(given) != 2 || len(given[0]) == 0 || len(given[1]) == 0 {
		return nil, arguments.At().Errorf("δ of a pda takes a state, what is read and what is popped").WithFix(fix)
	}
	if value.Line = value.Inside("{", "}"); len(value.Line) == 1 && value.Sees("∅", "-") {
		return nil, nil
	}
	var moves []block.Move[label]
	for ; !value.Done(); value.Accept(",") {
		if !value.Accept("(") {
			return nil, value.Want("a pair in brackets").WithFix(fix)
		}
		to, err := value.Term()
		if err != nil {
			return nil, err
		}
		if !value.Accept(",") {
			return nil, value.Want("a comma, and what is pushed").WithFix(fix)
		}
		// Brackets may be pushed too, so the pair ends at the one before the next comma.
		pushed := value.Split(isComma)[0]
		if len(pushed) < 2 || !pushed[len(pushed)-1].Is(")") {
			return nil, value.At().Errorf("this should be what is pushed, and a closing bracket").WithFix(fix)
		}
		moves = append(moves, block.Move[label]{From: from, To: []block.Term{to},
			Labels: []label{{given[0], given[1], pushed[:len(pushed)-1]}}})
		value.Line = value.Line[len(pushed):]
	}
	return moves, nil
}

// setting = "stack" word | "Γ" "=" symbols | "accept" [ states ] "by" ( "empty stack" | "final state" )
func (r *reader) setting(c *block.Cursor) (block.Line, error) {
	whole := c.Line
	by := slices.IndexFunc(whole, func(t block.Token) bool { return t.IsWord("by") })
	switch {
	case c.AcceptWord("stack"):
		if c.Accept(":", "="); c.Done() || c.Has(isComma) || r.stack != nil {
			return nil, whole.Where().Errorf("one stack line says what is on the stack at the start").
				WithFix("Write stack Z, or stack ε for nothing.")
		}
		r.stack = c.Line
		return nil, nil
	case c.AcceptWord("Γ") && c.Accept("=", ":"):
		r.declared = slices.DeleteFunc(slices.Clone(c.Inside("{", "}")), isComma)
		return nil, nil
	case by <= 0 || by == len(whole)-1 || whole[by+1].Is(",") ||
		!whole[0].IsWord("accept", "accepts", "accepting", "final"):
		return whole, nil
	}
	switch way := strings.Join(strings.Fields(strings.ToLower(whole[by+1:].Where().Text())), " "); way {
	case "empty stack", "empty", "null stack":
		r.byStack = true
	case "final state", "final", "accepting state":
	default:
		return nil, whole[by+1:].Where().Errorf("a pda accepts by final state or by empty stack").
			WithFix("Write accept f, accept by empty stack, or for both at once accept f by empty stack.")
	}
	if by == 1 {
		return nil, nil
	}
	return whole[:by], nil
}
