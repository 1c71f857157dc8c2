package regular

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/game"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/setbuilder"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/internal/value"
	"myhill/render/doc"
)

var (
	wordToPump    = eval.ValueParam("w")
	pumpingLength = eval.NaturalParam("n").Optional()
	strictLemma   = eval.FlagParam("strict")
	whichLemma    = eval.ChoiceParam("lemma", "regular", "cf").KeywordOnly() // the chapter on grammars takes "cf"
)

func pumpingBuiltins() []eval.Builtin {
	return []eval.Builtin{{
		Name:   "loop",
		Params: []eval.Parameter{regularM, wordW},
		Summary: "The first state that repeats in the run of a DFA on `w`, " +
			"the split `w = xyz` that it gives, and the fate of `xz` and `xyyz`. " +
			"Its value is `[x, y, z]`, or `none` if no state repeats.",
		Example: "dfa M { start p; accept r; p -> q : a; q -> q : b; q -> r : a }\nloop(M, \"abba\")",
		Run:     loop,
	}, {
		Name:   "pump",
		Params: []eval.Parameter{anyL, wordToPump, pumpingLength, strictLemma, whichLemma},
		Summary: "Tries every split of a word such as `\"0^n 1^n\"` with `y ≠ " +
			"ε` and `|xy| ≤ n` (`<` if strict), for one `n` or for 1 to 8. " +
			"True if each split has an `i` that takes it out of `L`; that holds for these `n` only.",
		Example: `pump({ 0^n 1^n : n > 0 }, "0^n 1^n")`,
		Run:     pump,
	}, {
		Name:   "game",
		Params: []eval.Parameter{anyL, strictLemma, whichLemma},
		Summary: "Plays the pumping game by prompts: the adversary picks `n`, " +
			"you pick `w`, it picks its best split, and you pick `i`. " +
			"True if you win.",
		Example: "game({ 0^n 1^n : n > 0 })",
		Run:     playGame,
	}}
}

func loop(c *eval.Call) (value.Value, error) {
	d, err := operandFor(c, regularM).ownDFA()
	if err != nil {
		return nil, err
	}
	w, err := c.Encode(wordW, wordW.Of(c), d.Alphabet)
	if err != nil {
		return nil, err
	}
	found := proof.FirstLoop(d, w)
	if c.Shows {
		c.Explain(*working.Loop(c.Writer(), found))
	}
	if !found.Found {
		return value.None{}, nil
	}
	return value.ListOf(value.WordOver(d.Alphabet, found.X), value.WordOver(d.Alphabet, found.Y),
		value.WordOver(d.Alphabet, found.Z)), nil
}

func lemmaFor(c *eval.Call) (proof.Lemma, error) {
	l, err := anyL.Of(c).AsSet(c.Ctx)
	return proof.Lemma{Language: l, Strict: strictLemma.Of(c)}, err
}

// PumpedWord returns the argument w as a word with powers, and the one letter in its exponents.
// Any other is the user's variable.
func PumpedWord(c *eval.Call) (w power.Word, letter string, err error) {
	sigma := anyL.Of(c).Alphabet()
	typed, isText := wordToPump.Of(c).(value.Text)
	if !isText {
		plain, err := c.AsWord(wordToPump.Of(c), sigma)
		for _, symbol := range plain.Symbols {
			w = append(w, power.Factor{Symbol: symbol})
		}
		return w, "n", c.At(wordToPump).Wrap(err)
	}
	if w, err = power.ParseText(c.Ctx, string(typed), sigma.Has); err != nil {
		if placed, ok := err.(*scan.Error); ok {
			placed.Spans = []scan.Span{c.At(wordToPump)}
		}
		return nil, "", err
	}
	letters := setbuilder.ExponentLetters(w)
	if slices.Contains(letters, "R") {
		return nil, "", c.At(wordToPump).Errorf("the word to pump cannot use ^R").
			WithFix(`Write it out: "a^n b b a^n".`)
	}
	if len(letters) > 1 {
		letters = slices.DeleteFunc(letters,
			func(other string) bool { _, known := c.NumberNamed(other); return known && other != "n" })
	}
	if len(letters) > 1 {
		return nil, "", c.At(wordToPump).Errorf("the word has the letters %s in its exponents, and can have only one",
			spell.List(letters, "and")).
			WithFix(`Choose one word for each n, such as "a^{n+1} b^n".`)
	}
	if len(letters) == 0 {
		return w, "n", nil
	}
	return w, letters[0], nil
}

