package cfg

import (
	"slices"

	"myhill/lang/alphabet"
)

// Tree is a parse tree. A leaf is a terminal; a variable with no children has an ε-rule.
type Tree struct {
	Symbol   Symbol
	Rule     int // of a variable
	Children []*Tree
}

// TreeOf returns the tree of a complete leftmost derivation, given as the indices of its rules.
func (g *Grammar) TreeOf(rules []int) *Tree {
	var grow func(s Symbol) *Tree
	grow = func(s Symbol) *Tree {
		t := &Tree{Symbol: s}
		if s.IsVariable() {
			t.Rule, rules = rules[0], rules[1:]
			for _, child := range g.Rules[t.Rule].Body {
				t.Children = append(t.Children, grow(child))
			}
		}
		return t
	}
	return grow(g.Rules[rules[0]].Head.Symbol())
}

// Walk visits t and then each of its subtrees, from the left.
func (t *Tree) Walk(visit func(*Tree)) {
	visit(t)
	for _, child := range t.Children {
		child.Walk(visit)
	}
}

// Size returns the number of nodes.
func (t *Tree) Size() (nodes int) {
	t.Walk(func(*Tree) { nodes++ })
	return nodes
}

// Yield returns the word at the leaves.
func (t *Tree) Yield() alphabet.Word {
	w := alphabet.Word{}
	t.Walk(func(node *Tree) {
		if !node.Symbol.IsVariable() {
			w = append(w, node.Symbol.Terminal())
		}
	})
	return w
}

// Step is a sentential form, and the variable of it that is replaced next.
type Step struct {
	Form []Symbol
	At   int   // -1 in the last form
	Node *Tree // that stands there
}

// Derivation returns the leftmost or the rightmost derivation of t.
func (t *Tree) Derivation(rightmost bool) []Step {
	var steps []Step
	for frontier := []*Tree{t}; ; {
		step := Step{At: -1}
		for i, node := range frontier {
			step.Form = append(step.Form, node.Symbol)
			if node.Symbol.IsVariable() && (step.At < 0 || rightmost) {
				step.At, step.Node = i, node
			}
		}
		if steps = append(steps, step); step.At < 0 {
			return steps
		}
		frontier = slices.Replace(frontier, step.At, step.At+1, step.Node.Children...)
	}
}

// Loop is a variable that stands below itself in a tree, and the split w = uvxyz that this gives.
type Loop struct {
	Outer, Inner *Tree
	Parts        [5]alphabet.Word
}

// Loop returns the repeat with the shortest vxy of those in which vy is not ε.
func (t *Tree) Loop() (best Loop, found bool) {
	type extent struct {
		node     *Tree
		from, to int
	}
	w, position := t.Yield(), 0
	// visit returns, for each variable, its widest occurrence in the subtree.
	var visit func(node *Tree) map[Symbol]extent
	visit = func(node *Tree) map[Symbol]extent {
		if !node.Symbol.IsVariable() {
			position++
			return nil
		}
		from, below := position, map[Symbol]extent{}
		for _, child := range node.Children {
			for s, e := range visit(child) {
				if other, ok := below[s]; !ok || e.to-e.from > other.to-other.from {
					below[s] = e
				}
			}
		}
		inner, repeats := below[node.Symbol]
		width := position - from
		if repeats && inner.to-inner.from < width && (!found || width < len(w)-len(best.Parts[0])-len(best.Parts[4])) {
			parts := [5]alphabet.Word{w[:from], w[from:inner.from],
				w[inner.from:inner.to], w[inner.to:position], w[position:]}
			best, found = Loop{node, inner.node, parts}, true
		}
		below[node.Symbol] = extent{node, from, position}
		return below
	}
	visit(t)
	return best, found
}
