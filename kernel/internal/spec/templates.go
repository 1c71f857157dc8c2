package spec

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// JupyterLab's export menu cannot choose a template, so ours take the names of nbconvert's own, in a folder
// that a setting puts first in its search. Setting template_name instead would override --template, and
// nbgrader's template. The file is the one that every Jupyter program reads, and that any other overrides.
const (
	defaultsFolder = templateFolder + "/defaults"
	settingsName   = "jupyter_config.json"

	exporterKey = "TemplateExporter"
	foldersKey  = "extra_template_basedirs"
	filtersKey  = "filters"

	// By this filter a template can call the sanitizer with lists of its own.
	importFilter = Name + "_import"
)

// templateFiles returns the templates, by their paths under Jupyter's data folder.
func templateFiles() map[string][]byte {
	// These two are for "--template myhill".
	files := map[string][]byte{
		templateFolder + "/index.tex.j2": asset("templates/latex/index.tex.j2"),
		templateFolder + "/conf.json": marshal(object{
			"base_template": "latex",
			"mimetypes":     object{"text/latex": true, "text/tex": true, "application/pdf": true},
		}),
	}
	paths, _ := fs.Glob(assets, "assets/templates/*/*") // it fails only on a bad pattern
	for _, path := range paths {
		name := strings.TrimPrefix(path, "assets/templates/")
		files[defaultsFolder+"/"+name] = asset("templates/" + name)
	}
	return files
}

// SettingsError is a file of Jupyter's settings that was left as it was. All else has been done.
type SettingsError struct {
	Path string
	Err  error
}

func (e *SettingsError) Error() string { return fmt.Sprintf("%s was left as it is: %v", e.Path, e.Err) }

// Settings returns the path of the file that makes our templates the default.
func (s Site) Settings() string { return filepath.Join(s.Config, settingsName) }

// exportSettings is the part of that file which we change.
type exportSettings struct {
	folders []any
	filters object
}

// searchHere is nbconvert's own list of folders, which any setting replaces.
const searchHere = "."

func (s Site) registerTemplates(w *writer) error {
	return s.editSettings(w, func(e *exportSettings) {
		if len(e.folders) == 0 {
			e.folders = []any{searchHere}
		}
		e.folders = append(slices.DeleteFunc(e.folders, isOurFolder), s.path(defaultsFolder))
		e.filters[importFilter] = "traitlets.import_item"
	})
}

func (s Site) unregisterTemplates() error {
	if data, _ := os.ReadFile(s.Settings()); !bytes.Contains(data, []byte(Name)) {
		return nil
	}
	return s.editSettings(&writer{}, func(e *exportSettings) {
		if e.folders = slices.DeleteFunc(e.folders, isOurFolder); len(e.folders) == 1 && e.folders[0] == searchHere {
			e.folders = nil
		}
		delete(e.filters, importFilter)
	})
}

// isOurFolder also knows that of an install in another data folder.
func isOurFolder(folder any) bool {
	name, _ := folder.(string)
	return strings.HasSuffix(filepath.ToSlash(name), "/"+defaultsFolder)
}

// editSettings keeps every other setting, the file's permissions, and a link to it. It removes a file that ends up
// empty.
func (s Site) editSettings(w *writer, edit func(*exportSettings)) error {
	path, mode := s.Settings(), fs.FileMode(0o644)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if info, err := os.Stat(path); err == nil {
		mode = info.Mode().Perm()
	}
	data, err := os.ReadFile(path)
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		data, err = edited(data, edit)
	}
	switch link, _ := os.Readlink(s.Settings()); {
	case err != nil:
	case string(data) == "{}\n" && link == "":
		err = os.Remove(path)
	default:
		err = w.write(path, data, mode)
	}
	if err != nil {
		return &SettingsError{Path: s.Settings(), Err: err}
	}
	return nil
}

func edited(data []byte, edit func(*exportSettings)) ([]byte, error) {
	all := object{}
	if len(bytes.TrimSpace(data)) > 0 {
		decoder := json.NewDecoder(bytes.NewReader(data))
		decoder.UseNumber()
		if !json.Valid(data) || decoder.Decode(&all) != nil || all == nil {
			return nil, errors.New("it is not a JSON object")
		}
	}
	exporter, exporterErr := setting(all, exporterKey, object{})
	folders, foldersErr := setting(exporter, foldersKey, []any{})
	filters, filtersErr := setting(exporter, filtersKey, object{})
	if err := errors.Join(exporterErr, foldersErr, filtersErr); err != nil {
		return nil, err
	}
	e := exportSettings{folders, filters}
	edit(&e)
	store(exporter, foldersKey, e.folders, len(e.folders))
	store(exporter, filtersKey, e.filters, len(e.filters))
	store(all, exporterKey, exporter, len(exporter))
	return marshal(all), nil
}

func setting[T any](section object, key string, empty T) (T, error) {
	if section[key] == nil {
		return empty, nil
	}
	value, ok := section[key].(T)
	if !ok {
		return empty, fmt.Errorf("its %s is of a kind that cannot be added to", key)
	}
	return value, nil
}

// store sets a list or an object of that size, or leaves it out if it is empty.
func store(section object, key string, value any, size int) {
	if section[key] = value; size == 0 {
		delete(section, key)
	}
}
