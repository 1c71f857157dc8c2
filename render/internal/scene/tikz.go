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
	radius float64           // of most circles; infinite if there are none
	shrink float64           // below 1 for a scene larger than TeX can measure
}

// TikZ returns a tikzpicture. It needs the libraries automata, arrows.meta and shapes.geometric,
// and what tex.Definitions gives.
func (s *Scene) TikZ() string {
	if s.Art != nil {
		return s.Art.tikz()
	}
	const longestSide = 4000
	t := &tikz{Scene: s, styles: map[string]string{}, radius: math.Inf(1)}
	t.shrink = min(1, math.Ceil(100*longestSide/max(s.Width, s.Height))/100)
	labels := make([]doc.Text, len(s.Nodes))
	for i, node := range s.Nodes {
		labels[i] = node.Label.Text
		if node.Shape == Oval {
			t.radius = min(t.radius, node.RY)
		}
	}
	t.names = Identifiers(labels)
	for i := range s.Nodes {
		t.node(i)
	}
	t.edges()
	for _, line := range s.Legend {
		fmt.Fprintf(&t.body, "  \\node[anchor=base west, inner sep=0pt] at %s {%s};\n",
			t.place(line.Origin), tex.Text(line.Text))
	}
	options := []string{fmt.Sprintf("x=%gem, y=%[1]gem, semithick, >={Stealth[length=.55em, "+
		"width=.42em]}, initial text={}, initial distance=1.6em", t.shrink)}
	options = append(options, fmt.Sprintf("inner sep=%sem", ems(LabelGap, 0.01)))
	if !math.IsInf(t.radius, 1) {
		options[1] += fmt.Sprintf(", every state/.style={minimum size=%sem, inner sep=0pt}", ems(2*t.radius, 0.1))
	}
	if t.shrink < 1 {
		options = append(options, fmt.Sprintf("every node/.style={scale=%g}", t.shrink))
	}
	for _, name := range slices.Sorted(maps.Keys(t.styles)) {
		options = append(options, name+"/.style={"+t.styles[name]+"}")
	}
	return "\\begin{tikzpicture}[\n    " + strings.Join(options, ",\n    ") +
		"]\n" + t.body.String() + `\end{tikzpicture}`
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
	node := t.Nodes[i]
	options, text := []string{"state"}, tex.Text(node.Label.Text)
	switch node.Shape {
	case Box:
		options[0] = t.style("box", "draw, align=left, inner sep=0pt, "+roundedCorners)
		text = tikzLines(node.Lines)
		if len(node.Label.Text) > 0 {
			text = `\hfil ` + tikzLines(append([]Text{node.Label}, node.Lines...))
		}
	case Bare:
		options[0] = t.style("bare", "text height=.7em, text depth=.2em, "+roundedCorners)
		if node.outlined() {
			options = append(options, "draw")
		}
	}
	if node.Start != nil {
		options = append(options, strings.TrimSuffix("initial "+sideNames[node.StartSide], " left"))
	}
	if node.Accept && node.Shape != Bare {
		options = append(options, t.style("accepting", "double, double distance=1.4pt, outer sep=1.3pt"))
	}
	options = t.mark(append(options, t.size(node)...), node.Mark)
	if (node.Mark != doc.Unmarked || node.Class > 0) && node.textColour() == palette.Ink {
		options = append(options, "text=black")
	}
	if node.Class > 0 {
		options = append(options,
			t.style("class "+strconv.Itoa(node.Class), "fill="+tikzColour(palette.Tint(node.Class))))
	}
	fmt.Fprintf(&t.body, "  \\node%s (%s) at %s {%s};\n", bracketed(options), t.names[i], t.place(node.Centre), text)
}

const roundedCorners = "rounded corners=.3em"

