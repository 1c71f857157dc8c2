//go:build unix

package main

import (
	"encoding/csv"
	"regexp"
	"slices"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// courseSettings returns the nbgrader_config.py that the manual gives.
func courseSettings(t *testing.T) string {
	block := regexp.MustCompile("(?s)```python\n(# nbgrader_config.py.*?)```").FindStringSubmatch(readFile(t, top+"/docs/course.md"))
	if block == nil {
		t.Fatal("docs/course.md has no nbgrader_config.py")
	}
	return block[1]
}

func graderCell(id, source string, points int) jt.Object {
	tested := points > 0
	fields := jt.Object{"schema_version": 3, "grade_id": id, "grade": tested, "solution": !tested, "locked": tested, "task": false}
	if tested {
		fields["points"] = points
	}
	return codeCell(source, jt.Object{"nbgrader": fields})
}

func TestNbgraderReleasesAndAutogrades(t *testing.T) {
	u, python := newJupyterUser(t, "nbgrader")
	u.write("nbgrader_config.py", courseSettings(t))
	u.write("source/hw1/sheet.ipynb", notebookOf(t, "myhill",
		graderCell("answer", "### BEGIN SOLUTION\nanswer = /(0+1)*11/\n### END SOLUTION", 0),
		graderCell("visible", "assert check(answer, accept=[11, 011], reject=[10])", 1),
		graderCell("hidden", "### BEGIN HIDDEN TESTS\nassert check(answer, /(0+1)*11/)\n### END HIDDEN TESTS", 4)))
	u.run(python, "-m", "nbgrader", "generate_assignment", "hw1")
	released := u.read("release/hw1/sheet.ipynb")
	wantNotIn(t, released, "(0+1)*11")

	const stub = "answer = none"
	wantIn(t, released, stub)
	for student, answer := range map[string]string{"right": "answer = /(0*1)*0*11/", "close": "answer = /(0+1)*1/", "absent": stub} {
		u.write("submitted/"+student+"/hw1/sheet.ipynb", strings.Replace(released, stub, answer, 1))
	}
	u.run(python, "-m", "nbgrader", "autograde", "hw1")
	u.run(python, "-m", "nbgrader", "export")

	rows, err := csv.NewReader(strings.NewReader(u.read("grades.csv"))).ReadAll()
	jt.Must(t, err)
	scores := map[string]string{}
	for _, row := range rows[1:] {
		scores[row[slices.Index(rows[0], "student_id")]] = row[slices.Index(rows[0], "score")]
	}
	want(t, scores, "map[absent:0.0 close:1.0 right:5.0]")
}
