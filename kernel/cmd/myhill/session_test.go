//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
	"myhill/kernel/internal/wire"
)

const (
	// ends11 defines a machine, and so draws it.
	ends11 = "dfa M {\n     0 1\n-> a a b\n   b a c\n * c a c\n}\n"

	// endless runs until it is interrupted.
	endless = "limits(states=1000000000, moves=2000000000);\ndfa(/(a+b)*a(a+b)^40/);"
)

// quietly ends a statement so that it shows nothing.
func quietly(statement string) string { return strings.TrimSpace(statement) + ";\n" }

// session is a running kernel, and a front end that is connected to it.
type session struct {
	*jt.Client
	t          testing.TB
	kernel     *background
	connection wire.Connection
}

// startKernel uses ipc, as nothing can take a socket's file between choosing and binding it.
func (u *user) startKernel() *session {
	u.t.Helper()
	return u.startKernelOn("ipc")
}

func (u *user) startKernelOn(transport string) *session {
	u.t.Helper()
	return u.startKernelOf(executable(), transport)
}

func (u *user) startKernelOf(program, transport string) *session {
	u.t.Helper()
	connection, path := jt.NewConnection(u.t, transport)
	if u.account != nil {
		jt.Must(u.t, os.Chown(filepath.Dir(path), int(u.account.Uid), int(u.account.Gid)))
	}
	s := &session{t: u.t, connection: connection, kernel: u.start(u.command(program, "kernel", path))}
	s.Client = jt.Dial(u.t, connection)
	return s
}

// run runs a cell that must succeed.
func (s *session) run(code string) jt.Exchange {
	s.t.Helper()
	e := s.Execute(code)
	if e.Reply["status"] != "ok" {
		s.t.Fatalf("%.200s\n%s", code, report(e))
	}
	return e
}

// fail runs a cell that must fail, and returns what the user reads.
func (s *session) fail(code string) string {
	s.t.Helper()
	e := s.Execute(code)
	if e.Reply["status"] != "error" {
		s.t.Fatalf("%.200s: the status is %v, want an error", code, e.Reply["status"])
	}
	return report(e)
}

func report(e jt.Exchange) string {
	var b strings.Builder
	lines, _ := e.Reply["traceback"].([]any)
	for _, line := range lines {
		fmt.Fprintln(&b, line)
	}
	return b.String()
}

// draw runs a cell that must show a diagram, and nothing that speaks of trouble.
func (s *session) draw(code string) {
	s.t.Helper()
	e := s.run(code)
	wantIn(s.t, e.Data("image/svg+xml"), "<svg")
	want(s.t, e.Streams(), "")
}

// wantNamesKept checks that the machine of ends11 is still defined.
func (s *session) wantNamesKept() {
	s.t.Helper()
	s.run("assert M == /(0+1)*11/")
}

// tangle returns the source of a random machine, T. One of tangled states is no
// ring or chain, which Myhill places by itself, and so needs the layout worker.
func tangle(seed, states int) string {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	var b strings.Builder
	fmt.Fprintf(&b, "dfa T { start 0; accept %d", random.IntN(states))
	for q := range states {
		fmt.Fprintf(&b, "; %d -> %d : a; %[1]d -> %[3]d : b; %[1]d -> %[4]d : c", q, (q+1)%states, random.IntN(states), random.IntN(states))
	}
	return b.String() + " }\n"
}

const tangled = 9
