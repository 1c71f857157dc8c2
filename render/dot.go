package render

import (
	"fmt"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
)

// dot returns g in Graphviz's language, for the user's own Graphviz to lay out.
func dot(g *doc.Graph) string {
	var b strings.Builder
	b.WriteString("digraph {\n")
	if g.Engine != "" {
		fmt.Fprintf(&b, "  layout=%q\n  overlap=scale\n  splines=true\n", g.Engine)
	}
	switch {
	case g.Tree:
		b.WriteString("  ordering=out\n  ranksep=.3\n  node [shape=plaintext, width=0, height=0]\n  edge [dir=none]\n")
	case g.Down:
		b.WriteString("  rankdir=TB\n  node [shape=circle]\n")
	default:
		b.WriteString("  rankdir=LR\n  node [shape=circle]\n")
	}
	labels := make([]doc.Text, len(g.Nodes))
	for i, node := range g.Nodes {
		labels[i] = node.Label
	}
	names := scene.Identifiers(labels)
	for i, node := range g.Nodes {
		fmt.Fprintf(&b, "  %q [%s%s]\n", names[i], dotNode(node, g.Tree), dotLook(node.Mark, node.Class))
		if node.Start && !g.Tree {
			fmt.Fprintf(&b, "  \"start %s\" [shape=none, label=\"\", width=0, height=0]\n", names[i])
			fmt.Fprintf(&b, "  \"start %s\" -> %[1]q\n", names[i])
		}
	}
	for _, edge := range g.Edges {
		label := dotText(edge.Label)
		if len(edge.Stack) > 0 {
			label = dotLines(edge.Stack)
		}
		fmt.Fprintf(&b, "  %q -> %q [label=\"%s\"%s]\n", names[edge.From], names[edge.To], label, dotLook(edge.Mark, 0))
	}
	return b.String() + "}\n"
}

// dotNode returns the attributes for the text and the outline of a node.
func dotNode(node doc.Node, inTree bool) string {
	label, outline := dotText(node.Label), ""
	switch {
	case len(node.Lines) > 0:
		if label != "" {
			label += `\n`
		}
		label, outline = label+dotLines(node.Lines), ", shape=box"
	case inTree && (node.Accept || node.Mark == doc.Changed):
		return `label="` + label + `", shape=box`
	case !inTree && len([]rune(node.Label.String())) > 3:
		outline = ", shape=ellipse"
	}
	if node.Accept {
		outline += ", peripheries=2"
	}
	return `label="` + label + `"` + outline
}

// dotText escapes a text for a quoted label. Graphviz expands entities and escapes such as \N even there.
func dotText(text doc.Text) string {
	return strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(plain(text))
}

// dotLines escapes texts, and sets them flush left.
func dotLines(lines []doc.Text) string {
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(dotText(line) + `\l`)
	}
	return b.String()
}

func dotLook(mark doc.Mark, class int) string {
	var look string
	var styles []string
	switch mark {
	case doc.Changed:
		look = fmt.Sprintf(`, color="#%s", penwidth=2`, palette.Changed.Hex())
	case doc.Faded:
		look, styles = fmt.Sprintf(`, color="#%s", fontcolor="#%[1]s"`, palette.Faded.Hex()), []string{"dashed"}
	}
	if class > 0 {
		look, styles = fmt.Sprintf(`%s, fillcolor="#%s"`, look, palette.Tint(class).Hex()), append(styles, "filled")
	}
	if styles != nil {
		look += fmt.Sprintf(", style=%q", strings.Join(styles, ","))
	}
	return look
}
