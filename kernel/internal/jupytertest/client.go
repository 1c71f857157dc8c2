// Package jupytertest is a small Jupyter client for tests, on loopback only.
// It fails the test on any error, and on a message that does not come.
package jupytertest

import (
	"crypto/rand"
	"encoding/json"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"

	"myhill/kernel/internal/wire"
)

// Patience is how long a test waits for what should take a moment. It is a guard against hangs, not a measure of speed.
const Patience = 2 * time.Minute

// Object is the content of a message.
type Object = map[string]any

// Must fails the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Eventually waits until a condition holds.
func Eventually(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(Patience); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// NewConnection returns a connection on free ports, and the path of its file.
func NewConnection(t testing.TB, transport string) (wire.Connection, string) {
	t.Helper()
	dir, err := os.MkdirTemp("", "jupyter") // t.TempDir can be too long for the name of a socket
	Must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	c := wire.Connection{Transport: transport, IP: "127.0.0.1", Scheme: "hmac-sha256", Key: rand.Text()}
	if transport == "ipc" {
		c.IP = filepath.Join(dir, "kernel")
	}
	ports := Ports(t, 5)
	c.ShellPort, c.ControlPort, c.StdinPort, c.IOPubPort, c.HBPort = ports[0], ports[1], ports[2], ports[3], ports[4]
	data, err := json.Marshal(c)
	Must(t, err)
	path := filepath.Join(dir, "connection.json")
	Must(t, os.WriteFile(path, data, 0o644))
	return c, path
}

// Connect returns a bare connection to a port, once something listens there.
func Connect(t testing.TB, c wire.Connection, port int) net.Conn {
	t.Helper()
	var conn net.Conn
	Eventually(t, "the kernel listens", func() bool {
		var err error
		conn, err = net.Dial(c.Address(port))
		return err == nil
	})
	t.Cleanup(func() { _ = conn.Close() })
	return conn
}

// Socket is one ZeroMQ connection.
type Socket struct {
	net.Conn
	t       testing.TB
	zmq     *zmq4.Conn
	session *wire.Session
}

// Open connects to a port as a socket of that kind.
func Open(t testing.TB, c wire.Connection, port int, kind zmq4.SocketType, identity string) *Socket {
	t.Helper()
	s := &Socket{Conn: Connect(t, c, port), t: t}
	var err error
	s.session, err = wire.NewSession(c)
	Must(t, err)
	Must(t, s.SetDeadline(time.Now().Add(Patience)))
	s.zmq, err = zmq4.Open(s.Conn, null.Security(), kind, zmq4.SocketIdentity(identity), false, nil)
	Must(t, err)
	return s
}

// SendFrames sends any frames as one message.
func (s *Socket) SendFrames(frames ...[]byte) {
	s.t.Helper()
	Must(s.t, s.SetDeadline(time.Now().Add(Patience)))
	Must(s.t, s.zmq.SendMsg(zmq4.NewMsgFrom(frames...)))
}

// ReceiveFrames returns the frames of the next message.
func (s *Socket) ReceiveFrames() [][]byte {
	s.t.Helper()
	Must(s.t, s.SetDeadline(time.Now().Add(Patience)))
	m, err := s.zmq.RecvMsg()
	Must(s.t, err)
	return m.Frames
}

// Send sends a signed message, and returns its id.
func (s *Socket) Send(msgType string, content Object) string {
	s.t.Helper()
	return s.Answer(Message{}, msgType, content)
}

// Answer is Send with a parent.
func (s *Socket) Answer(parent Message, msgType string, content Object) string {
	s.t.Helper()
	if content == nil {
		content = Object{}
	}
	id, frames := s.session.Encode(parent.Message, msgType, content)
	s.SendFrames(frames...)
	return id
}

// Message is a message with its content parsed.
type Message struct {
	*wire.Message
	Fields Object
}

// Data returns what an output holds in one format.
func (m Message) Data(format string) string {
	data, _ := m.Fields["data"].(Object)
	text, _ := data[format].(string)
	return text
}

// Receive returns the next message.
func (s *Socket) Receive() Message {
	s.t.Helper()
	decoded, err := s.session.Decode(s.ReceiveFrames())
	Must(s.t, err)
	m := Message{Message: decoded}
	Must(s.t, json.Unmarshal(decoded.Content, &m.Fields))
	return m
}

// Until returns the next message of that type, and passes over any other.
func (s *Socket) Until(msgType string) Message {
	s.t.Helper()
	for {
		if m := s.Receive(); m.Type == msgType {
			return m
		}
	}
}

// Subscribe connects to IOPub and waits for the welcome.
func Subscribe(t testing.TB, c wire.Connection) *Socket {
	t.Helper()
	s := Open(t, c, c.IOPubPort, zmq4.Sub, "")
	s.SendFrames([]byte{1})
	if first := s.Receive(); first.Type != "iopub_welcome" || first.Fields["subscription"] != "" {
		t.Fatalf("the first message on IOPub is %s %v, want a welcome", first.Type, first.Fields)
	}
	return s
}

// Client is all five sockets of a front end. It belongs to one goroutine.
type Client struct {
	Shell, Control, Stdin, IOPub, Heartbeat *Socket

	t testing.TB
}

// Dial connects a new front end.
func Dial(t testing.TB, c wire.Connection) *Client {
	t.Helper()
	identity := rand.Text()
	return &Client{
		t:         t,
		Shell:     Open(t, c, c.ShellPort, zmq4.Dealer, identity),
		Control:   Open(t, c, c.ControlPort, zmq4.Dealer, identity),
		Stdin:     Open(t, c, c.StdinPort, zmq4.Dealer, identity),
		Heartbeat: Open(t, c, c.HBPort, zmq4.Req, ""),
		IOPub:     Subscribe(t, c),
	}
}

// Exchange is the reply to a request, and what was published for it besides its status and its input.
type Exchange struct {
	Reply   Object
	Outputs []Message
}

// Request sends a request on the shell channel, and waits for all that comes of it.
func (c *Client) Request(msgType string, content Object) Exchange {
	c.t.Helper()
	return c.Await(c.Shell.Send(msgType, content))
}

// Start sends a cell, and returns the id of the request.
func (c *Client) Start(code string) string {
	c.t.Helper()
	return c.Shell.Send("execute_request", Object{"code": code, "allow_stdin": true})
}

// Execute runs a cell.
func (c *Client) Execute(code string) Exchange {
	c.t.Helper()
	return c.Await(c.Start(code))
}

// Await waits until the kernel has finished with a shell request.
func (c *Client) Await(id string) Exchange {
	c.t.Helper()
	outputs := c.Published(id)
	reply := c.Shell.Receive()
	if reply.Parent.ID != id {
		c.t.Fatalf("got a %s to %s, want the reply to %s", reply.Type, reply.Parent.ID, id)
	}
	return Exchange{Reply: reply.Fields, Outputs: outputs}
}

// Published returns the outputs of a request, up to its idle status.
func (c *Client) Published(id string) []Message {
	c.t.Helper()
	var outputs []Message
	for {
		switch m := c.IOPub.Receive(); {
		case m.Parent.ID != id || m.Type == "execute_input":
		case m.Type != "status":
			outputs = append(outputs, m)
		case m.Fields["execution_state"] == "idle":
			return outputs
		}
	}
}

// Types returns the types of the outputs, parted by spaces.
func (e Exchange) Types() string {
	var types []string
	for _, m := range e.Outputs {
		types = append(types, m.Type)
	}
	return strings.Join(types, " ")
}

// Data returns all the outputs in one format, a line between each and the next.
func (e Exchange) Data(format string) string {
	var parts []string
	for _, m := range e.Outputs {
		if part := m.Data(format); part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, "\n")
}

// Streams returns all that was written to stdout and stderr.
func (e Exchange) Streams() string {
	var b strings.Builder
	for _, m := range e.Outputs {
		if text, ok := m.Fields["text"].(string); ok {
			b.WriteString(text)
		}
	}
	return b.String()
}
