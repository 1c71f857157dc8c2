package kernel

import (
	"context"
	"fmt"
	"unicode/utf8"

	"myhill/kernel/internal/wire"
)

func (k *kernel) shellReply(ctx context.Context, request *wire.Message) (object, error) {
	switch request.Type {
	case "execute_request":
		return k.execute(ctx, request)
	case "complete_request":
		return k.complete(request)
	case "inspect_request":
		return k.inspect(ctx, request)
	case "is_complete_request":
		return k.isComplete(request)
	case "history_request":
		return k.history.reply(request)
	case "comm_info_request":
		return object{"comms": object{}}, nil
	case "comm_open":
		return nil, k.openComm(ctx, request)
	}
	return k.controlReply(ctx, request)
}

// controlReply handles the requests that need no engine, which either channel may carry.
func (k *kernel) controlReply(_ context.Context, request *wire.Message) (object, error) {
	switch request.Type {
	case "kernel_info_request":
		return k.kernelInfo(), nil
	case "interrupt_request":
		k.interruptCell()
		return object{}, nil
	case "shutdown_request":
		return k.shutdown(request)
	}
	return nil, fmt.Errorf("this kernel does not answer %q on this channel", request.Type)
}

func (k *kernel) kernelInfo() object {
	return object{
		"protocol_version":       wire.Version,
		"implementation":         k.info.Name,
		"implementation_version": k.info.Version,
		"banner":                 k.info.Banner,
		"debugger":               false,
		"supported_features":     []string{},
		"help_links":             []object{},
		"language_info": object{
			"name":            k.info.Name,
			"version":         k.info.Version,
			"mimetype":        k.info.MIMEType,
			"file_extension":  k.info.Extension,
			"pygments_lexer":  "text", // nbconvert warns of a language that Pygments lacks
			"codemirror_mode": object{"name": k.info.Name, "mime": k.info.EditorMIME},
		},
	}
}

// shutdown only replies: answer stops the kernel once the reply is queued, and a restart is the client's work.
func (k *kernel) shutdown(request *wire.Message) (object, error) {
	var fields struct{ Restart bool }
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	reply := object{"status": "ok", "restart": fields.Restart}
	k.server.Publish(request, "shutdown_reply", reply)
	return reply, nil
}

// codeAndCursor returns a request's code, and its cursor as a byte offset. The protocol counts code points.
func codeAndCursor(request *wire.Message) (code string, cursor int, err error) {
	var fields struct {
		Code   string
		Cursor *int `json:"cursor_pos"`
	}
	if err := decode(request, &fields); err != nil {
		return "", 0, err
	}
	if fields.Cursor != nil {
		passed := 0
		for offset := range fields.Code {
			if passed >= *fields.Cursor {
				return fields.Code, offset, nil
			}
			passed++
		}
	}
	return fields.Code, len(fields.Code), nil
}

func (k *kernel) complete(request *wire.Message) (object, error) {
	code, cursor, err := codeAndCursor(request)
	if err != nil {
		return nil, err
	}
	completion := k.engine.Complete(code, cursor)
	if len(completion.Matches) == 0 {
		completion = Completion{Start: cursor, End: cursor}
	}
	start, end := utf8.RuneCountInString(code[:completion.Start]), utf8.RuneCountInString(code[:completion.End])
	matches, types := []string{}, []object{}
	for _, match := range completion.Matches {
		matches = append(matches, match.Text)
		types = append(types,
			object{"start": start, "end": end, "text": match.Text, "type": match.Kind, "signature": match.Signature})
	}
	return object{
		"matches":      matches,
		"cursor_start": start,
		"cursor_end":   end,
		"metadata":     object{"_jupyter_types_experimental": types},
	}, nil
}

func (k *kernel) inspect(ctx context.Context, request *wire.Message) (object, error) {
	code, cursor, err := codeAndCursor(request)
	if err != nil {
		return nil, err
	}
	bundle, err := k.engine.Inspect(ctx, code, cursor)
	if bundle == nil {
		bundle = Bundle{}
	}
	return object{"found": len(bundle) > 0, "data": bundle, "metadata": object{}}, err
}

func (k *kernel) isComplete(request *wire.Message) (object, error) {
	code, _, err := codeAndCursor(request)
	if err != nil {
		return nil, err
	}
	status, indent := k.engine.Readiness(code)
	if status == "incomplete" {
		return object{"status": status, "indent": indent}, nil
	}
	return object{"status": status}, nil
}
