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
	direction := "LR"
	if g.Down {
		direction = "TB"
	}
	fmt.Fprintf(&b, "digraph {\n  rankdir=%s\n  node [shape=circle]\n", direction)
	labels := make([]doc.Text, len(g.Nodes))
	for i, node := range g.Nodes {
		labels[i] = node.Label
	}
	names := scene.Identifiers(labels)
	for i, node := range g.Nodes {
		attributes := "label=" + dotString(node.Label)
		if len([]rune(node.Label.String())) > 3 {
			attributes += ", shape=ellipse"
		}
		if node.Accept {
			attributes += ", peripheries=2"
		}
		fmt.Fprintf(&b, "  %q [%s%s]\n", names[i], attributes, dotLook(node.Mark, node.Class))
		if node.Start {
			fmt.Fprintf(&b, "  \"start %s\" [shape=none, label=\"\", width=0, height=0]\n  \"start %[1]s\" -> %[1]q\n", names[i])
		}
	}
	for _, edge := range g.Edges {
		fmt.Fprintf(&b, "  %q -> %q [label=%s%s]\n", names[edge.From], names[edge.To], dotString(edge.Label), dotLook(edge.Mark, 0))
	}
	return b.String() + "}\n"
}

// dotString quotes a label. Graphviz expands entities and escapes such as \N even inside quotes.
func dotString(text doc.Text) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(plain(text)) + `"`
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
