package wire

import (
	"errors"
	"maps"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

// acceptPause is the wait after a failed accept, such as one for want of file descriptors.
const acceptPause = 50 * time.Millisecond

// socket is one listening port and its peers.
type socket struct {
	kind     zmq4.SocketType
	listener net.Listener
	receive  func(from *peer, frames [][]byte) // called on the peer's own goroutine

	mu    sync.Mutex
	peers map[string]*peer // by identity; nil once the socket is closed
}

func (s *socket) accept() {
	for {
		conn, err := s.listener.Accept()
		switch {
		case errors.Is(err, net.ErrClosed):
			return
		case err != nil:
			time.Sleep(acceptPause)
		default:
			go s.serve(conn)
		}
	}
}

func (s *socket) serve(conn net.Conn) {
	p, err := handshake(conn, s.kind)
	if err != nil || !s.add(p) {
		_ = conn.Close()
		return
	}
	go p.write()
	defer s.remove(p)
	for {
		m, err := p.conn.RecvMsg()
		if err != nil {
			return
		}
		s.receive(p, m.Frames)
	}
}

// add gives p its identity, even if an older connection has it: a client that
// reconnects is often here before its dead connection has been noticed.
func (s *socket) add(p *peer) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.peers == nil {
		return false
	}
	if old, ok := s.peers[p.identity]; ok {
		old.close()
	}
	s.peers[p.identity] = p
	return true
}

func (s *socket) remove(p *peer) {
	p.close()
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.peers[p.identity] == p {
		delete(s.peers, p.identity)
	}
}

// route sends frames to the peer that the first frame names, and reports whether it is connected.
func (s *socket) route(frames [][]byte) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	p, ok := s.peers[string(frames[0])]
	if ok {
		p.send(zmq4.NewMsgFrom(frames[1:]...))
	}
	return ok
}

// publish sends frames to every peer that subscribes to the first frame.
func (s *socket) publish(frames [][]byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range s.peers {
		if p.subscribed(frames[0]) {
			p.send(zmq4.NewMsgFrom(frames...))
		}
	}
}

// close stops listening, and returns the peers, which are now draining their queues.
func (s *socket) close() []*peer {
	_ = s.listener.Close()
	s.mu.Lock()
	defer s.mu.Unlock()
	peers := slices.Collect(maps.Values(s.peers))
	s.peers = nil
	for _, p := range peers {
		p.close()
	}
	return peers
}
