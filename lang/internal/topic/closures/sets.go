package closures

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/closure"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
)

// Images of languages that can only be asked for their members. Both are a sets.Decider.

// preimageSet is the words whose image under h is in a set, whose alphabet holds the target.
type preimageSet struct {
	h  Map
	of sets.Language
}

func (p preimageSet) Alphabet() alphabet.Alphabet { return p.h.domain }

func (p preimageSet) Contains(ctx context.Context, w alphabet.Word) (bool, error) {
	var image alphabet.Word
	for _, s := range w {
		if err := limit.Of(ctx).CheckLength(len(image) + len(p.h.images[s].word)); err != nil {
			return false, err
		}
		image = append(image, p.h.images[s].word...)
	}
	image, _ = p.of.Alphabet().Encode(p.h.target.Decode(image))
	return p.of.Contains(ctx, image)
}

// imageSet is the images under h of the words of a set over its domain. h erases no symbol of these words.
type imageSet struct {
	h  Map
	of sets.Language
}

func (i imageSet) Alphabet() alphabet.Alphabet { return i.h.target }

// Contains searches the words that w could come from, none of which is longer than it.
func (i imageSet) Contains(ctx context.Context, w alphabet.Word) (bool, error) {
	path, err := language.FiniteOf(i.h.target, []alphabet.Word{w}).Automaton(ctx)
	if err != nil {
		return false, err
	}
	sources, err := closure.Preimage(ctx, path.(*fa.DFA), i.h.wordsOver(i.h.target), i.h.domain)
	if err != nil || !sources.Live()[sources.Start] {
		return false, err
	}
	found, bound, err := sets.Sample(ctx, sets.Intersect(sets.Regular(sources), i.of),
		sets.Range{Longest: len(w), Most: 1})
	if err == nil && len(found) == 0 && bound < len(w) {
		err = &limit.Error{Name: "search", Value: limit.Of(ctx).Search,
			Unit: "words to be tried as the source of one image"}
	}
	return len(found) > 0, err
}
