package notebook

import (
	"slices"
	"strings"

	"myhill/render"
	"myhill/render/doc"
)

// This file leaves things out of a flat document. A note stands wherever it does, with advice on how to get them.

func omission(what string, args ...any) doc.Para {
	return doc.NoteP("To keep the notebook light, %v. %v writes the whole of a value to a file, and %v that of some working.",
		doc.Fill(what, args...), doc.Code(`export(x, "x.txt")`), doc.Code(`export(steps(…), "steps.html")`))
}

func countFigures(d doc.Doc) int {
	count := 0
	for _, block := range d {
		switch b := block.(type) {
		case doc.Figure:
			count++
		case doc.Value:
			count += countFigures(b.Rich)
		}
	}
	return count
}

// fewerFigures keeps those figures of d that fit in room, given the size of each, and returns what they take.
// The last has the first claim, as it is the result. A value that loses its figure is shown as source.
func fewerFigures(d doc.Doc, sizes []int, room int) (fewer doc.Doc, taken int) {
	// Only blocks that hold figures have a size here.
	var holders, holderSizes []int
	for i, block := range d {
		if count := min(countFigures(doc.Doc{block}), len(sizes)); count > 0 {
			holders = append(holders, i)
			holderSizes = append(holderSizes, totalWeight(sizes[:count], func(size int) int { return size }))
			sizes = sizes[count:]
		}
	}
	dropped := map[int]bool{}
	for turn := range holders {
		next := (turn + len(holders) - 1) % len(holders)
		if taken+holderSizes[next] <= room {
			taken += holderSizes[next]
		} else {
			dropped[holders[next]] = true
		}
	}

	told := false
	for i, block := range d {
		if !dropped[i] {
			fewer = append(fewer, block)
			continue
		}
		if !told && len(dropped) == 1 {
			fewer = append(fewer, omission("this diagram is left out"))
		} else if !told {
			fewer = append(fewer, omission("%v diagrams are left out from here on", len(dropped)))
		}
		told = true
		if value, ok := block.(doc.Value); ok {
			fewer = append(fewer, doc.Value{Source: value.Source})
		}
	}
	return fewer, taken
}

// shortened returns the beginning and the end of d, of about that weight between them.
func shortened(d doc.Doc, budget int) doc.Doc {
	// No one block may crowd out the others.
	most := budget
	if rest := totalWeight(d, blockWeight) - slices.Max(weights(d, blockWeight)); rest > 0 {
		most = max(budget-rest, budget/3)
	}
	var blocks doc.Doc
	for _, block := range d {
		if blockWeight(block) <= most {
			blocks = append(blocks, block)
		} else if part := partOf(block, most); part != nil {
			blocks = append(blocks, omission("only a part of what follows is shown"), part)
		} else {
			blocks = append(blocks, omission("something too large to show is left out here"))
		}
	}

	// The notes are allowed for, or they would push out a block that was cut to fit.
	const forNotes = 1000
	from, to := middle(blocks, blockWeight, budget+min(budget, forNotes))
	if from == to {
		return blocks
	}
	from, to = wholeSteps(blocks, from, to)
	return slices.Concat(blocks[:from], doc.Doc{gapNote(blocks[from:to])}, blocks[to:])
}

func isStepHeading(block doc.Block) bool {
	heading, ok := block.(doc.Heading)
	return ok && heading.Level > 1
}

// wholeSteps widens a gap to the headings on either side, so that no step is shown by half. It spares the first step.
func wholeSteps(d doc.Doc, from, to int) (int, int) {
	first := slices.IndexFunc(d, isStepHeading)
	for i := from; first >= 0 && i > first; i-- {
		if isStepHeading(d[i]) {
			from = i
			break
		}
	}
	return from, to + max(slices.IndexFunc(d[to:], isStepHeading), 0)
}

// gapNote names the steps that are left out.
func gapNote(gap doc.Doc) doc.Para {
	var headings []doc.Text
	for _, block := range gap {
		if heading, ok := block.(doc.Heading); ok {
			headings = append(headings, clipText(heading.Text, 100))
		}
	}
	switch len(headings) {
	case 0:
		return omission("a part is left out here")
	case 1:
		return omission("“%v” is left out", headings[0])
	}
	return omission("the steps from “%v” to “%v” are left out", headings[0], headings[len(headings)-1])
}

