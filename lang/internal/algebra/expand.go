// Package algebra rewrites regexes by the laws of union, concatenation and star: one named law
// at a time for a reader, or by a search for the shortest form.
package algebra

import (
	"context"
	"slices"

	"myhill/lang/limit"
	"myhill/lang/regex"
)

// Rebuild returns r with each node replaced by change of it, operands first. Shared nodes are changed once.
func Rebuild(r *regex.Regex, change func(*regex.Regex) (*regex.Regex, error)) (*regex.Regex, error) {
	done := map[*regex.Regex]*regex.Regex{}
	var rebuild func(*regex.Regex) (*regex.Regex, error)
	rebuild = func(node *regex.Regex) (result *regex.Regex, err error) {
		if known, ok := done[node]; ok {
			return known, nil
		}
		subs := make([]*regex.Regex, len(node.Subs))
		for i, sub := range node.Subs {
			if subs[i], err = rebuild(sub); err != nil {
				return nil, err
			}
		}
		switch {
		case slices.Equal(subs, node.Subs):
			result = node
		case node.Op == regex.OpPower:
			result = regex.Power(subs[0], node.Count)
		default:
			result = regex.Apply(node.Op, subs...)
		}
		done[node], err = change(result)
		return done[node], err
	}
	return rebuild(r)
}

// Expand writes out r⁺, r?, powers, classes and Σ by their definitions, and changes nothing else.
func Expand(ctx context.Context, r *regex.Regex) (*regex.Regex, error) {
	meter := limit.NewMeter(ctx)
	leaves := map[*regex.Regex]int{} // ε and ∅ too, as powers of them also take room
	var count func(*regex.Regex) int
	count = func(node *regex.Regex) int {
		if len(node.Subs) == 0 {
			return 1
		}
		if leaves[node] == 0 {
			sum := 0
			for _, sub := range node.Subs {
				sum += count(sub)
			}
			leaves[node] = sum
		}
		return leaves[node]
	}
	return Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) {
		if err := meter.CheckLength(max(node.Width(), node.Count)); err != nil {
			return nil, err
		}
		const leavesPerSymbol = 4
		node = definition(node)
		if err := meter.CheckLength(max(node.Width(), count(node)/leavesPerSymbol)); err != nil {
			return nil, err
		}
		return node, meter.Tick(1 + len(node.Subs))
	})
}

func definition(r *regex.Regex) *regex.Regex {
	switch r.Op {
	case regex.OpPlus:
		return regex.Apply(regex.OpConcat, r.Subs[0], regex.Apply(regex.OpStar, r.Subs[0]))
	case regex.OpOptional:
		return regex.Apply(regex.OpUnion, regex.Epsilon(), r.Subs[0])
	case regex.OpPower:
		return regex.Apply(regex.OpConcat, slices.Repeat(r.Subs, r.Count)...)
	case regex.OpClass, regex.OpAny:
		symbols := make([]*regex.Regex, len(r.Symbols))
		for i, name := range r.Symbols {
			symbols[i] = regex.Symbol(name)
		}
		return regex.Apply(regex.OpUnion, symbols...)
	}
	return r
}

// Tidy returns r as regex.Union, regex.Concat and regex.Star would have built it.
func Tidy(r *regex.Regex) *regex.Regex {
	tidy, _ := Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) { return build(node, node.Subs), nil })
	return tidy
}

// build returns the operator of r over subs, tidily.
func build(r *regex.Regex, subs []*regex.Regex) *regex.Regex {
	switch r.Op {
	case regex.OpUnion:
		return regex.Union(subs...)
	case regex.OpConcat:
		return regex.Concat(subs...)
	case regex.OpStar:
		return regex.Star(subs[0])
	}
	return r
}
