package grade

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"myhill/render/doc"
)

// enrol returns the students, in the order of their files' names.
func enrol(o Options) ([]student, error) {
	info, err := os.Stat(o.Submissions)
	if err != nil {
		return nil, fmt.Errorf("cannot read %q: %w", o.Submissions, cause(err))
	}
	if o.Gradescope == "" && !info.IsDir() && strings.EqualFold(filepath.Ext(o.Submissions), ".zip") {
		return nil, fmt.Errorf("%q could be a class or one student; "+
			"unpack a class, or put one student's zip in a folder, and give the folder", o.Submissions)
	}
	if o.Gradescope != "" || !info.IsDir() {
		path, err := filepath.EvalSymlinks(o.Submissions) // this link is the teacher's own
		return named([]student{{Name: stem(fs.FileInfoToDirEntry(info)), paths: []string{path}}}), err
	}
	if isSameFile(o.Submissions, o.Out) {
		return nil, errors.New("the reports would be mixed with the submissions; give --out another folder")
	}
	entries, err := os.ReadDir(o.Submissions)
	if err != nil {
		return nil, fmt.Errorf("cannot read %q: %w", o.Submissions, cause(err))
	}
	var students []student
	for _, entry := range entries {
		path := filepath.Join(o.Submissions, entry.Name())
		isTeachers := entry.Type()&fs.ModeSymlink == 0 && (isSameFile(path, o.Key) || isSameFile(path, o.Out))
		if !isClutter(entry.Name()) && !isTeachers {
			students = append(students, student{Name: stem(entry), paths: []string{path}})
		}
	}
	if len(students) == 0 {
		return nil, fmt.Errorf("%q holds no submissions; give the folder that has a file or a folder for each student",
			o.Submissions)
	}
	return named(joinedByOwner(students)), nil
}

func stem(entry fs.DirEntry) string {
	if entry.IsDir() {
		return entry.Name()
	}
	return strings.TrimSuffix(entry.Name(), filepath.Ext(entry.Name()))
}

func isSameFile(a, b string) bool {
	first, errOfFirst := os.Stat(a)
	second, errOfSecond := os.Stat(b)
	return errOfFirst == nil && errOfSecond == nil && os.SameFile(first, second)
}

// named gives each student a name and a page of her own. Entries with one stem may be two
// people's, so they are never joined.
func named(students []student) []student {
	count := map[string]int{}
	for _, s := range students {
		count[s.Name]++
	}
	taken := map[string]bool{"index": true}
	for i := range students {
		s := &students[i]
		if count[s.Name] > 1 {
			s.Doubts = []string{fmt.Sprintf("%d submissions are named %s, and each has a row of its own",
				count[s.Name], printable(s.Name))}
			s.Name = filepath.Base(s.paths[0])
		}
		page := pageStem(s.Name)
		for n := 2; taken[strings.ToLower(page)]; n++ { // some disks take Ada and ada for one name
			page = fmt.Sprint(pageStem(s.Name), "-", n)
		}
		taken[strings.ToLower(page)] = true
		s.Name, s.Page = printable(s.Name), page+".html"
	}
	return students
}

// pageStem returns a name that every system allows a file.
func pageStem(name string) string {
	const longest = 200 // bytes
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) || strings.ContainsRune(`<>:"/\|?*`, r) {
			return '_'
		}
		return r
	}, strings.ToValidUTF8(name[:min(len(name), longest)], "_"))
}

// printable returns text that a student chose as one line that is safe to print anywhere.
func printable(s string) string { return doc.Printable(strings.ToValidUTF8(s, "\uFFFD")) }

// cause returns a failure of the file system without its path.
func cause(err error) error { return cmp.Or(errors.Unwrap(err), err) }
