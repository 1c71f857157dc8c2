package spec

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Finding is the outcome of one check. All is well where there is no Fix.
type Finding struct{ Fact, Fix string }

// Jupyters returns the "jupyter" commands that the user of an executable is likely to run: the first on PATH,
// the one in the executable's environment, and the private one of install.sh.
func Jupyters(executable string) []string {
	candidates := []string{"jupyter", filepath.Join(filepath.Dir(executable), "jupyter")}
	if home, err := os.UserHomeDir(); err == nil {
		data := cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share"))
		candidates = append(candidates, filepath.Join(data, Name, "jupyterlab", "bin", "jupyter"))
	}
	var found []string
	for _, candidate := range candidates {
		path, err := exec.LookPath(candidate)
		if err == nil && !slices.ContainsFunc(found, func(other string) bool { return sameFile(path, other) }) {
			found = append(found, path)
		}
	}
	return found
}

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// examination is of one Jupyter, on behalf of one executable.
type examination struct {
	jupyter, executable string
	paths               struct{ Data, Config []string } // where that Jupyter looks, in order
}

// Examine asks a Jupyter where it looks and what it finds, and checks that. It changes nothing.
func Examine(ctx context.Context, jupyter, executable string) []Finding {
	e := examination{jupyter: jupyter, executable: executable}
	if err := askJSON(ctx, &e.paths, jupyter, "--paths", "--json"); err != nil {
		return []Finding{{"It does not run: " + err.Error(), "install Jupyter again, or name another with --jupyter"}}
	}
	folder := e.first(kernelFolder + "/kernel.json")
	if folder == "" {
		return []Finding{e.absence()}
	}
	return []Finding{e.kernel(ctx, Site{Data: folder}.Kernel()), e.extension(ctx), e.templates()}
}

// first returns the first data folder that holds a file, or "".
func (e examination) first(name string) string {
	for _, folder := range e.paths.Data {
		if exists(Site{Data: folder}.path(name)) {
			return folder
		}
	}
	return ""
}

// install is the fix for what is missing or wrong in a data folder; "" is for none in particular.
func (e examination) install(data string) string {
	command := "run " + shellWord(e.executable) + " install"
	if user, err := UserSite(); data == "" || err == nil && sameFile(user.Data, data) {
		return command
	}
	if exists(filepath.Join(data, madeFolders)) {
		return command + " --prefix " + shellWord(filepath.Dir(filepath.Dir(data)))
	}
	return "install the wheel again with pip's --force-reinstall, or delete " + Site{Data: data}.Kernel() +
		" and " + command
}

func shellWord(path string) string {
	if strings.ContainsAny(path, " '&()") {
		return `"` + path + `"`
	}
	return path
}

func (e examination) absence() Finding {
	fact := "The kernel is not installed."
	for _, site := range sitesOf(e.executable) {
		if exists(filepath.Join(site.Kernel(), "kernel.json")) {
			fact = fmt.Sprintf("The kernel is in %s, where this Jupyter does not look.", site.Data)
			break
		}
	}
	return Finding{fact + " It looks in:\n" + strings.Join(e.paths.Data, "\n"), e.install("")}
}

// kernel checks the kernelspec in a folder, that Jupyter lists it, and the program that it names.
func (e examination) kernel(ctx context.Context, folder string) Finding {
	reinstall, path := e.install(filepath.Dir(filepath.Dir(folder))), filepath.Join(folder, "kernel.json")
	var kernelspec struct{ Argv []string }
	data, err := os.ReadFile(path)
	if err != nil {
		return Finding{fmt.Sprintf("%s cannot be read: %v.", path, errors.Unwrap(err)), reinstall}
	}
	if json.Unmarshal(data, &kernelspec) != nil || len(kernelspec.Argv) == 0 {
		return Finding{path + " is damaged.", reinstall}
	}

	var listed struct{ Kernelspecs map[string]any }
	if err := askJSON(ctx, &listed, e.jupyter, "kernelspec", "list", "--json"); err != nil {
		return Finding{"It cannot list its kernels: " + err.Error(), "install jupyterlab in its environment"}
	}
	if listed.Kernelspecs[Name] == nil {
		return Finding{
			"The kernel is in " + folder + ", but Jupyter's settings hide it.",
			fmt.Sprintf("add %q to KernelSpecManager.allowed_kernelspecs, which is set in one of:\n%s",
				Name, strings.Join(e.paths.Config, "\n")),
		}
	}

	program := filepath.Clean(strings.ReplaceAll(kernelspec.Argv[0], "{resource_dir}", folder))
	version, err := ask(ctx, program, "version")
	if err != nil {
		return Finding{fmt.Sprintf("%s names %s, which does not run: %v", path, program, err), reinstall}
	}
	if version != fmt.Sprintf("%s %s %s/%s", Name, Version, runtime.GOOS, runtime.GOARCH) {
		return Finding{fmt.Sprintf("%s starts %q, and this is %s %s.", path, version, Name, Version), reinstall}
	}
	return Finding{Fact: fmt.Sprintf("The kernel is in %s, and starts %s.", folder, program)}
}

func (e examination) extension(ctx context.Context) Finding {
	folder := e.first(highlighterFolder + "/package.json")
	if folder == "" {
		return Finding{"The extension is missing, so there is no highlighting, stepper or canvas.", e.install("")}
	}
	version, err := ask(ctx, e.jupyter, "lab", "--version")
	major, _, _ := strings.Cut(version, ".")
	if number, _ := strconv.Atoi(major); err != nil {
		return Finding{Fact: "It has no JupyterLab. Other front ends run the kernel without the extension."}
	} else if number < 4 {
		return Finding{"JupyterLab " + version + " is too old for the extension.", "upgrade to JupyterLab 4"}
	}
	return Finding{Fact: fmt.Sprintf("The extension is in %s, for JupyterLab %s.", folder, version)}
}

func (e examination) templates() Finding {
	for _, folder := range e.paths.Config {
		for _, name := range []string{settingsName, wheelSettingsName} {
			path := filepath.Join(folder, name)
			if data, _ := os.ReadFile(path); bytes.Contains(data, []byte(importFilter)) &&
				e.first(defaultsFolder) != "" {
				return Finding{Fact: "The templates for exporting are named in " + path + "."}
			}
		}
	}
	return Finding{
		"The templates for exporting are not set up, so an exported notebook may lose diagrams and signs.",
		e.install(""),
	}
}

// ask returns what a command prints. Its error ends with the last line that the command complained with.
func ask(ctx context.Context, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, 2*time.Minute, errors.New("it gave no answer in two minutes"))
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.WaitDelay = 10 * time.Second
	output, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && len(exit.Stderr) > 0 {
		complaint := strings.TrimSpace(string(exit.Stderr))
		err = errors.New(complaint[strings.LastIndex(complaint, "\n")+1:])
	}
	return strings.TrimSpace(string(output)), cmp.Or(context.Cause(ctx), err)
}

func askJSON(ctx context.Context, answer any, program string, args ...string) error {
	output, err := ask(ctx, program, args...)
	if err == nil && json.Unmarshal([]byte(output), answer) != nil {
		return fmt.Errorf("it answers %.80q, which is not what Jupyter would", output)
	}
	return err
}
