package lang

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/game"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

func pumpingBuiltins() []builtin {
	return []builtin{{
		name:   "loop",
		params: []param{needs("M", aRegular), needs("w", aWord)},
		summary: "The first state that repeats in the run of a DFA on `w`, the split `w = xyz` that it gives, and the fate of `xz` and `xyyz`. " +
			"Its value is `[x, y, z]`, or `none` if no state repeats.",
		example: "dfa M { start p; accept r; p -> q : a; q -> q : b; q -> r : a }\nloop(M, \"abba\")",
		run:     loop,
	}, {
		name:   "pump",
		params: []param{needs("L", aLanguage), needs("w", aValue), optional("n", aNatural), flag("strict")},
		summary: "Tries every split of a word such as `\"0^n 1^n\"` with `y ≠ ε` and `|xy| ≤ n` (`<` if strict), for one `n` or for 1 to 8. " +
			"True if each split has an `i` that takes it out of `L`; that holds for these `n` only.",
		example: `pump({ 0^n 1^n : n > 0 }, "0^n 1^n")`,
		run:     pump,
	}, {
		name:   "game",
		params: []param{needs("L", aLanguage), flag("strict")},
		summary: "Plays the pumping game by prompts: the adversary picks `n`, you pick `w`, it picks its best split, and you pick `i`. " +
			"True if you win.",
		example: "game({ 0^n 1^n : n > 0 })",
		run:     playGame,
	}}
}

func loop(c *call) (value, error) {
	d, err := c.operand("M").ownDFA()
	if err != nil {
		return nil, err
	}
	w, err := c.encode("w", c.word("w"), d.Alphabet)
	if err != nil {
		return nil, err
	}
	found := proof.FirstLoop(d, w)
	if c.shows {
		c.explain(*c.writer().Loop(found))
	}
	if !found.Found {
		return none{}, nil
	}
	return listOf(wordOver(d.Alphabet, found.X), wordOver(d.Alphabet, found.Y), wordOver(d.Alphabet, found.Z)), nil
}

func (c *call) lemma() (proof.Lemma, error) {
	l, err := toSet(c.ctx, c.language("L"))
	return proof.Lemma{Language: l, Strict: c.flag("strict")}, err
}

// pumpedWord returns the argument w as a word with powers, and the one letter in its exponents.
// Any other is the user's variable.
func (c *call) pumpedWord() (w power.Word, letter string, err error) {
	sigma := c.language("L").alphabet()
	typed, isText := c.value("w").(text)
	if !isText {
		plain, err := c.asWord(c.value("w"), sigma)
		for _, symbol := range plain.symbols {
			w = append(w, power.Factor{Symbol: symbol})
		}
		return w, "n", c.at("w").Wrap(err)
	}
	if w, err = power.ParseText(c.ctx, string(typed), sigma.Has); err != nil {
		if placed, ok := err.(*scan.Error); ok {
			placed.Spans = []scan.Span{c.at("w")}
		}
		return nil, "", err
	}
	var letters []string
	template(w).each(func(f *power.Factor) {
		eachLetter(f.Exponent, func(e *power.Exponent) { letters = append(letters, e.Letter) })
	})
	slices.Sort(letters)
	if letters = slices.Compact(letters); slices.Contains(letters, "R") {
		return nil, "", c.at("w").Errorf("the word to pump cannot use ^R").WithFix(`Write it out: "a^n b b a^n".`)
	}
	if len(letters) > 1 {
		letters = slices.DeleteFunc(letters, func(other string) bool { _, known := c.numberNamed(other); return known && other != "n" })
	}
	if len(letters) > 1 {
		return nil, "", c.at("w").Errorf("the word has the letters %s in its exponents, and can have only one", spell.List(letters, "and")).
			WithFix(`Choose one word for each n, such as "a^{n+1} b^n".`)
	}
	if len(letters) == 0 {
		return w, "n", nil
	}
	return w, letters[0], nil
}

// mostTried is the last n that pump tries when it is given none.
const mostTried = 8

