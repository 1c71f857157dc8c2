package grammar

import (
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/cfg/ll"
	"myhill/lang/internal/cfg/lr"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/topic/grammar/working"
	"myhill/lang/internal/value"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// parser is an LL or an LR table.
type parser struct {
	name       string
	conflict   doc.Text // the first, if there is one
	steps      *explain.Steps
	printer    working.Printer
	stacks     []string // their headings
	derivation string   // what its steps amount to
	parse      func(w alphabet.Word, shown *working.Parse) (bool, error)
}

// conclude parses w if it is given, and returns the verdict.
func (p parser) conclude(c *eval.Call) (value.Value, error) {
	verdict := value.Because(true, "there is no conflict, so the grammar is %v", p.name)
	if p.conflict != nil {
		verdict = value.Because(false, "the grammar is not %v: %v", p.name, p.conflict)
	}
	ending := doc.Doc{explain.Verdict(verdict.Holds, verdict.Reason)}
	if p.conflict != nil && p.steps != nil {
		ending = doc.Doc{explain.Failure("The grammar is not %v.", p.name)}
	}
	var parse doc.Doc
	if c.Has(parsed) {
		var fate value.Truth
		var err error
		if fate, parse, err = p.run(c); err != nil {
			return nil, err
		}
		if p.conflict == nil {
			verdict, parse = fate, append(parse, explain.Verdict(fate.Holds, fate.Reason))
		}
	}
	if p.steps == nil {
		p.steps = &explain.Steps{}
	}
	if p.steps.Add(nil, ending...); parse != nil {
		p.steps.Add(doc.Fill("Parsing %v", parsed.Of(c).Mention(c.Writer())), parse...)
	}
	c.Explain(*p.steps)
	return verdict, nil
}

// run parses w, and returns its fate. Where steps are shown, it returns them, and the tree that they build.
func (p parser) run(c *eval.Call) (value.Truth, doc.Doc, error) {
	word := parsed.Of(c)
	word.Symbols = grammarG.Of(c).nearestCut(word.Symbols)
	w, err := c.Encode(parsed, word, p.printer.G.Terminals)
	if err != nil {
		return value.Truth{}, nil, err
	}
	var shown *working.Parse
	if p.steps != nil && ShowsStepsFor(c, len(w), "symbol") {
		shown = p.printer.NewParse(w)
	}
	accepted, err := p.parse(w, shown)
	fate := value.Because(false, "the %v parser rejects %v", p.name, p.printer.Mention(w))
	if accepted {
		fate = value.Because(true, "the %v parser accepts %v", p.name, p.printer.Mention(w))
	}
	if err != nil || shown == nil {
		return fate, nil, err
	}
	steps := doc.Doc{shown.Replay(p.stacks...)}
	if !accepted || p.conflict != nil {
		return fate, steps, nil
	}
	// With no conflict the word has one tree, so any parser finds it.
	trees, err := grammarG.Of(c).smallestTrees(c.Ctx, w, 1)
	if err != nil {
		return fate, nil, err
	}
	return fate, append(steps, doc.P("%v, with this tree:", p.derivation), printer(c).Trees(trees)), nil
}

func runLL(c *eval.Call) (value.Value, error) {
	table, err := ll.New(c.Ctx, grammarG.Of(c).Grammar)
	if err != nil {
		return nil, err
	}
	p := parser{name: "LL(1)", printer: printer(c), stacks: []string{"stack, top at the left"},
		derivation: "The rules that it used make a leftmost derivation"}
	if conflicts := table.Conflicts(); conflicts != nil {
		p.conflict = p.printer.LLConflict(table, conflicts[0])
	}
	if ShowsStepsFor(c, len(table.Grammar.Rules), "rule") {
		p.steps = new(p.printer.LL(table))
	}
	p.parse = func(w alphabet.Word, shown *working.Parse) (bool, error) {
		return table.Parse(c.Ctx, w, func(step ll.Step) {
			if shown != nil {
				shown.AddLL(step)
			}
		})
	}
	return p.conclude(c)
}

func automatonOf(c *eval.Call) (*lr.Automaton, error) {
	method := map[string]lr.Method{"lr0": lr.LR0, "slr": lr.SLR, "lalr": lr.LALR, "lr1": lr.LR1}[lrMethod.Of(c)]
	return lr.New(c.Ctx, grammarG.Of(c).Grammar, method)
}

func runLR(c *eval.Call) (value.Value, error) {
	a, err := automatonOf(c)
	if err != nil {
		return nil, err
	}
	conflicts, err := a.Conflicts(c.Ctx)
	if err != nil {
		return nil, err
	}
	p := parser{name: working.MethodName(a.Method), printer: working.For(c.Writer(), a.Grammar),
		stacks:     []string{"states, top at the right", "symbols"},
		derivation: "Its reductions, read backwards, make a rightmost derivation"}
	if conflicts != nil {
		p.conflict = p.printer.LRConflict(a, conflicts[0])
	}
	if c.ShowsStepsFor(len(a.States)) {
		p.steps = new(p.printer.LR(a, conflicts, adviceOn(c, a.Method, conflicts)))
	}
	p.parse = func(w alphabet.Word, shown *working.Parse) (bool, error) {
		return a.Parse(c.Ctx, w, func(step lr.Step) {
			if shown != nil {
				shown.AddLR(a, step)
			}
		})
	}
	return p.conclude(c)
}

// adviceOn says which stronger method has no conflict, if one is found within the limits.
func adviceOn(c *eval.Call, method lr.Method, conflicts []lr.Conflict) doc.Doc {
	if conflicts == nil {
		return nil
	}
	// An LR(1) collection can be far larger, and is not worth a wait.
	limits := c.Limits
	limits.States = min(limits.States, 50*limits.Steps)
	ctx := limit.With(c.Ctx, limits)
	for method++; method <= lr.LR1; method++ {
		a, err := lr.New(ctx, grammarG.Of(c).Grammar, method)
		if err == nil {
			conflicts, err = a.Conflicts(ctx)
		}
		if err != nil {
			return nil
		} else if conflicts == nil {
			return doc.Doc{doc.Para{Text: working.WhyStronger(method)}}
		}
	}
	return doc.Doc{doc.P("No method of this family is free of conflicts here. "+
		"That is so for every ambiguous grammar; %v looks for a word with two trees.", doc.Code("ambiguity(…)"))}
}

func itemSets(c *eval.Call) (value.Value, error) {
	a, err := automatonOf(c)
	if err != nil {
		return nil, err
	}
	g := grammarG.Of(c)
	sigma := alphabet.New(slices.Concat(g.Terminals.Names(), g.Variables)...)
	if err := language.CheckTable(c.Ctx, len(a.States), sigma); err != nil {
		return nil, err
	}
	d := &fa.DFA{Next: slices.Repeat([]fa.State{fa.None}, len(a.States)*sigma.Len()), Base: fa.Base{
		Alphabet: sigma, Accept: slices.Repeat([]bool{true}, len(a.States)),
		Names: fa.DerivedNames(len(a.States), func(q fa.State) string { return working.SetName(int(q)) }),
	}}
	p, made := working.For(c.Writer(), a.Grammar), language.Of(d)
	made.Look.Lines = map[string][]doc.Text{}
	for q, state := range a.States {
		for symbol, to := range state.Edges() {
			s, _ := sigma.Index(g.Name(symbol))
			d.Row(fa.State(q))[s] = fa.State(to)
		}
		if len(a.States) <= c.Limits.Draw {
			made.Look.Lines[working.SetName(q)] = explain.Each(a.Items(q), p.Item)
		}
	}
	if c.ShowsStepsFor(len(a.States)) {
		c.Explain(p.ItemSets(a))
	}
	return made, nil
}
