package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"sync"
	"time"

	"myhill/kernel/internal/wire"
)

// shutdownTime is how long a shutdown waits for the running cell to notice.
const shutdownTime = time.Second

// object is the content of a message, or a part of it.
type object = map[string]any

// kernel is one run of Serve. The shell's goroutine alone uses the engine and the fields after it.
type kernel struct {
	server *wire.Server
	log    *log.Logger
	info   Info
	stop   context.CancelFunc

	mu        sync.Mutex
	interrupt context.CancelFunc // of the shell request in hand, or else the last one

	engine  Engine
	count   int // of cells executed
	history history
	doomed  []*wire.Message // requests that were waiting when a cell failed
}

// Serve is a kernel on the sockets that a connection file names. It returns when a client asks it
// to shut down, when the Jupyter that started it has gone, or when ctx is cancelled. Until then,
// SIGINT interrupts the running cell. What no client can be told goes to the logger, which must not be nil.
func Serve(ctx context.Context, connectionFile string, engine Engine, logger *log.Logger) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	defer signal.Stop(signals)

	connection, err := wire.ReadConnection(connectionFile)
	if err != nil {
		return err
	}
	server, err := wire.Listen(connection, logger)
	if err != nil {
		return err
	}
	defer server.Close()

	ctx, stop := context.WithCancel(ctx)
	defer stop()
	k := &kernel{server: server, log: logger, info: engine.Info(), stop: stop, interrupt: func() {}, engine: engine}
	k.publishStatus(nil, "starting")
	go watchParent(ctx, stop)

	shellDone := make(chan struct{})
	go func() {
		defer close(shellDone)
		k.serveShell(ctx)
	}()
	k.serveControl(ctx, signals)
	select {
	case <-shellDone:
	case <-time.After(shutdownTime):
	}
	return nil
}

// serveControl never waits for the engine, so it answers while a cell runs.
func (k *kernel) serveControl(ctx context.Context, signals <-chan os.Signal) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-signals:
			k.interruptCell()
		case request := <-k.server.Control.Messages():
			k.answer(ctx, k.server.Control, request, k.controlReply)
		}
	}
}

func (k *kernel) serveShell(ctx context.Context) {
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case request := <-k.server.Shell.Messages():
			k.answerShell(ctx, request, k.shellReply)
			for _, waiting := range k.doomed {
				k.answerShell(ctx, waiting, k.abortedReply)
			}
			k.doomed = nil
		}
	}
}

// answerShell makes the request interruptible before any client can see that it has begun.
func (k *kernel) answerShell(ctx context.Context, request *wire.Message, reply handler) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	k.mu.Lock()
	k.interrupt = cancel
	k.mu.Unlock()
	k.answer(ctx, k.server.Shell, request, reply)
}

func (k *kernel) interruptCell() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.interrupt()
}

// handler returns the content of the reply to a request. Its status is "ok" unless it says otherwise.
type handler func(ctx context.Context, request *wire.Message) (object, error)

// answer brackets a message with busy and idle, and replies to it if it is a request.
func (k *kernel) answer(ctx context.Context, channel *wire.Channel, request *wire.Message, reply handler) {
	k.publishStatus(request, "busy")
	content := object{}
	err := k.protect(func() (err error) {
		content, err = reply(ctx, request)
		return err
	})
	if err != nil {
		content = errorReply(err)
	}
	if name, ok := strings.CutSuffix(request.Type, "_request"); ok {
		if _, ok := content["status"]; !ok {
			content["status"] = "ok"
		}
		channel.Send(request, name+"_reply", content)
	}
	k.publishStatus(request, "idle")
	if request.Type == "shutdown_request" && err == nil {
		k.stop()
	}
}

// protect turns a panic into an error.
func (k *kernel) protect(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			k.log.Printf("panic: %v\n%s", cause, debug.Stack())
			err = fmt.Errorf("this met a bug in the kernel (%q); earlier definitions are kept", fmt.Sprint(cause))
		}
	}()
	return work()
}

func (k *kernel) publishStatus(request *wire.Message, state string) {
	k.server.Publish(request, "status", object{"execution_state": state})
}

// decode fills in the fields that the request has, and leaves the defaults in the others.
func decode(request *wire.Message, fields any) error {
	if err := json.Unmarshal(request.Content, fields); err != nil {
		return fmt.Errorf("malformed %s: %w", request.Type, err)
	}
	return nil
}
