package formats

import (
	"context"
	"slices"
	"strings"
	"unicode/utf16"

	"myhill/lang/fa"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// JFLAPExtensions returns the endings of the names of JFLAP's files.
func JFLAPExtensions() []string { return []string{".jff", ".jflap", ".xml"} }

// JFLAP is a file of any kind as JFLAP 4 to 8 saves it, with nothing yet interpreted.
type JFLAP struct {
	Type     string // such as fa or turing; version 8 has names of its own, such as fsa
	Version8 bool
	Root     *Element // the structure that has that type
	Lenient  bool     // the reader is to take what the author probably meant, and not what JFLAP does
	Warnings []*Problem

	graph      *Element            // of version 8: what wraps the machine, and has the places of its states
	firstNamed map[string]*Element // the first element of each name, once a building block has asked
}

// OpenJFLAP reads the XML of a file, and finds what it holds.
func OpenJFLAP(ctx context.Context, data []byte, lenient bool) (*JFLAP, error) {
	text, warnings, err := decodeXML(data)
	if err != nil {
		return nil, err
	}
	root, err := parseXML(limit.NewMeter(ctx), text)
	if err != nil {
		return nil, err
	}
	j := &JFLAP{Type: root.Field("type"), Root: root, Lenient: lenient, Warnings: warnings}
	if root.Child("type") != nil {
		return j, nil
	}
	// In version 8 an editor's panel may wrap a graph, and the graph the machine.
	for slices.Contains([]string{"editor_panel", "transition_graph", "block_tm_graph"}, j.Root.Attribute("type")) {
		if j.graph, j.Root = j.Root, j.Root.Child("structure"); j.Root == nil {
			return nil, Problemf(j.graph.line, "the file holds no automaton").WithFix(SaveAgain)
		}
	}
	j.Type, j.Version8 = j.Root.Attribute("type"), true
	return j, nil
}

// Part returns the structure of that type in a file of version 8, or nil.
func (j *JFLAP) Part(name string) *Element {
	for _, part := range slices.Backward(j.Root.All("structure")) {
		if part.Attribute("type") == name {
			return part
		}
	}
	return nil
}

// Symbols returns an alphabet of a file of version 8, such as its stack_alph.
func (j *JFLAP) Symbols(part string) (symbols []string) {
	for _, symbol := range j.Part(part).Children() {
		if symbol.Text() != "" {
			symbols = append(symbols, symbol.Text())
		}
	}
	return symbols
}

// Release returns the JFLAP that saved the file, such as 7.1, or "" if it does not say. 7.0 says 6.4.
func (j *JFLAP) Release() string {
	for _, comment := range slices.Concat(j.Root.preamble, j.Root.comments) {
		if release, ok := strings.CutPrefix(strings.TrimSpace(comment), "Created with JFLAP "); ok {
			return strings.TrimSuffix(release, ".")
		}
	}
	return ""
}

// Doubt reports whether to take what the author of a label likely meant, and not what JFLAP makes of it.
// If not, it warns, once for each such meaning. jflaps is a clause on what JFLAP does, and likely
// goes on from "lenient=true".
func (j *JFLAP) Doubt(line int, jflaps, likely string) bool {
	fix := "load(…, lenient=true) " + likely + "."
	if !j.Lenient && !slices.ContainsFunc(j.Warnings, func(p *Problem) bool { return p.Fix == fix }) {
		j.Warnings = append(j.Warnings, Problemf(line, "%s", jflaps).WithFix(fix))
	}
	return j.Lenient
}

// Diagram is the states and transitions of a machine of any kind. What a label means is the kind's to read.
type Diagram struct {
	Names       *fa.Names
	Starts      []fa.State // just one, but for a finite automaton that is read leniently
	Final       []bool     // for each state
	States      []*Element
	Transitions []Transition
	Places      map[string]doc.Point // by name; all or none
	Declared    []string             // the input alphabet, if the file has one
}

// Transition is an arrow of a Diagram.
type Transition struct {
	From, To fa.State
	Element  *Element
}

// Diagram returns the machine that the file holds, and adds to the warnings.
func (j *JFLAP) Diagram(ctx context.Context) (*Diagram, error) {
	r := newJFLAPReader(limit.NewMeter(ctx), j.schema(), j.Lenient)
	r.highestIDStarts = true
	d, err := r.diagram()
	j.Warnings = append(j.Warnings, r.content.Warnings...)
	return d, err
}

// StateNames returns the name of each state.
func (d *Diagram) StateNames() []string {
	names := make([]string, len(d.States))
	for q := range names {
		names[q] = d.Names.Of(fa.State(q))
	}
	return names
}

// Characters returns a label as JFLAP reads it, a symbol for each character.
func Characters(label string) []string { return strings.Split(label, "") }

// CheckCharacters refuses symbols that JFLAP would read as several.
func CheckCharacters(symbols ...string) error {
	for _, symbol := range symbols {
		if len(utf16.Encode([]rune(symbol))) > 1 {
			return Problemf(0, "JFLAP would read the symbol %s as several", quoted(symbol)).
				WithFix("Give it a name of one ordinary character, or export as .fa.")
		}
	}
	return nil
}
