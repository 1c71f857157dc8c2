package render

import (
	"context"
	"slices"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/flow"
	"myhill/render/internal/scene"
)

// paperOf returns the paper of d, and d without it. A document that names none is on A4 if it has a title,
// or is too long for one page. Otherwise, as a round or a table of any length, it is not paged, but cropped.
func paperOf(d doc.Doc) (paper doc.Paper, paged bool, rest doc.Doc) {
	if len(d) > 0 {
		if paper, ok := d[0].(doc.Paper); ok {
			return paper, true, d[1:]
		}
	}
	blocks := typesetBlocks(d)
	isTitle := func(block doc.Block) bool {
		heading, ok := block.(doc.Heading)
		return ok && heading.Level <= 1
	}
	return doc.A4, slices.ContainsFunc(blocks, isTitle) || len(blocks) > 1 && flow.IsLong(blocks), d
}

// titleOf returns the first heading.
func titleOf(blocks doc.Doc) string {
	for _, block := range blocks {
		if heading, ok := block.(doc.Heading); ok {
			return plain(heading.Text)
		}
	}
	return ""
}

// pagedPDF returns blocks on numbered pages.
func pagedPDF(ctx context.Context, blocks doc.Doc, scenes flow.Scenes, paper doc.Paper) []byte {
	size := flow.A4
	if paper == doc.Letter {
		size = flow.Letter
	}
	return scene.PDF(titleOf(blocks), size.Pages(size.Style().Set(ctx, blocks, scenes))...)
}

// cropped returns blocks on one sheet that is just large enough. Prose is as wide as on a page, but
// a table or a formula by itself is broken only if it is much wider.
func cropped(ctx context.Context, blocks doc.Doc, scenes flow.Scenes) *scene.Sheet {
	style := flow.A4.Style()
	if len(blocks) == 1 && isTable(blocks[0]) {
		style.Width *= 8
	} else if loneFormula(blocks) != nil {
		style.Width *= 1.5
	}
	sheet := style.Cropped(ctx, blocks, scenes)
	if sheet.Alt = titleOf(blocks); sheet.Alt == "" {
		sheet.Alt = Text(blocks)
	}
	return sheet
}

func isTable(block doc.Block) bool {
	_, ok := block.(doc.Table)
	return ok
}

// slides returns d as beamer frames if ext is ".tex", and otherwise as a PDF.
func (r *Renderer) slides(ctx context.Context, d doc.Doc, ext string) ([]byte, error) {
	parts := slideParts(d)
	scenes, err := r.scenes(ctx, blocksOf(parts))
	if err != nil {
		return nil, err
	}
	frames := flow.Frames(ctx, parts, scenes)
	if ext == ".tex" {
		return []byte(latexFrames(ctx, frames, blocksOf(parts))), nil
	}
	return scene.PDF(titleOf(typesetBlocks(d)), flow.Slides(ctx, frames)...), nil
}

func blocksOf(parts []flow.Part) (blocks doc.Doc) {
	for _, part := range parts {
		blocks = append(blocks, part.Blocks...)
	}
	return blocks
}

// slideParts cuts d at each heading, each round and each moment of a replay. It returns one part or more.
func slideParts(d doc.Doc) []flow.Part {
	parts := []flow.Part{{}}
	var topic doc.Text // the latest title
	films := 0
	begin := func(title doc.Text, film int) {
		parts = append(parts, flow.Part{Topic: topic, Title: title, Film: film})
	}
	var walk func(d doc.Doc)
	walk = func(d doc.Doc) {
		for _, block := range d {
			last := len(parts) - 1
			title := parts[last].Title
			switch b := block.(type) {
			case doc.Heading:
				if b.Level <= 1 {
					topic = b.Text
				}
				begin(b.Text, 0)
			case doc.Rounds:
				for _, round := range b.Rounds {
					begin(title, 0)
					walk(round)
				}
			case doc.Replay:
				films++
				for i, still := range b.Stills() {
					begin(stepTitle(title, i), films)
					walk(still)
				}
				if begin(title, 0); b.Cut {
					walk(doc.Doc{doc.NoteP("The steps after step %v have no slides.", len(b.Moments)-1)})
				}
				walk(b.Still)
			default:
				parts[last].Blocks = append(parts[last].Blocks, typesetBlocks(doc.Doc{block})...)
			}
		}
	}
	walk(d)
	return withoutEmptyParts(parts)
}

func stepTitle(title doc.Text, step int) doc.Text {
	if len(title) == 0 {
		return doc.Fill("Step %v", step)
	}
	return doc.Fill("%v: step %v", title, step)
}

// withoutEmptyParts returns one part or more. A title that would have a slide to itself joins the next.
func withoutEmptyParts(parts []flow.Part) []flow.Part {
	var kept []flow.Part
	for _, part := range parts {
		if len(part.Blocks) == 0 {
			continue
		}
		topic := part.Topic.String()
		opensTopic := len(kept) == 0 || kept[len(kept)-1].Topic.String() != topic
		if opensTopic && !strings.HasPrefix(part.Title.String(), topic) {
			part.Title = doc.Fill("%v: %v", part.Topic, part.Title)
		}
		kept = append(kept, part)
	}
	if kept == nil {
		return parts[len(parts)-1:]
	}
	return kept
}
