// Release builds an archive for each platform, and a list of their checksums.
// Run it from the top of the repository:
//
//	go run ./kernel/internal/release
//
// The same commit and the same Go give the same bytes.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"myhill/kernel/internal/spec"
)

const allPlatforms = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

// entry is one file of an archive.
type entry struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	out := flag.String("out", "dist", "the `folder` for the archives")
	platforms := flag.String("platforms", allPlatforms, "the `list` of platforms to build for")
	flag.Parse()
	log.SetFlags(0)
	if err := release(*out, strings.Split(*platforms, ",")); err != nil {
		log.Fatal("release: ", err)
	}
}

func release(out string, platforms []string) error {
	papers, err := readPapers()
	if err != nil {
		return fmt.Errorf("%w; run this from the top of the repository", err)
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums []byte
	for _, platform := range platforms {
		name, archive, err := buildArchive(platform, papers)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		if err := os.WriteFile(filepath.Join(out, name), archive, 0o666); err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(archive), name)
		fmt.Printf("%s (%.1f MB)\n", filepath.Join(out, name), float64(len(archive))/1e6)
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums, 0o666)
}

// readPapers returns the README, the manual and the notebooks. It asks git
// for their names, so that what running a notebook leaves behind stays out.
func readPapers() ([]entry, error) {
	names, err := exec.Command("git", "ls-files", "-z", "--error-unmatch", "README.md", "docs", "notebooks").Output()
	if err != nil {
		return nil, fmt.Errorf("git cannot list README.md, docs and notebooks: %w", err)
	}
	var papers []entry
	for name := range strings.SplitSeq(strings.TrimSuffix(string(names), "\x00"), "\x00") {
		data, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		papers = append(papers, entry{name, 0o644, data})
	}
	return papers, nil
}

func buildArchive(platform string, papers []entry) (name string, archive []byte, err error) {
	system, arch, _ := strings.Cut(platform, "/")
	program, err := build(system, arch)
	if err != nil {
		return "", nil, err
	}
	executable, extension, pack := spec.Name, ".tar.gz", packTar
	if system == "windows" {
		executable, extension, pack = spec.Name+".exe", ".zip", packZip
	}
	folder := strings.Join([]string{spec.Name, spec.Version, system, arch}, "-")
	archive, err = pack(folder, append([]entry{{executable, 0o755, program}}, papers...))
	return folder + extension, archive, err
}

func build(system, arch string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "release")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, spec.Name)
	compiler := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path, "./kernel/cmd/myhill")
	compiler.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
	compiler.Stderr = os.Stderr
	if err := compiler.Run(); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
