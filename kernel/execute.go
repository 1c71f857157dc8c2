package kernel

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"
	"time"

	"myhill/kernel/internal/wire"
)

const (
	// runAllGap is the longest pause expected between the cells that one "Run All" sends.
	// A cell can fail here before the next has arrived, and the next must still not run.
	runAllGap = 50 * time.Millisecond

	maxReportBytes = 16 << 10
)

type executeRequest struct {
	Code         string
	Silent       bool
	StoreHistory bool              `json:"store_history"`
	Expressions  map[string]string `json:"user_expressions"`
	AllowStdin   bool              `json:"allow_stdin"`
	StopOnError  bool              `json:"stop_on_error"`
}

func (k *kernel) execute(ctx context.Context, request *wire.Message) (object, error) {
	began := time.Now()
	fields := executeRequest{StoreHistory: true, StopOnError: true}
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	stored := fields.StoreHistory && !fields.Silent
	if stored {
		k.count++
	}
	out := k.newCell(request, fields)
	out.publish("execute_input", object{"code": fields.Code, "execution_count": k.count})
	err := k.run(ctx, fields.Code, out)
	if stored {
		k.history.add(k.count, fields.Code, out.result[plainText])
	}
	if err == nil {
		return object{"execution_count": k.count, "payload": []object{},
			"user_expressions": k.evaluate(ctx, request, fields.Expressions)}, nil
	}
	out.publish("error", errorContent(err))
	if fields.StopOnError && !fields.Silent {
		k.doomWaiting(began)
	}
	reply := errorReply(err)
	reply["execution_count"] = k.count
	return reply, nil
}

func (k *kernel) run(ctx context.Context, code string, out *cell) error {
	defer out.finish()
	return k.protect(func() error { return k.engine.Execute(ctx, code, out) })
}

// evaluate returns the values of a request's user_expressions.
func (k *kernel) evaluate(ctx context.Context, request *wire.Message, expressions map[string]string) object {
	values := object{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		out := k.newCell(request, executeRequest{Silent: true})
		if err := k.run(ctx, expressions[name], out); err != nil {
			values[name] = errorReply(err)
		} else {
			values[name] = object{"status": "ok", "data": out.result, "metadata": object{}}
		}
	}
	return values
}

// doomWaiting sets aside the requests behind a failed cell. It runs before the reply
// is sent, so that nothing which a client sends in answer to the failure is among them.
func (k *kernel) doomWaiting(began time.Time) {
	messages := k.server.Shell.Messages()
	quiet := time.NewTimer(time.Until(began.Add(runAllGap)))
	defer quiet.Stop()
	for len(k.doomed) < cap(messages) {
		select {
		case request := <-messages:
			k.doomed = append(k.doomed, request)
			if request.Type == "execute_request" {
				quiet.Reset(runAllGap)
			}
		case <-quiet.C:
			if len(messages) == 0 {
				return
			}
			quiet.Reset(0)
		}
	}
}

// abortedReply refuses to execute, and answers any other request as usual.
func (k *kernel) abortedReply(ctx context.Context, request *wire.Message) (object, error) {
	if request.Type == "execute_request" {
		return object{"status": "aborted"}, nil // with a count, the cell would look as if it had run
	}
	return k.shellReply(ctx, request)
}

func errorContent(err error) object {
	failure, ok := errors.AsType[*Error](err)
	if !ok {
		failure = &Error{Name: "Error", Message: err.Error(), Report: err.Error()}
	}
	return object{
		"ename":     failure.Name,
		"evalue":    clip(failure.Message, maxReportBytes),
		"traceback": strings.Split(clip(failure.Report, maxReportBytes), "\n"),
	}
}

func errorReply(err error) object {
	reply := errorContent(err)
	reply["status"] = "error"
	return reply
}

// clip cuts text to about that many bytes. What it cuts off can be freed.
func clip(text string, bytes int) string {
	if len(text) <= bytes {
		return text
	}
	return strings.ToValidUTF8(text[:bytes], "") + "…"
}
