package working

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/lang/regex"
	"myhill/render/doc"
)

// key takes her equations. Each need only be true of the machine, so she may solve them in any order.
func (e ardenSystem) key() explain.Key {
	template := "[   # an equation for each state, then each as you rewrite it, down to the start's regex\n"
	for _, q := range e.statesAfter(0) {
		if q != e.NewFinal {
			template += "  " + spell.Quote("X_"+e.Machine.Name(q)+" = ?") + ",\n"
		}
	}
	template += "  " + spell.Quote("X_"+e.Machine.Name(e.Machine.Starts[0])+" = ?") + "\n]"
	return explain.Key{Form: "a list of equations, in quotes", Template: template, Check: e.check}
}

func (e ardenSystem) check(ctx context.Context, work any) ([]explain.Slip, error) {
	lines, ok := value.Lines(work)
	if !ok {
		return nil, explain.ErrOtherWork
	}
	var slips []explain.Slip
	var last equation
	reader, hers, written := e.reader(), e.Machine.Edges, map[fa.State]bool{}
	for i, line := range lines {
		where := doc.Fill("equation %v", i+1)
		equations, why, err := reader.read(ctx, line)
		if err != nil || why != nil {
			return append(slips, explain.Slip{Where: where, Why: why}), err
		}
		for _, last = range equations {
			why, err := e.untrue(ctx, last, e.Machine.Edges)
			if err != nil {
				return nil, err
			}
			if why != nil {
				own, _ := e.untrue(ctx, last, hers)
				slips = append(slips, explain.Slip{Where: where, Why: why, Follows: own == nil})
			}
			// From here on, this is what she takes that unknown to be.
			others := slices.DeleteFunc(slices.Clone(hers), func(edge fa.Edge) bool { return edge.From == last.unknown })
			hers, written[last.unknown] = append(others, last.edges(last.unknown)...), true
		}
	}
	return append(slips, e.unfinished(last, written)...), nil
}

// unfinished returns the slip of work that leaves out an unknown which matters, or does not end with the answer.
func (e ardenSystem) unfinished(last equation, written map[fa.State]bool) []explain.Slip {
	for _, round := range e.Rounds {
		if !round.Useless && !written[round.State] && round.State != e.NewStart {
			return []explain.Slip{explain.SlipAt(doc.Prose("the equations"),
				"there is none for %v", e.unknown(round.State))}
		}
	}
	isSolved := !slices.ContainsFunc(last.edges(last.unknown), func(edge fa.Edge) bool { return edge.To != e.NewFinal })
	if start := e.Machine.Starts[0]; last.unknown != start || !isSolved {
		return []explain.Slip{explain.SlipAt(doc.Prose("stopping there"),
			"the last equation should give %v with no unknown", e.unknown(start))}
	}
	return nil
}

// untrue returns the clause that tells the sides of an equation apart, or nil if they are one language.
// Each unknown stands for its least solution in the system.
func (e ardenSystem) untrue(ctx context.Context, claim equation, system []fa.Edge) (doc.Text, error) {
	rightSide := fa.State(e.Machine.Len())
	base := fa.Base{Alphabet: e.Machine.Alphabet, Accept: append(slices.Clip(e.Machine.Accept), false)}
	edges := slices.Concat(system, claim.edges(rightSide))
	left, errOfLeft := fa.CompileGNFA(ctx, fa.NewGNFA(base, []fa.State{claim.unknown}, slices.Clone(edges)))
	right, errOfRight := fa.CompileGNFA(ctx, fa.NewGNFA(base, []fa.State{rightSide}, edges))
	if err := cmp.Or(errOfLeft, errOfRight); err != nil {
		return nil, err
	}
	w, differ, err := fa.FirstDifference(ctx, left, right)
	if !differ {
		return nil, err
	}
	word := value.WordOver(base.Alphabet, w).Mention(e.Writer)
	if has, err := right.Accepts(ctx, w); has || err != nil {
		return doc.Fill("its right side has %v, which is not accepted from %v", word, e.name(claim.unknown)), err
	}
	return doc.Fill("its right side lacks %v, which is accepted from %v", word, e.name(claim.unknown)), nil
}

// equation gives an unknown as a sum: a coefficient for each unknown, and the constant under the new final state.
type equation struct {
	unknown fa.State
	terms   map[fa.State]*regex.Regex
}

// edges returns the terms as edges out of a state.
func (q equation) edges(from fa.State) (edges []fa.Edge) {
	for _, to := range slices.Sorted(maps.Keys(q.terms)) {
		if q.terms[to].Op != regex.OpEmpty {
			edges = append(edges, fa.Edge{From: from, To: to, Label: q.terms[to]})
		}
	}
	return edges
}

