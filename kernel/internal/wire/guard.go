package wire

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
)

// Bounds on what a peer may send before any signature has been checked.
const (
	maxMessageBytes = 64 << 20 // far more than any cell
	maxCommandBytes = 64 << 10 // a READY command holds a few short properties
	maxFrames       = 1 << 10
)

// The parts of ZMTP 3 that the guard must know.
const (
	greetingBytes = 64
	flagMore      = 1
	flagLong      = 2
	flagCommand   = 4
	pingCommand   = "\x04PING"
	pingTTLBytes  = 2
)

var errOversized = errors.New("the message is too large")

// guard stands between zmq4 and a connection. The library allocates whatever length a frame
// declares, so the guard passes a frame on only once all of it has arrived, within bounds.
//
// After the handshake it keeps ZMTP commands from the library, which would return them as
// messages and write a PONG into the middle of another goroutine's message.
type guard struct {
	net.Conn
	in    *bufio.Reader
	out   *bufio.Writer
	ready bytes.Buffer // checked, and not yet read by the library

	greeted       bool
	frames, bytes uint64 // of the message so far

	// onPing is set when the handshake is over. From then on, writes wait for a flush of out.
	onPing func(context []byte)
}

func newGuard(conn net.Conn) *guard {
	return &guard{Conn: conn, in: bufio.NewReader(conn), out: bufio.NewWriterSize(conn, 32<<10)}
}

func (g *guard) Write(p []byte) (int, error) {
	if g.onPing == nil {
		return g.Conn.Write(p)
	}
	return g.out.Write(p)
}

func (g *guard) Read(p []byte) (int, error) {
	for g.ready.Len() == 0 {
		if err := g.fill(); err != nil {
			return 0, err
		}
	}
	n, err := g.ready.Read(p)
	if g.ready.Len() == 0 && g.ready.Cap() > maxCommandBytes {
		g.ready = bytes.Buffer{} // one large message must not hold memory for good
	}
	return n, err
}

// fill reads the greeting or the next frame.
func (g *guard) fill() error {
	if !g.greeted {
		g.greeted = true
		_, err := io.CopyN(&g.ready, g.in, greetingBytes)
		return err
	}
	header, size, err := g.readHeader()
	if err != nil {
		return err
	}
	flags := header[0]
	if flags&flagCommand != 0 && g.onPing != nil {
		return g.takeCommand(size)
	}
	if err := g.count(flags, size); err != nil {
		return err
	}
	g.ready.Write(header)
	_, err = io.CopyN(&g.ready, g.in, int64(size))
	return err
}

func (g *guard) readHeader() (header []byte, size uint64, err error) {
	header = make([]byte, 9)
	if _, err := io.ReadFull(g.in, header[:2]); err != nil {
		return nil, 0, err
	}
	if header[0]&flagLong == 0 {
		return header[:2], uint64(header[1]), nil
	}
	_, err = io.ReadFull(g.in, header[2:])
	return header, binary.BigEndian.Uint64(header[1:]), err
}

// count adds a frame to the message so far.
func (g *guard) count(flags byte, size uint64) error {
	room := uint64(maxMessageBytes)
	if g.onPing == nil {
		room = maxCommandBytes
	}
	if size > room-g.bytes || g.frames == maxFrames {
		return errOversized
	}
	g.frames, g.bytes = g.frames+1, g.bytes+size
	if flags&flagMore == 0 {
		g.frames, g.bytes = 0, 0
	}
	return nil
}

func (g *guard) takeCommand(size uint64) error {
	if size > maxCommandBytes {
		return errOversized
	}
	command := make([]byte, size)
	if _, err := io.ReadFull(g.in, command); err != nil {
		return err
	}
	if body, ok := bytes.CutPrefix(command, []byte(pingCommand)); ok && len(body) >= pingTTLBytes {
		g.onPing(body[pingTTLBytes:])
	}
	return nil
}
