package eval

import (
	"cmp"
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

// Call is a built-in at work, with its arguments checked and converted. An error that has no
// place gets that of the whole call.
type Call struct {
	*Evaluator
	*syntax.Call
	Builtin *Builtin
	exprs   map[string]syntax.Expr
	args    map[string]any
	values  map[syntax.Expr]outcome // of the arguments evaluated so far

	onStage bool // it stands where its notes are shown
	Shows   bool // its steps are shown too; if not, it should take the fast path

	notes struct{ from, to int } // where in the output its latest run of notes stands

	firstOutput int // where its own output begins, after the steps of its arguments
}

type outcome struct {
	value value.Value
	err   error
}

func (e *Evaluator) call(x *syntax.Call, onStage bool) (value.Value, error) {
	if !e.Library.Has(x.Function.Name) {
		return nil, e.UnknownFunction(x)
	}
	c := &Call{Evaluator: e, Call: x, values: map[syntax.Expr]outcome{}, onStage: onStage}
	if err := c.choose(); err != nil {
		return nil, err
	}
	for _, p := range c.Builtin.specs() {
		if err := c.bind(p); err != nil {
			return nil, err
		}
	}
	for _, p := range c.Builtin.specs() {
		if l, ok := c.args[p.name].(value.Language); ok {
			c.doubtAlphabet(c.exprs[p.name], l, c.wordAlphabet())
		}
	}
	e.picture, c.firstOutput = nil, len(e.output)
	if c.notes.to == len(e.output) { // notes on its arguments are its own
		c.firstOutput -= c.notes.to - c.notes.from
	}
	v, err := c.Builtin.Run(c)
	e.lastCall = c
	return v, err
}

// choose picks the built-in that takes the call, and returns what is wrong with its arguments.
func (c *Call) choose() (err error) {
	for _, b := range slices.Backward(c.Library.Entries(c.Function.Name)) {
		c.Builtin, c.args, c.Shows = b, map[string]any{}, c.onStage
		err = c.match()
		if b.Construction && c.Has(showSteps) { // it goes first, as it says whether the other arguments show theirs
			if failed := c.bind(showSteps.param); failed != nil {
				return cmp.Or(err, failed)
			}
			c.Shows = c.Shows && showSteps.Of(c)
		}
		if b == c.Library.Entries(b.Name)[0] || c.isTaken() {
			break
		}
	}
	return err
}

// isTaken reports whether the present built-in is meant for these arguments.
func (c *Call) isTaken() bool {
	for _, p := range c.Builtin.specs() {
		if p.fits != nil && (c.Has(p) || !p.optional) && !p.fits(c.Peek(p)) {
			return false
		}
	}
	return c.Builtin.When == nil || c.Builtin.When(c)
}

// Peek returns the value of an argument before it is converted, or nil if it is absent or fails.
func (c *Call) Peek(p Parameter) value.Value {
	if !c.Has(p) {
		return nil
	}
	if v, err := c.evalArgument(c.Expr(p)); err == nil {
		return v
	}
	return nil
}

// match pairs as many arguments as it can with parameters, and returns the first mistake.
func (c *Call) match() (first error) {
	c.exprs = map[string]syntax.Expr{}
	params := c.Builtin.specs()
	for i := range c.Args {
		first = cmp.Or(first, c.pair(i, params))
	}
	for _, p := range params {
		if first == nil && !p.optional && !c.Has(p) {
			first = c.Errorf("%s needs its argument %s", c.Builtin.Name, p.name).WithFix("%s", c.usage())
		}
	}
	return first
}

// pair gives argument i to its parameter.
func (c *Call) pair(i int, params []param) error {
	arg, name := c.Args[i], c.Builtin.Name
	if arg.Keyword != nil {
		i = slices.IndexFunc(params, func(p param) bool { return p.name == arg.Keyword.Name })
	}
	byPosition := arg.Keyword == nil
	switch at := arg.Value.Where(); {
	case i < 0:
		return arg.Keyword.Errorf("%s has no argument %s", name, spell.Clip(arg.Keyword.Name)).
			WithFix("%s", c.keywordFix(arg.Keyword.Name)+c.usage())
	case byPosition && (i >= len(params) || c.Builtin.Construction && i == len(params)-1):
		return at.Errorf("this is one argument too many for %s", name).WithFix("%s", c.usage())
	case byPosition && (params[i].byKeyword || i > 0 && c.Args[i-1].Keyword != nil):
		return at.Errorf("this argument needs its name").WithFix("%s", c.usage())
	case c.Has(params[i]):
		return at.Errorf("%s is given twice", params[i].name).WithFix("%s", c.usage())
	}
	c.exprs[params[i].name] = arg.Value
	return nil
}

func (c *Call) usage() string { return "Call it as " + c.Builtin.Signature() + "." }

func (c *Call) keywordFix(keyword string) string {
	var names []string
	for _, p := range c.Builtin.specs() {
		names = append(names, p.name)
	}
	if near, ok := spell.Nearest(keyword, names); ok {
		return "Did you mean " + near + "? "
	}
	return ""
}

// Has reports whether an argument was given.
func (c *Call) Has(p Parameter) bool { return c.Expr(p) != nil }

// Expr returns an argument as it was typed, or nil.
func (c *Call) Expr(p Parameter) syntax.Expr { return c.exprs[p.spec().name] }

// Argument is what a call was given for one parameter.
type Argument struct {
	Name  string
	Expr  syntax.Expr
	Value value.Value // nil if it was read and not evaluated, as the name of a state is
}

// Arguments returns those that were given, in the order of the parameters.
func (c *Call) Arguments() (given []Argument) {
	for _, p := range c.Builtin.specs() {
		if x := c.exprs[p.name]; x != nil {
			given = append(given, Argument{p.name, x, c.values[x].value})
		}
	}
	return given
}

// At returns the place of an argument, or of the call if it was not given.
func (c *Call) At(p Parameter) scan.Span {
	if !c.Has(p) {
		return c.Span
	}
	return c.Expr(p).Where()
}

// subject returns the first argument if it is a machine, and otherwise nil.
func (c *Call) subject() value.Machine {
	if len(c.Builtin.Params) == 0 {
		return nil
	}
	m, _ := c.args[c.Builtin.Params[0].spec().name].(value.Machine)
	return m
}

// Writer returns a writer with the look of the first argument.
func (c *Call) Writer() explain.Writer {
	w := c.Evaluator.Writer()
	if m := c.subject(); m != nil {
		w.Look = m.Looks()
	}
	return w
}

// MadeLook returns the look of a machine that a construction made: that of its first argument, where that fits.
func (c *Call) MadeLook() explain.Look {
	look := c.Writer().Look
	look.Highlight, look.Lines, look.Asked = nil, nil, false
	return look
}

// Note tells of a conversion or a choice made for the user, in one line filled in as by doc.Fill.
func (c *Call) Note(template string, args ...any) {
	if !c.onStage {
		return
	}
	if c.notes.to != len(c.output) {
		c.notes.from = len(c.output)
	}
	c.Show(doc.NoteP(template, args...))
	c.notes.to = len(c.output)
}

// Explain shows the steps, if they are wanted. The value of the call follows them.
func (c *Call) Explain(steps explain.Steps) {
	if !c.Shows {
		return
	}
	if c.notes.to == len(c.output) { // above the title, they would seem to belong to what came before
		var opening explain.Steps
		opening.Add(nil, joinSteps(c.output[c.notes.from:])...)
		steps.Sections, c.output = append(opening.Sections, steps.Sections...), c.output[:c.notes.from]
		c.notes.from, c.notes.to = 0, 0
	}
	c.output = append(c.output, steps)
	c.picture = steps.Result
}

// Verdict returns t, and shows its reason if the call is on stage.
func (c *Call) Verdict(t value.Truth) value.Truth {
	if c.Shows {
		c.Show(doc.Para{Text: explain.Sentence(t.Reason)})
	}
	return t
}

// NoteMinimalDFA tells that d, the minimal DFA of l, stands for it.
func (c *Call) NoteMinimalDFA(l value.Language, d *fa.DFA) {
	c.Note("The %v is first made into its minimal DFA, of %v.", l.Kind(), spell.Count(d.Len(), "state"))
}

// FitsSteps reports whether it is worth telling about a machine of that many states by their names.
func (c *Call) FitsSteps(states int) bool { return c.onStage && states <= c.Limits.Steps }

// ShowsStepsFor reports whether to show the steps for machines of up to that many states.
// Past the limit it says that they are left out.
func (c *Call) ShowsStepsFor(states int) bool {
	if c.Shows && !c.FitsSteps(states) {
		c.Note("The steps for %v states are left out; %v shows them.", states, explain.Limit("steps", states))
		return false
	}
	return c.Shows
}
