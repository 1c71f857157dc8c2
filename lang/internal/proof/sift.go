package proof

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
)

// sieve is a discrimination tree (Kearns and Vazirani, 1994). A leaf is a word, and any other node is
// a suffix that separates all the words on its one side from all those on its other.
type sieve struct {
	word    int
	suffix  alphabet.Word
	in, out *sieve // nil in a leaf
}

// siftWords is DistinguishWords without the table of pairs. The suffixes found so far lead each word to
// the only earlier one that it could be like, so there is one search for each word, and not for each pair.
func siftWords(ctx context.Context, l sets.Language, words []alphabet.Word) (*Distinction, error) {
	// A tree that is a path, as for 0ⁿ1ⁿ, still tests a word for each pair.
	if err := limit.Of(ctx).CheckItems(len(words) * (len(words) - 1) / 2); err != nil {
		return nil, err
	}
	result, root := &Distinction{Count: len(words), Apart: []int{0}, Bound: Exact}, &sieve{}
	for j := 1; j < len(words); j++ {
		leaf, err := root.leafOf(ctx, l, words[j])
		if err != nil {
			return nil, err
		}
		s, err := Separator(ctx, l, words[leaf.word], words[j])
		if err != nil {
			return nil, err
		}
		if !s.Found {
			if len(result.Apart) == j {
				result.Alike, result.Bound = [2]int{leaf.word, j}, s.Bound
			}
			continue
		}
		result.Apart = append(result.Apart, j)
		*leaf = sieve{suffix: s.Word, in: &sieve{word: leaf.word}, out: &sieve{word: j}}
		if !s.FirstIn {
			leaf.in, leaf.out = leaf.out, leaf.in
		}
	}
	return result, nil
}

func (s *sieve) leafOf(ctx context.Context, l sets.Language, w alphabet.Word) (*sieve, error) {
	for s.in != nil {
		switch in, err := has(ctx, l, slices.Concat(w, s.suffix)); {
		case err != nil:
			return nil, err
		case in:
			s = s.in
		default:
			s = s.out
		}
	}
	return s, nil
}
