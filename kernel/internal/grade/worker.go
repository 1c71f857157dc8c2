package grade

import (
	"cmp"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"time"

	"myhill/lang"
	"myhill/render"
	"myhill/render/doc"
)

// Serve is a worker: it reads a job, and writes its reports. It ends the process if it takes too
// much memory, or if in closes, as it does when the command that started it dies.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	var j job
	if err := gob.NewDecoder(in).Decode(&j); err != nil {
		return fmt.Errorf("%s is only for myhill grade to run", WorkerCommand)
	}
	signal.Ignore(os.Interrupt) // Ctrl-C reaches the command too, which must not take this for a broken submission
	go func() {
		_, _ = io.Copy(io.Discard, in)
		os.Exit(1)
	}()
	go watchMemory(j.Memory)
	reports := gob.NewEncoder(out)
	marking, err := markFiles(ctx, j)
	if err != nil {
		r, err := brokenReport(ctx, j, err.Error())
		return cmp.Or(err, reports.Encode(r))
	}
	r := reportOf(j, marking)
	if !j.WantsPage {
		return reports.Encode(r)
	}
	renderer := render.New()
	defer renderer.Close()
	page := feedback(j, marking)
	for _, d := range []doc.Doc{{doc.Verbatim{Source: render.Text(page)}}, page} {
		if r.Page, err = renderer.File(ctx, d, ".html"); err == nil {
			err = reports.Encode(r)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func markFiles(ctx context.Context, j job) (lang.Marking, error) {
	b, err := unpack(j.Paths)
	if err != nil {
		return lang.Marking{}, err
	}
	if len(b.files) == 0 && len(b.skipped) > 0 {
		return lang.Marking{}, errors.New(b.skipped[0])
	}
	marking, err := j.Key.Grade(ctx, b.files, j.Patience)
	if d, ok := errors.AsType[*lang.Diagnostic](err); ok {
		return marking, errors.New(d.Message)
	}
	const mostTold = 5
	marking.Doubts = append(marking.Doubts, b.skipped[:min(len(b.skipped), mostTold)]...)
	return marking, err
}

// watchMemory ends the process once it holds more than most bytes. The collector is told to work
// harder before that, so garbage alone does not end it.
func watchMemory(most int64) {
	debug.SetMemoryLimit(most / 4 * 3)
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	for range time.Tick(10 * time.Millisecond) {
		if metrics.Read(samples); samples[0].Value.Uint64()-samples[1].Value.Uint64() > uint64(most) {
			os.Exit(statusOutOfMemory)
		}
	}
}

func reportOf(j job, marking lang.Marking) report {
	r := report{Doubts: marking.Doubts, Problems: len(marking.Problems)}
	if j.WantsText {
		r.Text = render.Text(slices.Concat(doubts(marking.Doubts), problems(marking)))
	}
	for _, m := range marking.Marks {
		v := verdict{
			Score: m.Score, Reason: m.Reason, Doubts: m.Doubts, Missing: m.Missing,
			Answer: m.Answer, Group: m.Group, Exact: m.Exact,
		}
		if j.WantsText {
			v.Text = render.Text(slices.Concat(m.Feedback, doubts(m.Doubts)))
		}
		r.Marks = append(r.Marks, v)
	}
	return r
}
