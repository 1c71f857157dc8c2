package eval

import (
	"strings"
	"unicode"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/block"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// stateFinder reads the states of one machine from source.
type stateFinder struct {
	*Evaluator
	machine explain.Named
	byName  map[string]fa.State // by exact name, and by key where that is free
}

func (e *Evaluator) StatesOf(m explain.Named) stateFinder {
	byName := make(map[string]fa.State, m.Len())
	for q := range fa.State(m.Len()) {
		byName[block.StateKey(m.Name(q))] = q
	}
	for q := range fa.State(m.Len()) {
		byName[m.Name(q)] = q
	}
	return stateFinder{e, m, byName}
}

func (f stateFinder) named(name string) (fa.State, bool) {
	q, ok := f.byName[name]
	if !ok {
		q, ok = f.byName[block.StateKey(name)]
	}
	return q, ok
}

// spelled returns the state that x spells, if the machine has one.
func (f stateFinder) spelled(x syntax.Expr) (fa.State, bool) {
	name, ok := syntax.Spelling(x)
	if !ok {
		return fa.None, false
	}
	return f.named(name)
}

// One returns x where a state is expected.
func (f stateFinder) One(x syntax.Expr) (fa.State, error) {
	if q, ok := f.spelled(x); ok {
		return q, nil
	}
	states, err := f.several(x)
	if err == nil && len(states) != 1 {
		err = x.Where().Errorf("this is %s, where one is wanted", spell.Count(len(states), "state"))
	}
	if err != nil {
		return fa.None, err
	}
	return states[0], nil
}

// several returns x where states are expected, in the order given: a list, a set or one state.
func (f stateFinder) several(x syntax.Expr) ([]fa.State, error) {
	q, isState := f.spelled(x)
	var states []fa.State
	var err error
	switch x := x.(type) {
	case *syntax.List:
		states, err = f.items(x.Items)
	case *syntax.Set:
		states, err = f.items(x.Items)
	default:
		if !isState {
			return f.evaluated(x)
		}
	}
	if isState && (err != nil || states == nil) {
		return []fa.State{q}, nil
	}
	return states, err
}

func (f stateFinder) items(items []syntax.Expr) ([]fa.State, error) {
	states := []fa.State{}
	for _, item := range items {
		q, ok := f.spelled(item)
		more, err := []fa.State{q}, error(nil)
		if !ok {
			more, err = f.evaluated(item)
		}
		if err != nil {
			return nil, err
		}
		states = append(states, more...)
	}
	return states, nil
}

// evaluated returns the states that x, which spells none, stands for.
func (f stateFinder) evaluated(x syntax.Expr) ([]fa.State, error) {
	if r, ok := x.(*syntax.Range); ok {
		names, err := r.Symbols()
		if err != nil {
			return nil, r.Wrap(err)
		}
		return f.allNamed(names, r.Span)
	}
	name, isName := x.(*syntax.Name)
	if typed, ok := syntax.Spelling(x); ok && (!isName || f.ValueOf(name.Name) == nil) {
		return nil, f.noSuchState(typed, x.Where())
	}
	v, err := f.Eval(x)
	if err != nil {
		return nil, err
	}
	return f.within(v, x.Where())
}

// within returns the states that a value names.
func (f stateFinder) within(v value.Value, at scan.Span) ([]fa.State, error) {
	switch v := v.(type) {
	case value.StateSet:
		return f.allNamed(v.Names(), at)
	case value.Text:
		return f.allNamed([]string{string(v)}, at)
	case value.Number:
		if v.Numeral != "" {
			return f.allNamed([]string{v.Numeral}, at)
		}
		return f.allNamed([]string{v.String()}, at)
	case language.FiniteSet:
		if v.Literal != nil {
			return f.items(v.Literal.Items)
		}
	case value.List:
		var states []fa.State
		for _, item := range v.Items {
			more, err := f.within(item, at)
			if err != nil {
				return nil, err
			}
			states = append(states, more...)
		}
		return states, nil
	}
	return nil, at.Errorf("this is %s, where a state is wanted", value.Describe(v))
}

func (f stateFinder) allNamed(names []string, at scan.Span) ([]fa.State, error) {
	states := make([]fa.State, len(names))
	for i, name := range names {
		var ok bool
		if states[i], ok = f.named(name); !ok {
			return nil, f.noSuchState(name, at)
		}
	}
	return states, nil
}

func (f stateFinder) noSuchState(name string, at scan.Span) *scan.Error {
	const mostListed = 12
	var names []string
	for q := range fa.State(min(f.machine.Len(), mostListed)) {
		names = append(names, spell.Clip(block.StateSource(f.machine.Name(q))))
	}
	if more := f.machine.Len() - mostListed; more > 0 {
		names = append(names, spell.Count(more, "other"))
	}
	whole, part := "machine", "state"
	if other, ok := f.machine.(explain.Worded); ok {
		whole, part = other.Nouns()
	}
	return at.Errorf("the %s has no %s %s", whole, part, spell.Clip(name)).
		WithFix("Its %ss are %s.", part, spell.List(names, "and"))
}

// classes returns a set of sets of states.
func (f stateFinder) classes(x *syntax.Set) (value.Partition, error) {
	p := value.Partition{Machine: f.machine}
	for _, item := range x.Items {
		class, ok := item.(*syntax.Set)
		if !ok {
			return p, item.Where().Errorf("a class of a partition goes in braces").
				WithFix("Write it like this: {{p, q}, {r}}")
		}
		states, err := f.items(class.Items)
		if err != nil {
			return p, err
		}
		p.Classes = append(p.Classes, value.StateSetOf(f.machine, states).States)
	}
	return p, nil
}

// Grid reads "p q; r s", which must place every state once.
func (f stateFinder) Grid(typed string, at scan.Span) (map[string]doc.Point, error) {
	places := map[string]doc.Point{}
	for y, row := range strings.Split(typed, ";") {
		for x, name := range gridCells(row) {
			q, ok := f.named(name)
			if !ok {
				q, ok = f.named(scan.Normalize(name))
			}
			if name == "." {
				continue
			}
			if !ok {
				return nil, f.noSuchState(name, at)
			}
			if _, placed := places[f.machine.Name(q)]; placed {
				return nil, at.Errorf("%s stands twice in the grid", spell.Clip(name))
			}
			places[f.machine.Name(q)] = doc.Point{X: float64(x), Y: float64(y)}
		}
	}
	for q := range fa.State(f.machine.Len()) {
		if _, placed := places[f.machine.Name(q)]; !placed {
			return nil, at.Errorf("the grid leaves out %s", spell.Clip(f.machine.Name(q))).
				WithFix(`Place every state, with spaces in a row, ; between rows and . for a gap: "p q; . r".`)
		}
	}
	return places, nil
}

// gridCells splits a row at the spaces outside brackets.
func gridCells(row string) []string {
	depth := 0
	return strings.FieldsFunc(row, func(r rune) bool {
		if strings.ContainsRune("{([", r) {
			depth++
		} else if strings.ContainsRune("})]", r) {
			depth--
		}
		return depth <= 0 && unicode.IsSpace(r)
	})
}
