// Package rewrite transforms grammars without changing their languages, and records each rule that
// it adds or drops. Variables keep their numbers from stage to stage.
package rewrite

import (
	"cmp"
	"context"
	"slices"

	"myhill/lang/internal/cfg"
	"myhill/lang/limit"
)

// Kind is what a stage does.
type Kind uint8

// The kinds of stage.
const (
	Generating   Kind = iota // drops the rules with a variable that derives no word
	Reachable                // drops the rules of the variables that the start never leads to
	NewStart                 // adds a start variable that stands in no body
	Epsilon                  // removes ε-rules
	Units                    // removes unit rules
	LongBodies               // cuts bodies to two symbols
	Terminals                // gives terminals variables of their own
	Substitution             // replaces the leading variables in the rules of one variable
	Recursion                // removes the direct left recursion of one variable
	Factoring                // factors the rules of one variable
)

// Reason is why a rule is added or dropped. From and Symbols are those of its Change.
type Reason uint8

// The reasons.
const (
	NotGenerating Reason = iota // Symbols[0] derives no word
	NotReachable
	LeadsToOldStart
	KeepsEpsilon
	IsEpsilonRule
	LeavesOut // it is From[0] without the symbols at Places
	LeadsToItself
	IsUnitRule
	Inherited          // its head leads to that of From[0] by unit rules
	IsLong             // its body has more than two symbols
	HasTerminal        // Symbols[0] may not stand where it does
	BeginsWithVariable // that is to be replaced by its bodies
	IsLeftRecursive
	LacksRepeats // it is not left-recursive, and must be followed by what those that are add
	BeginsAlike  // Symbols begin other bodies too
	StandsFor    // its head is new, and stands for its body
	Shortened    // it is From[0], with new variables
	Substituted  // it is From[0], with its first variable replaced by the body of From[1]
	Begins       // it begins as From[0] does, which is not left-recursive
	Repeats      // it adds what the left-recursive From[0] did
	EndsRepeats
	SharedPrefix // Symbols began several bodies
	Remainder    // it is what follows Symbols in From[0]
)

// Change is a rule that is added or dropped.
type Change struct {
	Rule    cfg.Rule
	Dropped bool
	Why     Reason
	From    []cfg.Rule
	Symbols []cfg.Symbol
	Places  []int
}

// Stage is one pass over a grammar.
type Stage struct {
	Kind          Kind
	Before, After *cfg.Grammar
	Changes       []Change
	Found         *cfg.Fixpoint    // the generating, reachable or nullable variables of Before
	Units         [][]cfg.Variable // for each variable, the others that unit rules lead to
	Variable      cfg.Variable     // of a stage that is about one
	Earlier       []cfg.Variable   // of a Substitution against left recursion: those that go. Otherwise all do
}

// Trace is the stages of a transformation. A nil one records nothing.
type Trace struct{ Stages []Stage }

// editor changes a grammar stage by stage. After the first error it does nothing.
type editor struct {
	ctx     context.Context
	names   *cfg.Builder // has the variables and the start, but no rule
	bodies  map[cfg.Variable][][]cfg.Symbol
	order   []cfg.Variable // in which the rules are printed
	known   map[string]bool
	symbols int
	meter   *limit.Meter
	trace   *Trace
	stage   Stage
	err     error
}

func edit(ctx context.Context, g *cfg.Grammar, trace *Trace, stages func(*editor)) (*cfg.Grammar, error) {
	e := &editor{
		ctx: ctx, names: g.Rebuild(ctx), bodies: map[cfg.Variable][][]cfg.Symbol{}, order: g.Order(),
		known: map[string]bool{}, meter: limit.NewMeter(ctx),
	}
	for _, rule := range g.Rules {
		e.add(Change{Rule: rule})
	}
	e.trace = trace
	if stages(e); e.err != nil {
		return nil, e.err
	}
	return e.grammar().Tidy(), nil
}

