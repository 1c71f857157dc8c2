package turing_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"myhill/lang/internal/fatest"
	"myhill/lang/internal/langtest"
)

// box is a random deterministic machine, perhaps of blocks. Its start state is 0, and its last state is final.
type box struct {
	inners []*box   // nil for a plain machine
	moves  []string // as machine8 and blocks8 take them
}

const boxStates = 3

func randomBox(r *rand.Rand, depth int) *box {
	b, symbols := &box{}, []rune("ab□")
	for q := range boxStates {
		if depth > 0 {
			b.inners = append(b.inners, randomBox(r, r.IntN(depth)))
		}
		to, some := func() int { return min(q+r.IntN(3), boxStates-1) }, symbols[r.IntN(3)]
		switch {
		case depth == 0:
			for _, read := range symbols {
				if r.IntN(8) > 0 && (q < boxStates-1 || r.IntN(4) == 0) {
					b.moves = append(b.moves, fmt.Sprintf("%d%d%c%c%c", q, to(), read, symbols[r.IntN(3)], "LRS"[r.IntN(3)]))
				}
			}
		case q == boxStates-1:
		case r.IntN(2) == 0:
			b.moves = append(b.moves, fmt.Sprintf("%d%d~", q, q+1))
		default:
			b.moves = append(b.moves, fmt.Sprintf("%d%d%c", q, to(), some), fmt.Sprintf("%d%d!%c", q, to(), some))
		}
	}
	return b
}

func (b *box) file() string {
	if b.inners == nil {
		return machine8(boxStates, boxStates-1, b.moves...)
	}
	var inners []string
	for _, inner := range b.inners {
		inners = append(inners, inner.file())
	}
	return blocks8(inners, boxStates-1, b.moves...)
}

// nestedRun runs boxes as JFLAP 8 does, by calls, with nothing flattened.
type nestedRun struct {
	cells      []rune
	head, fuel int
}

func (n *nestedRun) accepts(b *box) bool {
	state := 0
next:
	for ; n.fuel > 0; n.fuel-- {
		for _, move := range b.moves {
			c, under := []rune(move), n.cells[n.head]
			if int(c[0]-'0') != state || c[2] != under && c[2] != '~' && (c[2] != '!' || c[3] == under) {
				continue
			}
			if state = int(c[1] - '0'); b.inners == nil {
				n.cells[n.head], n.head = c[3], n.head+strings.IndexRune("LSR", c[4])-1
			} else if !n.accepts(b.inners[state]) {
				return false
			}
			continue next
		}
		return state == boxStates-1
	}
	return false
}

func TestFlattenedBlocksAgainstNestedCalls(t *testing.T) {
	const fuel = 100
	r, s, accepted := fatest.Rand(1), langtest.New(t), 0
	for range 40 {
		b := randomBox(r, 1+r.IntN(2))
		langtest.WriteFile(t, "t.jff", b.file())
		s.Must(`T = load("t.jff"); export(T, "t.fa"); Loaded = T; include("t.fa")`)
		for _, word := range []string{"", "a", "ba", "abb"} {
			margin := strings.Repeat("□", fuel+1)
			n := &nestedRun{cells: []rune(margin + word + margin), head: fuel + 1, fuel: fuel}
			isAccepted := n.accepts(b)
			for _, name := range []string{"Loaded", "T"} {
				if isAccepted {
					s.Must(fmt.Sprintf("assert %q in %s and output(%[2]s, %[1]q) == %[3]q", word, name, strings.Trim(string(n.cells), "□")))
					accepted++
				} else if n.fuel > 0 {
					s.Must(fmt.Sprintf("assert %q not in %s", word, name))
				}
			}
		}
	}
	if accepted < 20 {
		t.Errorf("only %d words were accepted", accepted)
	}
}
