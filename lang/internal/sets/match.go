package sets

import (
	"math/bits"
	"slices"

	"myhill/lang/alphabet"
)

// A template is matched piece by piece. The sizes of a piece's variables are chosen first, by
// halving their ranges; the piece then has a known place in the word, which spells its words.

// assign returns an empty assignment for members of that length, or nil if there can be none.
func (b *Builder) assign(s *search, length int) *assignment {
	a := &assignment{search: s, Builder: b, sizes: b.boxFor(length), words: b.blankWords()}
	if a.sizes == nil || !a.possible(point(length)) {
		return nil
	}
	return a
}

func (b *Builder) blankWords() []alphabet.Word { return make([]alphabet.Word, len(b.variables)) }

func (b *Builder) has(s *search, w alphabet.Word) bool {
	a := b.assign(s, len(w))
	return a != nil && a.match(b.template.Args, w, len(w))
}

// match reports whether the pieces can be rest, the end of a word of that length.
func (a *assignment) match(pieces []*Node, rest alphabet.Word, length int) bool {
	if len(pieces) == 0 {
		return len(rest) == 0 && a.eachSpelling(func() bool { return true })
	}
	piece := pieces[0]
	room, sure := a.room(piece, rest)
	wanted := between(0, float64(room))
	if sure && room > 0 && !mayBegin(pieces[1:], rest[0]) {
		wanted = point(room) // nothing after it could take a copy that it left
	}
	fits := func() bool { return a.sizes.extent(piece).meets(wanted) && a.possible(point(length)) }
	return a.eachSizing(piece.needs, fits, func() bool {
		size, ok := a.size(piece)
		if !ok || size > room {
			return false
		}
		before := a.known
		defer func() { a.known = before }()
		return (sure || a.unify(piece, rest[:size])) && a.passes(a.known&^before) &&
			a.match(pieces[1:], rest[size:], length)
	})
}

// mayBegin reports whether the pieces may begin with a symbol. If it says no, it is right.
func mayBegin(pieces []*Node, symbol alphabet.Symbol) bool {
	for _, piece := range pieces {
		base := piece
		if piece.Op == OpPower {
			base = piece.Args[0]
		}
		if base.Op != OpLiteral || Starts(base.word, alphabet.Word{symbol}) {
			return true
		}
		if len(piece.word) > 0 {
			break
		}
	}
	return false
}

// size is length, as an int.
func (a *assignment) size(n *Node) (int, bool) {
	if length := a.length(n); length != nil {
		return clamped(length), true
	}
	return 0, false
}

// room returns how much of rest the piece could be. For a power of a known word, it is sure
// to match if it is no longer than that.
func (a *assignment) room(piece *Node, rest alphabet.Word) (room int, sure bool) {
	if piece.Op != OpPower || piece.Args[0].needs&^a.known != 0 ||
		a.sizes.extent(piece.Args[0]).high > float64(len(rest)) {
		return len(rest), false
	}
	unit, ok := a.spell(piece.Args[0])
	for len(unit) > 0 && Starts(rest[room:], unit) {
		room += len(unit)
	}
	return room, ok && a.step(room+len(unit))
}

// eachSizing calls stop for each choice of the wanted sizes that fits and passes the checks,
// until it returns true.
func (a *assignment) eachSizing(wanted facts, fits, stop func() bool) bool {
	unknown := wanted & allSizes &^ a.known
	if unknown == 0 {
		return stop()
	}
	v := bits.TrailingZeros64(uint64(unknown))
	whole := a.sizes[v]
	defer func() { a.sizes[v] = whole }()
	if !fits() {
		return false
	}
	if whole.low == whole.high {
		a.known |= sizeOf(v)
		defer func() { a.known &^= sizeOf(v) }()
		return a.passes(sizeOf(v)) && a.eachSizing(wanted, fits, stop)
	}
	middle := float64(int(whole.low+whole.high) / 2)
	a.sizes[v].high = middle
	if a.eachSizing(wanted, fits, stop) {
		return true
	}
	a.sizes[v] = interval{middle + 1, whole.high}
	return a.eachSizing(wanted, fits, stop)
}

// unify reports whether n can be w, which has its length, and spells its variables accordingly.
func (a *assignment) unify(n *Node, w alphabet.Word) bool {
	switch {
	case !a.step(len(w)/4 + 1):
		return false
	case n.Op == OpLiteral:
		return slices.Equal(n.word, w)
	case n.Op == OpWord && a.known&spellingOf(n.variable) != 0:
		return slices.Equal(a.words[n.variable], w)
	case n.Op == OpWord:
		a.words[n.variable] = w
		a.known |= spellingOf(n.variable)
		return true
	case n.Op == OpReverse && n.Args[0].Op == OpWord && n.needs&^a.known == 0:
		return mirrors(a.words[n.Args[0].variable], w)
	case n.Op == OpReverse:
		return a.unify(n.Args[0], reversed(w))
	case n.Op == OpPower:
		unit, ok := a.size(n.Args[0])
		return ok && (len(w) == 0 || slices.Equal(w[unit:], w[:len(w)-unit]) && a.unify(n.Args[0], w[:unit]))
	}
	for _, arg := range n.Args {
		size, ok := a.size(arg)
		if !ok || !a.unify(arg, w[:size]) {
			return false
		}
		w = w[size:]
	}
	return true
}

// mirrors reports whether v is w backwards. They have the same length.
func mirrors(v, w alphabet.Word) bool {
	for i, symbol := range v {
		if symbol != w[len(w)-1-i] {
			return false
		}
	}
	return true
}

// eachSpelling calls stop for each way to spell the words that have only a size, in order,
// that passes the checks, until it returns true.
func (a *assignment) eachSpelling(stop func() bool) bool {
	for v, variable := range a.variables {
		if variable.domain == nil || a.known&(sizeOf(v)|spellingOf(v)) != sizeOf(v) {
			continue
		}
		a.known |= spellingOf(v)
		stopped := false
		for w := range variable.domain.members(a.search, int(a.sizes[v].low)) {
			a.words[v] = w
			if stopped = a.passes(spellingOf(v)) && a.eachSpelling(stop); stopped || a.err != nil {
				break
			}
		}
		a.known &^= spellingOf(v)
		return stopped
	}
	return stop()
}
