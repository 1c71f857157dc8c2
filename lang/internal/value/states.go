package value

import (
	"maps"
	"slices"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/syntax/block"
	"myhill/render/doc"
)

// StateSet is some states of a machine. A state on its own is a set of one.
type StateSet struct {
	Machine explain.Named
	States  []fa.State // in order, without repeats
}

func StateSetOf(m explain.Named, states []fa.State) StateSet {
	return StateSet{m, slices.Compact(slices.Sorted(slices.Values(states)))}
}

func (StateSet) Kind() string                      { return "states" }
func (s StateSet) Typeset(explain.Writer) doc.Text { return explain.StateSet(s.Machine, s.States) }

func (s StateSet) Source(explain.Writer) string {
	names := s.Names()
	for i, name := range names {
		names[i] = block.StateSource(name)
	}
	return "{" + strings.Join(names, ", ") + "}"
}

func (s StateSet) Names() []string {
	names := make([]string, len(s.States))
	for i, q := range s.States {
		names[i] = s.Machine.Name(q)
	}
	return names
}

// Keys returns the names as a set, in a form that is the same for {p,q} and {q,p}.
func (s StateSet) Keys() map[string]bool {
	keys := make(map[string]bool, len(s.States))
	for _, name := range s.Names() {
		keys[block.StateKey(name)] = true
	}
	return keys
}

// Partition is classes of the states of a machine.
type Partition struct {
	Machine explain.Named
	Classes [][]fa.State // each in order
}

func (Partition) Kind() string           { return "partition" }
func (p Partition) class(i int) StateSet { return StateSet{p.Machine, p.Classes[i]} }

func (p Partition) Typeset(w explain.Writer) doc.Text {
	return Bracketed("{", "}", len(p.Classes), func(i int) doc.Text { return p.class(i).Typeset(w) })
}

func (p Partition) Source(w explain.Writer) string {
	classes := make([]string, len(p.Classes))
	for i := range classes {
		classes[i] = p.class(i).Source(w)
	}
	return "{" + strings.Join(classes, ", ") + "}"
}

func (s StateSet) ClassKey() string { return strings.Join(slices.Sorted(maps.Keys(s.Keys())), "\x00") }

func (p Partition) Keys() map[string]bool {
	keys := map[string]bool{}
	for i := range p.Classes {
		keys[p.class(i).ClassKey()] = true
	}
	return keys
}

func (StateSet) Description() string        { return "a set of states" }
func (s StateSet) ItemCount() int           { return len(s.States) }
func (s StateSet) Equals(other Value) bool  { return maps.Equal(s.Keys(), other.(StateSet).Keys()) }
func (p Partition) ItemCount() int          { return len(p.Classes) }
func (p Partition) Equals(other Value) bool { return maps.Equal(p.Keys(), other.(Partition).Keys()) }
