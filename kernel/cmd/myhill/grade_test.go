//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// Answers to the key in docs/marking.md.
const (
	rightQ1   = "dfa q1 {\n      0  1\n -> a  a  b\n    b  a  c\n  * c  a  c\n}\n"
	nearQ1    = "dfa q1 {\n      0  1\n -> a  a  b\n    b  a  c\n  * c  a  b\n}\n"
	rightQ2   = "q2 = /1*(01*01*)*/\n"
	rightQ3   = "grammar q3 { S -> 0S1 | ε }\n"
	rightWork = rightQ1 + rightQ2 + rightQ3
)

// fromMarkingPage returns the block of docs/marking.md that has the comment with a file's name.
func fromMarkingPage(t testing.TB, name string) string {
	named := regexp.MustCompile("(?s)```\\w+\n((?:#![^\n]*\n)?# " + name + "\n.*?)```")
	block := named.FindStringSubmatch(readFile(t, top+"/docs/marking.md"))
	if block == nil {
		t.Fatalf("docs/marking.md has no %s", name)
	}
	return block[1]
}

func newTeacher(t *testing.T) *user {
	u := newUser(t)
	u.write("key.fa", fromMarkingPage(t, "key.fa"))
	return u
}

func (u *user) grade(flags ...string) outcome {
	u.t.Helper()
	return u.try("", slices.Concat([]string{executable(), "grade", "key.fa", "class"}, flags)...)
}

// zipOf takes names and contents in turn. A name that ends in @ is a link to its content.
func zipOf(t testing.TB, entries ...string) string {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	for entry := range slices.Chunk(entries, 2) {
		name, isLink := strings.CutSuffix(entry[0], "@")
		header := &zip.FileHeader{Name: name, Method: zip.Deflate}
		if isLink {
			header.SetMode(fs.ModeSymlink)
		}
		w, err := archive.CreateHeader(header)
		jt.Must(t, err)
		_, err = io.WriteString(w, entry[1])
		jt.Must(t, err)
	}
	jt.Must(t, archive.Close())
	return b.String()
}

func TestGradeMarksAnUntidyClass(t *testing.T) {
	u := newTeacher(t)
	u.succeeded(u.script(nearQ1 + `export(q1, "class/dee/Q1 (2).jff")`))
	for name, content := range map[string]string{
		"ada.ipynb":     notebookOf(t, "myhill", codeCell(rightQ1, nil), codeCell("oops(", nil), codeCell(rightQ2+rightQ3, nil)),
		"dee/scan.pdf":  "%PDF-1.4",
		"eve.zip":       zipOf(t, "hw/.ipynb_checkpoints/a.fa", rightQ3, `hw\a.fa`, nearQ1, "in.zip", zipOf(t, "b.fa", rightQ2)),
		"gus.ipynb":     `{"cells": [`,
		"hal.pdf":       "%PDF-1.4",
		"ian.zip":       "PK",
		"index.fa":      rightQ2,
		"lee.fa":        rightQ2,
		"lee.txt":       rightQ3,
		".DS_Store":     "",
		"=1+1,<b> #.fa": `q2 = "<script>"`,
	} {
		u.write("class/"+name, content)
	}
	wantIn(t, u.succeeded(u.grade()),
		"gus gets 0: gus.ipynb is not a whole notebook", "only hal.pdf", "not a whole zip", "Marked 10 submissions")
	want(t, u.read("marks/marks.csv"), `student,1a,1b,2,3,total
"'=1+1,<b> #",0,0,0,0,0
ada,3,1,2,4,10
dee,0,1,0,0,1
eve,0,1,2,0,3
gus,0,0,0,0,0
hal,0,0,0,0,0
ian,0,0,0,0,0
index,0,0,2,0,2
lee.fa,0,0,2,0,2
lee.txt,0,0,0,4,4
`)
	index := u.read("marks/index.html")
	wantIn(t, index, `2 students:</b> <a href="./dee.html">dee</a>, <a href="./eve.html">eve</a>`, "2 submissions are named lee")
	wantNotIn(t, index+u.read("marks/=1+1,_b_ #.html"), "<script>", "<b> #")
	for _, link := range regexp.MustCompile(`href="([^"#]+)"`).FindAllStringSubmatch(index, -1) {
		name, err := url.PathUnescape(html.UnescapeString(link[1]))
		jt.Must(t, err)
		u.read("marks/" + name)
	}
	wantIn(t, u.read("marks/index-2.html"), "index: 2 of 10")
	wantIn(t, u.read("marks/dee.html"), "<img", `rejects "111"`, "There is no answer")
	wantIn(t, u.read("marks/ada.html"), "ada.ipynb, cell 2, line 1")

	u.succeeded(u.grade("--out", "again", "--jobs", "1"))
	for name := range strings.SplitSeq("index.html marks.csv dee.html", " ") {
		want(t, u.read("again/"+name) == u.read("marks/"+name), "true")
	}
}

