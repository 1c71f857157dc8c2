//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

const (
	mainJob = "testdata/examples/main-job.fa"

	// game is lost by the adversary to these answers, whatever it picks.
	game = "game({ 0^n 1^n : n > 0 })"
)

var gameAnswers = []string{"0^n 1^n", "2"}

func TestExamples(t *testing.T) {
	scripts, err := filepath.Glob("testdata/examples/*.fa")
	if err != nil || len(scripts) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	for _, script := range scripts {
		t.Run(filepath.Base(script), func(t *testing.T) {
			u := newUser(t)
			first := u.run(executable(), "run", absolute(t, script))
			wantIn(t, first, "✓")
			if again := u.run(executable(), "run", absolute(t, script)); again != first {
				t.Error("a second run printed something else")
			}
		})
	}
}

// doMainJob checks an executable on the job that the product exists for.
func (u *user) doMainJob(program string) {
	u.t.Helper()
	wantIn(u.t, u.run(program, "run", absolute(u.t, mainJob)), "-equivalence", "T(", `\includegraphics`)
	wantIn(u.t, u.read("ends10.pdf"), "%PDF-", "%%EOF")
}

func TestMainJob(t *testing.T) {
	u := newUser(t)
	u.doMainJob(executable())
	u.run(need(t, "qpdf"), "--check", "ends10.pdf")
}

func TestValuesWarningsAndErrors(t *testing.T) {
	u := newUser(t)
	want(t, u.script(quietly(ends11)+"size(M)\nshortest(M)"), "{3\n\n\"11\"\n  0}")

	warned := u.script("A = /a/;\n/Ab/;")
	want(t, []any{warned.status, warned.stdout}, "[0 ]")
	wantIn(t, warned.stderr, "stdin:2:", "warning")

	u.write("hw.fa", "\ufeff1\r\nsize(Nobody)\r\n2\r\n")
	failed := u.try("", executable(), "run", "hw.fa")
	want(t, []any{failed.status, failed.stdout}, "[1 1\n]")
	wantIn(t, failed.stderr, "hw.fa:2:6: ", "size(Nobody)\n", "^^^^^^")

	want(t, u.script("assert /a/ == /b/").status, "1")
	want(t, u.try("", executable(), "run", "absent.fa"), "{ myhill: cannot read \"absent.fa\": no such file or directory\n 1}")
	want(t, u.try("", executable(), "run", "."), "{ myhill: cannot read \".\": is a directory\n 1}")
}

func TestWrongCalls(t *testing.T) {
	u := newUser(t)
	for line, message := range map[string]string{
		"":                          "a command is needed",
		"minimize":                  `there is no command "minimize"`,
		"hw.fa":                     "myhill run hw.fa",
		"run":                       "run needs FILE",
		"run a.fa b.fa":             `no use for "b.fa"`,
		"run --fast a.fa":           "not defined: -fast",
		"convert a.jff":             "convert needs IN and OUT",
		"install --user --prefix x": "only one of",
		"install --prefix=":         "--prefix needs",
		"kernel":                    "kernel needs CONNECTION_FILE",
	} {
		o := u.try("", append([]string{executable()}, strings.Fields(line)...)...)
		want(t, []any{line, o.status, o.stdout}, "["+line+" 2 ]")
		wantIn(t, o.stderr, message, "Usage:")
	}
}

func TestHelpAndVersion(t *testing.T) {
	u := newUser(t)
	want(t, u.run(executable(), "help"), usage)
	want(t, u.run(executable(), "convert", "--help"), usage)
	wantIn(t, u.run(executable(), "help", "minimize"), "minimize(M")
	wantIn(t, u.try("", executable(), "help", "minimise").stderr, "minimize")
	wantIn(t, u.run(executable(), "version"), "myhill 0.")
}

func TestConvert(t *testing.T) {
	u := newUser(t)
	u.succeeded(u.script(ends11 + `export(M, "hw.jff")`))
	u.run(executable(), "convert", "hw.jff", "figures/hw.pdf")
	wantIn(t, u.read("figures/hw.pdf"), "%PDF-")

	u.write("hw.tex", "my own work")
	refused := u.try("", executable(), "convert", "hw.jff", "hw.tex")
	want(t, []any{refused.status, u.read("hw.tex")}, "[1 my own work]")
	wantIn(t, refused.stderr, "--overwrite")
	u.run(executable(), "convert", "hw.jff", "hw.tex", "--overwrite")
	wantIn(t, u.read("hw.tex"), "tikzpicture")
}

func TestGameTakesPipedAnswers(t *testing.T) {
	u := newUser(t)
	u.write("game.fa", game)
	played := u.succeeded(u.try(strings.Join(gameAnswers, "\r\n"), executable(), "run", "game.fa"))
	wantIn(t, played, gameAnswers[0]+"\n", "✓")
	wantNotIn(t, u.run(executable(), "run", "game.fa"), "✓")
	wantNotIn(t, u.succeeded(u.script(game)), "✓")
}

// startWaiting runs a script whose input stays open and silent, and returns once it has printed the cue.
func (u *user) startWaiting(script, cue string) *background {
	u.t.Helper()
	cmd := u.command(executable(), "run", script)
	_, err := cmd.StdinPipe()
	jt.Must(u.t, err)
	running := u.start(cmd)
	jt.Eventually(u.t, "the script prints "+cue, func() bool { return strings.Contains(readFile(u.t, running.log), cue) })
	return running
}

func TestCtrlC(t *testing.T) {
	for name, source := range map[string]string{"computing": endless, "at a prompt": game} {
		t.Run(name, func(t *testing.T) {
			u := newUser(t)
			u.write("slow.fa", "1234\n"+source)
			running := u.startWaiting("slow.fa", "1234")
			jt.Must(t, running.Process.Signal(os.Interrupt))
			want(t, running.wait(t), "1")
			wantIn(t, readFile(t, running.log), "interrupted")
		})
	}
}
