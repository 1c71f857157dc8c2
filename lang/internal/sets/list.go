package sets

import (
	"iter"
	"slices"

	"myhill/lang/alphabet"
)

// plan is how to list the members of one length.
type plan struct {
	shapes []box   // the sizes that give that length
	sift   bool    // it is less work to test every word
	effort float64 // words tried
}

func (b *Builder) effort(s *search, length int) float64 { return b.plan(s, length).effort }

func (b *Builder) plan(s *search, length int) plan {
	return remember(&s.plans, slice{b, length}, func() (p plan) {
		a := b.assign(s, length)
		if a == nil {
			return p
		}
		everything := s.effort(b.all, length)
		fits := func() bool { return a.possible(point(length)) }
		tooMany := a.eachSizing(b.template.needs, fits, func() bool {
			if size, ok := a.size(b.template); ok && size == length {
				p.add(a)
			}
			return p.effort > max(everything, 1) || len(p.shapes) > s.meter.Search
		})
		if tooMany {
			return plan{sift: true, effort: everything}
		}
		return p
	})
}

// add takes in the sizes of a, unless a word variable has no value of its size.
func (p *plan) add(a *assignment) {
	effort := 1.0
	for v, variable := range a.variables {
		if variable.domain == nil {
			continue
		}
		words := a.search.effort(variable.domain, int(a.sizes[v].low))
		if words == 0 && Machine(variable.domain) != nil {
			return
		}
		effort *= max(words, 1)
	}
	p.shapes, p.effort = append(p.shapes, slices.Clone(a.sizes)), p.effort+effort
}

func (b *Builder) members(s *search, length int) iter.Seq[alphabet.Word] {
	const mostMerged = 64 // each costs a coroutine
	p := b.plan(s, length)
	if p.sift {
		return filter(b.all.members(s, length), func(w alphabet.Word) bool { return b.has(s, w) })
	}
	if len(p.shapes) > 0 && len(p.shapes) <= mostMerged && b.spellsInOrder() {
		return b.merged(s, p.shapes, length)
	}
	var words []alphabet.Word
	for _, shape := range p.shapes {
		words = slices.AppendSeq(words, b.spellings(s, shape, length))
	}
	return inOrder(words)
}

// spellsInOrder reports whether there are word variables and each first stands by itself. Then the
// words of one shape come in order, and the first few can be had without making them all.
func (b *Builder) spellsInOrder() bool {
	var seen facts
	for _, piece := range b.template.Args {
		if piece.Op != OpWord && piece.needs&^allSizes&^seen != 0 {
			return false
		}
		seen |= piece.needs
	}
	return seen&^allSizes != 0
}

func (b *Builder) merged(s *search, shapes []box, length int) iter.Seq[alphabet.Word] {
	if len(shapes) == 1 {
		return b.spellings(s, shapes[0], length)
	}
	half := len(shapes) / 2
	return merge(b.merged(s, shapes[:half], length), b.merged(s, shapes[half:], length))
}

// spellings yields the members whose variables have those sizes, perhaps more than once.
func (b *Builder) spellings(s *search, shape box, length int) iter.Seq[alphabet.Word] {
	return func(yield func(alphabet.Word) bool) {
		a := &assignment{search: s, Builder: b, known: b.template.needs & allSizes, sizes: shape, words: b.blankWords()}
		if a.known == b.template.needs && !s.try(length) { // otherwise the domains count the words
			return
		}
		a.eachSpelling(func() bool {
			w, ok := a.spell(b.template)
			return !ok || !yield(w)
		})
	}
}
