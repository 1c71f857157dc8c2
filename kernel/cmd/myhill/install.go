package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"myhill/kernel/internal/spec"
	"myhill/lang"
)

func install(ctx context.Context, c *call) error {
	site, err := chooseSite(ctx, c)
	if err != nil {
		return err
	}
	executable, err := os.Executable()
	if err != nil {
		return err
	}
	err = site.Install(executable, lang.BuiltinNames())
	settings, unregistered := errors.AsType[*spec.SettingsError](err)
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%w; run this as an administrator, or choose another place with --user or --prefix", err)
	} else if err != nil && !unregistered {
		return err
	}
	fmt.Printf("Installed the command as %s\nInstalled the kernel %q in %s\n",
		site.Executable(), spec.DisplayName, site.Kernel())
	if unregistered {
		fmt.Fprintf(os.Stderr, "Warning: %v. Until you mend that and install again, "+
			"JupyterLab's export menu may lose diagrams and signs.\n", settings)
	} else {
		fmt.Printf("Named its templates for exporting notebooks in %s\n", site.Settings())
	}
	if sandbox := site.Sandbox(); sandbox != "" {
		fmt.Fprintf(os.Stderr,
			"Warning: the kernel is in a private folder of %[1]s, so only a Jupyter that is started from %[1]s "+
				"will find it. For any other, install again from an ordinary terminal.\n", sandbox)
	}
	if !slices.Contains(filepath.SplitList(os.Getenv("PATH")), site.Bin) {
		fmt.Printf("To type myhill in a terminal, add %s to your PATH. Jupyter does not need that.\n", site.Bin)
	}
	return nil
}

func uninstall(ctx context.Context, c *call) error {
	site, err := chooseSite(ctx, c)
	if err != nil {
		return err
	}
	if err := site.Uninstall(); errors.Is(err, spec.ErrNotInstalled) {
		return fmt.Errorf("%s: %w; give uninstall the option that install had", site.Data, err)
	} else if err != nil {
		return err
	}
	fmt.Printf("Removed %s, and the kernel from %s\n", site.Executable(), site.Data)
	return nil
}

func chooseSite(ctx context.Context, c *call) (spec.Site, error) {
	user := c.Bool("user", false, "")
	environment, prefix := c.Bool("sys-prefix", false, ""), c.String("prefix", "", "")
	if _, err := c.operands(); err != nil {
		return spec.Site{}, err
	}
	switch {
	case c.NFlag() > 1:
		return spec.Site{}, wrongCall(c.Name() + " takes only one of --user, --sys-prefix and --prefix")
	case *environment:
		return spec.EnvironmentSite(ctx)
	case *prefix != "":
		return spec.PrefixSite(*prefix)
	case c.NFlag() == 1 && !*user:
		return spec.Site{}, wrongCall("--prefix needs a folder")
	}
	return spec.UserSite()
}
