package wire_test

import (
	"bytes"
	"errors"
	"io"
	"log"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	jt "myhill/kernel/internal/jupytertest"
	"myhill/kernel/internal/wire"
)

var quiet = log.New(io.Discard, "", 0)

func listen(t *testing.T, transport string) (*wire.Server, wire.Connection) {
	t.Helper()
	c, _ := jt.NewConnection(t, transport)
	server, err := wire.Listen(c, quiet)
	jt.Must(t, err)
	t.Cleanup(server.Close)
	return server, c
}

func next(t *testing.T, channel *wire.Channel) *wire.Message {
	t.Helper()
	select {
	case m := <-channel.Messages():
		return m
	case <-time.After(jt.Patience):
		t.Fatal("no message came")
		return nil
	}
}

// converse checks that a request arrives, and that its reply comes back.
func converse(t *testing.T, server *wire.Server, shell *jt.Socket) {
	t.Helper()
	id := shell.Send("test_request", nil)
	server.Shell.Send(next(t, server.Shell), "test_reply", jt.Object{"sign": "<ε>"})
	if reply := shell.Receive(); reply.Parent.ID != id || reply.Fields["sign"] != "<ε>" {
		t.Fatalf("got %v with parent %q, want the reply to %q", reply.Fields, reply.Parent.ID, id)
	}
}

func wantHangUp(t *testing.T, conn net.Conn) {
	t.Helper()
	jt.Must(t, conn.SetDeadline(time.Now().Add(jt.Patience)))
	if _, err := io.Copy(io.Discard, conn); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Fatal("the connection stayed open")
	}
}

func TestTransports(t *testing.T) {
	for _, transport := range []string{"tcp", "ipc"} {
		t.Run(transport, func(t *testing.T) {
			server, c := listen(t, transport)
			client := jt.Dial(t, c)
			converse(t, server, client.Shell)
			client.Heartbeat.SendFrames(nil, []byte("ping"))
			if echo := client.Heartbeat.ReceiveFrames(); len(echo) != 2 || string(echo[1]) != "ping" {
				t.Errorf("the heartbeat answered %q", echo)
			}
		})
	}
}

func TestStaleSocketFileIsReplaced(t *testing.T) {
	c, _ := jt.NewConnection(t, "ipc")
	stale, err := net.Listen(c.Address(c.ShellPort))
	jt.Must(t, err)
	stale.(*net.UnixListener).SetUnlinkOnClose(false)
	jt.Must(t, stale.Close())
	server, err := wire.Listen(c, quiet)
	jt.Must(t, err)
	defer server.Close()
	converse(t, server, jt.Dial(t, c).Shell)
}

func TestTakenPortIsAnErrorAndFreesTheOthers(t *testing.T) {
	c, _ := jt.NewConnection(t, "tcp")
	taken, err := net.Listen(c.Address(c.HBPort))
	jt.Must(t, err)
	if _, err := wire.Listen(c, quiet); err == nil {
		t.Fatal("listened on a port that was taken")
	}
	jt.Must(t, taken.Close())
	server, err := wire.Listen(c, quiet)
	jt.Must(t, err)
	server.Close()
}

func TestNothingIsLostAfterTheWelcome(t *testing.T) {
	server, c := listen(t, "tcp")
	for i := range 50 {
		iopub := jt.Subscribe(t, c)
		server.Publish(nil, "status", jt.Object{"round": i})
		if m := iopub.Receive(); m.Fields["round"] != float64(i) {
			t.Fatalf("round %d: got %v", i, m.Fields)
		}
		jt.Must(t, iopub.Close())
	}
}

func TestSubscriptionsFilter(t *testing.T) {
	server, c := listen(t, "tcp")
	iopub := jt.Open(t, c, c.IOPubPort, zmq4.Sub, "")
	for _, change := range []string{"\x01status", "\x00status", "\x01stream"} {
		iopub.SendFrames([]byte(change))
	}
	iopub.Receive()
	if welcome := iopub.Receive(); welcome.Fields["subscription"] != "stream" {
		t.Fatalf("got %v", welcome.Fields)
	}
	server.Publish(nil, "status", jt.Object{})
	server.Publish(nil, "stream", jt.Object{})
	if m := iopub.Receive(); m.Type != "stream" {
		t.Errorf("got a %s", m.Type)
	}
}