func TestGradeJoinsTheFilesThatACourseSiteGivesOneStudent(t *testing.T) {
	u := newTeacher(t)
	for name, content := range map[string]string{
		"kingada_11_50001_hw.fa":                      rightQ2 + `include("more.fa")`,
		"kingada_LATE_11_50002_more.fa":               rightQ1,
		"kingada_12_50003_hw.fa":                      rightQ3,
		"HW 2_ben_attempt_2025-10-01-12-00-00.txt":    "Name: Ben",
		"HW 2_ben_attempt_2025-10-01-12-00-00_a.txt":  rightQ2,
		"HW 2_ben_attempt_2025-10-01-12-00-00_b.txt":  rightQ3,
		"Cy Li_7_assignsubmission_file_/hw.fa":        rightQ1,
		"Cy Li_7_assignsubmission_onlinetext_/a.html": "<p>Here it is.",
	} {
		u.write("class/"+name, content)
	}
	wantIn(t, u.succeeded(u.grade()), "joined several files for 3 students")
	want(t, u.read("marks/marks.csv"), `student,1a,1b,2,3,total
Cy Li_7,3,1,0,0,4
HW 2_ben_attempt_2025-10-01-12-00-00,0,0,2,4,6
kingada_11,3,1,2,0,6
kingada_12_50003_hw,0,0,0,4,4
`)
	u.write("alike/hw_2025_1001_ada.fa", rightQ2)
	u.write("alike/hw_2025_1002_ben.fa", rightQ3)
	u.write("alike/cy.fa", rightQ3)
	wantIn(t, u.run(executable(), "grade", "key.fa", "alike"), "Marked 3 submissions")
}

func TestGradeKeepsEachStudentToHerOwnFiles(t *testing.T) {
	u := newTeacher(t)
	u.write("class/ada.fa", rightWork)
	adas := filepath.Join(u.work, "class/ada.fa")
	u.write("class/ben.fa", fmt.Sprintf("include(\"ada.fa\")\ninclude(%q)\nx = export(/a/, \"leak.fa\")", adas))
	u.write("class/cy.zip", zipOf(t, "hw.fa@", adas, "../../leak.fa", "x = 1", filepath.Join(u.work, "leak.fa"), "x = 1"))
	u.write("class/dee/hw.fa", `include("../ada.fa")`)
	u.write("class/fay.zip", zipOf(t, "hw.fa", rightWork+strings.Repeat(" ", 65<<20)))
	jt.Must(t, errors.Join(
		os.Symlink(adas, filepath.Join(u.work, "class/dee/link.fa")),
		os.Symlink("..", filepath.Join(u.work, "class/dee/up")),
		os.Symlink(adas, filepath.Join(u.work, "class/eve.fa")),
		syscall.Mkfifo(filepath.Join(u.work, "class/gus.fa"), 0o644)))
	wantIn(t, u.succeeded(u.grade()), "eve gets 0: eve.fa was not read", "fay gets 0: it holds more than 64 MB", "gus gets 0")
	want(t, regexp.MustCompile(`(?m),.*,`).ReplaceAllString(u.read("marks/marks.csv"), " "),
		"student total\nada 10\nben 0\ncy 0\ndee 0\neve 0\nfay 0\ngus 0\n")
	want(t, filesIn(t, u.work), "class key.fa marks")
}

// endlessSearch is a statement that ends only by the limit on its search.
const endlessSearch = "x = { w in {a,b}* : w == w^R } == { w in {a,b}* : w^R == w }\n"

func TestGradeStopsAStudentWhoTakesTooLong(t *testing.T) {
	u := newTeacher(t)
	u.write("key.fa", `limits(search=2000000000); mark("1", 1, submitted("q2") != none)`)
	u.write("class/ada.fa", rightQ2+strings.Repeat(endlessSearch, 100))
	wantIn(t, u.succeeded(u.grade("--timeout", "0.2")), "ada gets 0: it was stopped after 2 s")
}

func TestGradeStopsAStudentWhoTakesTooMuchMemory(t *testing.T) {
	u := newTeacher(t)
	u.write("class/ada.fa", rightWork+"x = dfa(/(a+b)*a(a+b)^40/)")
	u.write("class/ben.fa", rightWork)
	wantIn(t, u.succeeded(u.grade("--memory", "64")), "ada gets 0: it needed more than 64 MB")
	wantIn(t, u.read("marks/marks.csv"), "ada,0,0,0,0,0\nben,3,1,2,4,10\n")
}

func TestAnInterruptedGradeWritesNoMarks(t *testing.T) {
	u := newTeacher(t)
	u.write("key.fa", `limits(search=2000000000); mark("1", 1, submitted("q2") != none)`)
	u.write("class/ada.fa", rightQ2)
	u.write("class/ben.fa", endlessSearch)
	b := u.start(u.command(executable(), "grade", "key.fa", "class", "--timeout", "3600"))
	jt.Eventually(t, "ada is marked", func() bool { _, err := os.Stat(filepath.Join(u.work, "marks/ada.html")); return err == nil })
	jt.Must(t, b.Process.Signal(os.Interrupt))
	want(t, []any{b.wait(t), filesIn(t, filepath.Join(u.work, "marks"))}, "[1 ada.html]")
}

