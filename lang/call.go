package lang

import (
	"slices"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// call is a built-in at work, with its arguments checked and converted. An error that has no
// place gets that of the whole call.
type call struct {
	*evaluator
	*syntax.Call
	builtin *builtin
	exprs   map[string]syntax.Expr
	args    map[string]any

	onStage bool // it stands where its notes are shown
	shows   bool // its steps are shown too; if not, it should take the fast path

	notes struct{ from, to int } // where in the output its latest run of notes stands
}

func (e *evaluator) call(x *syntax.Call, onStage bool) (value, error) {
	b, ok := e.builtins.byName[x.Function.Name]
	if !ok {
		return nil, e.unknownFunction(x)
	}
	c := &call{evaluator: e, Call: x, builtin: b, args: map[string]any{}, onStage: onStage, shows: onStage}
	if err := c.match(); err != nil {
		return nil, err
	}
	params := b.params
	if b.construction { // steps goes first, as it says whether the others show theirs
		params = slices.Concat(params[len(params)-1:], params[:len(params)-1])
	}
	for _, p := range params {
		if err := c.bind(p); err != nil {
			return nil, err
		}
		c.shows = c.shows && (!b.construction || c.flag("steps"))
	}
	for _, p := range params {
		if l, ok := c.args[p.name].(language); ok {
			c.doubtAlphabet(c.exprs[p.name], l, c.wordAlphabet())
		}
	}
	e.picture = nil
	return b.run(c)
}

// match pairs the arguments with the parameters.
func (c *call) match() error {
	b := c.builtin
	c.exprs = map[string]syntax.Expr{}
	usage := "Call it as " + b.signature() + "."
	for i, arg := range c.Args {
		at := i
		if arg.Keyword != nil {
			at = slices.IndexFunc(b.params, func(p param) bool { return p.name == arg.Keyword.Name })
		}
		switch {
		case at < 0:
			return arg.Keyword.Errorf("%s has no argument %s", b.name, spell.Clip(arg.Keyword.Name)).WithFix("%s", c.keywordFix(arg.Keyword.Name)+usage)
		case arg.Keyword == nil && (at >= len(b.params) || b.params[at].name == "steps" && b.construction):
			return arg.Value.Where().Errorf("this is one argument too many for %s", b.name).WithFix("%s", usage)
		case arg.Keyword == nil && (b.params[at].byKeyword || i > 0 && c.Args[i-1].Keyword != nil):
			return arg.Value.Where().Errorf("this argument needs its name").WithFix("%s", usage)
		case c.exprs[b.params[at].name] != nil:
			return arg.Value.Where().Errorf("%s is given twice", b.params[at].name).WithFix("%s", usage)
		}
		c.exprs[b.params[at].name] = arg.Value
	}
	for _, p := range b.params {
		if !p.optional && c.exprs[p.name] == nil {
			return c.Errorf("%s needs its argument %s", b.name, p.name).WithFix("%s", usage)
		}
	}
	return nil
}

func (c *call) keywordFix(keyword string) string {
	var names []string
	for _, p := range c.builtin.params {
		names = append(names, p.name)
	}
	if near, ok := spell.Nearest(keyword, names); ok {
		return "Did you mean " + near + "? "
	}
	return ""
}

// has reports whether an argument was given.
func (c *call) has(name string) bool { return c.exprs[name] != nil }

// expr returns an argument as it was typed, or nil.
func (c *call) expr(name string) syntax.Expr { return c.exprs[name] }

// at returns the place of an argument, or of the call if it was not given.
func (c *call) at(name string) scan.Span {
	if !c.has(name) {
		return c.Span
	}
	return c.exprs[name].Where()
}

// argument returns the zero T for an optional argument that is absent.
func argument[T any](c *call, name string) T {
	if c.args[name] == nil {
		var absent T
		return absent
	}
	return c.args[name].(T)
}

func (c *call) value(name string) value          { return argument[value](c, name) }
func (c *call) language(name string) language    { return argument[language](c, name) }
func (c *call) machine(name string) machineValue { return argument[machineValue](c, name) }
func (c *call) word(name string) word            { return argument[word](c, name) }
func (c *call) words(name string) []word         { return argument[[]word](c, name) }
func (c *call) state(name string) fa.State       { return argument[fa.State](c, name) }
func (c *call) states(name string) []fa.State    { return argument[[]fa.State](c, name) }
func (c *call) flag(name string) bool            { return argument[truth](c, name).holds }
func (c *call) text(name string) string          { return string(argument[text](c, name)) }

func (c *call) natural(name string) int {
	if n := argument[number](c, name); n.Int != nil {
		return n.clamped()
	}
	return 0
}

// writer returns a writer with the look of the first argument.
func (c *call) writer() explain.Writer {
	w := c.evaluator.writer()
	if len(c.builtin.params) > 0 {
		m, _ := c.args[c.builtin.params[0].name].(machineValue)
		w.Look = m.look
	}
	return w
}

// note tells of a conversion or a choice made for the user, in one line filled in as by doc.Fill.
func (c *call) note(template string, args ...any) {
	if !c.onStage {
		return
	}
	if c.notes.to != len(c.output) {
		c.notes.from = len(c.output)
	}
	c.show(doc.NoteP(template, args...))
	c.notes.to = len(c.output)
}

// explain shows the steps, if they are wanted. The value of the call follows them.
func (c *call) explain(steps explain.Steps) {
	if !c.shows {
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

// verdict returns t, and shows its reason if the call is on stage.
func (c *call) verdict(t truth) truth {
	if c.shows {
		c.show(doc.Para{Text: sentence(t.reason)})
	}
	return t
}

// noteMinimalDFA tells that d, the minimal DFA of l, stands for it.
func (c *call) noteMinimalDFA(l language, d *fa.DFA) {
	c.note("The %v is first made into its minimal DFA, of %v.", l.kind(), spell.Count(d.Len(), "state"))
}
