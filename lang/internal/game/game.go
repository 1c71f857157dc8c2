// Package game plays the pumping game with a user.
package game

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/syntax/power"
	"myhill/lang/internal/topic/regular/working"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// Player is the user's side of the table.
type Player interface {
	Show(ctx context.Context, d doc.Doc) error
	Prompt(ctx context.Context, question string) (string, error)
}

// ErrQuit is what Play returns when the player leaves the game.
var ErrQuit = errors.New("the game was given up")

// Play plays one round, and reports whether the player won. An error from the player ends it.
func Play(ctx context.Context, player Player, lemma proof.Lemma, w explain.Writer) (won bool, err error) {
	adversary, err := proof.NewAdversary(ctx, lemma)
	if err != nil {
		return false, err
	}
	g := &game{ctx, player, adversary, working.Pumping{Writer: w, Lemma: lemma, Letter: "n"}}
	if err := player.Show(ctx, g.says.GameOpening(adversary)); err != nil {
		return false, err
	}
	if adversary.NoWord {
		return false, player.Show(ctx, g.says.GameWithoutWords(adversary))
	}
	fate, err := g.playWord()
	if err != nil {
		return false, err
	}
	return g.playCopies(fate)
}

type game struct {
	ctx       context.Context
	player    Player
	adversary *proof.Adversary
	says      working.Pumping
}

// ask puts a question until take has no objection to show.
func (g *game) ask(question string, take func(answer string) (objection doc.Doc, err error)) error {
	for {
		answer, err := g.player.Prompt(g.ctx, question)
		if err != nil {
			return err
		}
		if answer = strings.TrimSpace(answer); strings.EqualFold(answer, "quit") {
			return ErrQuit
		}
		objection, err := take(answer)
		if g.ctx.Err() != nil {
			return g.ctx.Err()
		}
		if err != nil {
			objection = doc.Doc{doc.NoteP("That cannot be played: %v. Try again.", err)}
		}
		if objection == nil {
			return nil
		}
		if err := g.player.Show(g.ctx, objection); err != nil {
			return err
		}
	}
}

// playWord asks for w, and shows and returns the adversary's split.
func (g *game) playWord() (fate proof.Fate, err error) {
	a := g.adversary
	err = g.ask(fmt.Sprintf("Your word w, in L and of length at least %d (powers such as ^n work; or quit): ", a.N),
		func(answer string) (doc.Doc, error) {
			symbols, err := g.readWord(answer)
			if err != nil {
				return nil, err
			}
			objection, err := a.Object(g.ctx, a.N, symbols)
			if err != nil || objection != proof.NoObjection {
				return g.says.GameRefusal(&proof.Round{N: a.N, Symbols: symbols, Objection: objection}), err
			}
			w, _ := a.Language.Alphabet().Encode(symbols)
			fate, err = a.Answer(g.ctx, w)
			return nil, err
		})
	if err != nil {
		return fate, err
	}
	return fate, g.player.Show(g.ctx, g.says.GameSplit(fate.Split))
}

// readWord reads a word with powers, perhaps after "w =" or in quotes. In it, n or p is the adversary's number.
func (g *game) readWord(answer string) ([]string, error) {
	sigma := g.adversary.Language.Alphabet()
	if !sigma.Has("=") {
		answer = withoutName(answer, "w")
	}
	if !sigma.Has(`"`) {
		answer = strings.Trim(answer, `"“”`)
	}
	word, err := power.ParseText(g.ctx, answer, sigma.Has)
	if err != nil {
		return nil, err
	}
	return word.Expand(limit.Of(g.ctx), func(letter string) (int, bool) {
		return g.adversary.N, letter == "n" || letter == "p"
	})
}

// withoutName returns the answer without a leading "name =".
func withoutName(answer, name string) string {
	if left, right, ok := strings.Cut(answer, "="); ok && strings.TrimSpace(left) == name {
		return strings.TrimSpace(right)
	}
	return answer
}

// playCopies asks for i, and shows and returns who won.
func (g *game) playCopies(fate proof.Fate) (won bool, err error) {
	var end doc.Doc
	err = g.ask("Your i, the number of copies of y (or quit): ", func(answer string) (doc.Doc, error) {
		copies, err := strconv.ParseUint(withoutName(answer, "i"), 10, 31)
		if err != nil && !errors.Is(err, strconv.ErrRange) {
			return doc.Doc{doc.NoteP("%v must be a whole number: 0, 1, 2, … Try again.", doc.Math("i"))}, nil
		}
		if err := limit.Of(g.ctx).CheckLength(fate.Length(int(copies))); err != nil {
			return nil, err
		}
		in, err := g.adversary.Language.Contains(g.ctx, fate.Pumped(int(copies)))
		won, end = !in, g.says.GameEnd(g.adversary, fate, int(copies), in)
		return nil, err
	})
	if err != nil {
		return false, err
	}
	return won, g.player.Show(g.ctx, end)
}

// Ask prompts until read takes the answer, and tells the player why it refuses any other.
func Ask[T any](ctx context.Context, player Player, question string,
	read func(answer string) (T, error)) (move T, err error) {
	err = (&game{ctx: ctx, player: player}).ask(question, func(answer string) (_ doc.Doc, refused error) {
		move, refused = read(answer)
		return nil, refused
	})
	return move, err
}
