package main

import (
	"context"
	"flag"
	"log"
	"os"
	"os/signal"
	"syscall"

	"myhill/kernel"
	"myhill/kernel/internal/notebook"
)

// onTerminal does work that Ctrl-C interrupts. A second Ctrl-C ends the process at once.
func onTerminal(ctx context.Context, work func(context.Context, *notebook.Terminal) error) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	terminal := notebook.NewTerminal(os.Stdin, os.Stdout, os.Stderr)
	defer terminal.Close()
	return work(ctx, terminal)
}

func run(ctx context.Context, c *call) error {
	operands, err := c.operands("FILE")
	if err != nil {
		return err
	}
	return onTerminal(ctx, func(ctx context.Context, t *notebook.Terminal) error { return t.Run(ctx, operands[0]) })
}

func convert(ctx context.Context, c *call) error {
	overwrite := c.Bool("overwrite", false, "")
	operands, err := c.operands("IN", "OUT")
	if err != nil {
		return err
	}
	return onTerminal(ctx, func(ctx context.Context, t *notebook.Terminal) error {
		return t.Convert(ctx, operands[0], operands[1], *overwrite)
	})
}

func help(ctx context.Context, c *call) error {
	if len(c.args) == 0 {
		return flag.ErrHelp
	}
	operands, err := c.operands("NAME")
	if err != nil {
		return err
	}
	return onTerminal(ctx, func(ctx context.Context, t *notebook.Terminal) error { return t.Help(ctx, operands[0]) })
}

func serve(ctx context.Context, c *call) error {
	// "jupyter run" adds its own arguments to a kernel's, and expects them to be passed over.
	c.args = c.args[:min(len(c.args), 1)]
	operands, err := c.operands("CONNECTION_FILE")
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGTERM)
	defer stop()
	// Logging to a pipe whose reader has gone must not end the kernel.
	signal.Ignore(syscall.SIGPIPE)
	engine := notebook.NewEngine()
	defer engine.Close()
	return kernel.Serve(ctx, operands[0], engine, log.New(os.Stderr, "myhill: ", 0))
}
