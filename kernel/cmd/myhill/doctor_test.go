//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	jt "myhill/kernel/internal/jupytertest"
)

// Each case breaks a sound install, and then does what the doctor orders.
func TestDoctorNamesTheFaultAndItsFix(t *testing.T) {
	const data, kernel = ".local/share/jupyter", ".local/share/jupyter/kernels/myhill"
	for fault, damage := range map[string]string{
		"is not installed":         "rm -r " + kernel,
		"kernel.json is damaged":   "echo { >" + kernel + "/kernel.json",
		"which does not run":       "rm .local/bin/myhill",
		`starts "myhill 0.0.1"`:    `printf '#!/bin/sh\necho myhill 0.0.1' >.local/bin/myhill`,
		"extension is missing":     "rm -r " + data + "/labextensions",
		"exporting are not set up": "rm .jupyter/jupyter_config.json",
	} {
		t.Run(fault, func(t *testing.T) {
			u, _ := newJupyterUser(t, "jupyterlab")
			u.run("sh", "-c", "cd && "+damage)
			u.followDoctor(fault)
		})
	}
	t.Run("a stale kernel comes first", func(t *testing.T) {
		u, _ := newJupyterUser(t, "jupyterlab")
		u.run(executable(), "install", "--prefix", "old site")
		jt.Must(t, os.RemoveAll(filepath.Join(u.work, "old site", "bin")))
		u.setenv("JUPYTER_PATH", filepath.Join(u.work, "old site", "share", "jupyter"))
		u.followDoctor("old site/bin/myhill, which does not run")
	})
}

func (u *user) followDoctor(fault string) {
	u.t.Helper()
	o := u.try("", executable(), "doctor")
	wantIn(u.t, o.stdout, fault)
	fix := regexp.MustCompile(`\n  fix +run (.*)`).FindStringSubmatch(o.stdout)
	if o.status != 1 || fix == nil {
		u.t.Fatalf("exit status %d\n%s", o.status, o.stdout)
	}
	u.run("sh", "-c", fix[1])
	wantIn(u.t, u.run(executable(), "doctor"), "for JupyterLab 4.", "All is well")
}

func TestDoctorFindsFaultsInJupyter(t *testing.T) {
	u, _ := newJupyterUser(t, "jupyterlab")
	writeFile(t, filepath.Join(u.home, ".jupyter/jupyter_config.py"), `c.KernelSpecManager.allowed_kernelspecs = {"python3"}`)
	wantIn(t, u.try("", executable(), "doctor").stdout, "settings hide it", "allowed_kernelspecs", u.home+"/.jupyter")

	u.write("broken", "#!/bin/sh\necho Traceback >&2; echo No module named jupyter_core >&2; exit 1")
	wantIn(t, u.try("", executable(), "doctor", "--jupyter", "./broken").stdout, "does not run: No module named")

	u.setenv("PATH", u.work)
	wantIn(t, u.try("", executable(), "doctor").stderr, "no jupyter on PATH", "pip install jupyterlab")
}
