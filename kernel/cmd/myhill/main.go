// Myhill is a Jupyter kernel and a command for a course on automata. Run "myhill help" for its usage.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"

	_ "myhill/kernel/cmd/myhill/internal/nographviz"
	"myhill/kernel/internal/grade"
	"myhill/kernel/internal/notebook"
	"myhill/kernel/internal/spec"
)

const usage = `Myhill runs automata and grammars, in Jupyter or from the command line.

Usage:
  myhill run FILE                run a script and print its steps; - is standard input
  myhill convert IN OUT          load a machine and export it, as in: convert hw.jff hw.pdf
      --overwrite                  even over a file that you wrote or edited
  myhill grade KEY SUBMISSIONS   mark each file, folder or zip in a folder, by the marks in KEY
      --out FOLDER                 for marks.csv and the reports (marks)
      --overwrite                  even over ones that you edited
      --gradescope FILE            mark one student's folder, and write Gradescope's results
      --timeout SECONDS            for one statement (30); a student has ten times that
      --memory MB                  for one student (1024)
      --jobs N                     students at a time (one for each core)
  myhill install                 copy this program and register it with Jupyter
      --user                       for you alone (the default)
      --sys-prefix                 in the active Python environment
      --prefix FOLDER              under FOLDER; /usr/local is for every user
  myhill uninstall               remove all that install placed; it takes the same options
  myhill notebooks FOLDER        copy the course's notebooks there; it replaces no file
  myhill doctor                  say why Jupyter does not see the kernel, and how to mend that
      --jupyter PROGRAM            the jupyter to ask, if it is not on PATH
  myhill kernel CONNECTION_FILE  be the kernel; Jupyter runs this
  myhill version                 print the version
  myhill help [NAME]             print this, or the help on a built-in

For the language on one screen:  echo 'help()' | myhill run -
`

// The exit statuses besides 0.
const (
	statusFailed    = 1
	statusWrongCall = 2
)

// wrongCall is a mistake in the command line.
type wrongCall string

func (w wrongCall) Error() string { return string(w) }

func main() {
	err := dispatch(context.Background(), os.Args[1:])
	if errors.Is(err, flag.ErrHelp) {
		_, err = fmt.Print(usage)
	}
	if mistake, ok := errors.AsType[wrongCall](err); ok {
		fmt.Fprintf(os.Stderr, "%s\n\n%s", notebook.Report(mistake), usage)
		os.Exit(statusWrongCall)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, notebook.Report(err))
		os.Exit(statusFailed)
	}
}

func dispatch(ctx context.Context, args []string) error {
	if len(args) == 0 {
		return wrongCall("a command is needed")
	}
	c := newCall(args[0], args[1:])
	switch args[0] {
	case "run":
		return run(ctx, c)
	case "convert":
		return convert(ctx, c)
	case "grade":
		return gradeClass(ctx, c)
	case grade.WorkerCommand:
		return grade.Serve(ctx, os.Stdin, os.Stdout)
	case "install":
		return install(ctx, c)
	case "uninstall":
		return uninstall(ctx, c)
	case "notebooks":
		return copyNotebooks(c)
	case "doctor":
		return doctor(ctx, c)
	case "kernel":
		return serve(ctx, c)
	case "version", "--version":
		return version(c)
	case "help", "--help", "-h":
		return help(ctx, c)
	}
	if strings.HasSuffix(args[0], spec.Extension) {
		return wrongCall("to run a script, write: myhill run " + args[0])
	}
	return wrongCall(fmt.Sprintf("there is no command %q", args[0]))
}

func version(c *call) error {
	if _, err := c.operands(); err != nil {
		return err
	}
	_, err := fmt.Printf("%s %s %s/%s\n", spec.Name, spec.Version, runtime.GOOS, runtime.GOARCH)
	return err
}

// call is a command's arguments, and the flags that it takes.
type call struct {
	*flag.FlagSet
	args []string
}

func newCall(command string, args []string) *call {
	c := &call{FlagSet: flag.NewFlagSet(command, flag.ContinueOnError), args: args}
	c.SetOutput(io.Discard)
	return c
}

// operands sets the flags, wherever they stand, and returns one other argument for each name.
func (c *call) operands(names ...string) ([]string, error) {
	var operands []string
	for rest := c.args; len(rest) > 0; {
		if err := c.Parse(rest); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, wrongCall(fmt.Sprintf("%s: %v", c.Name(), err))
		}
		if rest = c.Args(); len(rest) > 0 {
			operands, rest = append(operands, rest[0]), rest[1:]
		}
	}
	if len(operands) < len(names) {
		return nil, wrongCall(fmt.Sprintf("%s needs %s", c.Name(), strings.Join(names, " and ")))
	}
	if len(operands) > len(names) {
		return nil, wrongCall(fmt.Sprintf("%s has no use for %q", c.Name(), operands[len(names)]))
	}
	return operands, nil
}
