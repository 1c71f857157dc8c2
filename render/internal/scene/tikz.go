package scene

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/palette"
	"myhill/render/internal/tex"
)

var sideNames = map[Side]string{
	Right: "right", AboveRight: "above right", Above: "above", AboveLeft: "above left",
	Left: "left", BelowLeft: "below left", Below: "below", BelowRight: "below right",
}

// tikz writes a scene as a person would. Lengths are in ems, so that the picture keeps
// its proportions in a document of any font size.
type tikz struct {
	*Scene
	body   strings.Builder
	names  []string          // of the nodes
	styles map[string]string // those that the body uses
	radius float64           // of most states
	shrink float64           // below 1 for a scene larger than TeX can measure
}

// TikZ returns a tikzpicture. It needs the libraries automata, arrows.meta and shapes.geometric,
// and what tex.Definitions gives.
func (s *Scene) TikZ() string {
	const longestSide = 4000
	t := &tikz{Scene: s, styles: map[string]string{}, radius: math.Inf(1)}
	t.shrink = min(1, math.Ceil(100*longestSide/max(s.Width, s.Height))/100)
	labels := make([]doc.Text, len(s.Nodes))
	for i, node := range s.Nodes {
		labels[i], t.radius = node.Label.Text, min(t.radius, node.RY)
	}
	t.names = Identifiers(labels)
	for i := range s.Nodes {
		t.node(i)
	}
	t.edges()
	for _, line := range s.Legend {
		fmt.Fprintf(&t.body, "  \\node[anchor=base west, inner sep=0pt] at %s {%s};\n", t.place(line.Origin), tex.Text(line.Text))
	}
	options := []string{fmt.Sprintf("x=%gem, y=%[1]gem, semithick, >={Stealth[length=.55em, width=.42em]}, initial text={}, initial distance=1.6em", t.shrink)}
	options = append(options, fmt.Sprintf("inner sep=%sem", ems(LabelGap, 0.01)))
	if len(s.Nodes) > 0 {
		options[1] += fmt.Sprintf(", every state/.style={minimum size=%sem, inner sep=0pt}", ems(2*t.radius, 0.1))
	}
	if t.shrink < 1 {
		options = append(options, fmt.Sprintf("every node/.style={scale=%g}", t.shrink))
	}
	for _, name := range slices.Sorted(maps.Keys(t.styles)) {
		options = append(options, name+"/.style={"+t.styles[name]+"}")
	}
	return "\\begin{tikzpicture}[\n    " + strings.Join(options, ",\n    ") + "]\n" + t.body.String() + `\end{tikzpicture}`
}

func ems(points, step float64) string {
	return strconv.FormatFloat(rounded(points/NodeFontSize, step), 'f', -1, 64)
}

// place returns p as a coordinate, with the first state at the origin.
func (t *tikz) place(p Point) string {
	origin := t.Nodes[0].Centre
	return "(" + ems(p.X-origin.X, 0.1) + ", " + ems(origin.Y-p.Y, 0.1) + ")"
}

var notPlain = regexp.MustCompile(`[^A-Za-z0-9]`)

// Identifiers returns a distinct word of letters and digits for each label: those of the label where they will do.
func Identifiers(labels []doc.Text) []string {
	const longest = 16
	names, taken := make([]string, len(labels)), map[string]bool{}
	for i, label := range labels {
		name := notPlain.ReplaceAllString(strings.ReplaceAll(label.String(), "'", "p"), "")
		if name != "" && len(name) <= longest && !taken[name] {
			names[i], taken[name] = name, true
		}
	}
	for i := range names {
		for n := i; names[i] == ""; n += len(names) {
			if name := "n" + strconv.Itoa(n); !taken[name] {
				names[i] = name
			}
		}
	}
	return names
}

// style returns the name of a style, and notes that it must be defined.
func (t *tikz) style(name, definition string) string {
	t.styles[name] = definition
	return name
}

func (t *tikz) mark(options []string, mark doc.Mark) []string {
	switch mark {
	case doc.Changed:
		return append(options, t.style("changed", "very thick, color="+tikzColour(palette.Changed)))
	case doc.Faded:
		return append(options, t.style("faded", "densely dashed, color=gray"))
	}
	return options
}

