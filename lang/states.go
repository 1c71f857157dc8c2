package lang

import (
	"maps"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax/block"
	"myhill/render/doc"
)

// stateSet is some states of a machine. A state on its own is a set of one.
type stateSet struct {
	machine fa.Machine
	states  []fa.State // in order, without repeats
}

func stateSetOf(m fa.Machine, states []fa.State) stateSet {
	return stateSet{m, slices.Compact(slices.Sorted(slices.Values(states)))}
}

func (stateSet) kind() string                      { return "states" }
func (s stateSet) typeset(explain.Writer) doc.Text { return explain.StateSet(s.machine, s.states) }

func (s stateSet) source(explain.Writer) string {
	names := s.names()
	for i, name := range names {
		names[i] = block.StateSource(name)
	}
	return "{" + strings.Join(names, ", ") + "}"
}

func (s stateSet) names() []string {
	names := make([]string, len(s.states))
	for i, q := range s.states {
		names[i] = s.machine.Name(q)
	}
	return names
}

// keys returns the names as a set, in a form that is the same for {p,q} and {q,p}.
func (s stateSet) keys() map[string]bool {
	keys := make(map[string]bool, len(s.states))
	for _, name := range s.names() {
		keys[block.StateKey(name)] = true
	}
	return keys
}

// partition is classes of the states of a machine.
type partition struct {
	machine fa.Machine
	classes [][]fa.State // each in order
}

func (partition) kind() string           { return "partition" }
func (p partition) class(i int) stateSet { return stateSet{p.machine, p.classes[i]} }

func (p partition) typeset(w explain.Writer) doc.Text {
	return bracketed("{", "}", len(p.classes), func(i int) doc.Text { return p.class(i).typeset(w) })
}

func (p partition) source(w explain.Writer) string {
	classes := make([]string, len(p.classes))
	for i := range classes {
		classes[i] = p.class(i).source(w)
	}
	return "{" + strings.Join(classes, ", ") + "}"
}

func (s stateSet) classKey() string { return strings.Join(slices.Sorted(maps.Keys(s.keys())), "\x00") }

func (p partition) keys() map[string]bool {
	keys := map[string]bool{}
	for i := range p.classes {
		keys[p.class(i).classKey()] = true
	}
	return keys
}
