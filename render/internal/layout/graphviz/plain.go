package graphviz

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"myhill/render/doc"
)

// readPlain reads Graphviz's plain format. It checks that all the nodes came back, and the
// last line, as the library swallows traps and returns what was written so far.
func readPlain(plain string, nodes int) (Answer, error) {
	answer, seen := Answer{Nodes: make([]doc.Point, nodes)}, map[int]bool{}
	// A long label is continued after a backslash.
	for line := range strings.Lines(strings.ReplaceAll(plain, "\\\n", "")) {
		r := record{fields: strings.Fields(line)}
		switch {
		case strings.HasPrefix(line, "node "): // node name x y …
			if node, centre := r.below(1, nodes), r.point(2); !r.damaged {
				answer.Nodes[node], seen[node] = centre, true
			}
		case strings.HasPrefix(line, "edge "):
			if spline := r.spline(nodes); !r.damaged {
				answer.Splines = append(answer.Splines, spline)
			}
		}
	}
	if len(seen) < nodes || !strings.HasSuffix(strings.TrimSpace(plain), "stop") {
		return Answer{}, fmt.Errorf("only %d of %d states were placed", len(seen), nodes)
	}
	if nodes > 1 && !slices.ContainsFunc(answer.Nodes, func(p doc.Point) bool { return p != doc.Point{} }) {
		return Answer{}, errors.New("the states were left where they began")
	}
	return answer, nil
}

// record is a line of the plain format.
type record struct {
	fields  []string
	damaged bool // a field that was asked for is missing or absurd
}

func (r *record) number(i int) float64 {
	if i < len(r.fields) {
		if x, err := strconv.ParseFloat(r.fields[i], 64); err == nil && math.Abs(x) < 1e6 {
			return x
		}
	}
	r.damaged = true
	return 0
}

// below returns field i, which counts from 0 to less than limit.
func (r *record) below(i, limit int) int {
	n := int(r.number(i))
	r.damaged = r.damaged || n < 0 || n >= limit
	return n
}

func (r *record) point(i int) doc.Point { return doc.Point{X: r.number(i), Y: -r.number(i + 1)} }

// spline reads: edge tail head n x₁ y₁ … xₙ yₙ [label x y] style colour.
func (r *record) spline(nodes int) Spline {
	s := Spline{From: r.below(1, nodes), To: r.below(2, nodes)}
	n := r.below(3, len(r.fields))
	r.damaged = r.damaged || n < 4 || n%3 != 1
	for i := 0; i < n && !r.damaged; i++ {
		s.Curve = append(s.Curve, r.point(4+2*i))
	}
	if !r.damaged && len(r.fields) > 4+2*n+2 {
		s.Label = new(r.point(len(r.fields) - 4))
	}
	return s
}
