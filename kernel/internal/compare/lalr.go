//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"myhill/lang"
)

// tables measures the making of LALR(1) tables against Bison, once the two agree on the number of states.
func (c *comparison) tables() error {
	rules := programmingLanguage()
	var own, theirs strings.Builder
	for _, rule := range rules {
		fmt.Fprintf(&own, "<%s> ->", rule[0])
		fmt.Fprintf(&theirs, "%s :", rule[0])
		for _, symbol := range rule[1:] {
			fmt.Fprintf(&theirs, " %s", symbol)
			if symbol[0] != '"' {
				symbol = "<" + symbol + ">"
			}
			fmt.Fprintf(&own, " %s", symbol)
		}
		own.WriteString("\n")
		theirs.WriteString(" ;\n")
	}
	grammar, file := "grammar G {\n"+own.String()+"};\n", filepath.Join(c.scratch, "g.y")
	if err := os.WriteFile(file, []byte("%expect 0\n%%\n"+theirs.String()), 0o666); err != nil {
		return err
	}
	states, err := bisonStates(file)
	if err != nil {
		return err
	}
	count := fmt.Sprintf(`assert size(items(G, method="lalr")) == %d;`, states)
	if err := lang.New().Run(context.Background(), silence{}, "", grammar+count); err != nil {
		return fmt.Errorf("the states are not Bison's: %w", err)
	}
	// With -fsyntax-only Bison makes its tables, but does not write a parser through m4.
	const call = `lr(G, method="lalr")`
	work, bison := fmt.Sprintf("LALR(1) tables of %d rules and %d states", len(rules), states),
		[]string{"bison", "-fsyntax-only", file}
	if err := c.addRace(work, "Bison", c.script(grammar+call, "true"), contender{command: bison}, 1); err != nil {
		return err
	}
	alone, err := c.statementCosts("assert "+call+";", grammar)
	if err == nil {
		c.add("of that, the call of `lr`", short(alone[0].cpu), "", "", "", true)
	}
	return err
}

// bisonStates returns how many states Bison finds, less the one that it has for shifting the end of the input.
func bisonStates(file string) (int, error) {
	if _, err := output(exec.Command("bison", "-o", file+".c", file)); err != nil {
		return 0, err
	}
	parser, err := os.ReadFile(file + ".c")
	if err != nil {
		return 0, err
	}
	match := regexp.MustCompile(`#define YYNSTATES +(\d+)`).FindSubmatch(parser)
	if match == nil {
		return 0, errors.New("the parser that Bison wrote has no YYNSTATES")
	}
	states, err := strconv.Atoi(string(match[1]))
	return states - 1, err
}

// programmingLanguage returns the rules of a grammar with no conflicts, each a head and then its body,
// with the terminals in quotes. It has many levels of operators, and many forms of statement and of call.
func programmingLanguage() (rules [][]string) {
	const levels, operators, statements, calls = 15, 4, 140, 70
	add := func(format string, args ...any) { rules = append(rules, strings.Fields(fmt.Sprintf(format, args...))) }
	add(`program statement`)
	add(`program program statement`)
	add(`block "begin" program "end"`)
	add(`list e0`)
	add(`list list "comma" e0`)
	add(`type "name"`)
	add(`type "array" e0 "of" type`)
	add(`statement "name" "becomes" e0 "stop"`)
	for level := range levels {
		add(`e%d e%d`, level, level+1)
		for op := range operators {
			add(`e%d e%[1]d "op%[1]dx%d" e%d`, level, op, level+1)
		}
	}
	for _, primary := range []string{`"name"`, `"number"`, `"open" e0 "close"`} {
		add(`e%d %s`, levels, primary)
	}
	for i := range calls {
		add(`e%d "call%d" "open" list "close"`, levels, i)
	}
	parts := []string{"e0", "block", "type", "list", `"name"`}
	for i := range statements {
		if first := parts[i%len(parts)]; i%3 > 0 {
			add(`statement "key%d" %s "stop"`, i, first)
		} else {
			add(`statement "key%d" %s "then" %s "stop"`, i, first, parts[i/len(parts)%len(parts)])
		}
	}
	return rules
}
