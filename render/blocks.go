package render

import (
	"slices"

	"myhill/render/doc"
)

// typesetBlocks returns d with each value replaced by what is typeset for it.
func typesetBlocks(d doc.Doc) doc.Doc {
	var blocks doc.Doc
	for _, block := range d.Flat() {
		switch v, ok := block.(doc.Value); {
		case !ok:
			blocks = append(blocks, block)
		case len(v.Rich) == 0:
			blocks = append(blocks, doc.Verbatim{Source: v.Source})
		default:
			blocks = append(blocks, typesetBlocks(v.Rich)...)
		}
	}
	return blocks
}

func loneFigure(blocks doc.Doc) doc.Figure {
	if len(blocks) != 1 {
		return nil
	}
	figure, _ := blocks[0].(doc.Figure)
	return figure
}

func loneFormula(blocks doc.Doc) doc.Text {
	if len(blocks) == 1 {
		if formula, ok := blocks[0].(doc.Formula); ok && len(formula.Lines) == 1 {
			return formula.Lines[0]
		}
	}
	return nil
}

// texts returns every text of blocks.
func texts(blocks doc.Doc) []doc.Text {
	var all []doc.Text
	for _, block := range blocks {
		switch b := block.(type) {
		case doc.Heading:
			all = append(all, b.Text)
		case doc.Para:
			all = append(all, b.Text)
		case doc.Formula:
			all = append(all, b.Lines...)
		case doc.List:
			all = append(all, b.Items...)
		case doc.Verbatim:
			all = append(all, doc.Code(b.Source))
		case doc.Table:
			for _, row := range slices.Concat(b.Head, b.Rows) {
				for _, cell := range row.Cells {
					all = append(all, cell.Text)
				}
			}
		case *doc.Plot:
			all = append(all, b.X, b.Y)
		case *doc.Spacetime:
			all = append(all, b.Symbols...)
		case *doc.Graph:
			for _, node := range b.Nodes {
				all = append(append(all, node.Label), node.Lines...)
			}
			for _, edge := range b.Edges {
				all = append(append(all, edge.Label), edge.Stack...)
			}
		}
	}
	return all
}