// mostTried is the last n that pump tries when it is given none.
const mostTried = 8

func pump(c *eval.Call) (value.Value, error) {
	lemma, err := lemmaFor(c)
	if err != nil {
		return nil, err
	}
	w, letter, err := PumpedWord(c)
	if err != nil {
		return nil, err
	}
	first, last := 1, mostTried
	if c.Has(pumpingLength) {
		first, last = pumpingLength.Of(c), pumpingLength.Of(c)
	}
	var rounds []*proof.Round
	for n := first; n <= last; n++ {
		round, err := pumpRound(c, lemma, w, letter, n)
		if err != nil {
			return nil, err
		}
		rounds = append(rounds, round)
	}
	says := working.Pumping{Writer: c.Writer(), Lemma: lemma, Letter: letter}
	if !slices.ContainsFunc(rounds, func(r *proof.Round) bool { return r.Objection == proof.NoObjection }) {
		return nil, unpumpable(c, says, rounds)
	}
	if c.Shows {
		c.Explain(*says.Pump(setbuilder.TypesetWord(c.Evaluator, w, lemma.Language.Alphabet()), rounds))
	}
	for _, round := range rounds {
		if survivor, ok := round.Survivor(); ok {
			if survivor.Bound != proof.Exact {
				c.Caveat.Add(value.Only(fmt.Sprintf("for i up to %d", survivor.Bound)))
			}
			return value.Truth{Holds: false, Reason: says.Survives(round, survivor)}, nil
		}
	}
	c.Caveat.Add(value.Only("for " + says.Tried(rounds).String()))
	return value.Because(true, "every split fails to pump"), nil
}

func pumpRound(c *eval.Call, lemma proof.Lemma, w power.Word, letter string, n int) (*proof.Round, error) {
	symbols, err := w.Expand(c.Limits, func(name string) (int, bool) {
		if name == letter {
			return n, true
		}
		return c.NumberNamed(name)
	})
	switch tooLong := eval.IsOverLimit(err); {
	case tooLong && !c.Has(pumpingLength):
		return &proof.Round{N: n, Objection: proof.TooLong}, nil
	case tooLong:
		return nil, err
	case err != nil:
		return &proof.Round{N: n, Objection: proof.NoWord}, nil
	}
	return lemma.Pump(c.Ctx, n, symbols)
}

// unpumpable is the error for a word that serves for no n.
func unpumpable(c *eval.Call, says working.Pumping, rounds []*proof.Round) error {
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
	return c.At(wordToPump).Errorf("this word will not do %s %s", scope, why).
		WithFix("The pumping lemma speaks only of words that are in the language and have at least %s symbols. "+
			"words(L) lists some.", says.Letter)
}

// player is the user's side of the pumping game.
type player struct{ *eval.Evaluator }

func (p player) Show(_ context.Context, d doc.Doc) error {
	p.Evaluator.Show(d...)
	return p.Flush()
}

func (p player) Prompt(ctx context.Context, question string) (string, error) {
	return p.Host.Prompt(ctx, question)
}

func playGame(c *eval.Call) (value.Value, error) {
	lemma, err := lemmaFor(c)
	if err != nil {
		return nil, err
	}
	return Played(c, func(c *eval.Call, p game.Player) (bool, error) { return game.Play(c.Ctx, p, lemma, c.Writer()) })
}

// Played has the user play a game, and returns whether she won.
func Played(c *eval.Call, play func(*eval.Call, game.Player) (bool, error)) (value.Value, error) {
	won, err := play(c, player{c.Evaluator})
	switch {
	case errors.Is(err, eval.ErrNoPrompt):
		c.Show(doc.NoteP("The game needs prompts, which are not available here. "+
			"Run it in a notebook or on a terminal; %v tries every split without them.", doc.Code("pump(L, …)")))
		return nil, nil
	case errors.Is(err, game.ErrQuit):
		c.Show(doc.NoteP("You left the game."))
		return nil, nil
	case won:
		return value.Because(true, "you won the game"), err
	}
	return value.Because(false, "the adversary won the game"), err
}
