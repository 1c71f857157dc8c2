package closures

import (
	"cmp"
	"slices"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/algebra"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/closure"
	"myhill/lang/internal/eval"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/language"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/grammar"
	"myhill/lang/internal/value"
	"myhill/lang/regex"
)

var (
	mapH = eval.EvaluatedParam("h", func(c *eval.Call, _ syntax.Expr, v value.Value) (Map, error) {
		h, ok := v.(Map)
		if !ok {
			return h, scan.Failure(`A map is written h = {0 -> a, 1 -> ab}. For the left quotient K⁻¹L, write quotient(L, K, side="left").`,
				"%s needs a map here, and this is %s", c.Builtin.Name, value.Describe(v))
		}
		return h, nil
	})
	toMap = eval.TypedParam("x", func(c *eval.Call, x syntax.Expr) (value.Value, error) {
		return c.ArgumentOver(x, mapH.Of(c).domain)
	})
	toUnmap = eval.TypedParam("L", func(c *eval.Call, x syntax.Expr) (operand, error) {
		v, err := c.ArgumentOver(x, mapH.Of(c).target)
		if err != nil {
			return operand{}, err
		}
		return asOperand(c, x, v, mapH.Of(c).target)
	})
)

func imageBuiltins() []eval.Builtin {
	const example = "h = {0 -> a, 1 -> ab, 2 -> ε}\n"
	return []eval.Builtin{{
		Name: "image", Construction: true, Params: []eval.Parameter{mapH, toMap},
		Summary: "The image of a word or a language under a homomorphism or a substitution, also written `h(x)`. " +
			"It shows each symbol replaced: in the moves of a machine, in a regex, or in the rules of a grammar.",
		Example: example + "image(h, \"0120\")\nh(dfa { start p; accept q; p -> p : 1; p -> q : 0, 2 })",
		Run:     image,
	}, {
		Name: "preimage", Construction: true, Params: []eval.Parameter{mapH, toUnmap},
		Summary: "The words whose image under a homomorphism is in `L`, also written `h^-1(L)`. " +
			"In the DFA of `L`, each symbol now leads where its image did. A word stands for the set of it.",
		Example: example + "preimage(h, /a(ab)*/)",
		Run:     preimage,
	}}
}

func image(c *eval.Call) (value.Value, error) {
	k, h, x := constructionOf(c), mapH.Of(c), c.Expr(toMap)
	l, isLanguage := toMap.Of(c).(value.Language)
	if !isLanguage {
		w, err := c.AsWord(toMap.Of(c), h.domain)
		if err != nil {
			return nil, x.Where().Wrap(err)
		}
		if !h.isSubstitution() {
			v, err := k.imageOfWord(h, w)
			return v, x.Where().Wrap(err)
		}
		l = language.FiniteSpelled(alphabet.Sorted(w.Symbols...), w.Symbols)
	}
	v, err := k.imageOfLanguage(h, operandAt(x, l))
	return v, x.Where().Wrap(err)
}

func (k construction) imageOfWord(h Map, w value.Word) (value.Value, error) {
	var result alphabet.Word
	for _, symbol := range w.Symbols {
		image, err := h.imageOf(symbol)
		if err = cmp.Or(err, k.Limits.CheckLength(len(result)+len(image.word))); err != nil {
			return nil, err
		}
		result = append(result, image.word...)
	}
	if k.call.Shows && len(w.Symbols) > 1 && len(w.Symbols) <= k.Limits.Steps {
		k.Show(symbolBySymbol(k.Writer(), h, mapName(k.call), w.Symbols, result))
	}
	return value.WordOver(h.target, result), nil
}

