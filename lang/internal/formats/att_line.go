package formats

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
)

// plainLine reads the first line of data if it has the commonest form: single blanks or tabs, and
// a symbol of one byte that has been met before. It returns the length read, or 0.
// It is several times faster than anyLine, which says what a line means.
func (r *attReader) plainLine(data []byte) int {
	const longest = len("123456789 123456789 a a\r\n")
	if len(data) < longest || r.start == fa.None {
		return 0
	}
	from, i := digits(data, 0)
	if i == 0 {
		return 0
	}
	if end := lineEnd(data, i); end > 0 {
		r.accepting = append(r.accepting, from)
		return end
	}
	to, j := digits(data, i+1)
	symbol := r.short[data[j+1]]
	if !isBlank(data[i]) || j == i+1 || !isBlank(data[j]) || symbol == 0 || isBlank(data[j+1]) {
		return 0
	}
	if isBlank(data[j+2]) && data[j+3] == data[j+1] {
		j += 2
	}
	end := lineEnd(data, j+2)
	if end > 0 {
		r.moves = append(r.moves, fa.Move{From: from, Symbol: symbol - 1, To: to})
	}
	return end
}

// digits reads up to nine digits from data[i:], and returns where they end.
func digits(data []byte, i int) (n fa.State, end int) {
	for _, c := range data[i : i+9] {
		if c-'0' > 9 {
			break
		}
		n, i = 10*n+fa.State(c-'0'), i+1
	}
	return n, i
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// lineEnd returns where the next line begins if a line ends at data[i], or else 0.
func lineEnd(data []byte, i int) int {
	if data[i] == '\r' {
		i++
	}
	if data[i] == '\n' {
		return i + 1
	}
	return 0
}

const attForms = `A line is "source target symbol", the same with the symbol twice, or an accepting state.`

func (r *attReader) anyLine(line []byte) error {
	if !utf8.Valid(line) || bytes.IndexByte(line, 0) >= 0 {
		return Problemf(r.line, "this is not UTF-8 text").
			WithFix("If it is a compiled machine, print it as text first; if it is text, save it as UTF-8.")
	}
	fields := attFields(line)
	switch {
	case len(fields) == 0 || fields[0][0] == '#':
		return nil
	case string(fields[0]) == "--":
		return Problemf(r.line, "a second machine begins here").WithFix("Keep each in a file of its own.")
	case len(fields) > 5:
		return Problemf(r.line, "the line has more than 5 columns").WithFix(attForms)
	}
	from, err := r.state(fields[0])
	if err != nil {
		return err
	}
	if r.start == fa.None {
		r.start = from
	}
	if len(fields) > 2 {
		return r.move(from, fields[1:])
	}
	switch weight := fields[len(fields)-1]; {
	case len(fields) == 1 || isZero(weight):
		r.accepting = append(r.accepting, from)
	case string(weight) == "Infinity": // OpenFst's weight for no path
		r.idle = append(r.idle, from)
	default:
		return Problemf(r.line,
			"two columns are a move that lacks its symbol, or an accepting state with the weight %s",
			quoted(string(weight))).
			WithFix(attForms + " Weights other than 0 are not read.")
	}
	return nil
}

// attFields returns the first six columns of a line. Between tabs, as foma writes it, a lone blank is a symbol.
func attFields(line []byte) [][]byte {
	const most = 6
	line = bytes.TrimLeft(bytes.TrimSuffix(line, []byte("\r")), " \t")
	if bytes.Contains(line, []byte("\t \t ")) && !bytes.Contains(line, []byte(attSpace)) {
		if fields := bytes.SplitN(line, []byte("\t"), most); len(fields) >= 4 &&
			string(fields[2]) == " " && string(fields[3]) == " " {
			return fields
		}
	}
	fields := make([][]byte, 0, most)
	for field := range bytes.FieldsSeq(line) {
		if fields = append(fields, field); len(fields) == most {
			break
		}
	}
	return fields
}

func isZero(weight []byte) bool {
	x, err := strconv.ParseFloat(string(weight), 64)
	return err == nil && x == 0
}

func (r *attReader) state(field []byte) (fa.State, error) {
	n, err := strconv.ParseUint(string(field), 10, 31)
	if err != nil {
		return 0, Problemf(r.line, "a state is a number from 0 to %d, and %s is not",
			math.MaxInt32, quoted(string(field))).WithFix(attForms)
	}
	return fa.State(n), nil
}

// move reads the target, the symbol, and perhaps the symbol again and a weight.
func (r *attReader) move(from fa.State, fields [][]byte) error {
	to, err := r.state(fields[0])
	if err != nil {
		return err
	}
	name := attSymbol(fields[1])
	switch {
	case len(fields) > 2 && attSymbol(fields[2]) != name:
		return Problemf(r.line, "the move reads %s but its fourth column is %s, so this is a transducer or has weights",
			quoted(string(fields[1])), quoted(string(fields[2]))).WithFix("Only plain acceptors are read. " + attForms)
	case len(fields) > 3 && !isZero(fields[3]):
		return Problemf(r.line, "the move has the weight %s", quoted(string(fields[3]))).
			WithFix("Weights other than 0 are not read; remove the last column.")
	case isWildcard(name):
		return Problemf(r.line,
			"%s stands for every symbol outside the alphabet, and Myhill's alphabets are finite", name).
			WithFix("Write a move for each symbol that is meant.")
	}
	r.moves = append(r.moves, fa.Move{From: from, Symbol: r.symbol(name), To: to})
	return nil
}

// attSymbol returns the symbol that a column names, or "" for ε.
func attSymbol(field []byte) string {
	switch string(field) {
	case "<eps>", "@0@", "<epsilon>", "@_EPSILON_SYMBOL_@", "ε":
		return ""
	case attSpace:
		return " "
	case attTab:
		return "\t"
	}
	return string(field)
}

func isWildcard(name string) bool {
	return name == "@_IDENTITY_SYMBOL_@" || name == "@_UNKNOWN_SYMBOL_@"
}

func (r *attReader) symbol(name string) alphabet.Symbol {
	if name == "" {
		return fa.Epsilon
	}
	s, ok := r.long[name]
	if !ok {
		s = alphabet.Symbol(len(r.symbols))
		r.long[name], r.symbols = s, append(r.symbols, name)
		if len(name) == 1 {
			r.short[name[0]] = s + 1
		}
	}
	return s
}
