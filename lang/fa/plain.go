package fa

import (
	"context"

	"myhill/lang/alphabet"
	"myhill/lang/internal/algebra"
	"myhill/lang/regex"
)

// PlainRegex returns r with only union, concatenation and star. Abbreviations are written out, and
// each complement or intersection becomes a regex from its minimal DFA over sigma.
func PlainRegex(ctx context.Context, r *regex.Regex, sigma alphabet.Alphabet) (*regex.Regex, error) {
	r, err := algebra.Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) {
		if node.Op != regex.OpAnd && node.Op != regex.OpNot {
			return node, nil
		}
		n, err := Compile(ctx, node, sigma)
		if err != nil {
			return nil, err
		}
		d, err := minimalDFA(ctx, n)
		if err != nil {
			return nil, err
		}
		return ToRegex(ctx, d.NFA().GNFA())
	})
	if err != nil {
		return nil, err
	}
	return algebra.Expand(ctx, r)
}

// plainEdges returns the edges of g with plain and tidy labels.
func plainEdges(ctx context.Context, g *GNFA) ([]Edge, error) {
	edges := make([]Edge, len(g.Edges))
	for i, edge := range g.Edges {
		if edge.Label.Op > regex.OpSymbol {
			label, err := PlainRegex(ctx, edge.Label, g.Alphabet)
			if err != nil {
				return nil, err
			}
			edge.Label = algebra.Tidy(label)
		}
		edges[i] = edge
	}
	return edges, ctx.Err()
}
