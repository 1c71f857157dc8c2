package render

import (
	"context"
	"encoding/base64"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"myhill/render/doc"
	"myhill/render/internal/palette"
	"myhill/render/internal/scene"
	"myhill/render/internal/typeset"
)

// An untrusted notebook keeps only inline styles, so that is all this HTML uses. It sets no
// colour without its background, and so reads in any theme. The classes keep MathJax out.
const (
	htmlOpening = `<div class="mathjax_ignore tex2jax_ignore" style="font-family:` + serifFaces +
		`;font-size:1.15em;line-height:1.4;overflow-wrap:break-word">`
	htmlClosing = `</div>`
	serifFaces  = `'LM Roman 10','STIX Two Text',Cambria,'Times New Roman','STIX Two Math','Cambria Math','Latin Modern Math',serif`
	spaced      = `margin:.4em 0`
)

// htmlWriter prints blocks as HTML. It stops early if ctx is cancelled.
type htmlWriter struct {
	strings.Builder
	ctx  context.Context
	page bool // the HTML is a file of its own, not part of a notebook

	heavy bool // its tables have so many cells between them that all are terse, and names such as q₁ have no markup
}

// htmlFragment returns blocks that are neither graphs nor values as HTML for a notebook.
func htmlFragment(ctx context.Context, blocks doc.Doc) string {
	w := &htmlWriter{ctx: ctx, heavy: tableCells(blocks) > mostStyledCellsInAll}
	w.WriteString(htmlOpening)
	for _, block := range blocks {
		w.block(block)
	}
	w.WriteString(htmlClosing)
	return w.String()
}

// htmlPage returns a file that needs no other.
func htmlPage(ctx context.Context, blocks doc.Doc, scenes map[doc.Figure]*scene.Scene) string {
	w := &htmlWriter{ctx: ctx, page: true}
	title := "Myhill"
	if len(blocks) > 0 {
		if heading, ok := blocks[0].(doc.Heading); ok {
			title = plain(heading.Text)
		}
	}
	fmt.Fprintf(&w.Builder, `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
:root { color-scheme: light dark }
body { max-width: 56em; margin: 2em auto; padding: 0 1em; print-color-adjust: exact }
td, th { padding: .2em .6em; text-align: center }
sub, sup { font-size: .72em; line-height: 0 }
h1, h2 { break-after: avoid }
img { font-size: 14px }
</style>
%s
`, strings.NewReplacer("&", "&amp;", "<", "&lt;").Replace(title), htmlOpening)
	for _, block := range blocks {
		if g, ok := block.(doc.Figure); ok {
			w.WriteString(htmlImage(scenes[g], scenes[g].SVG()))
		} else {
			w.block(block)
		}
		w.WriteByte('\n')
	}
	return w.String() + htmlClosing + "\n</html>\n"
}

var attributeEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;")

// htmlImage returns a diagram that shrinks somewhat to fit, and then scrolls. It is measured in ems,
// so that it grows with the text, as in Presentation Mode and on slides.
func htmlImage(s *scene.Scene, svg []byte) string {
	const pixelsPerEm = 14 // JupyterLab's usual text
	pixels, _ := s.ScreenSize()
	ems := float64(pixels) / pixelsPerEm
	alt := attributeEscapes.Replace(doc.Printable(s.Alt))
	return fmt.Sprintf(`<div style="overflow-x:auto;%s"><img alt="%s" width="%d" `+
		`style="width:%.1fem;max-width:96%%;min-width:%.1fem;padding:6px;box-sizing:content-box;background:#fff;border-radius:6px" `+
		`src="data:image/svg+xml;base64,%s"></div>`, spaced, alt, pixels,
		ems, ems*3/5, base64.StdEncoding.EncodeToString(svg))
}

func (w *htmlWriter) block(block doc.Block) {
	switch b := block.(type) {
	case doc.Heading:
		w.heading(b)
	case doc.Para:
		w.para(b)
	case doc.Formula:
		w.WriteString(`<div style="margin:.4em 0 .4em 3em;text-indent:-1.5em">`)
		for _, line := range b.Lines {
			w.element("div", "", line)
		}
		w.WriteString("</div>")
	case doc.List:
		w.WriteString(`<ul style="` + spaced + `">`)
		for _, item := range b.Items {
			w.element("li", "", item)
		}
		w.WriteString("</ul>")
	case doc.Verbatim:
		w.WriteString(`<pre style="margin:.4em 0 .4em 1.5em;font-size:.8em;line-height:1.4;white-space:pre-wrap;background:none">` + "\n")
		w.escape(printableLines(b.Source))
		w.WriteString("</pre>")
	case doc.Table:
		w.table(b)
	case doc.Room:
		fmt.Fprintf(&w.Builder, `<div style="%s;height:%dem;border:1px solid #999"></div>`, spaced, 2*b.Lines)
	}
}

