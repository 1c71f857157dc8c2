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

// Content returns the finite automaton or the regex that the file holds. It keeps JFLAP's meaning
// and warns where the author probably had another in mind; if lenient, it takes that other one.
func (j *JFLAP) Content(ctx context.Context) (*Content, error) {
	r := newJFLAPReader(limit.NewMeter(ctx), j.schema(), j.Lenient)
	r.content.Warnings, r.content.Declared = j.Warnings, r.declared != nil
	var err error
	switch j.Type {
	case "re":
		r.expression = cmp.Or(j.Root.Child("expression"), &Element{})
		err = r.readRegex()
	case "regex":
		r.expression = cmp.Or(j.Part("exp").Child("exp"), j.Root.Child("exp"), &Element{})
		err = r.readRegex()
	case "fa", "fsa":
		err = r.readMachine()
	default:
		err = otherKind(j.Type)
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
	expression  *Element // of a regex file
}

type jflapState struct {
	id, name       string
	initial, final bool
	at             *doc.Point
	line           int
	element        *Element
}

type jflapTransition struct {
	from, to, label string
	line            int
	element         *Element
}

// schema returns the states and transitions of a machine of any kind.
func (j *JFLAP) schema() *jflapFile {
	if j.Version8 {
		return j.schema8()
	}
	file := schema7(cmp.Or(j.Root.Child("automaton"), j.Root)) // version 4 has no wrapper
	file.declared = commentedAlphabet(j.Root)
	return file
}

// schema7 reads the schema of versions 4 to 7.
func schema7(automaton *Element) *jflapFile {
	file := &jflapFile{}
	for _, e := range slices.Concat(automaton.All("state"), automaton.All("block")) {
		file.states = append(file.states, jflapState{
			id: stateID(e.Attribute("id")), name: cmp.Or(strings.TrimSpace(e.Attribute("name")), e.Field("name")),
			initial: e.Child("initial") != nil, final: e.Child("final") != nil, at: point(e), line: e.line, element: e,
		})
	}
	for _, e := range automaton.All("transition") {
		file.transitions = append(file.transitions,
			jflapTransition{stateID(e.Field("from")), stateID(e.Field("to")), e.Child("read").Text(), e.line, e})
	}
	return file
}

// alphabetComment opens the comment in which an export keeps an alphabet that its labels do not show.
const alphabetComment = "Myhill alphabet:"

func commentedAlphabet(root *Element) []string {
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

// schema8 reads the schema of version 8, whose parts are structures of their own.
func (j *JFLAP) schema8() *jflapFile {
	file := &jflapFile{version8: true, states: j.states8(), declared: j.Symbols("input_alph")}
	for _, e := range j.Part("transition_set").Children() {
		if e.Child("from") != nil || e.name == "fsa_trans" {
			from, to := stateID(e.Child("from").Field("id")), stateID(e.Child("to").Field("id"))
			file.transitions = append(file.transitions, jflapTransition{from, to, e.Child("input").Text(), e.line, e})
		}
	}
	return file
}

// states8 gathers what the parts of a machine, and its graph if it has one, say about each state.
func (j *JFLAP) states8() []jflapState {
	listed := func(part string) map[string]bool {
		ids := map[string]bool{}
		for _, e := range j.Part(part).All("state") {
			ids[stateID(e.Field("id"))] = true
		}
		return ids
	}
	initial, final := listed("start_state"), listed("final_states")
	places := map[string]*doc.Point{}
	for _, e := range j.graph.Child("state_point_map").All("state_point") {
		places[stateID(e.Field("state"))] = point(e.Child("point"))
	}
	var states []jflapState
	for _, e := range slices.Concat(j.Part("state_set").All("state"), j.Part("block_set").All("block")) {
		id := stateID(e.Field("id"))
		states = append(states, jflapState{id, e.Field("name"), initial[id], final[id], places[id], e.line, e})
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
func point(e *Element) *doc.Point {
	const farthest = 1e7
	x, errX := strconv.ParseFloat(e.Field("x"), 64)
	y, errY := strconv.ParseFloat(e.Field("y"), 64)
	if errX == nil && errY == nil && math.Abs(x) < farthest && math.Abs(y) < farthest {
		return &doc.Point{X: x, Y: y}
	}
	return nil
}

// otherKind is the error for a file that no topic took.
func otherKind(kind string) error {
	what := "something else"
	switch lower := strings.ToLower(kind); {
	case kind == "":
		return Problemf(0, "the file does not say what it holds: its type is missing").WithFix(SaveAgain)
	case strings.Contains(lower, "lsystem") || strings.Contains(lower, "l_system"):
		what = "an L-system"
	case strings.Contains(lower, "pumping"):
		what = "a pumping lemma game"
	}
	return Problemf(0, "the file holds %s (JFLAP's type %s), which Myhill does not read", what, quoted(kind)).
		WithFix("Myhill reads JFLAP's machines, grammars and regular expressions.")
}
