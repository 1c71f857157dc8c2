// Package grade is the command that marks a class. Begin here: Run lists the students, starts a
// worker process for each, and writes the reports. A worker runs Serve.
package grade

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"golang.org/x/sync/errgroup"

	"myhill/lang"
)

// Options is a command line.
type Options struct {
	Key, Submissions string
	Out              string // the folder for the reports; if empty, none is written
	Gradescope       string // if set, Submissions is one student's, and this file gets her results
	Overwrite        bool
	Jobs             int
	Patience         time.Duration // for one statement
	Memory           int64         // of one worker, in bytes
}

// Run marks the submissions. It fails only if the key does, or a report cannot be written.
// It prints the summary on out, and warnings and progress on log.
func Run(ctx context.Context, o Options, out io.Writer, log *os.File) error {
	key, warnings, err := lang.ReadKey(ctx, o.Key)
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		_, _ = fmt.Fprintln(log, warning.Report())
	}
	students, err := enrol(o)
	if err == nil && o.Out != "" && !o.Overwrite {
		err = checkUnedited(o.Out)
	}
	if err != nil {
		return err
	}
	c := newClass(key, students)
	if err := c.markAll(ctx, o, log); err != nil {
		return err
	}
	if o.Out != "" {
		if err := c.writeReports(o); err != nil {
			return err
		}
	}
	_, err = io.WriteString(out, c.summary(o))
	return err
}

// markAll writes each student's page as soon as it is made, and keeps only what the class report needs.
func (c *class) markAll(ctx context.Context, o Options, log *os.File) error {
	progress := newProgress(log, len(c.students))
	defer progress.end()
	group, working := errgroup.WithContext(ctx)
	group.SetLimit(o.Jobs)
	for i := 0; i < len(c.students) && working.Err() == nil; i++ {
		group.Go(func() error {
			s := &c.students[i]
			r, err := runWorker(working, job{
				Key: c.key, Student: s.Name, Paths: s.paths, Patience: o.Patience, Memory: o.Memory,
				WantsPage: o.Out != "", WantsText: o.Gradescope != "",
			})
			if err == nil && o.Out != "" {
				err = savePage(filepath.Join(o.Out, s.Page), r.Page, o.Overwrite)
			}
			if err == nil && o.Gradescope != "" {
				err = writeGradescope(o.Gradescope, c.key, r)
			}
			if err == nil {
				c.record(i, r)
				progress.advance()
			}
			return err
		})
	}
	err := group.Wait()
	return cmp.Or(ctx.Err(), err)
}
