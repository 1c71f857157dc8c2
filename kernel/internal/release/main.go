// Release builds an archive and a wheel for each platform, and a list of their checksums.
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

// entry is one file of an archive, or of the release.
type entry struct {
	name string
	mode fs.FileMode
	data []byte
}

func main() {
	out := flag.String("out", "dist", "the `folder` for the archives and wheels")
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
		packages, err := buildPackages(platform, papers)
		if err != nil {
			return fmt.Errorf("%s: %w", platform, err)
		}
		for _, p := range packages {
			if err := os.WriteFile(filepath.Join(out, p.name), p.data, p.mode); err != nil {
				return err
			}
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(p.data), p.name)
			fmt.Printf("%s (%.1f MB)\n", filepath.Join(out, p.name), float64(len(p.data))/1e6)
		}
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

// buildPackages returns a platform's archive, and then its wheel if it has one.
func buildPackages(platform string, papers []entry) ([]entry, error) {
	system, arch, _ := strings.Cut(platform, "/")
	compiled, err := build(system, arch)
	if err != nil {
		return nil, err
	}
	program, extension, pack := entry{executableName(platform), 0o755, compiled}, ".tar.gz", packTar
	if system == "windows" {
		extension, pack = ".zip", packZip
	}
	folder := strings.Join([]string{spec.Name, spec.Version, system, arch}, "-")
	archive, err := pack(folder, append([]entry{program}, papers...))
	packages := []entry{{folder + extension, 0o666, archive}}
	if err != nil || wheelTags[platform] == nil {
		return packages, err
	}
	wheel, err := packWheel(platform, program, papers)
	return append(packages, wheel), err
}

func executableName(platform string) string {
	if strings.HasPrefix(platform, "windows/") {
		return spec.Name + ".exe"
	}
	return spec.Name
}

func build(system, arch string) ([]byte, error) {
	folder, err := os.MkdirTemp("", "release")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, spec.Name)
	compiler := exec.Command("go", "build", "-trimpath", "-buildvcs=false",
		"-ldflags=-s -w", "-o", path, "./kernel/cmd/myhill")
	compiler.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+arch)
	compiler.Stderr = os.Stderr
	if err := compiler.Run(); err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
