package spec

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
)

// Site is a place to install in. Its paths are absolute.
type Site struct {
	Data   string // one of Jupyter's data folders
	Config string // one of its folders of settings
	Bin    string // the folder of the executable
}

// UserSite returns the site of this user alone, by the rules of "jupyter --paths".
func UserSite() (Site, error) {
	home, err := os.UserHomeDir()
	if err != nil {
		return Site{}, fmt.Errorf("cannot find your home folder (%w); name a folder with --prefix", err)
	}
	return userSite(runtime.GOOS, home).absolute()
}

func userSite(system, home string) Site {
	folder := func(variable string, usual ...string) string {
		return cmp.Or(os.Getenv(variable), filepath.Join(home, filepath.Join(usual...)))
	}
	data, config := filepath.Join(folder("XDG_DATA_HOME", ".local", "share"), "jupyter"),
		filepath.Join(home, ".jupyter")
	switch platform := usesPlatformFolders(); {
	case system == "darwin" && platform:
		data = filepath.Join(folder("XDG_DATA_HOME", "Library", "Application Support"), "Jupyter")
		config = filepath.Join(folder("XDG_CONFIG_HOME", "Library", "Application Support"), "Jupyter")
	case system == "darwin":
		data = filepath.Join(home, "Library", "Jupyter")
	case system == "windows" && platform:
		data = filepath.Join(folder("LOCALAPPDATA", "AppData", "Local"), "Jupyter")
		config = data
	case system == "windows":
		data = filepath.Join(folder("APPDATA", "AppData", "Roaming"), "jupyter")
	case platform:
		config = filepath.Join(folder("XDG_CONFIG_HOME", ".config"), "jupyter")
	}
	return Site{
		Data:   cmp.Or(os.Getenv("JUPYTER_DATA_DIR"), data),
		Config: cmp.Or(os.Getenv("JUPYTER_CONFIG_DIR"), config),
		Bin:    filepath.Join(home, ".local", "bin"),
	}
}

// usesPlatformFolders reads the variable as Jupyter does, for which even an empty one is set.
func usesPlatformFolders() bool {
	value, set := os.LookupEnv("JUPYTER_PLATFORM_DIRS")
	return set && !slices.Contains([]string{"no", "n", "false", "off", "0", "0.0"}, strings.ToLower(value))
}

// Sandbox returns the name of the snap or Flatpak in whose private folder the site's data is, or "".
// The terminal of such a program, an editor for one, sets XDG_DATA_HOME so, and Jupyter elsewhere does not look there.
func (s Site) Sandbox() string {
	if found := sandboxFolder.FindStringSubmatch(s.Data); found != nil {
		return found[1] + found[2]
	}
	return ""
}

var sandboxFolder = regexp.MustCompile(`/snap/([^/]+)/(?:x?\d+|common|current)/|/\.var/app/([^/]+)/`)

// PrefixSite returns the site under a prefix such as /usr/local, or the folder of a Python environment.
func PrefixSite(prefix string) (Site, error) {
	bin := "bin"
	if runtime.GOOS == "windows" {
		bin = "Scripts"
	}
	return Site{
		Data:   filepath.Join(prefix, "share", "jupyter"),
		Config: filepath.Join(prefix, "etc", "jupyter"),
		Bin:    filepath.Join(prefix, bin),
	}.absolute()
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
	return Site{}, errors.New("--sys-prefix found no Python 3; " +
		"activate the environment that holds Jupyter, or name its folder with --prefix")
}

func (s Site) absolute() (Site, error) {
	data, dataErr := filepath.Abs(s.Data)
	config, configErr := filepath.Abs(s.Config)
	bin, binErr := filepath.Abs(s.Bin)
	return Site{Data: data, Config: config, Bin: bin}, errors.Join(dataErr, configErr, binErr)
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