// grammar returns the grammar as it is now.
func (e *editor) grammar() *cfg.Grammar {
	g, _ := e.names.Done()
	for _, v := range e.order {
		g.Rules = append(g.Rules, e.rulesOf(v)...)
	}
	return g
}

func (e *editor) rulesOf(v cfg.Variable) []cfg.Rule {
	rules := make([]cfg.Rule, len(e.bodies[v]))
	for i, body := range e.bodies[v] {
		rules[i] = cfg.Rule{Head: v, Body: body}
	}
	return rules
}

// run does one stage. If it is optional, it is recorded only if it changes something.
func (e *editor) run(kind Kind, optional bool, work func()) {
	if e.err != nil {
		return
	}
	// A long construction has many stages, and cannot keep a grammar for each.
	const mostKept = 2_000_000
	if e.trace != nil && len(e.trace.Stages)*len(e.known) > mostKept {
		e.trace.Stages, e.trace = nil, nil
	}
	if e.stage = (Stage{Kind: kind}); e.trace != nil {
		e.stage.Before = e.grammar()
	}
	if work(); e.trace != nil && (!optional || e.stage.Changes != nil) {
		e.stage.After = e.grammar()
		e.trace.Stages = append(e.trace.Stages, e.stage)
	}
}

// Whether a stage is recorded if it changes nothing.
const (
	always   = false
	ifNeeded = true
)

// add adds a rule, unless it is there.
func (e *editor) add(c Change) {
	key := c.Rule.Key()
	if e.err = cmp.Or(e.err, e.meter.Tick(len(key))); e.err != nil || e.known[key] {
		return
	}
	e.known[key], e.symbols = true, e.symbols+len(c.Rule.Body)
	e.bodies[c.Rule.Head] = append(e.bodies[c.Rule.Head], c.Rule.Body)
	e.err = cfg.CheckSize(e.meter.Limits, len(e.known), e.symbols)
	e.record(c)
}

func (e *editor) record(c Change) {
	if e.trace != nil {
		e.stage.Changes = append(e.stage.Changes, c)
	}
}

// revise takes the rules of v away, and hands each to decide, which puts back what is to stay.
// So what replaces a rule takes its place.
func (e *editor) revise(v cfg.Variable, decide func(rule cfg.Rule, keep func())) {
	rules := e.rulesOf(v)
	e.bodies[v] = nil
	for _, rule := range rules {
		if e.err != nil {
			return
		}
		decide(rule, func() { e.bodies[v] = append(e.bodies[v], rule.Body) })
	}
}

// reviseAll is revise for every variable that there is when it begins.
func (e *editor) reviseAll(decide func(rule cfg.Rule, keep func())) {
	for _, v := range slices.Clone(e.order) {
		e.revise(v, decide)
	}
}

// drop is called within revise, for a rule that is not kept.
func (e *editor) drop(rule cfg.Rule, why Reason, symbols ...cfg.Symbol) {
	delete(e.known, rule.Key())
	e.symbols -= len(rule.Body)
	e.record(Change{Rule: rule, Dropped: true, Why: why, Symbols: symbols})
}

// primed adds a variable that is named after v, and is printed after it.
func (e *editor) primed(v cfg.Variable) cfg.Variable {
	name := e.names.Variables[v]
	var made cfg.Variable
	if slices.Contains(e.names.Variables, name+"'''") { // more primes than these cannot be counted
		made = e.names.Indexed(name, 1)
	} else {
		made = e.names.Variable(name)
	}
	e.order = slices.Insert(e.order, slices.Index(e.order, v)+1, made)
	return made
}

func ruleOf(head cfg.Variable, parts ...[]cfg.Symbol) cfg.Rule {
	return cfg.Rule{Head: head, Body: slices.Concat(parts...)}
}

func alone(v cfg.Variable) []cfg.Symbol { return []cfg.Symbol{v.Symbol()} }
