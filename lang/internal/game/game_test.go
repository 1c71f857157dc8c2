package game

import (
	"context"
	"errors"
	"testing"

	"myhill/lang/internal/explain"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/proof"
	"myhill/lang/internal/sets"
	"myhill/lang/limit"
	"myhill/render/doc"
)

// interrupter answers so many prompts, and is interrupted at the next.
type interrupter struct {
	answers []string
	cancel  context.CancelFunc
}

func (*interrupter) Show(ctx context.Context, _ doc.Doc) error { return ctx.Err() }

func (p *interrupter) Prompt(ctx context.Context, _ string) (string, error) {
	if len(p.answers) == 0 {
		p.cancel()
		return "", ctx.Err()
	}
	answer := p.answers[0]
	p.answers = p.answers[1:]
	return answer, nil
}

func TestAnInterruptEndsTheGameAtAnyPrompt(t *testing.T) {
	moves := []string{"c", "(ab)^n", "-1"}
	for played := range len(moves) + 1 {
		ctx, cancel := context.WithCancel(t.Context())
		won, err := Play(ctx, &interrupter{moves[:played], cancel}, proof.Lemma{Language: sets.All(fatest.AB())}, explain.Writer{Limits: limit.Default()})
		if won || !errors.Is(err, context.Canceled) {
			t.Errorf("after %d moves: %v, %v", played, won, err)
		}
	}
}
