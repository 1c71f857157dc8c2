package render

import (
	"context"
	"slices"

	"myhill/render/doc"
	"myhill/render/internal/flow"
	"myhill/render/internal/scene"
)

// paperOf returns the paper of d, and d without it. A document that names none is on A4 if it has
// a heading. Otherwise, as a table or a formula, it is not paged, but cropped.
func paperOf(d doc.Doc) (paper doc.Paper, paged bool, rest doc.Doc) {
	if len(d) > 0 {
		if paper, ok := d[0].(doc.Paper); ok {
			return paper, true, d[1:]
		}
	}
	return doc.A4, titleOf(typesetBlocks(d)) != "", d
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
	sheet := style.Set(ctx, blocks, scenes).Cropped()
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
	begin := func(title doc.Text) { parts = append(parts, flow.Part{Title: title}) }
	var walk func(d doc.Doc)
	walk = func(d doc.Doc) {
		for _, block := range d {
			last := len(parts) - 1
			switch b := block.(type) {
			case doc.Heading:
				begin(b.Text)
			case doc.Rounds:
				for _, round := range b.Rounds {
					begin(parts[last].Title)
					walk(round)
				}
			case doc.Replay:
				for i, still := range b.Stills() {
					begin(doc.Fill("Step %v", i))
					walk(still)
				}
				if begin(parts[last].Title); b.Cut {
					walk(doc.Doc{doc.NoteP("The steps after step %v have no slides.", len(b.Moments)-1)})
				}
				walk(b.Still)
			default:
				parts[last].Blocks = append(parts[last].Blocks, typesetBlocks(doc.Doc{block})...)
			}
		}
	}
	walk(d)
	// A part with nothing in it is dropped, unless it is the title of the whole.
	first := slices.IndexFunc(parts, func(p flow.Part) bool { return len(p.Title)+len(p.Blocks) > 0 })
	if first < 0 {
		return parts[:1]
	}
	rest := slices.DeleteFunc(parts[first+1:], func(p flow.Part) bool { return len(p.Blocks) == 0 })
	if len(parts[first].Blocks) == 0 && len(rest) > 0 && rest[0].Title.String() == parts[first].Title.String() {
		return rest
	}
	return slices.Concat(parts[first:first+1], rest)
}
