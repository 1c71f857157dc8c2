package pda

import (
	"fmt"
	"slices"
	"strings"

	"myhill/lang/fa"
)

// Configuration is an instant of a computation.
type Configuration struct {
	State fa.State
	Read  int      // how many symbols of the input
	Stack []string // top first
}

// Initial returns the configuration in which m starts.
func (m *Machine) Initial() Configuration { return Configuration{m.Start, 0, m.Stack} }

// After returns what a move makes of c on a word, if it can be made there.
func (c Configuration) After(move Move, word []string) (Configuration, bool) {
	l := move.Label
	if move.From != c.State || !hasPrefix(word[c.Read:], l.Read) || !hasPrefix(c.Stack, l.Pop) {
		return c, false
	}
	return Configuration{move.To, c.Read + len(l.Read), slices.Concat(l.Push, c.Stack[len(l.Pop):])}, true
}

func hasPrefix(w, prefix []string) bool {
	return len(w) >= len(prefix) && slices.Equal(w[:len(prefix)], prefix)
}

// Branch is a node in the tree of all computations.
type Branch struct {
	Configuration
	Parent, Move int // -1 for the root
	Fate         Fate
}

// Fate is what becomes of a branch.
type Fate uint8

// The fates.
const (
	Unfollowed Fate = iota
	GoesOn
	Stuck
	Repeats // an earlier branch has the same configuration
	Grows   // it has twice come back to its state with a higher stack and nothing read, and is not followed further
)

// Branches returns the top of the tree of computations, breadth first. It stops once it has that many nodes,
// unless it has met no choice, when it follows a computation of up to longest moves.
func (m *Machine) Branches(word []string, most, longest int) []Branch {
	tree := []Branch{{Configuration: m.Initial(), Parent: -1, Move: -1}}
	seen, from := map[string]bool{}, m.MovesByState()
	for i, isChain := 0, true; i < len(tree); i++ {
		if isChain = isChain && i == len(tree)-1; len(tree) >= most && (!isChain || i >= longest) {
			break
		}
		c := tree[i].Configuration
		key := fmt.Sprint(c.State, c.Read, "\x00", strings.Join(c.Stack, "\x00"))
		if seen[key] {
			tree[i].Fate = Repeats
			continue
		}
		seen[key], tree[i].Fate = true, Stuck
		for _, move := range from[c.State] {
			next, can := c.After(m.Moves[move], word)
			if can && keepsGrowing(tree, i) {
				tree[i].Fate = Grows
			} else if can {
				tree = append(tree, Branch{Configuration: next, Parent: i, Move: move})
				tree[i].Fate = GoesOn
			}
		}
	}
	return tree
}

// keepsGrowing reports whether two ancestors of a branch differ from it only in a lower stack, with the same top.
func keepsGrowing(tree []Branch, i int) bool {
	c, rounds := tree[i].Configuration, 0
	for i = tree[i].Parent; i >= 0 && tree[i].Read == c.Read && rounds < 2; i = tree[i].Parent {
		a := tree[i].Configuration
		if a.State == c.State && len(a.Stack) < len(c.Stack) && hasPrefix(c.Stack, a.Stack[:min(1, len(a.Stack))]) {
			c.Stack, rounds = a.Stack, rounds+1
		}
	}
	return rounds == 2
}

// Accepts reports whether a computation on a word may end in c.
func (m *Machine) Accepts(c Configuration, word []string) bool {
	return c.Read == len(word) && m.MayEndIn(c.State) && (m.By == FinalState || len(c.Stack) == 0)
}
