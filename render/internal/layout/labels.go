package layout

import (
	"slices"
	"strconv"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/scene"
)

// A label wider than these, in points, is given a name, and spelled out in the legend.
const (
	widestName         = 150.0
	widestLoneLabel    = 190.0 // of the only edge
	widestLabel        = 125.0
	widestCrowdedLabel = 62.0 // among more than crowd edges
	crowd              = 12
)

const (
	legendWidth  = 340.0 // fits the text of an article page
	legendIndent = 22.0
	legendLines  = 8 // for one name; a longer text is cut short
)

// labels is the text of one graph, measured but not yet placed.
type labels struct {
	nodes, edges []block
	legend       []definition
}

// block is lines of text, one under another.
type block struct {
	lines         []scene.Text
	width, height float64 // of their ink
}

func blockOf(lines ...scene.Text) block {
	b := block{lines: lines}
	for _, line := range lines {
		b.width = max(b.width, line.Width)
	}
	if last := len(lines) - 1; last >= 0 {
		b.height = lines[0].Ascent + scene.Leading*float64(last) + lines[last].Descent
	}
	return b
}

// setLines sets texts that are never shortened.
func setLines(texts []doc.Text, size float64) []scene.Text {
	lines := make([]scene.Text, len(texts))
	for i, text := range texts {
		lines[i] = setText(text, size)
	}
	return lines
}

// at returns the lines flush left, with the top left corner of their ink at a point.
func (b block) at(corner scene.Point) []scene.Text {
	lines := slices.Clone(b.lines)
	for i := range lines {
		lines[i].Origin = scene.Point{X: corner.X, Y: corner.Y + lines[0].Ascent + scene.Leading*float64(i)}
	}
	return lines
}

func (b block) String() string {
	var spelled strings.Builder
	for _, line := range b.lines {
		spelled.WriteString(line.Text.String() + "\n")
	}
	return spelled.String()
}

type definition struct{ name, text doc.Text }

func setLabels(g *doc.Graph) labels {
	l := labels{nodes: make([]block, len(g.Nodes)), edges: make([]block, len(g.Edges))}
	states, regexes := map[string]doc.Text{}, map[string]doc.Text{}
	for i, node := range g.Nodes {
		switch {
		case len(node.Lines) > 0 && len(node.Label) == 0:
			l.nodes[i] = blockOf(setLines(node.Lines, scene.NodeFontSize)...)
		case len(node.Lines) > 0 || g.Tree:
			l.nodes[i] = blockOf(setLines(append([]doc.Text{node.Label}, node.Lines...), scene.NodeFontSize)...)
		default:
			l.nodes[i] = blockOf(l.shorten(node.Label, scene.NodeFontSize, widestName, "S", states))
		}
	}
	widest := widestLabel
	if len(g.Edges) > crowd {
		widest = widestCrowdedLabel
	} else if len(g.Edges) == 1 {
		widest = widestLoneLabel
	}
	for i, edge := range g.Edges {
		switch {
		case len(edge.Stack) > 0:
			l.edges[i] = blockOf(setLines(edge.Stack, scene.LabelFontSize)...)
		case len(edge.Label) > 0:
			l.edges[i] = blockOf(l.shorten(edge.Label, scene.LabelFontSize, widest, "R", regexes))
		}
	}
	return l
}

// shorten returns text, or if that is too wide a name for it: the letter and a number.
func (l *labels) shorten(text doc.Text, size, widest float64, letter string, names map[string]doc.Text) scene.Text {
	const mostSpans = 1000 // more than the legend shows
	text = text[:min(len(text), mostSpans)]
	if len(text) < int(widest) { // or it is too wide without measuring
		if set := setText(text, size); set.Width <= widest {
			return set
		}
	}
	spelled := text.String()
	if names[spelled] == nil {
		names[spelled] = doc.Name(letter + strconv.Itoa(len(names)+1))
		l.legend = append(l.legend, definition{names[spelled], text})
	}
	return setText(names[spelled], size)
}

func setText(text doc.Text, size float64) scene.Text {
	box := font.Measure(text, size)
	return scene.Text{Text: text, Size: size, Width: box.Width, Ascent: box.Ascent, Descent: box.Descent}
}

// lines breaks the definition to the legend's width.
func (d definition) lines() []doc.Text {
	lines := []doc.Text{doc.Cat(d.name, doc.Math(" = "))}
	width := setText(lines[0], scene.LabelFontSize).Width
	for _, span := range breakable(d.text) {
		more := setText(doc.Text{span}, scene.LabelFontSize).Width
		clings := span.Kind == doc.KindSuperscript || span.Kind == doc.KindSubscript || span.Value == ")"
		atSign := span.Kind == doc.KindMath && strings.HasPrefix(span.Value, " ")
		if !clings && (width+more > legendWidth || atSign && width > 0.85*legendWidth) {
			if len(lines) == legendLines {
				lines[len(lines)-1] = append(lines[len(lines)-1], doc.Math(" …")...)
				break
			}
			lines, width = append(lines, nil), legendIndent
		}
		lines[len(lines)-1] = extend(lines[len(lines)-1], span)
		width += more
	}
	return lines
}

// extend appends a span. It mends a name that was cut after a comma, to keep the space there.
func extend(line doc.Text, span doc.Span) doc.Text {
	if last := len(line) - 1; last >= 0 && line[last].Kind == span.Kind &&
		span.Kind == doc.KindName && strings.HasSuffix(line[last].Value, ",") {
		line[last].Value += span.Value
		return line
	}
	return append(line, span)
}

// breakable cuts long spans, such as the name of a set of states, after a comma or else anywhere.
func breakable(text doc.Text) doc.Text {
	const longest = 24
	var pieces doc.Text
	for _, span := range text {
		runes := []rune(span.Value)
		for len(runes) > longest {
			cut := longest
			for i, r := range runes[:longest] {
				if r == ',' {
					cut = i + 1
				}
			}
			pieces, runes = append(pieces, doc.Span{Kind: span.Kind, Value: string(runes[:cut])}), runes[cut:]
		}
		span.Value = string(runes)
		pieces = append(pieces, span)
	}
	return pieces
}
