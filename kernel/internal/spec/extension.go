package spec

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"strings"
)

// extensionFiles returns the extension of JupyterLab and Notebook: the highlighter, whose script Jupyter
// loads, and the modules of the stepper and the canvas, which that loads in turn. Browsers cache a script
// by its path, so each path holds a hash of the contents.
func extensionFiles(builtins []string) map[string][]byte {
	modules, hash := map[string][]byte{}, sha256.New()
	_ = fs.WalkDir(assets, "assets/lab", func(path string, entry fs.DirEntry, _ error) error { // it is embedded
		if !entry.IsDir() && !strings.HasSuffix(path, ".d.ts") {
			name := strings.TrimPrefix(path, "assets/lab/")
			modules[name] = asset("lab/" + name)
			hash.Write(modules[name])
		}
		return nil
	})
	folder := fmt.Sprintf("%.8x/", hash.Sum(nil))

	settings := marshal(object{
		"plugin": highlighterName, "name": Name, "displayName": DisplayName, "main": folder + "main.js",
		"mime": MIMEType, "extensions": []string{Extension[1:]}, "builtins": builtins,
	})
	script := bytes.Replace(asset("highlighter.js"), []byte("SETTINGS"), bytes.TrimSpace(settings), 1)
	entry := fmt.Sprintf("static/remoteEntry.%.8x.js", sha256.Sum256(script))

	files := map[string][]byte{
		highlighterFolder + "/" + entry: script,
		highlighterFolder + "/package.json": marshal(object{
			"name":        highlighterName,
			"version":     Version,
			"description": "Syntax highlighting, a stepper and a canvas for " + DisplayName,
			"jupyterlab":  object{"extension": true, "_build": object{"load": entry, "extension": "./extension"}},
		}),
	}
	for name, module := range modules {
		files[highlighterFolder+"/static/"+folder+name] = module
	}
	return files
}
