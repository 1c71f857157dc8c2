//go:build unix

// Command compare measures Myhill beside its peers, and prints tables in Markdown.
// Run it from the top of the source tree, on a machine that is doing nothing else:
//
//	go run ./kernel/internal/compare
//
// docs/performance.md gives the method.
package main

import (
	"bytes"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// scripts is where the Python parts are, from the top of the source tree.
const scripts = "kernel/internal/compare"

// comparison is one run of the command.
type comparison struct {
	python, myhill, scratch string
	runs                    int
	rows                    []string
}

func main() {
	c := &comparison{}
	flag.StringVar(&c.python, "python", "python3", "a Python that has jupyter_client, ipykernel, lark and pyformlang")
	flag.IntVar(&c.runs, "runs", 3, "runs of each process, of which the median counts")
	only := flag.String("only", "", "measure just one part: kernels, machines, regexes, parsing or turing")
	page := flag.String("update", "", "also put each table into this Markdown `file`, between its two marks")
	flag.Parse()
	if err := c.run(*only, *page); err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func (c *comparison) run(only, page string) (err error) {
	if c.runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	if c.scratch, err = os.MkdirTemp("", "myhill-compare"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(c.scratch)) }()
	c.myhill = filepath.Join(c.scratch, "myhill")
	build := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", c.myhill, "./kernel/cmd/myhill")
	build.Env = append(os.Environ(), "CGO_ENABLED=0") // as a release is built
	if _, err := output(build); err != nil {
		return err
	}
	measured := false
	for _, part := range []struct {
		name    string
		measure func() error
	}{{"kernels", c.kernels}, {"machines", c.machines}, {"regexes", c.regexes},
		{"parsing", c.parsing}, {"turing", c.turing}} {
		if only != "" && only != part.name {
			continue
		}
		fmt.Fprintf(os.Stderr, "measuring %s…\n", part.name)
		c.rows, measured = nil, true
		if err := part.measure(); err != nil {
			return err
		}
		table := fmt.Sprintf("%s\n\n| Work | Myhill | Peer | Ratio |\n|---|---|---|---|\n%s\n",
			hardware(), strings.Join(c.rows, "\n"))
		fmt.Println(table)
		if page != "" {
			if err := update(page, part.name, table); err != nil {
				return err
			}
		}
	}
	if !measured {
		return fmt.Errorf("there is no part called %q", only)
	}
	return nil
}

// add appends a row. If it has a target and misses it, that is told on the standard error.
func (c *comparison) add(work, own, peer, ratio, target string, met bool) {
	if target != "" && !met {
		fmt.Fprintf(os.Stderr, "missed: %s should be %s\n", work, target)
	}
	c.rows = append(c.rows, "| "+strings.Join([]string{work, own, peer, ratio}, " | ")+" |")
}

// output runs a command and returns what it printed. An error holds its standard error.
func output(cmd *exec.Cmd) (string, error) {
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	printed, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, &complaints)
	}
	return string(printed), nil
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

// short returns a duration to three figures.
func short(d time.Duration) string {
	if d >= 999500*time.Microsecond {
		return fmt.Sprintf("%.2f s", d.Seconds())
	}
	return fmt.Sprintf("%.3g ms", d.Seconds()*1000)
}

func hardware() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	return fmt.Sprintf("Measured on %d cores (%s) under %s, with %s.",
		runtime.NumCPU(), processor, runtime.GOOS, runtime.Version())
}

// update replaces the table of one part.
func update(page, part, table string) error {
	opening, closing := "<!-- figures: "+part+" -->\n", "<!-- end of figures -->"
	text, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	before, rest, _ := strings.Cut(string(text), opening)
	_, after, found := strings.Cut(rest, closing)
	if !found {
		return fmt.Errorf("%s lacks the marks %q and %q", page, opening, closing)
	}
	return os.WriteFile(page, []byte(before+opening+table+"\n"+closing+after), 0o666)
}
