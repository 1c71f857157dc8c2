package block

import (
	"context"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/syntax/pattern"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// Machine is a block whose states are numbered.
type Machine[L any] struct {
	Names     []string
	Starts    []fa.State // exactly one, unless the notation has Sets
	Accept    []bool
	Arrows    []Arrow[L]
	Places    map[string]doc.Point // by name; for all states or for none
	Mentioned []fa.State           // the states of the terms that Resolve was given
}

// Arrow is one label of a move, with one of its targets.
type Arrow[L any] struct {
	From, To fa.State
	Label    *L
	Target   *scan.Span // where To is written, if that tells this arrow from others better than its label does
}

// resolver numbers the states of a block.
type resolver[L any] struct {
	*Block[L]
	mentioned []Term
	meter     *limit.Meter
	states    *register
	used      *register // the states that have a row or take part in a move
	closed    bool      // no more states may be added
	report    func(*scan.Error)
	warnings  int
}

// Resolve numbers the states, those that the kind's own lines mention too, and passes on all warnings.
func (b *Block[L]) Resolve(ctx context.Context, warn func(*scan.Error), mentioned ...Term) (*Machine[L], error) {
	r := &resolver[L]{Block: b, mentioned: mentioned, meter: limit.NewMeter(ctx), report: warn}
	for _, warning := range b.Warnings {
		r.warn(warning)
	}
	m, err := r.resolve()
	return m, b.Opening().Wrap(err)
}

func (b *resolver[L]) resolve() (m *Machine[L], err error) {
	if err := b.numberStates(); err != nil {
		return nil, err
	}
	for _, h := range b.heads {
		if _, err := b.state(h.Term); err != nil {
			return nil, err
		}
	}
	m = &Machine[L]{Arrows: make([]Arrow[L], 0, len(b.Moves))}
	for _, move := range b.Moves {
		if err := b.addArrows(m, move); err != nil {
			return nil, err
		}
	}
	if m.Starts, err = b.starts(); err != nil {
		return nil, err
	}
	accepting, _, err := b.marked(acceptStates)
	if err != nil {
		return nil, err
	}
	for _, t := range b.mentioned {
		if b.Halts && !b.closed { // Sipser draws no arrow into the state that rejects
			b.states.add(t)
		}
	}
	if m.Mentioned, _, err = b.statesOf(b.mentioned); err != nil {
		return nil, err
	}
	if m.Places, err = b.placed(); err != nil {
		return nil, err
	}
	if !b.closed {
		b.warnTwins()
	}
	m.Names, m.Accept = b.states.names(), make([]bool, len(b.states.terms))
	for _, q := range accepting {
		m.Accept[q] = true
	}
	return m, nil
}

// maxWarnings is as many as anybody reads about one machine.
const maxWarnings = 5

func (b *resolver[L]) warn(warning *scan.Error) {
	if b.warnings++; b.warnings <= maxWarnings {
		b.report(warning)
	}
}

func (b *resolver[L]) addArrows(m *Machine[L], move Move[L]) error {
	from, err := b.state(move.From)
	if err != nil {
		return err
	}
	targets := b.targets(move)
	for i := range move.Labels {
		for j := range targets {
			arrow := Arrow[L]{From: from, Label: &move.Labels[i]}
			if arrow.To, err = b.state(targets[j]); err != nil {
				return err
			}
			if len(targets) > 1 || b.IsTable() {
				arrow.Target = &targets[j].Span
			}
			if err := b.meter.Grow(len(b.states.terms), EntriesPerToken*(len(m.Arrows)+1)); err != nil {
				return err
			}
			m.Arrows = append(m.Arrows, arrow)
		}
	}
	return nil
}

// addHalting adds the states that need no row.
func (b *resolver[L]) addHalting() {
	if !b.Halts {
		return
	}
	for _, l := range b.declared[acceptStates] {
		for _, t := range b.listed(l, b.states) {
			b.states.add(t)
		}
	}
	for _, t := range b.mentioned {
		b.states.add(t)
	}
	// Any other state without a row halts too, unless its name looks like a slip.
	for _, m := range b.Moves {
		if _, isNear := b.states.nearest(m.To[0].Name); !isNear && !m.To[0].IsNothing() {
			b.states.add(m.To[0])
		}
	}
}

// starts returns the start states. Only a machine with Sets may have none, and must then say so.
func (b *resolver[L]) starts() ([]fa.State, error) {
	starts, places, err := b.marked(startStates)
	missing := b.Opening().Errorf("this %s has no start state", b.Keyword)
	switch {
	case err != nil:
		return nil, err
	case len(starts) > 0:
	case len(b.states.terms) == 0:
		return nil, missing.WithFix("Begin with a line such as start p. %s", b.Forms)
	case b.Sets && len(b.declared[startStates]) > 0:
	case b.IsTable():
		return nil, b.heads[0].Errorf("this table has no start state").
			WithFix("Put -> before its name, as in -> %s.", Shown(b.heads[0].Span))
	default:
		return nil, missing.WithFix("Add a line such as start %s.", Shown(b.states.terms[0].Span))
	}
	if other := slices.IndexFunc(starts, func(q fa.State) bool { return q != starts[0] }); other > 0 && !b.Sets {
		fix := "Keep one."
		if b.Keyword == "dfa" {
			fix = "Keep one, or write nfa instead of dfa."
		}
		return nil, places[other].Errorf("%s has one start state, and this is a second", Article(b.Keyword)).
			Also(places[0]).WithFix("%s", fix)
	}
	return starts, nil
}

// Article returns a keyword with "a" or "an".
func Article(keyword string) string {
	if keyword == "nfa" {
		return "an nfa"
	}
	return "a " + keyword
}

// Env is what a block may refer to.
type Env struct {
	pattern.Env
	Over bool // Sigma came from over, and so binds a table's header too, as the current Σ does not
}

// Declared returns the alphabet of a Σ line or of over, which must agree, and whether there is either.
// Failing both, it returns the current Σ, which may be nil.
func (b *Block[L]) Declared(env Env) (sigma *alphabet.Alphabet, binds bool, err error) {
	binds = env.Over && env.Sigma != nil
	if len(b.Sigma) == 0 {
		return env.Sigma, binds, nil
	}
	var names []string
	for _, l := range b.Sigma {
		if l.SpellsEpsilon() && !l.Quoted || l.Value == "" {
			return nil, false, l.Errorf("%s is the empty word, not a symbol", Shown(l.Span)).
				WithFix("Leave it out: an nfa may have ε-moves whatever its alphabet.")
		}
		names = append(names, l.Value)
	}
	if binds && !alphabet.Sorted(names...).Equal(alphabet.Sorted(env.Sigma.Names()...)) {
		return nil, false, b.Sigma[0].Errorf("this alphabet differs from the one after over").
			WithFix("Keep only one of them.")
	}
	return new(alphabet.New(names...)), true, nil
}