func pump(c *call) (value, error) {
	lemma, err := c.lemma()
	if err != nil {
		return nil, err
	}
	w, letter, err := c.pumpedWord()
	if err != nil {
		return nil, err
	}
	first, last := 1, mostTried
	if c.has("n") {
		first, last = c.natural("n"), c.natural("n")
	}
	var rounds []*proof.Round
	for n := first; n <= last; n++ {
		round, err := c.pumpRound(lemma, w, letter, n)
		if err != nil {
			return nil, err
		}
		rounds = append(rounds, round)
	}
	says := explain.Pumping{Writer: c.writer(), Lemma: lemma, Letter: letter}
	if !slices.ContainsFunc(rounds, func(r *proof.Round) bool { return r.Objection == proof.NoObjection }) {
		return nil, c.unpumpable(says, rounds)
	}
	if c.shows {
		shape := c.newLowering()
		shape.sigma = lemma.Language.Alphabet()
		c.explain(*says.Pump(shape.typesetTemplate(template(w)), rounds))
	}
	for _, round := range rounds {
		if survivor, ok := round.Survivor(); ok {
			if survivor.Bound != proof.Exact {
				c.caveat.add(only(fmt.Sprintf("for i up to %d", survivor.Bound)))
			}
			return truth{false, says.Survives(round, survivor)}, nil
		}
	}
	c.caveat.add(only("for " + says.Tried(rounds).String()))
	return because(true, "every split fails to pump"), nil
}

func (c *call) pumpRound(lemma proof.Lemma, w power.Word, letter string, n int) (*proof.Round, error) {
	symbols, err := w.Expand(c.limits, func(name string) (int, bool) {
		if name == letter {
			return n, true
		}
		return c.numberNamed(name)
	})
	switch tooLong := isOverLimit(err); {
	case tooLong && !c.has("n"):
		return &proof.Round{N: n, Objection: proof.TooLong}, nil
	case tooLong:
		return nil, err
	case err != nil:
		return &proof.Round{N: n, Objection: proof.NoWord}, nil
	}
	return lemma.Pump(c.ctx, n, symbols)
}

// unpumpable is the error for a word that serves for no n.
func (c *call) unpumpable(says explain.Pumping, rounds []*proof.Round) error {
	shown := rounds[min(len(rounds)-1, 1)] // for n = 1 there may be no split, whatever the word
	why := says.Objection(shown).String()
	if shown.Objection == proof.NotInLanguage || shown.Objection == proof.TooShort {
		why = strings.Replace(why, "the word", spell.Quote(spell.Clip(says.Spelled(shown.Symbols).String())), 1)
	}
	scope := fmt.Sprintf("for %s = %d", says.Letter, shown.N)
	if len(rounds) > 1 {
		scope = fmt.Sprintf("for any %s from 1 to %d; %s,", says.Letter, mostTried, scope)
	} else {
		scope += ":"
	}
	return c.at("w").Errorf("this word will not do %s %s", scope, why).
		WithFix("The pumping lemma speaks only of words that are in the language and have at least %s symbols. words(L) lists some.", says.Letter)
}

// player is the user's side of the pumping game.
type player struct{ *evaluator }

func (p player) Show(_ context.Context, d doc.Doc) error {
	p.show(d...)
	return p.flush()
}

func (p player) Prompt(ctx context.Context, question string) (string, error) {
	return p.host.Prompt(ctx, question)
}

func playGame(c *call) (value, error) {
	lemma, err := c.lemma()
	if err != nil {
		return nil, err
	}
	won, err := game.Play(c.ctx, player{c.evaluator}, lemma, c.writer())
	switch {
	case errors.Is(err, ErrNoPrompt):
		c.show(doc.NoteP("The game needs prompts, which are not available here. Run it in a notebook or on a terminal; %v tries every split without them.", doc.Code("pump(L, …)")))
		return nil, nil
	case errors.Is(err, game.ErrQuit):
		c.show(doc.NoteP("You left the game."))
		return nil, nil
	case won:
		return because(true, "you won the game"), err
	}
	return because(false, "the adversary won the game"), err
}
