package turing

import (
	"slices"
	"strconv"
	"strings"

	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/tm"
)

const forms = "A move is written p -> q : a -> b, R, for read a, write b and go right. The directions are L, R and S."

var notation = block.Notation{
	Keyword: keyword, Forms: forms, Words: []string{"reject", "tape", "tapes", "blank", "head"},
	Signs: true, Halts: true,
	// The ; of a; b, R comes where only what is read has been said.
	AwaitsMore: func(l block.Line) bool {
		parts := l.Split(isBar)
		last := parts[len(parts)-1]
		return len(last) > 0 && !last.Has(isSeparator) && (len(last) == 1 || !isDirection(last[len(last)-1]))
	},
}

// reader has what the lines of a block say that are no moves.
type reader struct {
	rejecting     []block.Term
	blank, marker *block.Label
	gamma         []block.Label
	tapes         int // or 0
	oneWay        bool
	headBefore    bool
}

func (r *reader) dialect() block.Dialect[label] {
	return block.Dialect[label]{Notation: notation, Edge: edge, Delta: delta, Entry: entry, Setting: r.setting,
		Rewrite: refuseQuintuple, Tuple: tuple, Stacks: true}
}

// tuple knows the books by how many parts they have, and by where δ stands.
func tuple(parts []block.Line) []string {
	switch n := len(parts); {
	case n == 5 && block.IsDeltaAt(parts, 4): // Martin
		return []string{"Q", "Σ", "Γ", "start", ""}
	case n == 9 && block.IsDeltaAt(parts, 5): // Kozen
		return []string{"Q", "Σ", "Γ", "head", "blank", "", "start", "accept", "reject"}
	case n < 7 || !block.IsDeltaAt(parts, 3):
		return nil
	case n == 7 && !parts[6][0].IsWord("F") && !parts[6][0].Is("{", "∅"): // Sipser
		return []string{"Q", "Σ", "Γ", "", "start", "accept", "reject"}
	}
	return []string{"Q", "Σ", "Γ", "", "start", "blank", "F"} // Hopcroft and Ullman, and Linz
}

// refuseQuintuple stops at (q, a, p, b, R), whose order differs from one book to the next.
func refuseQuintuple(c *block.Cursor) (block.Line, error) {
	l := c.Line
	if len(l) > 11 && l[11].Is(",", ".") {
		l = l[:11]
	}
	if len(l) == 11 && l[0].Is("(") && l[10].Is(")") && len(l.Split(isComma)) == 5 {
		return nil, l.Where().Errorf("books put the five parts of such a move in different orders").
			WithFix("Write it as δ(p, a) = (q, b, R), for in p read a, go to q, write b and go right.")
	}
	return c.Line, nil
}

// setting reads a line of the kind's own, and returns any other.
//
//	setting = "reject" states | "blank" symbol | "Γ" "=" symbols | "tapes" number
//	        | "tape" ( "one-way" | "two-way" ) | "head" ( "before" | "on" symbol )
func (r *reader) setting(c *block.Cursor) (rest block.Line, err error) {
	whole := c.Line
	isRow := whole.Index("(") > 0 && !whole[0].IsWord("reject", "blank", "Γ") // of a state called tape or head
	if len(whole) < 2 || isRow || whole[0].Kind != block.WordToken {
		return whole, nil
	}
	word, isEquated := c.Next().Value, len(c.Line) > 1 && c.Accept(":", "=")
	if last := len(c.Line) - 1; last > 0 && c.Line[last].Is(",", ".") {
		c.Line = c.Line[:last]
	}
	isGap := func(r rune) bool { return r == ' ' || r == '-' }
	said := strings.Join(strings.FieldsFunc(strings.ToLower(c.At().Text()), isGap), " ")
	switch {
	case word == "reject" || word == "rejects" || word == "rejecting":
		c.Line = c.Inside("{", "}")
		more, err := c.AllTerms()
		r.rejecting = append(r.rejecting, more...)
		return nil, err
	case (word == "Γ" || word == "Gamma") && isEquated:
		c.Line = withTracksJoined(c.Line)
		r.gamma, err = c.Symbols()
	case word == "blank" && len(c.Line) == 1:
		r.blank = new(c.Next().Label())
	case word == "tape" && (said == "one way" || said == "two way"):
		r.oneWay = said == "one way"
	case word == "head" && said == "before":
		r.headBefore = true
	case word == "head" && (isEquated || c.AcceptWord("on")) && len(c.Line) == 1:
		r.marker = new(c.Next().Label())
	case word == "tapes":
		if r.tapes, err = strconv.Atoi(said); err != nil || r.tapes < 1 || r.tapes > tm.MostTapes {
			return nil, c.At().Errorf("a machine has from 1 to %d tapes", tm.MostTapes)
		}
	case word == "halt" && len(c.Line) == 1 && c.Line[0].Kind == block.WordToken || word == "H" && isEquated:
		return nil, whole.Where().Errorf("a state halts by accepting or by rejecting").
			WithFix("Name it on a line accept h, or reject h. A state with no move halts too, and rejects.")
	case slices.Contains(notation.Words, word):
		return nil, whole.Where().Errorf("this is no setting of a Turing machine").
			WithFix("The settings are tape one-way, tape two-way, tapes 2, head before, head on ⊢, and blank B.")
	default:
		return whole, nil
	}
	return nil, err
}
