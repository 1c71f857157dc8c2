package notebook

import (
	"context"
	"encoding/json"

	"myhill/kernel"
)

var _ kernel.Answerer = (*Engine)(nil)

// Answer serves the canvas of our extension, whose end is lab/canvas/kernel.js.
func (e *Engine) Answer(ctx context.Context, target string, question json.RawMessage) (json.RawMessage, error) {
	if target != "myhill.canvas" {
		return nil, nil
	}
	return e.interpreter.AnswerCanvas(ctx, question, e.renderer.Place)
}
