package kernel

import (
	"context"
	"encoding/json"

	"myhill/kernel/internal/wire"
)

// Answerer is an Engine that answers the questions of a front end's extension. A question is the data
// of a comm_open, and its answer that of the comm_close which follows. No comm stays open, so a
// restart has nothing to lose.
type Answerer interface {
	// Answer returns a JSON object, or nil for a target that it lacks.
	Answer(ctx context.Context, target string, question json.RawMessage) (json.RawMessage, error)
}

// openComm closes a comm at once, as the protocol also asks of a kernel that lacks its target.
func (k *kernel) openComm(ctx context.Context, request *wire.Message) error {
	var fields struct {
		ID     string          `json:"comm_id"`
		Target string          `json:"target_name"`
		Data   json.RawMessage `json:"data"`
	}
	if err := decode(request, &fields); err != nil {
		return err
	}
	var data any = object{}
	if engine, ok := k.engine.(Answerer); ok {
		var answer json.RawMessage
		err := k.protect(func() (err error) {
			answer, err = engine.Answer(ctx, fields.Target, fields.Data)
			return err
		})
		if err != nil {
			data = object{"error": err.Error()}
		} else if answer != nil {
			data = answer
		}
	}
	k.server.Publish(request, "comm_close", object{"comm_id": fields.ID, "data": data})
	return nil
}
