package formats

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"

	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/lang/limit"
)

// Element is a node of an XML document. Its methods take nil for an element that is missing.
type Element struct {
	name       string
	attributes []xml.Attr
	content    []byte // its own text, without its children's
	children   []*Element
	comments   []string
	preamble   []string // of the root: the comments before it
	line       int
}

// Line returns where e begins, from 1.
func (e *Element) Line() int { return e.line }

// Name returns the name of its tag.
func (e *Element) Name() string { return e.name }

// Attribute returns the value of an attribute, or "".
func (e *Element) Attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// Text returns the text of e, blanks included.
func (e *Element) Text() string {
	if e == nil {
		return ""
	}
	return string(e.content)
}

// Children returns all the elements in e.
func (e *Element) Children() []*Element {
	if e == nil {
		return nil
	}
	return e.children
}

// All returns the children of that name.
func (e *Element) All(name string) []*Element {
	if e == nil {
		return nil
	}
	var found []*Element
	for _, child := range e.children {
		if child.name == name {
			found = append(found, child)
		}
	}
	return found
}

// Child returns the first child of that name, or nil.
func (e *Element) Child(name string) *Element {
	if found := e.All(name); found != nil {
		return found[0]
	}
	return nil
}

// Field returns the text of a child, without the blanks around it.
func (e *Element) Field(name string) string { return strings.TrimSpace(e.Child(name).Text()) }

// SaveAgain is the fix for a damaged file.
const SaveAgain = "Open it in JFLAP and save it again, or fetch a fresh copy."

// entriesPerElement is what an element costs against the limit on table entries.
const entriesPerElement = 16

// parseXML returns the root of a document in UTF-8. It expands no entity but XML's own five.
func parseXML(meter *limit.Meter, text []byte) (*Element, error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	document := &Element{}
	open := []*Element{document}
	for elements := 0; len(open) > 1 || document.children == nil; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if err != nil {
			return nil, malformed(err)
		}
		parent := open[len(open)-1]
		switch token := token.(type) {
		case xml.StartElement:
			e := &Element{name: token.Name.Local, attributes: token.Attr, line: line}
			if parent == document && e.name != "structure" {
				return nil, wrongRoot(e.name)
			}
			parent.children, open = append(parent.children, e), append(open, e)
			elements++
			err = meter.CheckDepth(len(open))
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			parent.content = append(parent.content, token...)
		case xml.Comment:
			parent.comments = append(parent.comments, string(token))
		case xml.Directive:
			if bytes.Contains(token, []byte("ENTITY")) {
				err = Problemf(line,
					"the file declares XML entities, which JFLAP never writes and Myhill does not expand").
					WithFix("Remove its <!DOCTYPE …> part, and write out what the entities stand for.")
			}
		}
		if err == nil {
			err = meter.Grow(0, elements*entriesPerElement)
		}
		if err != nil {
			return nil, err
		}
	}
	if bytes.Contains(text[decoder.InputOffset():], []byte("<structure")) {
		return nil, Problemf(0, "the file holds more than one JFLAP document").
			WithFix("Save each in a file of its own.")
	}
	document.children[0].preamble = document.comments
	return document.children[0], nil
}

func wrongRoot(name string) error {
	if strings.EqualFold(name, "html") {
		return Problemf(0, "the file is a web page, not a JFLAP file").
			WithFix("Download the file itself, not the page that shows it.")
	}
	return Problemf(0, "the file is XML, but not JFLAP's: it begins with <%s>, not <structure>", spell.Clip(name))
}

func malformed(err error) error {
	var syntax *xml.SyntaxError
	switch {
	case errors.Is(err, io.EOF):
		return Problemf(0, "the file has no <structure>, so it is not a JFLAP file")
	case !errors.As(err, &syntax):
		return Problemf(0, "the XML is damaged: %s", spell.Clip(err.Error())).WithFix(SaveAgain)
	case strings.Contains(syntax.Msg, "EOF"):
		return Problemf(syntax.Line, "the file is cut short").WithFix(SaveAgain)
	}
	return Problemf(syntax.Line, "the XML is damaged: %s", spell.Clip(syntax.Msg)).WithFix(SaveAgain)
}

var (
	xmlDeclaration   = spell.Lazily(`^\s*<\?xml\s[^>]*\?>`)
	declaredEncoding = spell.Lazily(`encoding\s*=\s*["']([^"']*)`)
)

// decodeXML returns a document in UTF-8 and without its declaration, which no longer holds.
func decodeXML(data []byte) (text []byte, warnings []*Problem, err error) {
	text, unicode := bytes.CutPrefix(data, []byte(byteOrderMark))
	if decoder := scan.UTF16(data); decoder != nil {
		text, _ = decoder.Bytes(data) // what is invalid becomes U+FFFD
		unicode = true
	}
	switch start := bytes.TrimSpace(text); {
	case len(start) == 0:
		return nil, nil, Problemf(0, "the file is empty")
	case bytes.HasPrefix(start, []byte("\xac\xed")):
		return nil, nil, Problemf(0, "the file is a Java object, as JFLAP saved before version 4").
			WithFix("Open it in JFLAP, and save it as a .jff file.")
	case start[0] != '<':
		return nil, nil, Problemf(0, "the file is not XML, so it is not a file of JFLAP 4 or later")
	}
	declaration := xmlDeclaration().Find(text)
	text = append(bytes.Repeat([]byte("\n"), bytes.Count(declaration, []byte("\n"))), text[len(declaration):]...)
	name := "utf-8"
	if match := declaredEncoding().FindSubmatch(declaration); match != nil && !unicode {
		name = strings.ToLower(string(match[1]))
	}
	switch {
	case !strings.HasPrefix(name, "utf") && name != "unicode":
		encoding, err := htmlindex.Get(name)
		if err != nil {
			return nil, nil, Problemf(1, "the encoding %s is unknown", quoted(name)).WithFix("Save the file as UTF-8.")
		}
		text, err = encoding.NewDecoder().Bytes(text)
		return text, nil, err
	case !utf8.Valid(text): // Java on Windows writes the local code page under a heading that says UTF-8
		text, err = charmap.Windows1252.NewDecoder().Bytes(text)
		return text,
			[]*Problem{Problemf(0, "the file is not the UTF-8 that it claims to be, and was read as Windows-1252").
				WithFix("If names or symbols look wrong, save it as UTF-8.")}, err
	}
	return text, nil, nil
}
