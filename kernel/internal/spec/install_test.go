package spec

import (
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

func tree(t *testing.T, root string) []string {
	t.Helper()
	var names []string
	jt.Must(t, fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		names = append(names, name)
		return err
	}))
	return names
}

func newSite(t *testing.T) (prefix string, site Site, program string) {
	t.Helper()
	prefix, program = t.TempDir(), filepath.Join(t.TempDir(), "unpacked")
	jt.Must(t, os.WriteFile(program, []byte("program"), 0o600))
	site, err := PrefixSite(prefix)
	jt.Must(t, err)
	return prefix, site, program
}

func TestKernelspecNamesACopyOfTheProgram(t *testing.T) {
	_, site, program := newSite(t)
	jt.Must(t, site.Install(program, nil))
	jt.Must(t, os.Remove(program))
	jt.Must(t, site.Install(site.Executable(), nil)) // the copy installs over itself

	data, err := os.ReadFile(filepath.Join(site.Kernel(), "kernel.json"))
	jt.Must(t, err)
	var kernelspec struct{ Argv []string }
	jt.Must(t, json.Unmarshal(data, &kernelspec))
	if copied, err := os.ReadFile(kernelspec.Argv[0]); err != nil || string(copied) != "program" {
		t.Errorf("%s holds %q, %v", kernelspec.Argv[0], copied, err)
	}
}

func TestUpgradeLeavesOneHighlighter(t *testing.T) {
	_, site, program := newSite(t)
	jt.Must(t, site.Install(program, []string{"old"}))
	jt.Must(t, site.Install(program, []string{"newer"}))
	scripts, err := filepath.Glob(site.path(highlighterFolder + "/static/*.js"))
	jt.Must(t, err)
	if len(scripts) != 1 {
		t.Fatalf("the scripts are %q", scripts)
	}
	if script, _ := os.ReadFile(scripts[0]); !strings.Contains(string(script), `"newer"`) {
		t.Error("the highlighter does not know the new built-in")
	}
}

func TestUninstallRemovesWhatWasPlacedAndNoMore(t *testing.T) {
	prefix, site, program := newSite(t)
	jt.Must(t, os.Mkdir(site.Bin, 0o755))
	before := tree(t, prefix)
	for range 2 {
		jt.Must(t, site.Install(program, nil))
	}
	jt.Must(t, site.Uninstall())
	if after := tree(t, prefix); !slices.Equal(after, before) {
		t.Errorf("the prefix holds %q, and held %q", after, before)
	}
	if err := site.Uninstall(); !errors.Is(err, ErrNotInstalled) {
		t.Errorf("uninstalling again gave %v", err)
	}

	jt.Must(t, site.Install(program, nil))
	neighbour := site.path("kernels/python3")
	jt.Must(t, os.Mkdir(neighbour, 0o755))
	jt.Must(t, site.Uninstall())
	if _, err := os.Stat(neighbour); err != nil {
		t.Errorf("another kernel was removed: %v", err)
	}
}

func TestOtherSettingsAreKept(t *testing.T) {
	const theirs = `{"ServerApp":{"port":18446744073709551615},"TemplateExporter":{"extra_template_basedirs":["/mine"]}}`
	_, site, program := newSite(t)
	settings := func() string {
		data, err := os.ReadFile(site.Settings())
		jt.Must(t, err)
		return strings.Join(strings.Fields(string(data)), "")
	}
	jt.Must(t, os.MkdirAll(site.Config, 0o755))
	jt.Must(t, os.WriteFile(site.Settings(), []byte(theirs), 0o600))
	for range 2 {
		jt.Must(t, site.Install(program, nil))
	}
	if got := settings(); !strings.Contains(got, `["/mine","`) || strings.Count(got, "defaults") != 1 {
		t.Errorf("after installing twice, the settings are %s", got)
	}
	jt.Must(t, site.Uninstall())
	if got := settings(); got != theirs {
		t.Errorf("after uninstalling, the settings are %s", got)
	}

	for _, odd := range []string{`{"a":`, `[]`, `{"TemplateExporter":{"filters":3}}`} {
		jt.Must(t, os.WriteFile(site.Settings(), []byte(odd), 0o600))
		if _, ok := errors.AsType[*SettingsError](site.Install(program, nil)); !ok || settings() != odd {
			t.Errorf("%s became %s; refused: %v", odd, settings(), ok)
		}
		jt.Must(t, site.Uninstall())
	}
}
