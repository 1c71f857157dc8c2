package flow

import (
	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/panel"
)

// memo saves setting again what the planner of slides tries in many rooms. Texts and tables are known
// by where they are stored, as nothing changes them. A nil memo keeps nothing.
type memo struct {
	paragraphs map[textKey]font.Paragraph
	panels     map[tableKey][]panel.Panel
}

type textKey struct {
	first  *doc.Span
	spans  int
	size   float64
	weight font.Weight
}

type tableKey struct {
	first       *doc.Row
	rows        int
	size, width float64
}

func newMemo() *memo {
	return &memo{paragraphs: map[textKey]font.Paragraph{}, panels: map[tableKey][]panel.Panel{}}
}

func (m *memo) paragraph(text doc.Text, size float64, weight font.Weight) font.Paragraph {
	set := func() font.Paragraph { return font.SetParagraph(text, size, weight) }
	if m == nil || len(text) == 0 {
		return set()
	}
	return recall(m.paragraphs, textKey{&text[0], len(text), size, weight}, set)
}

func (m *memo) table(t doc.Table, style Style, fit func() []panel.Panel) []panel.Panel {
	if m == nil || len(t.Rows) == 0 {
		return fit()
	}
	return recall(m.panels, tableKey{&t.Rows[0], len(t.Rows), style.Size, style.Width}, fit)
}

func recall[K comparable, V any](known map[K]V, key K, compute func() V) V {
	v, ok := known[key]
	if !ok {
		v = compute()
		known[key] = v
	}
	return v
}
