package wire

import (
	"bytes"
	"io"
	"log"
	"net"
	"strings"
	"testing"
	"time"
)

var greeting = "\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL" + strings.Repeat("\x00", 48)

func frame(flags byte, body string) string { return string([]byte{flags, byte(len(body))}) + body }

func opening(kind string) string {
	return greeting + frame(flagCommand, "\x05READY\x0bSocket-Type\x00\x00\x00"+frame(0, kind)[1:])
}

// Ping is a ZMTP command whose context is "hello".
var Ping = frame(flagCommand, "\x04PING\x00\x00hello")

// MalformedStreams are what no ZeroMQ peer sends.
var MalformedStreams = map[string]string{
	"another protocol":  strings.Repeat("GET / HTTP/1.1\r\n", 8),
	"cut-off READY":     greeting + frame(flagCommand, "\x05READY\x0bSocket-Type\x00"),
	"huge READY":        greeting + "\x06\x00\x00\x10\x00\x00\x00\x00\x00",
	"unknown socket":    opening("TOASTER"),
	"wrong socket":      opening("PUB"),
	"huge frame":        opening("DEALER") + "\x02\x00\x00\x10\x00\x00\x00\x00\x00",
	"overflowing frame": opening("DEALER") + frame(flagMore, "a") + "\x02\xff\xff\xff\xff\xff\xff\xff\xff",
	"huge command":      opening("DEALER") + "\x06\x00\x00\x10\x00\x00\x00\x00\x00",
	"endless message":   opening("DEALER") + strings.Repeat(frame(flagMore, ""), maxFrames+1),
}

// recording is a connection that plays a stream and ignores what is written to it.
type recording struct {
	net.Conn
	stream io.Reader
}

func (r recording) Read(p []byte) (int, error)     { return r.stream.Read(p) }
func (recording) Write(p []byte) (int, error)      { return len(p), nil }
func (recording) Close() error                     { return nil }
func (recording) SetDeadline(time.Time) error      { return nil }
func (recording) SetWriteDeadline(time.Time) error { return nil }

// FuzzStream plays any bytes to each of the five sockets. None may panic or keep the peer.
// Without a key, what arrives must be answerable; with one, nothing may arrive.
func FuzzStream(f *testing.F) {
	request := frame(flagMore, delimiter) + frame(flagMore, "") + frame(flagMore, `{"msg_id":"1","msg_type":"execute_request"}`) +
		frame(flagMore, "{}") + frame(flagMore, "{}") + frame(0, `{"code":"ε"}`)
	f.Add([]byte(opening("DEALER")+Ping+request), false)
	f.Add([]byte(opening("DEALER")+request), true)
	f.Add([]byte(opening("SUB")+frame(0, "\x01")+frame(0, "\x01status")+frame(0, "\x00")), true)
	f.Add([]byte(opening("REQ")+frame(flagMore, "")+frame(0, "ping")), true)
	for _, stream := range MalformedStreams {
		f.Add([]byte(stream), true)
	}
	f.Fuzz(func(t *testing.T, stream []byte, signed bool) {
		if bytes.Count(stream, []byte(delimiter)) > waitingMessages {
			t.Skip("nobody takes messages here, so this one would wait")
		}
		var c Connection
		if signed {
			c.Key = "secret"
		}
		server, err := newServer(c, log.New(io.Discard, "", 0))
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range server.sockets {
			s.serve(recording{stream: bytes.NewReader(stream)})
			if len(s.peers) > 0 {
				t.Fatal("a peer outlived its connection")
			}
		}
		for len(server.Shell.messages) > 0 {
			request := <-server.Shell.messages
			if signed {
				t.Fatalf("an unsigned %s arrived", request.Type)
			}
			_, frames := server.session.Encode(request, "reply", struct{}{})
			if reply, err := server.session.Decode(frames); err != nil || reply.Parent != request.Header {
				t.Fatalf("the reply to %+v is %+v, %v", request.Header, reply, err)
			}
		}
	})
}

func TestReplaysAreRememberedInBoundedMemory(t *testing.T) {
	s, err := NewSession(Connection{})
	if err != nil {
		t.Fatal(err)
	}
	signature := func(i int) [16]byte { return [16]byte{byte(i), byte(i >> 8), byte(i >> 16)} }
	for i := range 3 * rememberedSignatures {
		if !s.firstSight(signature(i)) || s.firstSight(signature(max(0, i-rememberedSignatures))) {
			t.Fatalf("wrong at signature %d", i)
		}
	}
	if kept := len(s.seen) + len(s.before); kept > 2*rememberedSignatures {
		t.Errorf("%d signatures are kept", kept)
	}
}
