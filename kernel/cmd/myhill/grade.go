package main

import (
	"context"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	"myhill/kernel/internal/grade"
)

func gradeClass(ctx context.Context, c *call) error {
	var o grade.Options
	c.StringVar(&o.Out, "out", "", "")
	c.StringVar(&o.Gradescope, "gradescope", "", "")
	c.BoolVar(&o.Overwrite, "overwrite", false, "")
	c.IntVar(&o.Jobs, "jobs", runtime.GOMAXPROCS(0), "")
	seconds, megabytes := c.Float64("timeout", 30, ""), c.Int64("memory", 1024, "")
	operands, err := c.operands("KEY", "SUBMISSIONS")
	switch {
	case err != nil:
		return err
	case o.Jobs < 1:
		return wrongCall("grade: --jobs must be 1 or more")
	case !(*seconds >= 0.1 && *seconds <= 86_400):
		return wrongCall("grade: --timeout must be from 0.1 to 86400 seconds")
	case *megabytes < 64 || *megabytes > 1<<20:
		return wrongCall("grade: --memory must be from 64 to 1048576 megabytes")
	}
	o.Key, o.Submissions = operands[0], operands[1]
	o.Patience, o.Memory = time.Duration(*seconds*float64(time.Second)), *megabytes<<20
	if o.Out == "" && o.Gradescope == "" {
		o.Out = "marks"
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the process at once
	return grade.Run(ctx, o, os.Stdout, os.Stderr)
}
