//go:build unix

package main

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"

	jt "myhill/kernel/internal/jupytertest"
	"myhill/kernel/internal/wire"
)

func TestCellOnEachTransport(t *testing.T) {
	for _, transport := range []string{"tcp", "ipc"} {
		t.Run(transport, func(t *testing.T) {
			s := newUser(t).startKernelOn(transport)
			info := s.Request("kernel_info_request", nil).Reply
			want(t, []any{info["protocol_version"], info["language_info"].(jt.Object)["name"]}, "[5.5 myhill]")

			e := s.run(ends11 + "table(M)\nsize(M)")
			last := e.Outputs[len(e.Outputs)-1]
			want(t, []any{last.Type, last.Data("text/plain"), strings.Count(e.Types(), "execute_result")}, "[execute_result 3 1]")
			wantIn(t, e.Data("text/html"), `<img`, "<table")
			wantIn(t, e.Data("application/pdf"), "JVBERi0") // "%PDF-"
			wantIn(t, e.Data("text/latex"), `\begin{`)
		})
	}
}

func TestErrorsKeepEarlierNames(t *testing.T) {
	s := newUser(t).startKernel()
	wantIn(t, s.fail(ends11+"size(Nobody)\nM = 1"), "line 7, column 6", "^^^^^^")
	s.fail("M = 1\nsize(")
	want(t, s.Execute("assert M == /1/").Reply["ename"], "AssertionError")
	s.wantNamesKept()
}

func TestOptionsOfExecute(t *testing.T) {
	s := newUser(t).startKernel()
	silent := s.Request("execute_request", jt.Object{"code": ends11, "silent": true, "user_expressions": jt.Object{"n": "size(M)"}})
	want(t, []any{silent.Types(), silent.Reply["execution_count"]}, "[ 0]")
	want(t, silent.Reply["user_expressions"].(jt.Object)["n"].(jt.Object)["data"].(jt.Object)["text/plain"], "3")
	s.Request("execute_request", jt.Object{"code": "1", "store_history": false})
	s.run("2")
	want(t, s.Request("history_request", jt.Object{"hist_access_type": "tail"}).Reply["history"], "[[1 1 2]]")
	want(t, s.Request("execute_request", jt.Object{"code": game, "allow_stdin": false}).Reply["status"], "ok")

	for stop, status := range map[bool]string{true: "aborted", false: "ok"} {
		first := s.Shell.Send("execute_request", jt.Object{"code": endless, "stop_on_error": stop})
		second := s.Start("3")
		s.IOPub.Until("update_display_data") // over a second has passed, so the second cell is waiting
		s.Control.Send("interrupt_request", nil)
		want(t, []any{s.Await(first).Reply["status"], s.Await(second).Reply["status"]}, "[error "+status+"]")
	}
}

func TestHelpWhileTyping(t *testing.T) {
	s := newUser(t).startKernel()
	s.run(ends11)
	complete := s.Request("complete_request", jt.Object{"code": `Σ = {0, 1}; mini`, "cursor_pos": 16}).Reply
	want(t, []any{complete["matches"], complete["cursor_start"]}, "[[minimize] 12]")
	for code, part := range map[string]string{"minimize(": "method", "M": "3 states"} {
		inspect := s.Request("inspect_request", jt.Object{"code": code}).Reply
		text, _ := inspect["data"].(jt.Object)["text/plain"].(string)
		wantIn(t, text, part)
	}
	want(t, s.Request("inspect_request", jt.Object{"code": "Nobody"}).Reply["found"], "false")
}

