package earley

// itemSet is a hash set that is emptied in constant time. A map takes time in proportion to the
// largest that it has been, at every position of the word.
type itemSet struct {
	slots []slot // a power of two of them, at most half in use
	age   uint32
	count int
}

// slot is in use if it has the age of its set.
type slot struct {
	item
	age uint32
}

// clear must be called before the first use.
func (s *itemSet) clear() { s.age, s.count = s.age+1, 0 }

// add reports whether the item is new.
func (s *itemSet) add(it item) bool {
	if 2*s.count >= len(s.slots) {
		old := s.slots
		s.slots, s.count = make([]slot, max(32, 2*len(old))), 0
		for _, kept := range old {
			if kept.age == s.age {
				s.add(kept.item)
			}
		}
	}
	const golden = 0x9e3779b97f4a7c15
	mask := uint64(len(s.slots) - 1)
	for i := (uint64(uint32(it.dot))<<24 + uint64(it.origin)) * golden >> 32; ; i++ {
		switch at := &s.slots[i&mask]; {
		case at.age != s.age:
			*at, s.count = slot{it, s.age}, s.count+1
			return true
		case at.item == it:
			return false
		}
	}
}
