package lang

import (
	"context"
	"encoding/json"

	"myhill/lang/internal/topic/canvas"
	"myhill/render/doc"
)

// AnswerCanvas answers the canvas that edit opens in JupyterLab: it reads a cell's machine, writes a drawing
// into the cell's source, and tries a word. The JSON is private to one release and its extension.
// place lays out a graph, as Host.Place does.
func (in *Interpreter) AnswerCanvas(
	ctx context.Context, question []byte, place func(context.Context, *doc.Graph) ([]doc.Point, error),
) ([]byte, error) {
	var q canvas.Question
	if err := json.Unmarshal(question, &q); err != nil {
		return nil, err
	}
	return json.Marshal(canvas.Ask(ctx, in.session, place, q))
}
