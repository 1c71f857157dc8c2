package kernel_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"strconv"
	"strings"
	"testing"
	"time"

	"myhill/kernel"
	jt "myhill/kernel/internal/jupytertest"
	"myhill/kernel/internal/wire"
)

// toy is a language with a statement for each thing that an engine can do. Statements end at ";".
type toy struct{}

func (toy) Info() kernel.Info { return kernel.Info{Name: "toy", Extension: ".toy"} }

func text(s string) kernel.Bundle { return kernel.Bundle{"text/plain": s} }

func (toy) Execute(ctx context.Context, code string, out kernel.Output) error {
	for statement := range strings.SplitSeq(code, ";") {
		verb, argument, _ := strings.Cut(statement, " ")
		n, _ := strconv.Atoi(argument)
		switch verb {
		case "show":
			out.Display(text(argument))
		case "value":
			out.Result(text(argument))
		case "warn":
			out.Warn(argument)
		case "lines":
			for i := range n {
				out.Display(text(strconv.Itoa(i)))
			}
		case "pictures":
			for range n {
				out.Display(kernel.Bundle{"image/png": "AAAA"})
			}
		case "megabytes":
			out.Display(text(strings.Repeat("x", n<<20)))
		case "ask":
			answer, err := out.Prompt(ctx, argument)
			if err != nil {
				return err
			}
			out.Result(text(answer))
		case "spin":
			out.Progress(n)
			<-ctx.Done()
			return ctx.Err()
		case "fail":
			return &kernel.Error{Name: "ToyError", Message: argument, Report: argument + "\ntry again"}
		case "panic":
			panic(argument)
		default:
			return errors.New("unknown statement")
		}
	}
	return nil
}

// Complete offers to double the word before the cursor.
func (toy) Complete(code string, cursor int) kernel.Completion {
	start := strings.LastIndex(code[:cursor], " ") + 1
	word := code[start:cursor]
	return kernel.Completion{Start: start, End: cursor, Matches: []kernel.Match{{Text: word + word, Kind: "word"}}}
}

func (toy) Inspect(_ context.Context, code string, cursor int) (kernel.Bundle, error) {
	if code == "" {
		return nil, nil
	}
	return text(code[:cursor]), nil
}

func (toy) Readiness(code string) (string, string) { return code, "  " }

// serve starts a kernel, and returns its connection and a channel that is closed when it has stopped.
func serve(t *testing.T) (wire.Connection, <-chan struct{}) {
	t.Helper()
	t.Parallel()
	c, path := jt.NewConnection(t, "tcp")
	stopped := make(chan struct{})
	go func() {
		defer close(stopped)
		if err := kernel.Serve(t.Context(), path, toy{}, log.New(io.Discard, "", 0)); err != nil {
			t.Error(err)
		}
	}()
	t.Cleanup(func() { <-stopped })
	return c, stopped
}

func start(t *testing.T) *jt.Client {
	t.Helper()
	c, _ := serve(t)
	return jt.Dial(t, c)
}

// want compares values as they print, which spares tests the types of JSON.
func want(t *testing.T, got any, wanted string) {
	t.Helper()
	if fmt.Sprint(got) != wanted {
		t.Errorf("got %.300v, want %s", fmt.Sprint(got), wanted)
	}
}

func TestKernelInfoOnBothChannels(t *testing.T) {
	client := start(t)
	for _, channel := range []*jt.Socket{client.Shell, client.Control} {
		channel.Send("kernel_info_request", nil)
		info := channel.Until("kernel_info_reply").Fields
		want(t, []any{info["status"], info["protocol_version"], info["supported_features"]}, "[ok 5.5 []]")
		want(t, info["language_info"].(jt.Object)["name"], "toy")
	}
}

func TestOrderOfMessages(t *testing.T) {
	client := start(t)
	id := client.Start("show a;warn b;value c")
	var got []string
	for len(got) == 0 || got[len(got)-1] != "idle" {
		if m := client.IOPub.Receive(); m.Parent.ID == id && m.Type == "status" {
			got = append(got, m.Fields["execution_state"].(string))
		} else if m.Parent.ID == id {
			got = append(got, m.Type)
		}
	}
	want(t, got, "[busy execute_input display_data stream execute_result idle]")
	want(t, client.Shell.Receive().Fields, "map[execution_count:1 payload:[] status:ok user_expressions:map[]]")
}

func TestSilentAndUnstoredCellsAreNotCounted(t *testing.T) {
	client := start(t)
	client.Execute("value 1")
	silent := client.Request("execute_request", jt.Object{"code": "show a;warn b;value c;fail d", "silent": true})
	want(t, []any{silent.Types(), silent.Reply["execution_count"], silent.Reply["status"]}, "[ 1 error]")
	unstored := client.Request("execute_request", jt.Object{"code": "value 2", "store_history": false})
	want(t, []any{unstored.Types(), unstored.Reply["execution_count"]}, "[execute_result 1]")
	want(t, client.Execute("value 3").Reply["execution_count"], "2")
	want(t, client.Request("history_request", jt.Object{"hist_access_type": "tail"}).Reply["history"], "[[1 1 value 1] [1 2 value 3]]")
}

