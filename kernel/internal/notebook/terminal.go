package notebook

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"myhill/lang"
	"myhill/render"
	"myhill/render/doc"
)

// Terminal runs the language for the command line, and is its lang.Host.
// It prints plain text, so it starts the layout worker only for an export.
type Terminal struct {
	exporter
	in      *bufio.Reader
	typed   bool // the input is a terminal, which shows answers by itself
	out     io.Writer
	printed bool
}

// NewTerminal returns a terminal on the three standard streams.
func NewTerminal(in *os.File, out, warnings io.Writer) *Terminal {
	warn := func(text string) { _, _ = fmt.Fprintln(warnings, text) }
	return &Terminal{
		exporter: exporter{renderer: render.New(), warn: warn},
		in:       bufio.NewReader(in), typed: term.IsTerminal(int(in.Fd())), out: out,
	}
}

// Close ends the layout worker, if there is one.
func (t *Terminal) Close() { t.renderer.Close() }

// Run runs the script in a file, or with the path "-" in the input.
func (t *Terminal) Run(ctx context.Context, path string) error {
	source, err := unlessCancelled(ctx, func() (string, error) { return t.readScript(ctx, path) })
	if path == "-" {
		path = "stdin"
	}
	if err != nil {
		if inner, ok := errors.AsType[*os.PathError](err); ok {
			err = inner.Err
		}
		return fmt.Errorf("cannot read %q: %w", path, err)
	}
	return lang.New().Run(ctx, t, path, source)
}

func (t *Terminal) readScript(ctx context.Context, path string) (string, error) {
	if path == "-" {
		return lang.ReadScript(ctx, t.in)
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	return lang.ReadScript(ctx, file)
}

// Convert loads one file and exports it as another.
func (t *Terminal) Convert(ctx context.Context, from, to string, overwrite bool) error {
	err := lang.New().Convert(ctx, t, from, to, overwrite)
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		d.Message = strings.Replace(d.Message, "overwrite=true", "--overwrite", 1) // as the command spells it
	}
	return err
}

// Help prints the help on a built-in.
func (t *Terminal) Help(ctx context.Context, name string) error {
	return lang.New().Run(ctx, t, "", "help("+name+")")
}

// Show prints d, a blank line apart from what came before.
func (t *Terminal) Show(_ context.Context, d doc.Doc) error {
	text := render.Text(d)
	if text == "" {
		return nil
	}
	return t.print(text + "\n")
}

// Result is Show.
func (t *Terminal) Result(ctx context.Context, d doc.Doc) error { return t.Show(ctx, d) }

func (t *Terminal) print(text string) error {
	if t.printed {
		text = "\n" + text
	}
	t.printed = true
	if _, err := io.WriteString(t.out, text); err != nil {
		return fmt.Errorf("cannot print: %w", cmp.Or(errors.Unwrap(err), err))
	}
	return nil
}

// Prompt reads a line of the input. At its end, nobody can answer.
func (t *Terminal) Prompt(ctx context.Context, question string) (string, error) {
	if err := t.print(doc.Printable(question)); err != nil {
		return "", err
	}
	line, err := unlessCancelled(ctx, func() (string, error) { return t.in.ReadString('\n') })
	answer := strings.TrimRight(line, "\r\n")
	if !t.typed {
		_, _ = fmt.Fprintln(t.out, doc.Printable(answer)) // the next print reports a failure
	} else if err != nil {
		_, _ = fmt.Fprintln(t.out)
	}
	switch {
	case line != "":
		return answer, nil
	case ctx.Err() != nil:
		return "", ctx.Err()
	}
	return "", lang.ErrNoPrompt
}

// unlessCancelled waits for a read that cannot be interrupted. If it gives up, the process is about to end.
func unlessCancelled(ctx context.Context, read func() (string, error)) (string, error) {
	var text string
	done := make(chan error, 1)
	go func() {
		var err error
		text, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return text, err
	case <-ctx.Done():
		return "", ctx.Err()
	}
}
