package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Version is the version of Jupyter's messaging protocol that is spoken here.
const Version = "5.5"

const delimiter = "<IDS|MSG>"

// rememberedSignatures bounds the memory spent on noticing replays. Jupyter's own client keeps as many.
const rememberedSignatures = 1 << 16

// Header is the part of a message's header that decides what to do with it.
type Header struct {
	ID   string `json:"msg_id"`
	Type string `json:"msg_type"`
}

// Message is a message that was received and whose signature is good.
type Message struct {
	Header
	Parent  Header
	Content json.RawMessage

	route  [][]byte // the identities that lead back to the sender
	header []byte   // as sent, to be the parent header of answers
}

// Session signs and checks the messages of one end of a connection. It is safe for concurrent use.
type Session struct {
	id   string
	key  []byte
	hash func() hash.Hash
	sent atomic.Int64

	mu           sync.Mutex
	seen, before map[[16]byte]struct{} // two generations of signatures, so that forgetting is cheap
}

// NewSession returns a session with the key and scheme of c. An empty key turns signing off.
func NewSession(c Connection) (*Session, error) {
	s := &Session{id: rand.Text(), key: []byte(c.Key), seen: map[[16]byte]struct{}{}}
	switch c.Scheme {
	case "hmac-sha256", "":
		s.hash = sha256.New
	case "hmac-sha384":
		s.hash = sha512.New384
	case "hmac-sha512":
		s.hash = sha512.New
	default:
		return nil, fmt.Errorf("the signature scheme is %q, and must be hmac-sha256, hmac-sha384 or hmac-sha512", c.Scheme)
	}
	return s, nil
}

// Encode returns the id and the frames, from the delimiter on, of a new message.
// The parent may be nil. Content that JSON cannot hold is a bug, and panics.
func (s *Session) Encode(parent *Message, msgType string, content any) (id string, frames [][]byte) {
	id = fmt.Sprintf("%s_%d", s.id, s.sent.Add(1))
	header := marshal(map[string]string{
		"msg_id":   id,
		"msg_type": msgType,
		"session":  s.id,
		"username": "myhill",
		"date":     time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
		"version":  Version,
	})
	parts := [][]byte{header, []byte("{}"), []byte("{}"), marshal(content)}
	if parent != nil {
		parts[1] = parent.header
	}
	signature := hex.AppendEncode(nil, s.sign(parts))
	return id, append([][]byte{[]byte(delimiter), signature}, parts...)
}

// marshal leaves < and > as they are: most of what a kernel sends is HTML.
func marshal(value any) []byte {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		panic(err)
	}
	return bytes.TrimSuffix(b.Bytes(), []byte("\n"))
}

// Decode checks the signature of a message, and only then parses it. It refuses a message that it has seen before.
func (s *Session) Decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return nil, errors.New("it is not a Jupyter message")
	}
	parts := frames[at+2 : at+6]
	if err := s.verify(frames[at+1], parts); err != nil {
		return nil, err
	}
	m := &Message{route: frames[:at:at], header: parts[0], Content: parts[3]}
	if err := errors.Join(json.Unmarshal(parts[0], &m.Header), json.Unmarshal(parts[1], &m.Parent)); err != nil {
		return nil, fmt.Errorf("its header is malformed: %w", err)
	}
	if m.Type == "" {
		return nil, errors.New("it has no type")
	}
	return m, nil
}

func (s *Session) sign(parts [][]byte) []byte {
	if len(s.key) == 0 {
		return nil
	}
	mac := hmac.New(s.hash, s.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return mac.Sum(nil)
}

func (s *Session) verify(signature []byte, parts [][]byte) error {
	if len(s.key) == 0 {
		return nil
	}
	sum := s.sign(parts)
	if !hmac.Equal(signature, hex.AppendEncode(nil, sum)) {
		return errors.New("its signature is wrong")
	}
	if !s.firstSight([16]byte(sum)) {
		return errors.New("it was sent before")
	}
	return nil
}

func (s *Session) firstSight(signature [16]byte) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, recent := s.seen[signature]
	_, old := s.before[signature]
	if recent || old {
		return false
	}
	if len(s.seen) == rememberedSignatures {
		s.before, s.seen = s.seen, map[[16]byte]struct{}{}
	}
	s.seen[signature] = struct{}{}
	return true
}
