package main

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"encoding/csv"
	"fmt"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"myhill/kernel/internal/spec"
	"myhill/lang"
)

// wheelTags names each platform as pip does. The executable links no C library, so one serves glibc and musl.
// The release of macOS is the oldest that Go runs on.
var wheelTags = map[string][]string{
	"linux/amd64":   {"manylinux_2_17_x86_64", "musllinux_1_1_x86_64"},
	"linux/arm64":   {"manylinux_2_17_aarch64", "musllinux_1_1_aarch64"},
	"darwin/amd64":  {"macosx_12_0_x86_64"},
	"darwin/arm64":  {"macosx_12_0_arm64"},
	"windows/amd64": {"win_amd64"},
	"windows/arm64": {"win_arm64"},
}

const (
	distribution = spec.Name + "-" + spec.Version
	infoFolder   = distribution + ".dist-info/"
	dataFolder   = distribution + ".data/"
	anyPython    = "py3-none-"

	metadata = "Metadata-Version: 2.1\nName: " + spec.Name + "\nVersion: " + spec.Version + "\n" +
		"Summary: A Jupyter kernel for a course on automata\nRequires-Dist: jupyterlab>=4\n"
)

// packWheel returns the wheel for a platform that has tags. It holds no Python module, only files for pip to place.
func packWheel(platform string, program entry, papers []entry) (entry, error) {
	system, _, _ := strings.Cut(platform, "/")
	notebooks := spec.Notebooks{}
	var info []entry
	for _, paper := range papers {
		if name, ok := strings.CutPrefix(paper.name, "notebooks/"); ok && spec.ForStudents(name) {
			notebooks[name] = paper.data
		} else if paper.name == "docs/licences.md" || paper.name == "docs/notices.txt" {
			info = append(info, entry{infoFolder + "licenses/" + path.Base(paper.name), paper.mode, paper.data})
		}
	}

	entries := []entry{{dataFolder + "scripts/" + program.name, program.mode, program.data}}
	files, copyAt := spec.WheelFiles(system, lang.BuiltinNames(), notebooks)
	if copyAt != "" {
		entries = append(entries, entry{dataFolder + "data/" + copyAt, program.mode, program.data})
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entries = append(entries, entry{dataFolder + "data/" + name, 0o644, files[name]})
	}

	wheel := []byte("Wheel-Version: 1.0\nGenerator: " + spec.Name + "\nRoot-Is-Purelib: false\n")
	for _, tag := range wheelTags[platform] {
		wheel = fmt.Appendf(wheel, "Tag: %s%s\n", anyPython, tag)
	}
	entries = append(append(entries, info...),
		entry{infoFolder + "METADATA", 0o644, []byte(metadata)}, entry{infoFolder + "WHEEL", 0o644, wheel})
	packed, err := packZip("", append(entries, record(entries)))
	return entry{distribution + "-" + anyPython + strings.Join(wheelTags[platform], ".") + ".whl", 0o666, packed}, err
}

// record lists the files of a wheel with their hashes, and itself without one.
func record(entries []entry) entry {
	const name = infoFolder + "RECORD"
	var rows [][]string
	for _, e := range entries {
		hash := sha256.Sum256(e.data)
		digest := "sha256=" + base64.RawURLEncoding.EncodeToString(hash[:])
		rows = append(rows, []string{e.name, digest, strconv.Itoa(len(e.data))})
	}
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll(append(rows, []string{name, "", ""})) // a buffer takes all
	return entry{name, 0o644, b.Bytes()}
}
