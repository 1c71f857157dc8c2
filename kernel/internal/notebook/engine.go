package notebook

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"

	"myhill/kernel"
	"myhill/kernel/internal/spec"
	"myhill/lang"
	"myhill/lang/limit"
	"myhill/render"
	"myhill/render/doc"
)

// Engine is the language as a kernel.Engine.
type Engine struct {
	interpreter *lang.Interpreter
	renderer    *render.Renderer
}

// NewEngine returns an engine whose layout worker is already starting, as the first cell will draw.
func NewEngine() *Engine {
	e := &Engine{interpreter: lang.New(), renderer: render.New()}
	go e.renderer.Warm() // listening comes first: a client that finds no kernel waits 100 ms before it tries again
	return e
}

// Close ends the layout worker.
func (e *Engine) Close() { e.renderer.Close() }

// Info describes the language.
func (*Engine) Info() kernel.Info {
	return kernel.Info{
		Name: spec.Name, Version: spec.Version, MIMEType: spec.MIMEType, Extension: spec.Extension,
		Banner:     fmt.Sprintf("Myhill %s: automata and grammars, step by step. Type help() to begin.", spec.Version),
		EditorMIME: "text/x-julia", // its comments, strings and Unicode operators are ours
	}
}

// Execute runs a cell.
func (e *Engine) Execute(ctx context.Context, code string, out kernel.Output) error {
	defer returnMemory()
	host := &cellHost{exporter: exporter{renderer: e.renderer, warn: out.Warn},
		out: out, room: room{renderer: e.renderer}}
	err := e.interpreter.Run(limit.WithProgress(ctx, out.Progress), host, "", code)
	d, ok := errors.AsType[*lang.Diagnostic](err)
	if !ok {
		return err
	}
	failure := &kernel.Error{Name: "Error", Message: doc.Printable(d.Error()), Report: d.Report()}
	switch {
	case errors.Is(err, context.Canceled):
		failure.Name = "Interrupted"
	case d.Assert:
		failure.Name = "AssertionError"
	}
	return failure
}

// returnMemory gives back what a large computation has finished with. An idle kernel
// would otherwise keep it for minutes, on a server that a whole class shares.
func returnMemory() {
	const worthReturning = 64 << 20
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); stats.HeapSys-stats.HeapReleased > worthReturning {
		go debug.FreeOSMemory()
	}
}

// Complete proposes what may stand at the cursor.
func (e *Engine) Complete(code string, cursor int) kernel.Completion {
	found := e.interpreter.Complete(code, cursor)
	completion := kernel.Completion{Start: found.Start, End: found.End}
	for _, match := range found.Matches {
		completion.Matches = append(completion.Matches, kernel.Match(match))
	}
	return completion
}

// Inspect describes what stands at the cursor. It is plain text, which is all that a console's tooltip can show.
func (e *Engine) Inspect(ctx context.Context, code string, cursor int) (kernel.Bundle, error) {
	text := render.Text(e.interpreter.Inspect(ctx, code, cursor))
	if text == "" {
		return nil, nil
	}
	return kernel.Bundle{"text/plain": text}, nil
}

// Readiness tells a console whether to run code or to wait for more.
func (*Engine) Readiness(code string) (status, indent string) { return lang.Readiness(code) }

// cellHost is the lang.Host of one cell.
type cellHost struct {
	exporter
	out  kernel.Output
	room room
	full bool // the cell has said that it shows no more
}

func (h *cellHost) Show(ctx context.Context, d doc.Doc) error {
	if !h.full && h.room.left(ctx) < leastRoom {
		h.full = true
		h.out.Warn(fullNotice)
	}
	if h.full || h.out.Muted() {
		return nil
	}
	shown, err := h.room.take(ctx, d, false)
	if err != nil {
		return err
	}
	for _, bundle := range shown {
		h.out.Display(bundle)
	}
	return nil
}

func (h *cellHost) Result(ctx context.Context, d doc.Doc) error {
	shown, err := h.room.take(ctx, d, true)
	if err != nil || len(shown) == 0 {
		return err
	}
	for _, bundle := range shown[:len(shown)-1] {
		h.out.Display(bundle)
	}
	h.out.Result(shown[len(shown)-1])
	return nil
}

func (h *cellHost) Prompt(ctx context.Context, question string) (string, error) {
	answer, err := h.out.Prompt(ctx, doc.Printable(question))
	if errors.Is(err, kernel.ErrNoInput) {
		return "", lang.ErrNoPrompt
	}
	return answer, err
}
