//go:build unix

package main

import (
	"os"
	"strings"
	"testing"
	"time"

	jt "myhill/kernel/internal/jupytertest"
)

// slowCells each take far longer than a second, in a different part of the language.
var slowCells = map[string]string{
	"subsets":    endless,
	"comparison": "limits(states=1000000000, moves=2000000000);\nis_empty(~/(a+b)*a(a+b)^40/ & /(a+b)^80/);",
	"counts":     "counts(dfa(/(a+b)*a(a+b)^14/), 50000);",
	"search":     "limits(search=2000000000);\n{ ww : w in {a,b}* } == { uu : u in {a,b}* };",
}

// startSlow returns once a cell has worked for over a second.
func (s *session) startSlow(code string) (id string) {
	s.t.Helper()
	id = s.Start(code)
	for {
		switch m := s.IOPub.Receive(); {
		case m.Parent.ID != id:
		case strings.HasPrefix(m.Data("text/plain"), "Working for"):
			return id
		case m.Type == "error" || m.Fields["execution_state"] == "idle":
			s.t.Fatalf("the cell ended too soon: %v", m.Fields)
		}
	}
}

func (s *session) interrupt(id string) jt.Exchange {
	s.t.Helper()
	s.Control.Send("interrupt_request", nil)
	s.Control.Until("interrupt_reply")
	e := s.Await(id)
	want(s.t, e.Reply["ename"], "Interrupted")
	return e
}

func TestInterruptsKeepEarlierNames(t *testing.T) {
	s := newUser(t).startKernel()
	s.run(ends11)
	for _, code := range slowCells {
		s.interrupt(s.startSlow(code))
		s.wantNamesKept()
	}

	id := s.Start(game)
	s.Stdin.Receive()
	s.interrupt(id)
	s.wantNamesKept()

	id = s.startSlow(endless)
	jt.Must(t, s.kernel.Process.Signal(os.Interrupt))
	want(t, s.Await(id).Reply["ename"], "Interrupted")
	s.wantNamesKept()
}

func TestBusyKernelAnswersAndShowsProgress(t *testing.T) {
	s := newUser(t).startKernel()
	id := s.startSlow(endless)
	jt.Eventually(t, "the progress line counts states", func() bool {
		return strings.HasSuffix(s.IOPub.Until("update_display_data").Data("text/plain"), "states so far")
	})
	s.Heartbeat.SendFrames(nil, []byte("ping"))
	want(t, string(s.Heartbeat.ReceiveFrames()[1]), "ping")
	s.Control.Send("kernel_info_request", nil)
	want(t, s.Control.Receive().Type, "kernel_info_reply")
	wantIn(t, s.interrupt(id).Types(), "update_display_data clear_output error")
}

// BenchmarkInterrupt reports the longest wait between an interrupt and the end of its cell.
func BenchmarkInterrupt(b *testing.B) {
	for name, code := range slowCells {
		b.Run(name, func(b *testing.B) {
			s := anotherUser(b).startKernel()
			var worst time.Duration
			for b.Loop() {
				id := s.startSlow(code)
				began := time.Now()
				s.interrupt(id)
				worst = max(worst, time.Since(began))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		})
	}
}
