package wire

import (
	"fmt"
	"log"
	"slices"
	"unicode/utf8"

	"github.com/go-zeromq/zmq4"
)

// waitingMessages is how many messages a channel holds before its senders must wait:
// more than the cells of any notebook, which "Run All" sends at once.
const waitingMessages = 4096

// Server is the kernel's end of a connection. It answers heartbeats and subscriptions by itself.
// Sending never waits for a client. A Server is safe for concurrent use.
type Server struct {
	Shell, Control, Stdin *Channel

	session *Session
	log     *log.Logger
	iopub   *socket
	sockets []*socket
	closed  chan struct{}
}

// Channel is a socket on which each client has a conversation of its own.
type Channel struct {
	server   *Server
	socket   *socket
	messages chan *Message
}

// Listen binds the five sockets of c. Dropped messages are noted in the log.
func Listen(c Connection, logger *log.Logger) (*Server, error) {
	s, err := newServer(c, logger)
	if err != nil {
		return nil, err
	}
	for i, port := range []int{c.ShellPort, c.ControlPort, c.StdinPort, c.IOPubPort, c.HBPort} {
		if s.sockets[i].listener, err = c.listen(port); err != nil {
			s.sockets = s.sockets[:i]
			s.Close()
			return nil, fmt.Errorf("cannot listen for Jupyter: %w", err)
		}
	}
	for _, socket := range s.sockets {
		go socket.accept()
	}
	return s, nil
}

func newServer(c Connection, logger *log.Logger) (*Server, error) {
	session, err := NewSession(c)
	if err != nil {
		return nil, err
	}
	s := &Server{session: session, log: logger, closed: make(chan struct{})}
	s.Shell, s.Control, s.Stdin = s.addChannel(), s.addChannel(), s.addChannel()
	s.iopub = s.addSocket(zmq4.XPub, s.subscribe)
	s.addSocket(zmq4.Router, func(from *peer, ping [][]byte) { from.send(zmq4.NewMsgFrom(ping...)) })
	return s, nil
}

func (s *Server) addSocket(kind zmq4.SocketType, receive func(*peer, [][]byte)) *socket {
	added := &socket{kind: kind, receive: receive, peers: map[string]*peer{}}
	s.sockets = append(s.sockets, added)
	return added
}

func (s *Server) addChannel() *Channel {
	c := &Channel{server: s, messages: make(chan *Message, waitingMessages)}
	c.socket = s.addSocket(zmq4.Router, c.receive)
	return c
}

// subscribe handles what a subscriber sends: 1 and a topic to subscribe, 0 and a topic to stop.
func (s *Server) subscribe(from *peer, frames [][]byte) {
	if len(frames) != 1 || len(frames[0]) == 0 || frames[0][0] > 1 {
		return
	}
	on, topic := frames[0][0] == 1, frames[0][1:]
	// With publishing held up, the welcome comes first and nothing after it is missed.
	s.iopub.mu.Lock()
	defer s.iopub.mu.Unlock()
	from.subscribe(topic, on)
	if on && utf8.Valid(topic) {
		_, welcome := s.session.Encode(nil, "iopub_welcome", map[string]string{"subscription": string(topic)})
		from.send(zmq4.NewMsgFrom(append([][]byte{topic}, welcome...)...))
	}
}

// Publish sends a message to every subscriber. The parent may be nil.
func (s *Server) Publish(parent *Message, msgType string, content any) {
	_, frames := s.session.Encode(parent, msgType, content)
	s.iopub.publish(append([][]byte{[]byte(msgType)}, frames...))
}

// Close stops listening, and waits up to a second for clients to take what was sent to them.
func (s *Server) Close() {
	close(s.closed)
	var draining []*peer
	for _, socket := range s.sockets {
		draining = append(draining, socket.close()...)
	}
	for _, p := range draining {
		<-p.done
	}
}

func (c *Channel) receive(from *peer, frames [][]byte) {
	m, err := c.server.session.Decode(frames)
	if err != nil {
		c.server.log.Printf("dropped a message: %v", err)
		return
	}
	m.route = append([][]byte{[]byte(from.identity)}, m.route...)
	select {
	case c.messages <- m:
	case <-c.server.closed:
	}
}

// Messages returns the well-signed messages of all clients, in order of arrival.
func (c *Channel) Messages() <-chan *Message { return c.messages }

// Send sends a message to the client that sent parent, on whichever channel that was.
// It returns the new message's id, and whether that client is connected to this channel.
func (c *Channel) Send(parent *Message, msgType string, content any) (id string, connected bool) {
	id, frames := c.server.session.Encode(parent, msgType, content)
	return id, c.socket.route(slices.Concat(parent.route, frames))
}
