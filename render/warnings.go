package render

import (
	"fmt"
	"strings"

	"myhill/render/doc"
	"myhill/render/internal/font"
	"myhill/render/internal/tex"
	"myhill/render/internal/typeset"
)

// Warnings tells which characters of d a file in the format ext will show only by their codes.
func Warnings(d doc.Doc, ext string) []string {
	var lacks func(rune) bool
	var message string
	switch strings.ToLower(ext) {
	case ".pdf", ".png":
		lacks = func(r rune) bool { return len(font.Set(doc.Symbol(string(r)), 1).Missing) > 0 }
		message = "the built-in fonts lack %s, so the file shows a code in a box; an .svg file uses the reader's fonts"
	case ".tex":
		lacks = func(r rune) bool { return !tex.Knows(r) }
		message = "LaTeX's standard fonts lack %s, so the page shows a code in a box; " +
			"use xelatex with a main font that has it"
	default:
		return nil
	}
	const mostNamed = 5
	var lacking []string
	seen := map[rune]bool{}
	for _, text := range texts(typesetBlocks(d)) {
		for _, r := range typeset.Characters(text.String()) {
			if !seen[r] && lacks(r) {
				lacking = append(lacking, fmt.Sprintf("%#U", r))
			}
			seen[r] = true
		}
	}
	if len(lacking) == 0 {
		return nil
	}
	if more := len(lacking) - mostNamed; more > 0 {
		lacking = append(lacking[:mostNamed-1], fmt.Sprintf("%s and %d more", lacking[mostNamed-1], more))
	}
	return []string{fmt.Sprintf(message, strings.Join(lacking, ", "))}
}
