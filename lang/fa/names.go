package fa

import (
	"strconv"
	"strings"
	"sync"
)

// Names gives each state of a machine its own name. A nil *Names means q0, q1, ….
type Names struct {
	of func(State) string
}

// Of returns the name of q.
func (n *Names) Of(q State) string {
	if n == nil {
		return "q" + strconv.Itoa(int(q))
	}
	return n.of(q)
}

// ListedNames returns the names in the list; one that repeats an earlier one gets primes.
func ListedNames(list []string) *Names {
	return DerivedNames(len(list), func(q State) string { return list[q] })
}

// DerivedNames returns names for count states, all made when the first is asked for, as most
// large machines are never printed. One that repeats an earlier one gets primes.
func DerivedNames(count int, name func(State) string) *Names {
	list := sync.OnceValue(func() []string {
		names := make([]string, count)
		for q := range names {
			names[q] = name(State(q))
		}
		return distinct(names)
	})
	return &Names{of: func(q State) string { return list()[q] }}
}

// distinct adds primes to each name that repeats an earlier one, avoiding all the others.
func distinct(names []string) []string {
	owner := make(map[string]int, len(names))
	for i := len(names) - 1; i >= 0; i-- {
		owner[names[i]] = i
	}
	for i, name := range names {
		if owner[name] == i {
			continue
		}
		for taken := true; taken; _, taken = owner[name] {
			name += "'"
		}
		names[i], owner[name] = name, i
	}
	return names
}

// SetName returns the name of a set of states of m: "{p,q}", or "∅".
func SetName(m Machine, states []State) string { return m.Common().Names.ofSet(states) }

func (n *Names) ofSet(states []State) string {
	if len(states) == 0 {
		return "∅"
	}
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = n.Of(q)
	}
	return "{" + strings.Join(names, ",") + "}"
}
