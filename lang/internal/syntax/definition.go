package syntax

import (
	"slices"
	"strings"

	"myhill/lang/internal/syntax/scan"
)

// Reader reads the blocks that one keyword opens.
type Reader struct {
	Keyword string
	Sample  string // a short block, with its braces, for messages
	// Read reads from the opening brace through the closing one.
	Read func(s *scan.Scanner) (any, error)

	// Reserved says that the keyword opens a block wherever `over` follows it. Any other keyword
	// may be the name of a variable, and opens a block only where a name could not stand.
	Reserved bool
}

// readerOf returns the reader whose keyword the name is, in whatever case.
func (p *parser) readerOf(name *Name) (Reader, bool) {
	i := slices.IndexFunc(p.readers, func(r Reader) bool { return r.Keyword == strings.ToLower(name.Name) })
	if i < 0 {
		return Reader{}, false
	}
	return p.readers[i], true
}

// definition reads `dfa M {…}` if its first two words are next, and otherwise nothing.
func (p *parser) definition() (*Name, Expr, error) {
	start := p.Pos
	if keyword := p.name(); keyword != nil {
		if _, opens := p.readerOf(keyword); opens {
			if name := p.name(); name != nil {
				block, err := p.block(keyword)
				return name, block, err
			}
		}
	}
	p.Pos = start
	return nil, nil, nil
}

// namedBlock reads the rest of `dfa M {…}` within an expression, if that is next, and otherwise nothing.
func (p *parser) namedBlock(keyword *Name) (Expr, error) {
	start := p.Pos
	if _, opens := p.readerOf(keyword); opens && !p.header {
		if name := p.name(); name != nil && p.sees("{", "over") {
			block, err := p.block(keyword)
			if err != nil {
				return nil, err
			}
			block.(*Definition).Name = name
			return block, checkTarget(name)
		}
	}
	p.Pos = start
	return nil, nil
}

// seesBlockOf reports whether a name that was just read is a keyword that opens a block.
func (p *parser) seesBlockOf(name *Name) bool {
	reader, ok := p.readerOf(name)
	switch {
	case !ok:
		return false
	case reader.Reserved:
		return p.sees("{", "over")
	case p.header:
		return false
	}
	// In `grammar over {a, b}` it is a variable, unless a second brace follows.
	start := p.Pos
	defer func() { p.Pos = start }()
	_, err := p.alphabet()
	return err == nil && p.sees("{")
}

// alphabet reads the `over …` of a definition, if that is next.
func (p *parser) alphabet() (Expr, error) {
	if !p.accept("over") {
		return nil, nil
	}
	defer func(outer bool) { p.header = outer }(p.header)
	p.header = true
	return p.primary()
}

// block = keyword [ name ] [ "over" primary ] "{" … "}", of which the keyword and the name have been read.
func (p *parser) block(keyword *Name) (Expr, error) {
	reader, _ := p.readerOf(keyword)
	if keyword.Name != reader.Keyword {
		return nil, keyword.Errorf("%s is written in lower case", keyword.Name).WithFix("Write %s.", reader.Keyword)
	}
	over, err := p.alphabet()
	if err != nil {
		return nil, err
	}
	header := p.From(keyword.Start)
	for p.skip() == '\n' {
		p.Next()
	}
	if p.Peek() != '{' {
		err := header.Errorf("a block in braces should follow this").
			WithFix("Write it like this: %s M %s", reader.Keyword, reader.Sample)
		err.Incomplete = p.Peek() == scan.EOF
		return nil, err
	}
	block, err := reader.Read(p.Scanner)
	return &Definition{node: at(p.From(keyword.Start)), Over: over, Block: block}, err
}

// keywordsOf returns the keywords that open blocks.
func keywordsOf(readers []Reader) []string {
	keywords := make([]string, len(readers))
	for i, reader := range readers {
		keywords[i] = reader.Keyword
	}
	return keywords
}
