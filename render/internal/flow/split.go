package flow

import (
	"slices"
	"sort"
	"strings"

	"myhill/render/doc"
)

// split cuts a block between two of its items, lines or rows, and returns the longest beginning that
// fits, and the rest. The beginning is nil if none fits. If it must, it cuts inside a text too.
func split(block doc.Block, must bool, fits func(doc.Block) bool) (first doc.Block, rest doc.Doc) {
	count, part := partsOf(block)
	// No slide holds more than this, so a huge block is never set whole.
	const mostParts = 64
	fitting := sort.Search(min(count-1, mostParts), func(i int) bool { return !fits(part(0, i+1)) })
	if fitting == count-1 && fitting > 2 {
		fitting-- // so that no line stands alone
	}
	if table, ok := block.(doc.Table); ok {
		fitting = betweenGroups(table, fitting)
	}
	if fitting == 1 && count > 2 && !must {
		fitting = 0
	}
	switch {
	case fitting > 0:
		return part(0, fitting), doc.Doc{part(fitting, count)}
	case !must || count == 0:
		return nil, doc.Doc{block}
	case count > 1:
		rest = doc.Doc{part(1, count)}
	}
	first, more := splitText(part(0, 1), fits)
	return first, append(more, rest...)
}

// betweenGroups returns how many rows stand before the last rule among the first few, unless that is far back.
func betweenGroups(t doc.Table, few int) int {
	for count := few; 3*count >= 2*few && count > 1; count-- {
		if t.Rows[count].Ruled {
			return count
		}
	}
	return few
}

// partsOf returns how many parts a block has, and a function for the block of some of them.
func partsOf(block doc.Block) (count int, part func(from, to int) doc.Block) {
	switch b := block.(type) {
	case doc.List:
		return len(b.Items), func(from, to int) doc.Block { return doc.List{Items: b.Items[from:to]} }
	case doc.Formula:
		return len(b.Lines), func(from, to int) doc.Block { return doc.Formula{Lines: b.Lines[from:to]} }
	case doc.Verbatim:
		lines := strings.SplitAfter(b.Source, "\n")
		return len(lines), func(from, to int) doc.Block {
			return doc.Verbatim{Source: strings.Join(lines[from:to], "")}
		}
	case doc.Room:
		return b.Lines, func(from, to int) doc.Block { return doc.Room{Lines: to - from, Ruled: b.Ruled} }
	case doc.Table:
		return len(b.Rows), func(from, to int) doc.Block {
			some := b
			some.Rows = b.Rows[from:to]
			return some
		}
	}
	return 1, func(int, int) doc.Block { return block }
}

// splitText is split for a block of one part. What it cannot cut, it returns whole.
func splitText(block doc.Block, fits func(doc.Block) bool) (first doc.Block, rest doc.Doc) {
	var text doc.Text
	with := func(t doc.Text) doc.Block { return doc.Formula{Lines: []doc.Text{t}} }
	switch b := block.(type) {
	case doc.Formula:
		text = b.Lines[0]
	case doc.List:
		text = b.Items[0]
	case doc.Verbatim:
		text = SourceLines(b)[0]
	case doc.Para:
		text, with = b.Text, func(t doc.Text) doc.Block { return doc.Para{Text: t, Tone: b.Tone} }
	}
	pieces := piecesOf(text)
	fitting := sort.Search(max(0, len(pieces)-1), func(i int) bool { return !fits(with(doc.Cat(pieces[:i+1]...))) })
	if fitting == 0 {
		return block, nil
	}
	return with(doc.Cat(pieces[:fitting]...)), doc.Doc{with(doc.Cat(pieces[fitting:]...))}
}

// piecesOf cuts text after its spaces, and where a long stretch has none. A script stays with its base.
func piecesOf(text doc.Text) []doc.Text {
	const longest = 40
	var pieces []doc.Text
	length := longest // of the last piece; it is closed once it has this many characters
	add := func(span doc.Span, characters int) {
		if len(pieces) == 0 || length >= longest && span.Kind != doc.KindSuperscript && span.Kind != doc.KindSubscript {
			pieces, length = append(pieces, nil), 0
		}
		pieces[len(pieces)-1] = append(pieces[len(pieces)-1], span)
		if length += characters; strings.HasSuffix(span.Value, " ") {
			length = longest
		}
	}
	for _, span := range text {
		words := []string{span.Value}
		if span.Kind == doc.KindProse {
			words = strings.SplitAfter(span.Value, " ")
		}
		if span.Inner != nil {
			add(span, 1)
		}
		for _, word := range words {
			for letters := range slices.Chunk([]rune(word), longest) {
				add(doc.Span{Kind: span.Kind, Value: string(letters)}, len(letters))
			}
		}
	}
	return pieces
}
