package spec

import "fmt"

// wheelSettings does what registerTemplates does. It is Python, and not JSON, as it must work out where it is.
const wheelSettings = `# Myhill's wheel placed this file, and pip will replace or remove it. Keep your settings in another.
from pathlib import Path

c = get_config()
prefix = Path(__file__).absolute().parents[2]
c.%[1]s.%[2]s.append(str(prefix / "share/jupyter/%[3]s"))
c.%[1]s.%[4]s.update({"%[5]s": "traitlets.import_item"})
`

const wheelSettingsName = "jupyter_config.py"

// WheelFiles returns what a wheel for that system places under a prefix that is not known yet, by its path there.
// The executable is not among them. The kernelspec finds it from its own folder, and so needs no PATH: in the
// prefix's bin, or on Windows, where pip has more than one layout, at the path that is returned as copyAt.
func WheelFiles(system string, builtins []string, notebooks Notebooks) (files map[string][]byte, copyAt string) {
	const data = "share/jupyter/"
	executable := "{resource_dir}/../../../../bin/" + Name
	if system == "windows" {
		executable, copyAt = `{resource_dir}\`+Name+".exe", data+kernelFolder+"/"+Name+".exe"
	}
	files = map[string][]byte{
		"etc/jupyter/" + wheelSettingsName: fmt.Appendf(nil, wheelSettings,
			exporterKey, foldersKey, defaultsFolder, filtersKey, importFilter),
	}
	for name, content := range dataFiles(executable, builtins) {
		files[data+name] = content
	}
	for name, content := range notebooks {
		files[data+notebooksFolder+"/"+name] = content
	}
	return files, copyAt
}
