package grade

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"myhill/kernel/internal/files"
)

const (
	marksFile = "marks.csv"
	indexFile = "index.html"
)

// marksTable returns marks.csv.
func (c *class) marksTable() []byte {
	var b bytes.Buffer
	b.WriteString("student")
	for _, q := range c.questions {
		b.WriteString("," + csvText(printable(q.Name)))
	}
	b.WriteString(",total\n")
	for _, s := range c.students {
		b.WriteString(csvText(s.Name))
		for _, m := range s.Marks {
			fmt.Fprint(&b, ",", m.Score)
		}
		fmt.Fprint(&b, ",", s.Total, "\n")
	}
	return b.Bytes()
}

// csvText returns a line of text as a cell that no spreadsheet takes for a formula, nor cuts in two.
func csvText(s string) string {
	if strings.IndexAny(strings.TrimSpace(s), "=+-@") == 0 {
		s = "'" + s
	}
	if strings.ContainsAny(s, `,;"`) {
		s = `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}

// digest is how index.html remembers the marks.csv that was written with it. That file goes to
// other programs, so it cannot carry a stamp as the pages do.
func digest(table []byte) string { return fmt.Sprintf("marks-%x", sha256.Sum256(table)) }

// checkUnedited refuses to replace marks that a teacher has changed.
func checkUnedited(out string) error {
	path := filepath.Join(out, marksFile)
	table, err := os.ReadFile(path)
	if err != nil {
		return nil // if it cannot be written either, that is said later
	}
	if index, _ := os.ReadFile(filepath.Join(out, indexFile)); bytes.Contains(index, []byte(digest(table))) {
		return nil
	}
	return fmt.Errorf("%q was written or edited by someone other than Myhill; "+
		"choose another folder with --out, or replace it with --overwrite", path)
}

func (c *class) writeReports(o Options) error {
	table := c.marksTable()
	page, err := c.index(filepath.Base(o.Key), digest(table))
	if err == nil {
		err = savePage(filepath.Join(o.Out, indexFile), page, o.Overwrite)
	}
	if err != nil {
		return err
	}
	return savePlain(filepath.Join(o.Out, marksFile), table)
}

// savePage replaces a page only if nobody has edited it, unless overwrite is set.
func savePage(path string, page []byte, overwrite bool) error {
	if err := files.Save(path, page, overwrite); err != nil {
		asFlags := strings.NewReplacer("overwrite=true", "--overwrite", "another name", "another folder with --out")
		return errors.New(asFlags.Replace(err.Error()))
	}
	return nil
}

// savePlain writes a file with no stamp, all or nothing.
func savePlain(path string, data []byte) error {
	draft := path + ".part"
	if err := files.Save(draft, data, true); err != nil {
		return err
	}
	if err := os.Rename(draft, path); err != nil {
		_ = os.Remove(draft) // the first error is the one to report
		return fmt.Errorf("cannot write %q: %w", path, cause(err))
	}
	return nil
}