// imageOfLanguage keeps the form of the operand where it can: a finite set, a regex, a machine or a grammar.
func (k construction) imageOfLanguage(h Map, o operand) (value.Language, error) {
	if o.isFinite() && h.all(language.IsFinite) {
		set, err := k.asListed(func(k construction) (fa.Machine, error) { return k.imageOfMachine(h, o) })
		if set != nil || err != nil {
			if err == nil && !h.isSubstitution() {
				k.showPairs(h, o.Language)
			}
			return set, err
		}
	}
	switch {
	case language.IsWritten(o.Language) && h.all(language.IsWritten) &&
		!language.WrittenRegex(o.Language).Uses(regex.OpAnd, regex.OpNot):
		return k.imageOfRegex(h, language.WrittenRegex(o.Language))
	case o.isRegular() && h.all(language.IsRegular):
		n, err := k.imageOfMachine(h, o)
		if err != nil {
			return nil, err
		}
		return madeMachine(o, n), nil
	}
	g, err := k.grammar(o, o.Alphabet())
	if err != nil {
		return nil, err
	}
	if g == nil {
		return k.imageOfSet(h, o)
	}
	return k.imageOfGrammar(h, g)
}

func (k construction) imageOfRegex(h Map, r *regex.Regex) (value.Language, error) {
	images := map[string]*regex.Regex{}
	for _, symbol := range r.Used() {
		image, err := h.imageOf(symbol)
		images[symbol] = regex.Word(h.target.Decode(image.word))
		if image.language != nil {
			images[symbol], err = language.ToRegex(k.Ctx, image.language)
		}
		if err != nil {
			return nil, err
		}
	}
	result, err := algebra.Rebuild(r, func(node *regex.Regex) (*regex.Regex, error) {
		switch node.Op {
		case regex.OpSymbol:
			return images[node.Symbol], nil
		case regex.OpClass, regex.OpAny:
			choices := make([]*regex.Regex, len(node.Symbols))
			for i, symbol := range node.Symbols {
				choices[i] = images[symbol]
			}
			return regex.Union(choices...), nil
		case regex.OpConcat:
			return regex.Concat(node.Subs...), k.Limits.CheckLength(node.Width())
		}
		return node, nil
	})
	if err == nil {
		err = cmp.Or(k.Limits.CheckLength(result.Width()), k.Limits.CheckDepth(result.Height()))
	}
	if err != nil {
		return nil, err
	}
	k.explain(0, func(w explain.Writer) explain.Steps { return regexSteps(w, h, mapName(k.call), r) })
	return language.Regex{Regex: result, Sigma: h.target}, nil
}

func (k construction) imageOfMachine(h Map, o operand) (fa.Machine, error) {
	m, err := k.machine(o)
	if err != nil {
		return nil, err
	}
	n := closure.NFAOf(m)
	if _, lacks := h.domain.Foreign(n.Alphabet.Names()); lacks { // a symbol that is in no word needs no image
		for _, move := range fa.Trim(n).Moves() {
			if move.Symbol == fa.Epsilon {
				continue
			}
			if _, err := h.imageOf(n.Alphabet.Name(move.Symbol)); err != nil {
				return nil, err
			}
		}
	}
	if !n.Alphabet.Equal(h.domain) {
		n = n.Over(h.domain)
	}
	images := make([]closure.Image, len(h.images))
	for s, image := range h.images {
		if images[s].Word = image.word; image.language == nil {
			continue
		}
		d, err := language.MinimalDFA(k.Ctx, image.language)
		if err != nil {
			return nil, err
		}
		images[s].Machine = fa.TrimDFA(d).NFA()
	}
	result, err := closure.Substitute(k.Ctx, n, images, h.target)
	if err != nil {
		return nil, err
	}
	k.explain(result.Len(), func(w explain.Writer) explain.Steps {
		return imageSteps(w, h, mapName(k.call), n, images, result)
	})
	return result, nil
}

func (k construction) imageOfGrammar(h Map, g *cfg.Grammar) (value.Language, error) {
	if _, lacks := h.domain.Foreign(g.Terminals.Names()); lacks { // a terminal that is in no word needs no image
		g = g.Useful()
	}
	images, done := make([]closure.GrammarImage, g.Terminals.Len()), map[cfg.Symbol]bool{}
	for _, rule := range g.Rules {
		for _, s := range slices.DeleteFunc(slices.Clone(rule.Body), cfg.Symbol.IsVariable) {
			if done[s] {
				continue
			}
			image, err := h.imageOf(g.Name(s))
			made := &images[s.Terminal()]
			if made.Word, done[s] = image.word, true; image.language != nil {
				if made.Grammar, err = grammar.CFGOver(k.Ctx, image.language, h.target); made.Grammar == nil &&
					err == nil {
					err = needsGrammar(operand{Language: image.language, at: k.call.At(mapH)},
						"the image of "+g.Name(s))
				}
			}
			if err != nil {
				return nil, err
			}
		}
	}
	result, err := closure.SubstituteGrammar(k.Ctx, g, images, h.target)
	if h.isSubstitution() {
		return k.madeGrammar(result, err,
			"In each rule, a terminal is replaced by its word, or by the start of a grammar for its language.")
	}
	return k.madeGrammar(result, err, "In each rule, every terminal is replaced by its image.")
}

