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

	inTable    bool // a table of moves has begun
	isNumbered bool // its first column numbers them
}

func (r *reader) dialect() block.Dialect[label] {
	return block.Dialect[label]{Notation: notation, Edge: edge, Delta: delta, Setting: r.setting,
		Rewrite: r.rewrite, Tuple: r.tuple, Stacks: true}
}

func isBar(t block.Token) bool       { return t.Is("|") }
func isComma(t block.Token) bool     { return t.Is(",") }
func isSeparator(t block.Token) bool { return t.Is(",", "/", ";") || t.IsArrow() }

// edge reads the label of an edge. A move is three words, parted by any of , / ; and ->.
//
//	edge = move { [ "," | "|" ] move }
func edge(c *block.Cursor) ([]label, error) {
	var labels []label
	for _, part := range c.Split(isBar) {
		fields := part.Split(isSeparator)
		separators := slices.DeleteFunc(slices.Clone(part), func(t block.Token) bool { return !isSeparator(t) })
		if parted := partedAtBlanks(fields, separators); parted != nil {
			fields = parted
		} else if !areCommasBetweenMoves(separators) {
			fields = nil
		}
		if fields == nil || slices.ContainsFunc(fields, func(f block.Line) bool { return len(f) == 0 }) {
			return nil, c.At().Errorf("a move of a pda has three parts: what it reads, pops and pushes").
				WithFix("%s A word has no commas in it: a, Z -> AZ. For several moves, repeat all three parts: "+
					"a, X -> Y | b, X -> Y. A comma as a symbol goes in quotes.", forms)
		}
		for move := range slices.Chunk(fields, 3) {
			labels = append(labels, label{after("read", move[0]), after("pop", move[1]), after("push", move[2])})
		}
	}
	return labels, nil
}

// after drops the word from the front of a part such as pop A.
func after(word string, part block.Line) block.Line {
	if len(part) > 1 && part[0].IsWord(word) {
		return part[1:]
	}
	return part
}

// areCommasBetweenMoves reports whether the separators are those of whole moves, with a comma after each but the last.
func areCommasBetweenMoves(separators block.Line) bool {
	for i := 2; i < len(separators); i += 3 {
		if !isComma(separators[i]) {
			return false
		}
	}
	return len(separators)%3 == 2
}

// partedAtBlanks returns the fields of moves that have only blanks between them, as in a, Z / AZ  b, Z / BZ; or nil.
func partedAtBlanks(fields []block.Line, separators block.Line) (parted []block.Line) {
	if len(fields) < 5 || len(fields)%2 == 0 {
		return nil
	}
	for i, field := range fields {
		if i >= 2 && i < len(separators) && separators[i].Value != separators[i-2].Value {
			return nil
		}
		if i%2 == 1 || i == 0 || i == len(fields)-1 {
			parted = append(parted, field)
			continue
		}
		// This field ends one move and begins the next, which reads a single token.
		last := len(field) - 1
		if last < 1 || !field[last].Spaced {
			return nil
		}
		parted = append(parted, field[:last], field[last:])
	}
	return parted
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

// tuple knows the books by how many parts they have, and by where δ stands.
func (r *reader) tuple(parts []block.Line) []string {
	switch n := len(parts); {
	case n == 7 && block.IsDeltaAt(parts, 6): // Martin
		return []string{"Q", "Σ", "Γ", "start", "stack", "F", ""}
	case n < 6 || !block.IsDeltaAt(parts, 3):
		return nil
	case n == 6 && (parts[5][0].Is("{", "∅") || parts[5][0].IsWord("F", "A")): // Sipser, and Rich
		return []string{"Q", "Σ", "Γ", "", "start", "F"}
	case n == 6: // Hopcroft and Ullman leave out F where the stack decides
		r.byStack = true
		return []string{"Q", "Σ", "Γ", "", "start", "stack"}
	}
	return []string{"Q", "Σ", "Γ", "", "start", "stack", "F"}
}

// rewrite makes plain lines of the other names for the stack line, and of a table of moves.
func (r *reader) rewrite(c *block.Cursor) (block.Line, error) {
	l := c.Line
	switch first := l[0]; {
	case l.Has(block.Token.IsArrow):
	case len(l) > 2 && first.IsWord("start", "initial") && l[1].IsWord("stack", "symbol") && !l[2].Is(","):
		c.Next()
		for c.AcceptWord("stack", "symbol") {
		}
		return slices.Concat(block.Line{first.Word("stack")}, c.Line), nil
	case len(l) > 2 && first.IsWord("z", "Z0", "Z_0") && l[1].Is("="):
		return slices.Concat(block.Line{first.Word("stack")}, l[2:]), nil
	case isHeadingOfMoves(l):
		r.inTable, r.isNumbered = true, !first.IsWord("State", "state")
		return nil, nil
	case r.inTable:
		return r.rowOfMoves(l), nil
	}
	return l, nil
}

// isHeadingOfMoves reports whether l is Move  State  Input  Stack symbol  Moves, or the like.
func isHeadingOfMoves(l block.Line) bool {
	has := func(word string) bool {
		return l.Has(func(t block.Token) bool { return strings.EqualFold(t.Value, word) })
	}
	return has("state") && has("input") && has("stack") && l.Index(":", "=") < 0
}

// rowOfMoves returns the value of δ that a row such as 1  q0  a  Z0  (q1, aZ0) stands for, or else the line as it is.
func (r *reader) rowOfMoves(l block.Line) block.Line {
	row := slices.DeleteFunc(slices.Clone(l), isBar)
	if r.isNumbered && len(row) > 0 {
		row = row[1:]
	}
	if len(row) < 4 || !row[3].Is("(", "{") || row[0].IsWord("at") {
		return l
	}
	comma := row[0].Sign(",")
	return block.DeltaLine(block.Line{row[0], comma, row[1], comma, row[2]}, row[3:])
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
		isPunctuation := func(t block.Token) bool { return t.Is(",", "{", "}") }
		r.declared = slices.DeleteFunc(slices.Clone(c.Line), isPunctuation)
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
