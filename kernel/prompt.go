package kernel

import (
	"context"
	"time"
)

const (
	// A client's stdin socket connects apart from its shell socket, and may be a little later.
	stdinPatience = 2 * time.Second
	stdinRetry    = 20 * time.Millisecond

	endOfInput = "\x04" // what a console answers to Ctrl-D
)

func (c *cell) Prompt(ctx context.Context, question string) (string, error) {
	if !c.allowStdin {
		return "", ErrNoInput
	}
	c.mu.Lock()
	c.flush()
	c.pauseProgress()
	c.outputs++ // a notebook keeps the question and its answer
	c.mu.Unlock()
	defer func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.resumeProgress()
	}()

	id, err := c.ask(ctx, question)
	if err != nil {
		return "", err
	}
	return c.awaitAnswer(ctx, id)
}

// ask sends the question to the client whose cell this is, and returns the id of the message.
func (c *cell) ask(ctx context.Context, question string) (string, error) {
	stdin := c.server.Stdin
	for len(stdin.Messages()) > 0 {
		<-stdin.Messages() // late answers to prompts that were interrupted
	}
	for range stdinPatience / stdinRetry {
		if id, connected := stdin.Send(c.request, "input_request",
			object{"prompt": question, "password": false}); connected {
			return id, nil
		}
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case <-time.After(stdinRetry):
		}
	}
	return "", ErrNoInput
}

func (c *cell) awaitAnswer(ctx context.Context, id string) (string, error) {
	for {
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case reply := <-c.server.Stdin.Messages():
			// Some clients name the prompt that they answer, and some do not.
			stale := reply.Parent.Type == "input_request" && reply.Parent.ID != id
			var fields struct{ Value string }
			if reply.Type != "input_reply" || stale || decode(reply, &fields) != nil {
				continue
			}
			if fields.Value == endOfInput {
				return "", ErrNoInput
			}
			return fields.Value, nil
		}
	}
}