// imageOfSet takes a homomorphism that erases no symbol, under which each word has finitely many to come from.
func (k construction) imageOfSet(h Map, o operand) (value.Language, error) {
	for _, symbol := range o.Alphabet().Names() {
		image, err := h.imageOf(symbol)
		if err != nil {
			return nil, err
		}
		if len(image.word) == 0 {
			return nil, needsGrammar(o, "a substitution, or a map that erases,")
		}
	}
	set, err := o.AsSet(k.Ctx)
	if err != nil {
		return nil, err
	}
	return k.madeSet(sets.Decided(imageSet{h, sets.Over(set, h.domain)}), o, "image", h, o.Language), nil
}

func preimage(c *eval.Call) (value.Value, error) {
	k, h, o := constructionOf(c), mapH.Of(c), toUnmap.Of(c)
	if h.isSubstitution() {
		return nil, c.At(mapH).Errorf("only a homomorphism has an inverse image, and this is a substitution").
			WithFix("For a substitution, books differ on whether some or all of a word's images must be in L. " +
				"Give each symbol one word.")
	}
	sigma := o.Alphabet().Union(h.target)
	if _, ok := o.Language.(grammar.ContextFree); ok {
		g, err := k.grammar(o, sigma)
		if err == nil {
			g, err = closure.PreimageGrammar(k.Ctx, g, h.wordsOver(sigma), h.domain)
		}
		return k.madeGrammar(g, err,
			"The symbols of the map are let in anywhere, a DFA keeps the words in which each is "+
				"followed by exactly its image, and the images are erased. "+triples)
	}
	if !o.isRegular() {
		set, err := o.AsSet(k.Ctx)
		if err != nil {
			return nil, err
		}
		return k.madeSet(sets.Decided(preimageSet{h, sets.Over(set, sigma)}), o, "preimage", h, o.Language), nil
	}
	if o.isFinite() {
		set, err := k.asListed(func(k construction) (fa.Machine, error) { return k.preimageOfMachine(h, o) })
		if set != nil || err != nil {
			if err == nil {
				k.showPairs(h, set)
			}
			return set, err
		}
	}
	d, err := k.preimageOfMachine(h, o)
	if err != nil {
		return nil, err
	}
	return madeMachine(o, d), nil
}

// triples ends the note on a grammar that was run through a DFA.
const triples = "A variable [p,A,q] stands for A between the states p and q of that DFA."

func (k construction) preimageOfMachine(h Map, o operand) (fa.Machine, error) {
	d, err := k.dfa(o)
	if err != nil {
		return nil, err
	}
	if sigma := d.Alphabet.Union(h.target); sigma.Len() > d.Alphabet.Len() {
		if err := language.CheckTable(k.Ctx, d.Len(), sigma); err != nil {
			return nil, err
		}
		d = d.Over(sigma)
	}
	result, err := closure.Preimage(k.Ctx, d, h.wordsOver(d.Alphabet), h.domain)
	if err != nil {
		return nil, err
	}
	k.explain(d.Len(), func(w explain.Writer) explain.Steps { return preimageSteps(w, h, mapName(k.call), d, result) })
	return result, nil
}

// showPairs shows each word of a finite set beside its image under a homomorphism.
func (k construction) showPairs(h Map, set value.Language) {
	if words := set.(language.FiniteSet); k.call.Shows && len(words.Words) > 0 {
		k.Show(wordByWord(k.Writer(), h, mapName(k.call), words))
	}
}