func TestGradeReplacesOnlyWhatNobodyEdited(t *testing.T) {
	u := newTeacher(t)
	for _, work := range []string{nearQ1, rightWork} {
		u.write("class/ada.fa", work)
		u.succeeded(u.grade())
	}
	for _, name := range []string{"marks/marks.csv", "marks/ada.html"} {
		written := u.read(name)
		edited := strings.Replace(written, "10", "9", 1)
		u.write(name, edited)
		refused := u.grade()
		wantIn(t, refused.stderr, name, "--overwrite")
		want(t, []any{refused.status, u.read(name) == edited}, "[1 true]")
		u.succeeded(u.grade("--overwrite"))
		want(t, u.read(name) == written, "true")
	}
}

func TestGradeRefusesWhatItCannotMark(t *testing.T) {
	u := newTeacher(t)
	wantIn(t, u.grade().stderr, `cannot read "class"`)
	u.write("class/.DS_Store", "")
	wantIn(t, u.grade().stderr, "holds no submissions")
	u.write("class/ada.fa", rightWork)
	wantIn(t, u.grade("--out", "class").stderr, "another folder")
	want(t, u.grade("--jobs", "0").status, "2")
	u.write("all.zip", zipOf(t, "ada.fa", rightWork))
	wantIn(t, u.try("", executable(), "grade", "key.fa", "all.zip").stderr, "unpack")
	u.write("key.fa", `mark("1", 1, check(submitted("q1"), Gaol))`)
	wantIn(t, u.grade().stderr, "key.fa:1:37: Gaol is not defined")
	want(t, filesIn(t, u.work), "all.zip class key.fa")
}

func TestTheManualsAutograderWritesGradescopesResults(t *testing.T) {
	u := newUser(t)
	u.write("source/key.fa", fromMarkingPage(t, "key.fa")+`mark("4", 1, check(submitted("q4"), { ww : w in {a}* }))`)
	jt.Must(t, os.WriteFile(filepath.Join(u.work, "source/myhill"), []byte(readFile(t, executable())), 0o644))
	for _, name := range []string{"setup.sh", "run_autograder"} {
		u.write("source/"+name, strings.ReplaceAll(fromMarkingPage(t, name), "/autograder", u.work))
	}
	u.run("sh", "source/setup.sh")
	var results struct {
		Score  int
		Output string
		Format string `json:"output_format"`
		Tests  []jt.Object
	}
	autograde := func() (scores []any) {
		u.run("sh", "source/run_autograder")
		jt.Must(t, json.Unmarshal([]byte(u.read("results/results.json")), &results))
		for _, test := range results.Tests {
			scores = append(scores, fmt.Sprint(test["name"], ":", test["score"], "/", test["max_score"]))
			want(t, []any{test["output_format"], results.Format}, "[text text]")
		}
		return append(scores, results.Score)
	}
	u.write("submission/scan.pdf", "%PDF-1.4")
	want(t, autograde(), "[1a:0/3 1b:0/1 2:0/2 3:0/4 4:0/1 0]")
	wantIn(t, results.Output, "could not be marked")
	u.write("submission/hw.fa", nearQ1+rightQ3+"q4 = /(aa)*/")
	want(t, autograde(), "[1a:0/3 1b:1/1 2:0/2 3:4/4 4:1/1 6]")
	wantIn(t, fmt.Sprint(results.Tests[0]["output"], results.Tests[4]["output"]), `rejects "111"`, "it was checked only up to length")
	want(t, filesIn(t, filepath.Join(u.work, "source")), "key.fa myhill run_autograder setup.sh")
}

func TestNbgraderReadsNoAssignmentAsMarks(t *testing.T) {
	u, python := newJupyterUser(t, "nbgrader")
	u.write("nbgrader_config.py", courseSettings(t))
	u.write("source/hw1/sheet.ipynb", notebookOf(t, "myhill",
		graderCell("fewer", "M = dfa(/a*b/);\nassert size(M) == 3\nn = size(M)", 4),
		graderCell("more", "n = 100", 2),
		graderCell("meant", "1", 8)))
	u.run(python, "-m", "nbgrader", "generate_assignment", "hw1")
	u.write("submitted/ada/hw1/sheet.ipynb", u.read("release/hw1/sheet.ipynb"))
	u.run(python, "-m", "nbgrader", "autograde", "hw1")
	u.run(python, "-m", "nbgrader", "export")
	wantIn(t, u.read("grades.csv"), ",7.0,14.0")
}

func TestHomeworkRefusesAGNFAAndGivesCounterexamples(t *testing.T) {
	u := newUser(t)
	sheet, given := codeOf(t, "07-homework.ipynb")
	for _, question := range []string{"1", "3", "4", "5"} {
		o := u.script(given + "answer" + question + " = gnfa { start p; accept q; p -> q : /Σ*aΣaΣ*/ };\n" + sheet["check-"+question])
		wantIn(t, o.stderr, "assertion failed")
	}
	wantIn(t, u.succeeded(u.script(given+"answer2 = /(a+ba)*/;\n"+sheet["check-2"])), `leaves out "b"`)
}
