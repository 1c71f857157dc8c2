//go:build unix

package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// parsing measures grammars and pushdown automata, by CPU time.
func (c *comparison) parsing() error {
	if err := c.tables(); err != nil {
		return err
	}
	for _, g := range []struct{ name, rules string }{
		{"left-recursive expressions", "E -> E + T | T; T -> T * F | F; F -> ( E ) | a"},
		{"right-recursive expressions", "E -> T + E | T; T -> F * T | F; F -> ( E ) | a"},
	} {
		const forLark = 2_000 // symbols; its time is quadratic on right recursion
		if err := c.addLinear("`w in G`, "+g.name, "grammar L { "+g.rules+" }", expression, 10_000); err != nil {
			return err
		}
		if err := c.addMembership("2,000 symbols of them", g.rules, expression(forLark), "lark", 20); err != nil {
			return err
		}
	}
	if err := c.addMembership("`w in G` for `S -> SS \\| a`, 500 symbols",
		"S -> S S | a", strings.Repeat("a", 500), "pyformlang", 50); err != nil {
		return err
	}
	const anbn = "pda L { start p; stack Z; accept f; p -> p : a, ε -> A; " +
		"p -> q : b, A -> ε; q -> q : b, A -> ε; q -> f : ε, Z -> Z }"
	return c.addLinear("`w in P`, a deterministic PDA for aⁿbⁿ", anbn, func(length int) string {
		return strings.Repeat("a", length/2) + strings.Repeat("b", length/2)
	}, 1_000)
}

// expression returns a sum of products, one symbol longer than length, which is a multiple of 10.
func expression(length int) string { return strings.Repeat("a*(a+a)*a+", length/10) + "a" }

// membership returns the cost of accepting each word, given the definition of a language L.
func (c *comparison) membership(definition string, words ...string) ([]cost, error) {
	var definitions []string
	for _, word := range words {
		definitions = append(definitions, fmt.Sprintf("%s;\nw = %q;", definition, word))
	}
	return c.statementCosts("assert w in L;", definitions...)
}

// addLinear adds how time and memory grow when the word is ten times as long.
func (c *comparison) addLinear(work, definition string, word func(length int) string, length int) error {
	const most = 15
	costs, err := c.membership(definition, word(length), word(10*length))
	if err != nil {
		return err
	}
	small, large := costs[0], costs[1]
	slower, larger := large.cpu.Seconds()/small.cpu.Seconds(), large.megabytes/small.megabytes
	c.add(fmt.Sprintf("%s: %d,000 to %d,000 symbols", work, length/1000, length/100),
		short(small.cpu)+" to "+short(large.cpu), "",
		fmt.Sprintf("%.1f times", slower), fmt.Sprint("at most ", most), slower <= most)
	c.add("the memory allocated", fmt.Sprintf("%.2f MB to %.1f MB", small.megabytes, large.megabytes), "",
		fmt.Sprintf("%.1f times", larger), fmt.Sprint("at most ", most), larger <= most)
	return nil
}

// addMembership runs the peer only once, as it may take minutes.
func (c *comparison) addMembership(work, rules, word, peer string, least float64) error {
	own, err := c.membership("grammar L { "+rules+" }", word)
	if err != nil {
		return err
	}
	printed, err := output(exec.Command(c.python, filepath.Join(scripts, "parsers.py"), peer, rules, word))
	if err != nil {
		return err
	}
	theirs, err := time.ParseDuration(lastLine(printed) + "ns")
	if err != nil {
		return err
	}
	ratio := theirs.Seconds() / own[0].cpu.Seconds()
	c.add(work, short(own[0].cpu), peer+" "+short(theirs), fmt.Sprintf("%.0f times faster", ratio),
		fmt.Sprint("at least ", least), ratio >= least)
	return nil
}