// size returns the options that give a node its size, where its style does not.
func (t *tikz) size(node Node) []string {
	width, height := "minimum width="+ems(2*node.RX, 0.1)+"em", "minimum height="+ems(2*node.RY, 0.1)+"em"
	tall := node.RY > t.radius+0.5
	switch {
	case node.Shape == Box:
		return []string{width, height}
	case node.Shape == Bare, node.RX == node.RY && !tall:
		return nil
	case node.RX == node.RY:
		return []string{"minimum size=" + ems(2*node.RY, 0.1) + "em"}
	}
	options := []string{"ellipse", width}
	// TikZ would put the ellipse round the corners of the name's box, which is more than it needs.
	if excess := node.Label.Width/2 - node.RX/math.Sqrt2; excess > 0.5 {
		options = append(options, "inner xsep="+ems(-excess, 0.1)+"em")
	}
	if tall {
		options = append(options, height)
	}
	return options
}

// tikzLines returns the text of a node that has the option align.
func tikzLines(lines []Text) string {
	var b strings.Builder
	for i, line := range lines {
		source := tex.Text(line.Text)
		if i > 0 {
			b.WriteString(" \\\\\n      ")
			if source == "" || source[0] == '[' || source[0] == '*' { // which \\ would take for its own
				b.WriteString(`\mbox{}`)
			}
		}
		b.WriteString(source)
	}
	return b.String()
}

// edges writes one path for all the edges that TikZ has words for, and one for each of the rest.
func (t *tikz) edges() {
	var path strings.Builder
	for _, edge := range t.Edges {
		if edge.Spline {
			t.spline(edge)
			continue
		}
		fmt.Fprintf(&path, "\n    (%s) edge%s", t.names[edge.From], bracketed(t.mark(t.route(edge), edge.Mark)))
		if len(edge.Labels) > 0 {
			options := []string{sideNames[edge.LabelSide]}
			if pos := rounded(edge.LabelPos, 0.01); pos != 0.5 {
				options = append(options, fmt.Sprintf("pos=%g", pos))
			}
			path.WriteString(labelNode(edge, options, ""))
		}
		fmt.Fprintf(&path, " (%s)", t.names[edge.To])
	}
	if path.Len() > 0 {
		fmt.Fprintf(&t.body, "  \\path[->]%s;\n", &path)
	}
}

func labelNode(edge Edge, options []string, at string) string {
	if len(edge.Labels) > 1 {
		options = append(options, "align=left")
	}
	return fmt.Sprintf(" node%s%s {%s}", bracketed(options), at, tikzLines(edge.Labels))
}

// spline writes an edge by its control points, or a tree's by its ends. Both follow a node that is moved.
func (t *tikz) spline(edge Edge) {
	curve, head := edge.Arrow.Curve, edge.Arrow.Head
	if head == nil {
		fmt.Fprintf(&t.body, "  \\draw%s (%s.south) -- (%s.north)",
			bracketed(t.mark(nil, edge.Mark)), t.names[edge.From], t.names[edge.To])
	} else {
		fmt.Fprintf(&t.body, "  \\draw%s %s", bracketed(t.mark([]string{"->"}, edge.Mark)),
			t.border(edge.From, curve[0]))
		for i := 3; i < len(curve); i += 3 {
			end := t.place(curve[i]) + "\n   "
			if i == len(curve)-1 {
				end = t.border(edge.To, head[0])
			}
			fmt.Fprintf(&t.body, " .. controls %s and %s .. %s", t.place(curve[i-2]), t.place(curve[i-1]), end)
		}
	}
	if len(edge.Labels) > 0 {
		first, last := edge.Labels[0], edge.Labels[len(edge.Labels)-1]
		left := Point{X: first.Origin.X, Y: (first.Origin.Y - first.Ascent + last.Origin.Y + last.Descent) / 2}
		t.body.WriteString(labelNode(edge, []string{"right", "inner sep=0pt"}, " at "+t.place(left)))
	}
	t.body.WriteString(";\n")
}

// border returns the point of a node's outline that lies towards p.
func (t *tikz) border(node int, p Point) string {
	centre := t.Nodes[node].Centre
	degrees := math.Atan2(centre.Y-p.Y, p.X-centre.X) * 180 / math.Pi
	return fmt.Sprintf("(%s.%d)", t.names[node], (int(math.Round(degrees))+360)%360)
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
