//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// tape is a Turing machine that halts on a word, in the notation of busy beavers: a part for each state
// from A on, with what it writes, its direction and its next state for each symbol. 0 is the blank, and Z halts.
type tape struct {
	work, table, word string
	steps             int
	most              float64 // times the cost of the loop in C
}

// turing measures long runs against a plain table loop in C.
func (c *comparison) turing() error {
	const bits = 25
	loop := filepath.Join(c.scratch, "loop")
	if _, err := output(exec.Command("cc", "-O2", "-o", loop,
		filepath.Join(scripts, "testdata", "loop.c"))); err != nil {
		return err
	}
	for _, t := range []tape{
		{"the five-state busy beaver", "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA", "", 47_176_870, 1},
		// 1 and 2 are the digits, lowest first. A adds one, and B goes back over the digits that it cleared.
		{fmt.Sprintf("a binary counter of %d bits", bits), "0RZ2LB1RA_0RA1LB2LB",
			strings.Repeat("1", bits), 4<<bits - bits - 3, 2},
	} {
		steps := strconv.Itoa(t.steps)
		own, peer := c.script(t.source(), steps), contender{command: []string{loop, t.table, t.word}, prints: steps}
		if err := c.addRace(t.work+", "+steps+" steps", "C", own, peer, t.most); err != nil {
			return err
		}
	}
	return nil
}

// source returns a script that prints the number of steps.
func (t tape) source() string {
	var b strings.Builder
	b.WriteString("tm T { blank 0; start A; accept Z\n")
	for q, row := range strings.Split(t.table, "_") {
		for symbol := range len(row) / 3 {
			move := row[3*symbol:]
			fmt.Fprintf(&b, "δ(%c, %d) = (%c, %c, %c)\n", 'A'+q, symbol, move[2], move[0], move[1])
		}
	}
	fmt.Fprintf(&b, "};\nlimits(run=%d);\ntime(T, %q)", 2*t.steps, t.word)
	return b.String()
}
