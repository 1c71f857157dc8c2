package fa

import (
	"slices"

	"myhill/lang/limit"
)

// subsetKey is a set of states, in the form of some subsetCoding: its elements are states, or bits.
type subsetKey = []State

// keyList holds keys end to end.
type keyList struct {
	words  subsetKey
	stride int   // the length of every key, or 0 if they vary
	ends   []int // if they vary, where each ends
	count  int
}

func (l *keyList) len() int { return l.count }

func (l *keyList) key(q State) subsetKey {
	switch {
	case l.stride > 0:
		return l.words[int(q)*l.stride : (int(q)+1)*l.stride]
	case q == 0:
		return l.words[:l.ends[0]]
	}
	return l.words[l.ends[q-1]:l.ends[q]]
}

// keyTable numbers keys in order of arrival. It probes linearly in a table of bare indices,
// which takes a fraction of the time and memory of a Go map with string keys.
type keyTable struct {
	keyList
	slots []State // an index plus one, or 0; a power of two long, and at most half full
}

// find returns the index of key, or None and the slot where it belongs.
func (t *keyTable) find(key subsetKey) (q State, slot int) {
	if t.slots == nil {
		t.slots = make([]State, 16)
	}
	mask := len(t.slots) - 1
	for slot = hashKey(key) & mask; ; slot = (slot + 1) & mask {
		if q = t.slots[slot] - 1; q == None || slices.Equal(t.key(q), key) {
			return q, slot
		}
	}
}

// insert adds a key that find has just missed.
func (t *keyTable) insert(meter *limit.Meter, key subsetKey, slot int) error {
	t.words = append(roomFor(t.words, len(key)), key...)
	if t.stride == 0 {
		t.ends = append(roomFor(t.ends, 1), len(t.words))
	}
	t.count++
	t.slots[slot] = State(t.count)
	if 2*t.count <= len(t.slots) {
		return nil
	}
	return t.rehash(meter)
}

func (t *keyTable) rehash(meter *limit.Meter) error {
	t.slots = make([]State, 2*len(t.slots))
	mask := len(t.slots) - 1
	for q := range State(t.count) {
		key := t.key(q)
		slot := hashKey(key) & mask
		for t.slots[slot] != 0 {
			slot = (slot + 1) & mask
		}
		t.slots[slot] = q + 1
		if err := meter.Tick(1 + len(key)); err != nil {
			return err
		}
	}
	return nil
}

func hashKey(key subsetKey) int {
	h := uint64(len(key))
	for _, word := range key {
		h = mixHash(h, uint64(word))
	}
	return int(h >> 33)
}

// mixHash adds x to the hash h. The high bits of the result are the best.
func mixHash(h, x uint64) uint64 {
	const golden = 0x9e3779b97f4a7c15
	return (h ^ h>>32 + x) * golden
}

// roomFor returns s with room for that many more elements. It doubles, where append would
// copy a long slice again for each quarter that it grows.
func roomFor[E any](s []E, more int) []E {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(make([]E, 0, 2*len(s)+more), s...)
}
