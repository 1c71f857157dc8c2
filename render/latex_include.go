package render

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"myhill/render/doc"
)

// Include returns the LaTeX lines that include d once it is exported to path, those for the
// preamble first. It returns "" for a format that LaTeX does not read.
func Include(d doc.Doc, path string) string {
	name := doc.Printable(filepath.ToSlash(path))
	paper, paged, d := paperOf(d)
	var preamble []string
	use := `\input{` + name + "}"
	switch ext := strings.ToLower(filepath.Ext(path)); {
	case ext == ".tex" && paper == doc.Slides:
		preamble = framePackages(blocksOf(slideParts(d)))
	case ext == ".tex":
		preamble = packages(typesetBlocks(d), false)
	case ext == ".pdf" && paged:
		preamble, use = []string{`\usepackage{pdfpages}`}, `\includepdf[pages=-]{`+name+"}"
		if paper == doc.Slides { // beamer would paint its ground over them
			use = `{\setbeamercolor{background canvas}{bg=}` + use + "}"
		}
	case ext == ".pdf", ext == ".png":
		preamble = []string{`\usepackage{graphicx, adjustbox}`}
		use = `\noindent\adjustbox{` + withinThePage + `}{\includegraphics{` + name + "}}"
	default:
		return ""
	}
	lines := slices.Concat([]string{"% in the preamble"}, preamble, []string{"% in the document", use})
	if at := strings.IndexAny(name, `#%\{}"`); at >= 0 {
		lines = append(lines, fmt.Sprintf("%% LaTeX cannot read a file with %c in its name: rename it first", name[at]))
	}
	return strings.Join(lines, "\n")
}