// equationReader reads a side of an equation as a regex in which each unknown is one more symbol.
type equationReader struct {
	ardenSystem
	unknowns map[string]fa.State // by that symbol
	quoting  *strings.Replacer   // from each spelling of an unknown to its symbol, in quotes
	sigma    alphabet.Alphabet
}

// reader takes X_p and X_{p}, and also Xp and plain p where they cannot be symbols.
func (e ardenSystem) reader() equationReader {
	r := equationReader{ardenSystem: e, unknowns: map[string]fa.State{}}
	isNoWord := func(spelling string) bool {
		first, _ := utf8.DecodeRuneInString(spelling)
		holdsIt := func(symbol string) bool { return strings.ContainsRune(symbol, first) }
		return unicode.IsLetter(first) && !scan.IsEmptyWord(first) &&
			!slices.ContainsFunc(e.Machine.Alphabet.Names(), holdsIt)
	}
	symbols := map[string]string{}
	for _, q := range slices.DeleteFunc(e.states(), func(q fa.State) bool { return q == e.NewFinal }) {
		name := scan.Normalize(e.Machine.Name(q))
		symbol := "X_" + name
		r.unknowns[symbol], symbols[symbol], symbols["X_{"+name+"}"] = q, symbol, symbol
		for _, spelling := range []string{"X" + name, name} {
			if isNoWord(spelling) {
				symbols[spelling] = symbol
			}
		}
	}
	var pairs []string
	for _, spelling := range slices.Backward(slices.Sorted(maps.Keys(symbols))) { // so X_q10 comes before X_q1
		pairs = append(pairs, spelling, spell.Quote(symbols[spelling]))
	}
	if own := e.Machine.Alphabet; !own.Has("Σ") { // which must not take in the unknowns
		pairs = append(pairs, "Σ", regex.Class(own.Names()).String())
	}
	r.quoting = strings.NewReplacer(pairs...)
	r.sigma = e.Machine.Alphabet.Union(alphabet.Sorted(slices.Collect(maps.Keys(r.unknowns))...))
	return r
}

// read returns an equation for each right side of a line such as X = b*(aY + ε) = b*aY + b*, or why it has none.
func (r equationReader) read(ctx context.Context, line string) (equations []equation, why doc.Text, err error) {
	var sides []*regex.Regex
	for typed := range strings.SplitSeq(scan.Normalize(line), "=") {
		if typed = strings.TrimSpace(typed); typed == "" || typed == "?" {
			return nil, doc.Prose("it is not filled in"), nil
		}
		side, err := regexOver(ctx, r.quoting.Replace(typed), r.sigma)
		if _, isTooLarge := errors.AsType[*limit.Error](err); isTooLarge || ctx.Err() != nil {
			return nil, nil, err
		} else if err != nil {
			return nil, doc.Fill("%v cannot be read as a regex of the machine's symbols and unknowns such as %v",
				doc.Code(typed), doc.Code("X_"+r.Machine.Name(r.Machine.Starts[0]))), nil
		}
		sides = append(sides, side)
	}
	unknown, isUnknown := r.unknowns[sides[0].Symbol]
	if !isUnknown || len(sides) < 2 {
		return nil, doc.Fill("it should begin with one unknown and %v", doc.Math("=")), nil
	}
	for _, side := range sides[1:] {
		terms := map[fa.State]*regex.Regex{}
		if !r.collect(terms, regex.Epsilon(), side) {
			return nil, doc.Prose("an unknown is the words accepted from its state, so it stands last in its term"), nil
		}
		equations = append(equations, equation{unknown, terms})
	}
	return equations, nil, nil
}

// collect multiplies out before·sum into terms. It reports whether each unknown stands last in its term.
func (r equationReader) collect(terms map[fa.State]*regex.Regex, before, sum *regex.Regex) bool {
	hasUnknown := func(part *regex.Regex) bool {
		return slices.ContainsFunc(part.Used(), func(symbol string) bool { _, is := r.unknowns[symbol]; return is })
	}
	add := func(q fa.State, coefficient *regex.Regex) bool {
		terms[q] = regex.Union(cmp.Or(terms[q], regex.Empty()), coefficient)
		return true
	}
	switch last := len(sum.Subs) - 1; {
	case !hasUnknown(sum):
		return add(r.NewFinal, regex.Concat(before, sum))
	case sum.Op == regex.OpSymbol:
		return add(r.unknowns[sum.Symbol], before)
	case sum.Op == regex.OpUnion:
		return !slices.ContainsFunc(sum.Subs, func(term *regex.Regex) bool { return !r.collect(terms, before, term) })
	case sum.Op == regex.OpConcat && !slices.ContainsFunc(sum.Subs[:last], hasUnknown):
		return r.collect(terms, regex.Concat(before, regex.Concat(sum.Subs[:last]...)), sum.Subs[last])
	}
	return false
}
