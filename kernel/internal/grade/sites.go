package grade

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// Course sites put the files of a whole class side by side, each with its owner before its own name.

// The groups before the last are the owner, and the last is the name that she gave.
const (
	// Ada King_1234_assignsubmission_file_q1.jff, or a folder that ends at "file_"
	moodleName = `^(.+_\d+)_assignsubmission_(?:file|onlinetext)_?(.*)$`
	// Homework 2_aking_attempt_2025-10-01-12-00-00_q1.jff, and a receipt that ends at the time
	blackboardName = `^(.+_attempt_\d{4}(?:-\d\d){5})(?:_(.+)|\.txt)$`
	// kingada_LATE_1234_567890_q1.jff, with her number and then the file's
	canvasName = `^([\pL'-]+)(?:_LATE|_late)?(_\d+)_\d{4,}_(.+)$`
)

var sitePatterns = sync.OnceValue(func() map[string]*regexp.Regexp {
	patterns := map[string]*regexp.Regexp{}
	for _, source := range []string{moodleName, blackboardName, canvasName} {
		patterns[source] = regexp.MustCompile(source)
	}
	return patterns
})

// splitSiteName returns whose an entry is, and her name for it. Both are "" if no course site named it.
func splitSiteName(entry string) (owner, own string) {
	for _, site := range []string{moodleName, blackboardName, canvasName} {
		if match := sitePatterns()[site].FindStringSubmatch(entry); match != nil {
			return strings.Join(match[1:len(match)-1], ""), match[len(match)-1]
		}
	}
	return "", ""
}

// joinedByOwner makes one student, named by the owner, of the entries that a course site gives to one.
func joinedByOwner(entries []student) (students []student) {
	if onlyLooksLikeCanvas(entries) {
		return entries
	}
	place := map[string]int{}
	for _, entry := range entries {
		owner, _ := splitSiteName(filepath.Base(entry.paths[0]))
		if i, isKnown := place[owner]; isKnown && owner != "" {
			students[i].Name, students[i].paths = owner, slices.Concat(students[i].paths, entry.paths)
		} else {
			place[owner], students = len(students), append(students, entry)
		}
	}
	return students
}

// onlyLooksLikeCanvas reports whether all such names have one number where a student's would be, as
// hw_2025_1001_ada.fa and hw_2025_1002_ben.fa do. To join those would make one student of a class.
func onlyLooksLikeCanvas(entries []student) bool {
	numbers := map[string]bool{}
	for _, entry := range entries {
		if match := sitePatterns()[canvasName].FindStringSubmatch(filepath.Base(entry.paths[0])); match != nil {
			numbers[match[2]] = true
		}
	}
	return len(numbers) == 1
}
