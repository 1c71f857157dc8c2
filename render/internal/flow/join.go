package flow

import (
	"slices"

	"myhill/render/doc"
)

// joined returns parts with each that is only a few lines joined to a neighbour, where one slide holds both.
func (p planner) joined(parts []Part) (joined []Part) {
	for i, next := range parts {
		if i == 0 || parts[i-1].Film != 0 || next.Film != 0 || !sameText(parts[i-1].Topic, next.Topic) {
			joined = append(joined, next)
			continue
		}
		last := &joined[len(joined)-1]
		isSlight := p.fitsIn(*last, slight) && !hasFigure(*last)
		if isSlight && (len(last.Title) == 0 || sameText(last.Title, next.Title)) {
			last.Title, last.Blocks = next.Title, slices.Concat(last.Blocks, next.Blocks)
			continue
		}
		// Two sections on one slide stand under the title of the whole, each with its own heading.
		both := Part{Topic: next.Topic, Title: next.Topic}
		if len(next.Topic) == 0 || sameText(parts[i-1].Title, next.Title) {
			both.Title = last.Title
		}
		both.Blocks = slices.Concat(last.under(both.Title), next.under(parts[i-1].Title))
		if isSlight && p.mayFollow(next, both) || p.mayEnd(*last, next, both) {
			*last = both
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

// slight is the part of a slide's height that is too little for a slide.
const slight = 0.3

// mayFollow reports whether next may join a slight part before it, which makes both.
func (p planner) mayFollow(next, both Part) bool {
	if hasFigure(next) {
		return p.fitsIn(both, 0.5)
	}
	return p.fitsIn(both, 1)
}

// mayEnd reports whether next is slight, and may join the part before it. Of those with a figure, only
// the opening takes one: a round's picture would seem to be about the next section too.
func (p planner) mayEnd(last, next, both Part) bool {
	switch {
	case hasFigure(next) || !p.fitsIn(next, slight):
		return false
	case hasFigure(last):
		return sameText(last.Title, last.Topic) && p.fitsIn(both, 0.4)
	}
	return p.fitsIn(both, 1)
}

// fitsIn reports whether the text of a part fits in that share of a slide's height.
func (p planner) fitsIn(part Part, share float64) bool {
	style := Stage{}.panes(Sizes()[2])[0].Style
	style.Height *= share
	return p.fits(slices.DeleteFunc(slices.Clone(part.Blocks), IsFigure), style)
}

// under returns the blocks of the part, with its heading unless that is the title which they stand under.
func (part Part) under(title doc.Text) doc.Doc {
	if sameText(part.Title, title) {
		return part.Blocks
	}
	return append(doc.Doc{doc.Heading{Level: 2, Text: part.Title}}, part.Blocks...)
}

func hasFigure(part Part) bool { return slices.ContainsFunc(part.Blocks, IsFigure) }

func sameText(a, b doc.Text) bool { return a.String() == b.String() }