func TestCommsSeveralClientsAndReconnects(t *testing.T) {
	s := newUser(t).startKernel()
	want(t, s.Request("comm_info_request", nil).Reply, "map[comms:map[] status:ok]")
	want(t, s.Published(s.Shell.Send("comm_open", jt.Object{"comm_id": "c"}))[0].Type, "comm_close")

	watcher := jt.Dial(t, s.connection)
	id := s.Start(ends11)
	want(t, len(watcher.Published(id)) > 0, "true")
	for _, socket := range []*jt.Socket{s.Shell, s.Control, s.Stdin, s.IOPub, s.Heartbeat} {
		jt.Must(t, socket.Close())
	}
	s.Client = jt.Dial(t, s.connection)
	s.wantNamesKept()
}

func TestBadAndRepeatedSignaturesRunNothing(t *testing.T) {
	s := newUser(t).startKernel()
	s.run("n = 0")
	wrongKey := s.connection
	wrongKey.Key = "wrong"
	for _, c := range []wire.Connection{wrongKey, s.connection} {
		signer, err := wire.NewSession(c)
		jt.Must(t, err)
		_, frames := signer.Encode(nil, "execute_request", jt.Object{"code": "n = n + 1"})
		s.Shell.SendFrames(frames...)
		s.Shell.SendFrames(frames...)
	}
	s.Shell.Receive()
	want(t, s.run("n").Data("text/plain"), "1")
}

// The next tests are the five faults of zmq4's ready-made sockets.

func TestQuickStartsMissNoStatus(t *testing.T) {
	s := newUser(t).startKernelOn("tcp")
	for range 50 {
		iopub := jt.Subscribe(t, s.connection) // this waits for iopub_welcome
		id := s.Start("1")
		if m := iopub.Receive(); m.Parent.ID != id || m.Fields["execution_state"] != "busy" {
			t.Fatalf("the first message after the welcome is %s %v", m.Type, m.Fields)
		}
		s.Await(id)
		jt.Must(t, iopub.Close())
	}
}

func TestSilentAndGarbledConnectionsHarmNobody(t *testing.T) {
	s := newUser(t).startKernelOn("tcp")
	s.run(ends11)
	c := s.connection
	greeting := "\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL" + strings.Repeat("\x00", 48)
	cutOffReady, hugeFrame := "\x04\x13\x05READY\x0bSocket-Type\x00", "\x06\x00\x00\x10\x00\x00\x00\x00\x00"
	for _, port := range []int{c.ShellPort, c.ControlPort, c.StdinPort, c.IOPubPort, c.HBPort} {
		jt.Connect(t, c, port) // and say nothing
		for _, garbage := range []string{cutOffReady, hugeFrame} {
			conn := jt.Connect(t, c, port)
			_, err := io.WriteString(conn, greeting+garbage)
			jt.Must(t, err)
			_, _ = io.Copy(io.Discard, conn) // until the kernel hangs up
		}
	}
	s.Client = jt.Dial(t, c)
	s.wantNamesKept()
}

func TestClientThatStopsReadingStallsNobody(t *testing.T) {
	s := newUser(t).startKernel()
	stalled := jt.Subscribe(t, s.connection)
	for range 36 { // each is echoed to every subscriber
		s.run("#" + strings.Repeat("x", 1<<20))
	}
	_, err := io.Copy(io.Discard, stalled)
	jt.Must(t, err)
}

func TestShutdownDeliversTheLastIdle(t *testing.T) {
	u := newUser(t)
	for i := range 10 {
		s := u.startKernel()
		id := s.Control.Send("shutdown_request", jt.Object{"restart": i%2 == 0})
		want(t, s.kernel.wait(t), "0")
		want(t, s.Control.Receive().Fields["status"], "ok")
		if !slices.ContainsFunc(s.Published(id), func(m jt.Message) bool { return m.Type == "shutdown_reply" }) {
			t.Error("shutdown_reply was not published")
		}
	}
}

func TestNewestConnectionOfAClientIsAnswered(t *testing.T) {
	s := newUser(t).startKernel()
	for range 3 {
		s.Shell = jt.Open(t, s.connection, s.connection.ShellPort, zmq4.Dealer, "student")
		s.run("1")
	}
}
