package spec

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// Site is a place to install in. Its paths are absolute.
type Site struct {
	Data string // one of Jupyter's data folders
	Bin  string // the folder of the executable
}

// UserSite returns the site of this user alone, by the rules of "jupyter --data-dir".
func UserSite() (Site, error) {
	home, err := os.UserHomeDir()
	if err != nil {
		return Site{}, fmt.Errorf("cannot find your home folder (%w); name a folder with --prefix", err)
	}
	var data string
	switch runtime.GOOS {
	case "darwin":
		data = filepath.Join(home, "Library", "Jupyter")
	case "windows":
		data = filepath.Join(cmp.Or(os.Getenv("APPDATA"), filepath.Join(home, "AppData", "Roaming")), "jupyter")
	default:
		data = filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "jupyter")
	}
	return absolute(cmp.Or(os.Getenv("JUPYTER_DATA_DIR"), data), filepath.Join(home, ".local", "bin"))
}

// PrefixSite returns the site under a prefix such as /usr/local, or the folder of a Python environment.
func PrefixSite(prefix string) (Site, error) {
	bin := "bin"
	if runtime.GOOS == "windows" {
		bin = "Scripts"
	}
	return absolute(filepath.Join(prefix, "share", "jupyter"), filepath.Join(prefix, bin))
}

// EnvironmentSite returns the site of the Python that comes first on PATH, which is that of an active environment.
func EnvironmentSite(ctx context.Context) (Site, error) {
	// Every environment has a "python", but on Windows it has no "python3".
	for _, python := range []string{"python", "python3"} {
		prefix, err := exec.CommandContext(ctx, python, "-X", "utf8", "-c", "import sys; print(sys.prefix)").Output()
		if err == nil {
			return PrefixSite(strings.TrimSpace(string(prefix)))
		}
	}
	return Site{}, errors.New("--sys-prefix found no Python 3; activate the environment that holds Jupyter, or name its folder with --prefix")
}

func absolute(data, bin string) (Site, error) {
	data, dataErr := filepath.Abs(data)
	bin, binErr := filepath.Abs(bin)
	return Site{Data: data, Bin: bin}, errors.Join(dataErr, binErr)
}

// Executable returns the path of the installed program.
func (s Site) Executable() string {
	if runtime.GOOS == "windows" {
		return filepath.Join(s.Bin, Name+".exe")
	}
	return filepath.Join(s.Bin, Name)
}

// Kernel returns the folder of the kernelspec.
func (s Site) Kernel() string { return s.path(kernelFolder) }

func (s Site) path(name string) string { return filepath.Join(s.Data, filepath.FromSlash(name)) }
