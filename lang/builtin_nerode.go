package lang

import (
	"cmp"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/sets"
	"myhill/lang/internal/spell"
	"myhill/render/doc"
)

func nerodeBuiltins() []builtin {
	return []builtin{{
		name:   "classes",
		params: []param{needs("L", aLanguage)},
		summary: "The Myhill–Nerode classes of `L`: members, a regex, and where each symbol leads. " +
			"For a set that is not compiled, how their number grows with length. Its value is the first word of each.",
		example: `classes({ w in {a,b}* : not contains(w, "aab") })`,
		run:     classesOf,
	}, {
		name:    "separator",
		params:  []param{needs("L", aLanguage), needs("x", aWord), needs("y", aWord)},
		summary: "The first word `z` with exactly one of `xz` and `yz` in `L`, or `none`.",
		example: `separator(/(a+b)*ab/, "a", "b")`,
		run:     separator,
	}, {
		name:   "distinguish",
		params: []param{needs("L", aLanguage), optional("words", someWords)},
		summary: "A separator for each pair of the words, and the least number of states that follows. " +
			"Without words, one for each pair of states of a DFA. True if every pair has one.",
		example: `distinguish({ w w^R : w in {a,b}* }, ["b", "ab", "aab"])`,
		run:     distinguish,
	}}
}

func classesOf(c *call) (value, error) {
	l, err := toSet(c.ctx, c.language("L"))
	if err != nil {
		return nil, err
	}
	if sets.Machine(l) == nil {
		growth, err := proof.GrowthOf(c.ctx, l)
		if err != nil {
			return nil, err
		}
		c.boundBy(growth.Longest)
		c.explain(*c.writer().ClassGrowth(growth))
		return wordList(l.Alphabet(), growth.First), nil
	}
	classes, err := proof.ClassesOf(c.ctx, sets.Machine(l))
	if err != nil {
		return nil, err
	}
	if c.shows {
		steps, err := c.writer().NerodeClasses(c.ctx, classes)
		if err != nil {
			return nil, err
		}
		c.explain(*steps)
	}
	return wordList(l.Alphabet(), classes.First), nil
}

// encode returns an argument's word over sigma, which must hold its symbols.
func (c *call) encode(param string, w word, sigma alphabet.Alphabet) (alphabet.Word, error) {
	if symbol, foreign := sigma.Foreign(w.symbols); foreign {
		return nil, c.at(param).Errorf("the symbol %s is not in the alphabet %s", spell.Symbol(symbol), spell.Clip(spell.Set(sigma.Names()))).
			WithFix("Mend the word, or widen the alphabet with over {…} after the language.")
	}
	encoded, _ := sigma.Encode(w.symbols)
	return encoded, nil
}

func separator(c *call) (value, error) {
	sigma := c.language("L").alphabet()
	x, errX := c.encode("x", c.word("x"), sigma)
	y, errY := c.encode("y", c.word("y"), sigma)
	l, err := toSet(c.ctx, c.language("L"))
	if err := cmp.Or(errX, errY, err); err != nil {
		return nil, err
	}
	s, err := proof.Separator(c.ctx, l, x, y)
	if err != nil {
		return nil, err
	}
	c.boundBy(s.Bound)
	if c.shows {
		c.show(doc.Para{Text: c.writer().Separator(sigma, x, y, s)})
	}
	if !s.Found {
		return none{}, nil
	}
	return wordOver(sigma, s.Word), nil
}

func distinguish(c *call) (value, error) {
	if !c.has("words") {
		return distinguishStates(c)
	}
	l, err := toSet(c.ctx, c.language("L"))
	if err != nil {
		return nil, err
	}
	words := make([]alphabet.Word, len(c.words("words")))
	for i, w := range c.words("words") {
		if words[i], err = c.encode("words", w, l.Alphabet()); err != nil {
			return nil, err
		}
	}
	if len(words) == 0 {
		return nil, c.at("words").Errorf("there are no words to distinguish").WithFix(`List some: ["a", "aa", "aaa"].`)
	}
	d, err := proof.DistinguishWords(c.ctx, l, words)
	if err != nil {
		return nil, err
	}
	c.boundBy(d.Bound)
	if c.shows {
		c.explain(*c.writer().DistinguishWords(l.Alphabet(), words, d))
	}
	if d.Holds() {
		return because(true, "every pair of the words has a separator"), nil
	}
	mention := func(i int) doc.Text { return c.words("words")[d.Alike[i]].mention(c.writer()) }
	if d.Bound != proof.Exact {
		return because(false, "no suffix that was tried separates %v from %v", mention(0), mention(1)), nil
	}
	return because(false, "no suffix separates %v from %v", mention(0), mention(1)), nil
}

func distinguishStates(c *call) (value, error) {
	if !isRegular(c.language("L")) {
		return nil, failure(`Give it words to tell apart: distinguish(L, ["a", "aa", "aaa"]).`, "a set that is not compiled has no states to distinguish")
	}
	m, err := c.operand("L").ownDFA()
	if err != nil {
		return nil, err
	}
	d, err := proof.DistinguishStates(c.ctx, m)
	if err != nil {
		return nil, err
	}
	if c.shows {
		c.explain(*c.writer().DistinguishStates(m, d))
	}
	if d.Holds() {
		return because(true, "every pair of states has a separator"), nil
	}
	return because(false, "no word separates %v from %v", doc.Name(m.Name(fa.State(d.Alike[0]))), doc.Name(m.Name(fa.State(d.Alike[1])))), nil
}