func TestSilentConnectionBlocksNobody(t *testing.T) {
	server, c := listen(t, "tcp")
	silent := jt.Connect(t, c, c.ShellPort)
	converse(t, server, jt.Dial(t, c).Shell)
	jt.Must(t, silent.SetReadDeadline(time.Now().Add(50*time.Millisecond)))
	if _, err := io.Copy(io.Discard, silent); !errors.Is(err, os.ErrDeadlineExceeded) {
		t.Errorf("the client was served only once the silent one had gone: %v", err)
	}
}

func TestMalformedStreamsAreHungUpOn(t *testing.T) {
	server, c := listen(t, "tcp")
	for name, stream := range wire.MalformedStreams {
		t.Run(name, func(t *testing.T) {
			conn := jt.Connect(t, c, c.ShellPort)
			_, _ = conn.Write([]byte(stream)) // the server may hang up before the end
			wantHangUp(t, conn)
			converse(t, server, jt.Open(t, c, c.ShellPort, zmq4.Dealer, ""))
		})
	}
}

func TestPingIsAnsweredAndNotDelivered(t *testing.T) {
	server, c := listen(t, "tcp")
	shell := jt.Open(t, c, c.ShellPort, zmq4.Dealer, "")
	_, err := shell.Write([]byte(wire.Ping))
	jt.Must(t, err)
	if pong := shell.ReceiveFrames(); len(pong) != 1 || string(pong[0]) != "hello" {
		t.Fatalf("got %q, want the ping's context", pong)
	}
	converse(t, server, shell)
}

func TestStalledSubscriberStallsNobody(t *testing.T) {
	server, c := listen(t, "tcp")
	stalled, awake := jt.Subscribe(t, c), jt.Subscribe(t, c)
	large := strings.Repeat("x", 1<<20)
	for range 64 {
		server.Publish(nil, "stream", large)
		awake.ReceiveFrames()
	}
	wantHangUp(t, stalled)
}

func TestClosingDeliversTheLastMessages(t *testing.T) {
	for range 25 {
		c, _ := jt.NewConnection(t, "ipc")
		server, err := wire.Listen(c, quiet)
		jt.Must(t, err)
		iopub := jt.Subscribe(t, c)
		server.Publish(nil, "shutdown_reply", jt.Object{})
		server.Publish(nil, "status", jt.Object{})
		server.Close()
		iopub.Until("status")
	}
}

func TestNewestConnectionTakesOverAnIdentity(t *testing.T) {
	server, c := listen(t, "tcp")
	old := jt.Open(t, c, c.ShellPort, zmq4.Dealer, "student")
	converse(t, server, old)
	converse(t, server, jt.Open(t, c, c.ShellPort, zmq4.Dealer, "student"))
	wantHangUp(t, old)
}

func TestBadAndRepeatedSignaturesAreDropped(t *testing.T) {
	server, c := listen(t, "tcp")
	shell := jt.Open(t, c, c.ShellPort, zmq4.Dealer, "")
	session, err := wire.NewSession(c)
	jt.Must(t, err)
	first, good := session.Encode(nil, "first_request", jt.Object{})
	replace := func(i int, frame []byte) [][]byte { return slices.Replace(slices.Clone(good), i, i+1, frame) }
	for _, frames := range [][][]byte{
		replace(1, nil), replace(5, []byte(`{"forged":1}`)), good[:5], good[1:],
		good, good, replace(1, bytes.ToUpper(good[1])),
	} {
		shell.SendFrames(frames...)
	}
	second := shell.Send("second_request", nil)
	a, b := next(t, server.Shell), next(t, server.Shell)
	if a.ID != first || string(a.Content) != "{}" || b.ID != second {
		t.Errorf("got %s %s and then %s, want each good message once", a.Type, a.Content, b.Type)
	}
}

func TestBadConnectionFiles(t *testing.T) {
	const ports = `"ip": "127.0.0.1", "shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5`
	for content, want := range map[string]string{
		`notes`:                                  "not a Jupyter connection file",
		`{}`:                                     "ip is missing",
		`{"ip": "127.0.0.1"}`:                    "must all be given",
		`{` + ports + `, "transport": "udp"}`:    "must be tcp or ipc",
		`{` + ports + `, "curve_secretkey":"k"}`: "no CURVE",
	} {
		path := filepath.Join(t.TempDir(), "connection.json")
		jt.Must(t, os.WriteFile(path, []byte(content), 0o600))
		if _, err := wire.ReadConnection(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", content, err, want)
		}
	}
	if _, err := wire.NewSession(wire.Connection{Scheme: "hmac-md4"}); err == nil {
		t.Error("an unknown signature scheme was accepted")
	}
}
