package wire

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	handshakeTime = 10 * time.Second
	drainTime     = time.Second // how long a closing socket waits for a peer to take what is queued

	// maxQueuedBytes is how far a peer may fall behind: several cells' worth of the largest output.
	// Past that it is hung up on, and ZeroMQ reconnects it when it wakes.
	maxQueuedBytes = 32 << 20
	frameOverhead  = 64 // what a queued frame costs besides its bytes
	maxTopics      = 64
)

// peer is one connection whose handshake is over. One goroutine reads it, and one writes its queue.
type peer struct {
	identity string
	guard    *guard
	conn     *zmq4.Conn
	wake     chan struct{} // the queue has grown, or the peer is closing
	done     chan struct{} // closed when the writer has hung up

	mu      sync.Mutex
	queue   []zmq4.Msg // a message of type CmdMsg is a PONG
	queued  int
	closing bool
	topics  [][]byte
}

// handshake greets a new connection as a socket of the given kind.
func handshake(conn net.Conn, kind zmq4.SocketType) (p *peer, err error) {
	defer func() {
		if cause := recover(); cause != nil { // zmq4 indexes past the end of a cut-off READY
			p, err = nil, fmt.Errorf("malformed handshake: %v", cause)
		}
	}()
	if err := conn.SetDeadline(time.Now().Add(handshakeTime)); err != nil {
		return nil, err
	}
	p = &peer{guard: newGuard(conn), wake: make(chan struct{}, 1), done: make(chan struct{})}
	if p.conn, err = zmq4.Open(p.guard, null.Security(), kind, nil, true, nil); err != nil {
		return nil, err
	}
	if p.identity = p.conn.Peer.Meta["Identity"]; p.identity == "" {
		p.identity = rand.Text()
	}
	p.guard.onPing = func(context []byte) { p.send(zmq4.Msg{Type: zmq4.CmdMsg, Frames: [][]byte{context}}) }
	return p, conn.SetDeadline(time.Time{})
}

func cost(m zmq4.Msg) int {
	n := 0
	for _, frame := range m.Frames {
		n += len(frame) + frameOverhead
	}
	return n
}

// send queues a message and never waits.
func (p *peer) send(m zmq4.Msg) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.closing:
		return
	case p.queued > maxQueuedBytes:
		p.closing, p.queue = true, nil
		_ = p.guard.Close()
	default:
		p.queue = append(p.queue, m)
		p.queued += cost(m)
	}
	p.nudge()
}

func (p *peer) nudge() {
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

// close lets the writer drain the queue, briefly, and hang up.
func (p *peer) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if !p.closing {
		p.closing = true
		_ = p.guard.SetWriteDeadline(time.Now().Add(drainTime))
		p.nudge()
	}
}

// write sends what is queued until the peer is closed or fails.
func (p *peer) write() {
	defer close(p.done)
	defer func() { _ = p.guard.Close() }()
	for range p.wake {
		p.mu.Lock()
		batch, closing := p.queue, p.closing
		p.queue = nil
		p.mu.Unlock()
		if p.writeBatch(batch) != nil || closing {
			return
		}
	}
}

func (p *peer) writeBatch(batch []zmq4.Msg) error {
	for _, m := range batch {
		var err error
		if m.Type == zmq4.CmdMsg {
			err = p.conn.SendCmd(zmq4.CmdPong, m.Frames[0])
		} else {
			err = p.conn.SendMsg(m)
		}
		if err != nil {
			return err
		}
		p.mu.Lock()
		p.queued -= cost(m)
		p.mu.Unlock()
	}
	return p.guard.out.Flush()
}

// subscribe adds a topic, or with on false removes it.
func (p *peer) subscribe(topic []byte, on bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.topics = slices.DeleteFunc(p.topics, func(t []byte) bool { return bytes.Equal(t, topic) })
	if on && len(p.topics) < maxTopics {
		p.topics = append(p.topics, topic)
	}
}

func (p *peer) subscribed(topic []byte) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.ContainsFunc(p.topics, func(prefix []byte) bool { return bytes.HasPrefix(topic, prefix) })
}