func TestUserExpressions(t *testing.T) {
	e := start(t).Request("execute_request", jt.Object{"code": "show a", "user_expressions": jt.Object{"good": "value 7", "bad": "fail no"}})
	values := e.Reply["user_expressions"].(jt.Object)
	want(t, values["good"], "map[data:map[text/plain:7] metadata:map[] status:ok]")
	want(t, values["bad"].(jt.Object)["evalue"], "no")
	want(t, e.Types(), "display_data")
}

func TestErrorsAndPanicsEndOnlyTheirCell(t *testing.T) {
	client := start(t)
	failed := client.Execute("show a;fail oh")
	want(t, failed.Types(), "display_data error")
	want(t, failed.Reply, "map[ename:ToyError evalue:oh execution_count:1 status:error traceback:[oh try again]]")
	want(t, client.Execute("panic ouch").Reply["evalue"], `this met a bug in the kernel ("ouch"); earlier definitions are kept`)
	want(t, client.Execute("value 1").Reply["status"], "ok")
}

func TestStopOnError(t *testing.T) {
	client := start(t)
	for stop, wanted := range map[bool]string{true: "aborted", false: "ok"} {
		// The prompt holds the first cell until the others have been sent.
		first := client.Shell.Send("execute_request", jt.Object{"code": "ask ?;fail x", "allow_stdin": true, "stop_on_error": stop})
		second, info := client.Start("value 2"), client.Shell.Send("kernel_info_request", nil)
		client.Stdin.Receive()
		time.Sleep(200 * time.Millisecond) // nothing tells a client that a request has been queued
		client.Stdin.Send("input_reply", jt.Object{"value": ""})
		want(t, client.Await(first).Reply["status"], "error")
		reply := client.Await(second).Reply
		want(t, reply["status"], wanted)
		if _, counted := reply["execution_count"]; counted == stop {
			t.Errorf("a cell has a count just when it has run, but the reply is %v", reply)
		}
		want(t, client.Await(info).Reply["status"], "ok")
		want(t, client.Execute("value 3").Reply["status"], "ok")
	}
}

func TestInterruptAndHeartbeatWhileBusy(t *testing.T) {
	client := start(t)
	client.Control.Send("interrupt_request", nil)
	client.Control.Until("interrupt_reply")
	want(t, client.Execute("value 1").Reply["status"], "ok")

	id := client.Start("spin")
	client.IOPub.Until("execute_input")
	client.Heartbeat.SendFrames(nil, []byte("ping"))
	want(t, string(client.Heartbeat.ReceiveFrames()[1]), "ping")
	client.Control.Send("interrupt_request", nil)
	want(t, client.Control.Receive().Fields, "map[status:ok]")
	want(t, client.Await(id).Reply["evalue"], "context canceled")
}

func TestProgressIsShownInPlaceAndCleared(t *testing.T) {
	for code, ending := range map[string]string{
		"spin 1234005":        "update_display_data clear_output error",
		"show a;spin 1234005": "update_display_data error",
	} {
		t.Run(code, func(t *testing.T) {
			client := start(t)
			id := client.Start(code)
			update := client.IOPub.Until("update_display_data")
			if line := update.Data("text/plain"); !strings.HasSuffix(line, "1,234,005 states so far") {
				t.Errorf("the progress line is %q", line)
			}
			client.Control.Send("interrupt_request", nil)
			e := client.Await(id)
			e.Outputs = e.Outputs[len(e.Outputs)-len(strings.Fields(ending)):]
			want(t, e.Types(), ending)
			want(t, e.Outputs[0].Fields["data"], "map[text/plain:]")
			want(t, e.Outputs[0].Fields["transient"], fmt.Sprint(update.Fields["transient"]))
		})
	}
}

func TestPrompts(t *testing.T) {
	client := start(t)
	want(t, client.Request("execute_request", jt.Object{"code": "ask ?", "allow_stdin": false}).Reply["evalue"], kernel.ErrNoInput.Error())

	id := client.Start("ask first?")
	abandoned := client.Stdin.Receive()
	want(t, abandoned.Fields, "map[password:false prompt:first?]")
	client.Control.Send("interrupt_request", nil)
	want(t, client.Await(id).Reply["status"], "error")

	id = client.Start("ask second?")
	prompt := client.Stdin.Receive()
	client.Stdin.Answer(abandoned, "input_reply", jt.Object{"value": "late"})
	client.Stdin.Answer(prompt, "input_reply", jt.Object{"value": "εab"})
	want(t, client.Await(id).Data("text/plain"), "εab")

	id = client.Start("ask third?")
	client.Stdin.Answer(client.Stdin.Receive(), "input_reply", jt.Object{"value": "\x04"})
	want(t, client.Await(id).Reply["evalue"], kernel.ErrNoInput.Error())
}