// heading writes a notebook's headings as plain boxes, which stay out of its table of contents.
func (w *htmlWriter) heading(h doc.Heading) {
	tag, style := "h2", "font-size:1em;font-weight:bold;margin:1em 0 .3em"
	if h.Level <= 1 {
		tag, style = "h1", "font-size:1.2em;font-weight:bold;margin:.6em 0 .3em;border-bottom:1px solid #999"
	}
	if !w.page {
		tag = "div"
	}
	w.element(tag, style, h.Text)
}

func (w *htmlWriter) para(p doc.Para) {
	switch p.Tone {
	case doc.Note:
		w.element("p", spaced+";opacity:.75", p.Text)
	case doc.Success, doc.Failure:
		sign, colour := "✓", palette.Success
		if p.Tone == doc.Failure {
			sign, colour = "✗", palette.Failure
		}
		fmt.Fprintf(&w.Builder, `<p style="%s"><b style="color:#%s">%s</b> `, spaced, colour.Hex(), sign)
		w.sentence(typeset.Runs(p.Text))
		w.WriteString("</p>")
	default:
		w.element("p", spaced, p.Text)
	}
}

func (w *htmlWriter) open(tag, style string) {
	w.WriteString("<" + tag)
	if style != "" {
		w.WriteString(` style="` + style + `"`)
	}
	w.WriteByte('>')
}

func (w *htmlWriter) element(tag, style string, text doc.Text) {
	if w.ctx.Err() == nil {
		w.open(tag, style)
		w.sentence(typeset.Runs(text))
		w.WriteString("</" + tag + ">")
	}
}

// sentence keeps each short formula among the prose, such as a pair of states, on one line.
func (w *htmlWriter) sentence(runs []typeset.Run) {
	const short = 9
	isProse := func(run typeset.Run) bool { return run.Style == typeset.Prose }
	breaks := func(run typeset.Run) bool {
		return run.Style == typeset.Comma || run.Style == typeset.Operator || run.Style == typeset.Relation
	}
	for rest := runs; len(rest) > 0; {
		end := slices.IndexFunc(rest, isProse)
		if end < 0 {
			end = len(rest)
		}
		part := rest[:max(end, 1)]
		if len(part) < len(runs) && len(part) <= short && slices.ContainsFunc(part, breaks) {
			w.wrap("span", "white-space:nowrap", part)
		} else {
			w.runs(part)
		}
		rest = rest[len(part):]
	}
}

func (w *htmlWriter) wrap(tag, style string, runs []typeset.Run) {
	w.open(tag, style)
	w.runs(runs)
	w.WriteString("</" + tag + ">")
}

func (w *htmlWriter) runs(runs []typeset.Run) {
	for i, run := range runs {
		switch run.Style {
		case typeset.Code:
			w.wrap("code", "font-size:.82em;color:inherit;background:none;padding:0", []typeset.Run{{Text: run.Text}})
		case typeset.Variable, typeset.Word:
			if w.heavy {
				w.escape(run.Text)
				break
			}
			w.WriteString("<i>")
			w.escape(run.Text)
			w.WriteString("</i>")
		case typeset.Operator, typeset.Relation:
			w.escape(" " + run.Shape() + " ")
		case typeset.Comma:
			w.WriteString(", ")
		case typeset.Space:
			if i > 0 && (runs[i-1].Style == typeset.Space || runs[i-1].Style == typeset.Comma) {
				w.WriteString("\u2002") // as HTML makes one space of many
			} else {
				w.WriteByte(' ')
			}
		case typeset.Raised:
			if len(run.Inner) == 1 && run.Inner[0].Text == "*" {
				w.WriteByte('*') // which text fonts raise, and a reader can paste into a cell
			} else {
				w.wrap("sup", "", run.Inner)
			}
		case typeset.Lowered:
			if w.heavy && len(run.Inner) == 1 && run.Inner[0].Text != "" &&
				strings.Trim(run.Inner[0].Text, "0123456789") == "" {
				w.WriteString(strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, run.Inner[0].Text))
			} else {
				w.wrap("sub", "", run.Inner)
			}
		case typeset.Emphasis:
			w.wrap("b", "border-bottom:2px solid #"+palette.Changed.Hex(), run.Inner)
		default:
			w.escape(run.Shape())
		}
	}
}

// escape writes s as text. A front end that disregards our classes still finds no formula
// in it, as MathJax's delimiters cannot cross an element.
func (w *htmlWriter) escape(s string) {
	for _, r := range s {
		switch r {
		case '&':
			w.WriteString("&amp;")
		case '<':
			w.WriteString("&lt;")
		case '>':
			w.WriteString("&gt;")
		case '$', '\\':
			w.WriteString("<span>" + string(r) + "</span>")
		default:
			if unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul) {
				// If the reader has no font for it, Latin Modern would leave a blank, not a box.
				w.WriteString(`<span style="font-family:serif">` + string(r) + "</span>")
			} else {
				w.WriteRune(r)
			}
		}
	}
}
