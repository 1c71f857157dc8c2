package formats

import (
	"cmp"
	"context"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/limit"
	"myhill/render/doc"
)

// ReadJFLAP reads an automaton or a regex as JFLAP 4 to 8 saves it. It keeps JFLAP's meaning and
// warns where the author probably had another in mind; if lenient, it takes that other one.
func ReadJFLAP(ctx context.Context, data []byte, lenient bool) (*Content, error) {
	text, warnings, err := decodeXML(data)
	if err != nil {
		return nil, err
	}
	meter := limit.NewMeter(ctx)
	root, err := parseXML(meter, text)
	if err != nil {
		return nil, err
	}
	schema := readSchema7
	if root.child("type") == nil {
		schema = readSchema8
	}
	file, err := schema(root)
	if err != nil {
		return nil, err
	}
	r := newJFLAPReader(meter, file, lenient)
	r.content.Warnings, r.content.Declared = warnings, file.declared != nil
	if file.expression != nil {
		err = r.readRegex()
	} else {
		err = r.readMachine()
	}
	if err != nil {
		return nil, err
	}
	return &r.content, nil
}

// jflapFile is what either schema says, with nothing yet interpreted.
type jflapFile struct {
	version8    bool
	declared    []string // the alphabet, if the file has one
	states      []jflapState
	transitions []jflapTransition
	expression  *element // of a regex file
}

type jflapState struct {
	id, name       string
	initial, final bool
	at             *doc.Point
	line           int
}

type jflapTransition struct {
	from, to, label string
	line            int
}

// readSchema7 reads the schema of versions 4 to 7.
func readSchema7(root *element) (*jflapFile, error) {
	file := &jflapFile{declared: commentedAlphabet(root)}
	switch kind := root.field("type"); kind {
	case "re":
		file.expression = cmp.Or(root.child("expression"), &element{})
		return file, nil
	case "fa":
	default:
		return nil, otherKind(kind)
	}
	automaton := cmp.Or(root.child("automaton"), root) // version 4 has no wrapper
	for _, e := range slices.Concat(automaton.all("state"), automaton.all("block")) {
		file.states = append(file.states, jflapState{
			id: stateID(e.attribute("id")), name: cmp.Or(strings.TrimSpace(e.attribute("name")), e.field("name")),
			initial: e.child("initial") != nil, final: e.child("final") != nil, at: point(e), line: e.line,
		})
	}
	for _, e := range automaton.all("transition") {
		file.transitions = append(file.transitions,
			jflapTransition{stateID(e.field("from")), stateID(e.field("to")), e.child("read").text(), e.line})
	}
	return file, nil
}

// alphabetComment opens the comment in which an export keeps an alphabet that its labels do not show.
const alphabetComment = "Myhill alphabet:"

func commentedAlphabet(root *element) []string {
	var symbols []string
	for _, comment := range root.comments {
		if list, ok := strings.CutPrefix(comment, alphabetComment); ok {
			for escaped := range strings.FieldsSeq(list) {
				if symbol, err := url.PathUnescape(escaped); err == nil {
					symbols = append(symbols, strings.ToValidUTF8(symbol, "\ufffd"))
				}
			}
		}
	}
	return symbols
}

// readSchema8 reads the schema of version 8, in which an editor's panel may wrap a graph, and the
// graph the machine.
func readSchema8(root *element) (*jflapFile, error) {
	var graph *element
	for slices.Contains([]string{"editor_panel", "transition_graph", "block_tm_graph"}, root.attribute("type")) {
		if graph, root = root, root.child("structure"); root == nil {
			return nil, problem(graph.line, "the file holds no automaton").fix(saveAgain)
		}
	}
	parts := map[string]*element{}
	for _, part := range root.all("structure") {
		parts[part.attribute("type")] = part
	}
	file := &jflapFile{version8: true}
	for _, symbol := range parts["input_alph"].all("symbol") {
		if symbol.text() != "" {
			file.declared = append(file.declared, symbol.text())
		}
	}
	switch kind := root.attribute("type"); kind {
	case "regex":
		file.expression = cmp.Or(parts["exp"].child("exp"), root.child("exp"), &element{})
		return file, nil
	case "fsa":
	default:
		return nil, otherKind(kind)
	}
	for _, e := range parts["transition_set"].all("fsa_trans") {
		file.transitions = append(file.transitions, jflapTransition{
			stateID(e.child("from").field("id")), stateID(e.child("to").field("id")), e.child("input").text(), e.line,
		})
	}
	file.states = states8(parts, graph)
	return file, nil
}

// states8 gathers what the parts of a machine, and its graph if it has one, say about each state.
func states8(parts map[string]*element, graph *element) []jflapState {
	listed := func(part string) map[string]bool {
		ids := map[string]bool{}
		for _, e := range parts[part].all("state") {
			ids[stateID(e.field("id"))] = true
		}
		return ids
	}
	initial, final := listed("start_state"), listed("final_states")
	places := map[string]*doc.Point{}
	for _, e := range graph.child("state_point_map").all("state_point") {
		places[stateID(e.field("state"))] = point(e.child("point"))
	}
	var states []jflapState
	for _, e := range parts["state_set"].all("state") {
		id := stateID(e.field("id"))
		states = append(states, jflapState{id, e.field("name"), initial[id], final[id], places[id], e.line})
	}
	return states
}

// stateID returns one spelling for each id: JFLAP reads them as numbers.
func stateID(text string) string {
	text = strings.TrimSpace(text)
	if n, err := strconv.Atoi(text); err == nil {
		return strconv.Itoa(n)
	}
	return text
}

// point returns the coordinates in e, or nil if they are missing or on no screen.
func point(e *element) *doc.Point {
	const farthest = 1e7
	x, errX := strconv.ParseFloat(e.field("x"), 64)
	y, errY := strconv.ParseFloat(e.field("y"), 64)
	if errX == nil && errY == nil && math.Abs(x) < farthest && math.Abs(y) < farthest {
		return &doc.Point{X: x, Y: y}
	}
	return nil
}

func otherKind(kind string) error {
	if kind == "" {
		return problem(0, "the file does not say what it holds: its type is missing").fix(saveAgain)
	}
	what := "something else"
	for _, known := range [][2]string{
		{"pda", "a pushdown automaton"}, {"turing", "a Turing machine"}, {"block_tm", "a Turing machine"},
		{"grammar", "a grammar"}, {"mealy", "a Mealy machine"}, {"moore", "a Moore machine"},
		{"lsystem", "an L-system"}, {"l_system", "an L-system"}, {"pumping", "a pumping lemma game"},
	} {
		if strings.Contains(strings.ToLower(kind), known[0]) {
			what = known[1]
		}
	}
	return problem(0, "the file holds %s (JFLAP's type %s), not a finite automaton or a regular expression",
		what, quoted(kind)).fix("Myhill reads JFLAP's finite automata and regular expressions only.")
}