// partOf returns a block cut down to about that weight, or nil if it cannot be.
func partOf(block doc.Block, budget int) doc.Block {
	switch b := block.(type) {
	case doc.Heading:
		return doc.Heading{Level: b.Level, Text: clipText(b.Text, budget)}
	case doc.Para:
		return doc.Para{Tone: b.Tone, Text: clipText(b.Text, budget)}
	case doc.Formula:
		return doc.Formula{Lines: fewerLines(b.Lines, budget)}
	case doc.List:
		return doc.List{Items: fewerLines(b.Items, budget)}
	case doc.Verbatim:
		return doc.Verbatim{Source: clipString(b.Source, budget)}
	case doc.Value:
		if len(b.Source) <= budget { // it is what is typeset that is long
			return doc.Value{Source: b.Source}
		}
		return doc.Value{Source: clipString(b.Source, budget)}
	case doc.Table:
		return fewerRows(b, budget)
	}
	return nil
}

func fewerRows(t doc.Table, budget int) doc.Block {
	from, to := middle(t.Rows, rowWeight, budget-totalWeight(t.Head, rowWeight))
	if from == 0 {
		return nil
	}
	if from < to {
		dots := doc.Row{Cells: slices.Clone(t.Rows[from].Cells)}
		for i, cell := range dots.Cells {
			dots.Cells[i] = doc.Cell{Text: doc.Math("⋮"), Span: cell.Span}
		}
		t.Rows = slices.Concat(t.Rows[:from], []doc.Row{dots}, t.Rows[to:])
	}
	return t
}

func fewerLines(lines []doc.Text, budget int) []doc.Text {
	var clipped []doc.Text
	for _, line := range lines {
		clipped = append(clipped, clipText(line, budget/min(len(lines), 4)))
	}
	from, to := middle(clipped, textWeight, budget)
	if from == to {
		return clipped
	}
	return slices.Concat(clipped[:from], []doc.Text{doc.Math("⋮")}, clipped[to:])
}

func clipText(text doc.Text, budget int) doc.Text {
	const mark = 5 // the weight of the dots
	if textWeight(text) <= budget {
		return text
	}
	for i, span := range text {
		if budget -= textWeight(text[i : i+1]); budget < mark {
			return doc.Cat(text[:i], doc.Prose(clipString(span.Value, budget+len(span.Value)-mark)))
		}
	}
	return text
}

func clipString(s string, bytes int) string {
	return strings.ToValidUTF8(s[:min(max(bytes, 0), len(s))], "") + " …"
}

// middle returns the range of items to leave out, so that the rest are within budget. The end keeps a third.
func middle[T any](items []T, weight func(T) int, budget int) (from, to int) {
	each := weights(items, weight)
	if totalWeight(items, weight) <= budget {
		return len(items), len(items)
	}
	to, forEnd := len(items), budget/3
	for ; to > 0 && each[to-1] <= forEnd; to-- {
		forEnd, budget = forEnd-each[to-1], budget-each[to-1]
	}
	for ; from < to && each[from] <= budget; from++ {
		budget -= each[from]
	}
	return from, to
}

func weights[T any](items []T, weight func(T) int) []int {
	each := make([]int, len(items))
	for i, item := range items {
		each[i] = weight(item)
	}
	return each
}

func totalWeight[T any](items []T, weight func(T) int) (total int) {
	for _, item := range items {
		total += weight(item)
	}
	return total
}

// blockWeight is the length of a block's text, and a little for each cell. Figures are sized apart, and weigh nothing.
func blockWeight(block doc.Block) int {
	switch b := block.(type) {
	case doc.Figure:
		return 0
	case doc.Table:
		return totalWeight(b.Head, rowWeight) + totalWeight(b.Rows, rowWeight)
	case doc.Value:
		return len(b.Source) + totalWeight(b.Rich, blockWeight)
	}
	return len(render.Text(doc.Doc{block}))
}

func rowWeight(row doc.Row) int {
	const perCell = 4
	return totalWeight(row.Cells, func(cell doc.Cell) int { return perCell + textWeight(cell.Text) })
}

func textWeight(text doc.Text) int { return len(text.String()) }