func tikzColour(c palette.Colour) string {
	return fmt.Sprintf("{rgb,255:red,%d;green,%d;blue,%d}", c>>16, c>>8&0xFF, c&0xFF)
}

func (t *tikz) node(i int) {
	node, options := t.Nodes[i], []string{"state"}
	if node.Start != nil {
		options = append(options, strings.TrimSuffix("initial "+sideNames[node.StartSide], " left"))
	}
	if node.Accept {
		options = append(options, t.style("accepting", "double, double distance=1.4pt, outer sep=1.3pt"))
	}
	if node.RX != node.RY {
		options = append(options, "ellipse", "minimum width="+ems(2*node.RX, 0.1)+"em")
		// TikZ would put the ellipse round the corners of the name's box, which is more than it needs.
		if excess := node.Label.Width/2 - node.RX/math.Sqrt2; excess > 0.5 {
			options = append(options, "inner xsep="+ems(-excess, 0.1)+"em")
		}
		if node.RY > t.radius+0.5 {
			options = append(options, "minimum height="+ems(2*node.RY, 0.1)+"em")
		}
	} else if node.RY > t.radius+0.5 {
		options = append(options, "minimum size="+ems(2*node.RY, 0.1)+"em")
	}
	options = t.mark(options, node.Mark)
	if node.Mark != doc.Unmarked && node.textColour() == palette.Ink {
		options = append(options, "text=black")
	}
	if node.Class > 0 {
		options = append(options, t.style("class "+strconv.Itoa(node.Class), "fill="+tikzColour(palette.Tint(node.Class))))
	}
	fmt.Fprintf(&t.body, "  \\node[%s] (%s) at %s {%s};\n", strings.Join(options, ", "), t.names[i], t.place(node.Centre), tex.Text(node.Label.Text))
}

func (t *tikz) edges() {
	for i, edge := range t.Edges {
		lead := "\n    "
		if i == 0 {
			lead = "  \\path[->]" + lead
		}
		fmt.Fprintf(&t.body, "%s(%s) edge%s", lead, t.names[edge.From], bracketed(t.mark(t.route(edge), edge.Mark)))
		if len(edge.Label.Text) > 0 {
			options := []string{sideNames[edge.LabelSide]}
			if pos := rounded(edge.LabelPos, 0.01); pos != 0.5 {
				options = append(options, fmt.Sprintf("pos=%g", pos))
			}
			fmt.Fprintf(&t.body, " node%s {%s}", bracketed(options), tex.Text(edge.Label.Text))
		}
		fmt.Fprintf(&t.body, " (%s)", t.names[edge.To])
	}
	if len(t.Edges) > 0 {
		t.body.WriteString(";\n")
	}
}

func (t *tikz) route(edge Edge) []string {
	const longestBend = 800 // TikZ's sums overflow at 1024 points, which a larger font brings nearer
	curve := edge.Arrow.Curve
	switch {
	case edge.From == edge.To:
		return t.loop(edge)
	case edge.Bend != 0 && math.Hypot(curve[3].X-curve[0].X, curve[3].Y-curve[0].Y)*t.shrink > longestBend:
		return []string{"controls={" + t.place(curve[1]) + " and " + t.place(curve[2]) + "}"}
	case edge.Bend > 0:
		return []string{fmt.Sprintf("bend left=%d", edge.Bend)}
	case edge.Bend < 0:
		return []string{fmt.Sprintf("bend right=%d", -edge.Bend)}
	}
	return nil
}

func (t *tikz) loop(edge Edge) []string {
	curve := edge.Arrow.Curve
	t.style("every loop", "distance="+ems(t.shrink*math.Hypot(curve[1].X-curve[0].X, curve[1].Y-curve[0].Y), 0.1)+"em")
	if edge.LoopSide%90 == 0 {
		return []string{"loop " + sideNames[edge.LoopSide]}
	}
	return []string{fmt.Sprintf("out=%d, in=%d, loop", edge.LoopSide+15, edge.LoopSide-15)}
}

func bracketed(options []string) string {
	if len(options) == 0 {
		return ""
	}
	return "[" + strings.Join(options, ", ") + "]"
}
