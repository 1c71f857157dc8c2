//go:build unix

package main

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func expandingEntities() string {
	var b strings.Builder
	b.WriteString(`<?xml version="1.0"?><!DOCTYPE structure [<!ENTITY e0 "aaaaaaaaaa">`)
	for i := 1; i <= 12; i++ {
		fmt.Fprintf(&b, `<!ENTITY e%d "%s">`, i, strings.Repeat(fmt.Sprintf("&e%d;", i-1), 10))
	}
	return b.String() + `]><structure><type>fa</type><automaton><state id="0" name="&e12;"><initial/></state></automaton></structure>`
}

func TestTooMuchIsRefusedWithin3GB(t *testing.T) {
	u := newUser(t)
	if runtime.GOOS == "linux" { // elsewhere the cap cannot be set
		u.wrapper = []string{need(t, "sh"), "-c", `ulimit -v 3000000 && exec "$@"`, "sh"}
	}
	u.write("self.fa", `include("self.fa")`)
	u.write("entities.jff", expandingEntities())
	s := u.startKernel()
	s.run(ends11)
	for _, c := range []struct{ code, cause string }{
		{"dfa(/((a^999)^999)^999/)", "limits("},
		{`"a^999999999999"`, "limits(length="},
		{"words(/(a+b)*/, length=60)", "limits(items="},
		{"dfa(/(a+b)*a(a+b)^40/)", "limits(states="},
		{strings.Repeat("(", 200_000) + "1" + strings.Repeat(")", 200_000), "nest"},
		{"/" + strings.Repeat("(", 200_000) + "a" + strings.Repeat(")", 200_000) + "/", "nest"},
		{`include("self.fa")`, "self.fa"},
		{`load("entities.jff")`, "entit"},
	} {
		message := s.fail(c.code)
		wantIn(t, message, c.cause)
		if len(message) > 1000 {
			t.Errorf("%.40s: the message has %d bytes", c.code, len(message))
		}
		s.wantNamesKept()
	}
	s.draw(tangle(1, tangled))
}

func TestOutputIsCapped(t *testing.T) {
	s := newUser(t).startKernel()
	e := s.run(ends11 + strings.Repeat("M\n", 3000) + "n = 7;\nn")
	bytes := 0
	for _, m := range e.Outputs {
		bytes += len(m.Content)
	}
	if len(e.Outputs) > 1010 || bytes > 10<<20 {
		t.Errorf("the cell sent %d outputs of %d bytes", len(e.Outputs), bytes)
	}
	want(t, strings.Count(e.Streams(), "output is left out"), "1")
	want(t, e.Outputs[len(e.Outputs)-1].Data("text/plain"), "7")
}