func TestManyOutputsShareMessages(t *testing.T) {
	e := start(t).Execute("lines 10000")
	lines := strings.Split(e.Data("text/plain"), "\n")
	for i, line := range lines {
		if line != strconv.Itoa(i) {
			t.Fatalf("line %d is %q", i, line)
		}
	}
	want(t, []int{len(lines), len(e.Outputs)}, "[10000 298]")
}

func TestOutputIsCapped(t *testing.T) {
	client := start(t)
	for code, outputs := range map[string]string{"pictures 5000": "1002", "megabytes 1;megabytes 9;show more": "3"} {
		e := client.Execute(code + ";value last")
		want(t, len(e.Outputs), outputs)
		want(t, strings.Count(e.Streams(), "output is left out"), "1")
		want(t, e.Outputs[len(e.Outputs)-1].Data("text/plain"), "last")
	}
	want(t, client.Execute("show a").Types(), "display_data")
}

func TestCursorCountsCodePoints(t *testing.T) {
	client := start(t)
	reply := client.Request("complete_request", jt.Object{"code": "𝒜ε δq rest", "cursor_pos": 5}).Reply
	want(t, []any{reply["matches"], reply["cursor_start"], reply["cursor_end"]}, "[[δqδq] 3 5]")
	for cursor, before := range map[int]string{-1: "", 1: "𝒜", 99: "𝒜ε"} {
		want(t, client.Request("inspect_request", jt.Object{"code": "𝒜ε", "cursor_pos": cursor}).Reply["data"], "map[text/plain:"+before+"]")
	}
	want(t, client.Request("inspect_request", jt.Object{"code": ""}).Reply, "map[data:map[] found:false metadata:map[] status:ok]")
}

func TestIsComplete(t *testing.T) {
	client := start(t)
	want(t, client.Request("is_complete_request", jt.Object{"code": "incomplete"}).Reply, "map[indent:   status:incomplete]")
	want(t, client.Request("is_complete_request", jt.Object{"code": "invalid"}).Reply, "map[status:invalid]")
}

func TestHistory(t *testing.T) {
	client := start(t)
	for _, code := range []string{"value a", "show (b)", "value a"} {
		client.Execute(code)
	}
	for wanted, request := range map[string]jt.Object{
		"[[1 3 [value a a]]]":           {"hist_access_type": "tail", "n": 1, "output": true},
		"[[1 2 show (b)]]":              {"hist_access_type": "range", "start": 2, "stop": 3},
		"[]":                            {"hist_access_type": "range", "session": -1},
		"[[1 1 value a] [1 3 value a]]": {"hist_access_type": "search", "pattern": "v*"},
		"[[1 3 value a]]":               {"hist_access_type": "search", "pattern": "value ?", "unique": true},
	} {
		want(t, client.Request("history_request", request).Reply["history"], wanted)
	}
}

func TestCommsAndUnknownRequests(t *testing.T) {
	client := start(t)
	closed := client.Published(client.Shell.Send("comm_open", jt.Object{"comm_id": "c1", "target_name": "widgets"}))
	want(t, []any{closed[0].Type, closed[0].Fields["comm_id"]}, "[comm_close c1]")
	want(t, client.Published(client.Shell.Send("comm_msg", jt.Object{"comm_id": "c1"})), "[]")
	want(t, client.Request("comm_info_request", nil).Reply, "map[comms:map[] status:ok]")
	want(t, client.Request("teleport_request", nil).Reply["status"], "error")
	want(t, client.Request("execute_request", jt.Object{"code": 7}).Reply["status"], "error")
}

func TestSeveralClients(t *testing.T) {
	c, _ := serve(t)
	lecturer, student := jt.Dial(t, c), jt.Dial(t, c)
	id := lecturer.Start("value a")
	want(t, student.Published(id)[0].Data("text/plain"), "a")
	want(t, lecturer.Await(id).Reply["execution_count"], "1")
	jt.Must(t, lecturer.Shell.Close())
	jt.Must(t, lecturer.IOPub.Close())
	want(t, student.Execute("value b").Reply["execution_count"], "2")
	want(t, jt.Dial(t, c).Execute("value c").Reply["execution_count"], "3")
}

func TestShutdownWhileBusy(t *testing.T) {
	c, stopped := serve(t)
	client := jt.Dial(t, c)
	client.Start("spin")
	client.IOPub.Until("execute_input")
	id := client.Control.Send("shutdown_request", jt.Object{"restart": true})
	<-stopped
	want(t, client.Control.Receive().Fields, "map[restart:true status:ok]")
	want(t, client.Published(id)[0].Type, "shutdown_reply")
}
