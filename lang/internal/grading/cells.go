package grading

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"

	"myhill/lang/internal/eval"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax"
	"myhill/lang/internal/syntax/scan"
)

// cellsOf returns the code cells of a notebook and the text of the others, or a script as its one cell.
func cellsOf(name, text string) (cells []*scan.File, prose []string, err error) {
	if !isNotebook(name, text) {
		return []*scan.File{{Name: name, Text: text}}, nil, nil
	}
	var notebook struct {
		Cells []struct {
			Type   string     `json:"cell_type"`
			Source cellSource `json:"source"`
		} `json:"cells"`
	}
	if err := json.Unmarshal([]byte(text), &notebook); err != nil || notebook.Cells == nil {
		return nil, nil, scan.Failure("Save it again from Jupyter.", "%s is not a whole notebook", spell.Clip(name))
	}
	for i, cell := range notebook.Cells {
		if cell.Type == "code" {
			cells = append(cells, &scan.File{Name: fmt.Sprintf("%s, cell %d", name, i+1), Text: string(cell.Source)})
		} else {
			prose = append(prose, string(cell.Source))
		}
	}
	return cells, prose, nil
}

func isNotebook(name, text string) bool {
	return eval.Extension(name) == ".ipynb" ||
		strings.HasPrefix(strings.TrimSpace(text), "{") && strings.Contains(text, `"nbformat"`)
}

// cellSource is stored as one string, or as a list of lines.
type cellSource string

func (s *cellSource) UnmarshalJSON(data []byte) error {
	var lines []string
	if json.Unmarshal(data, &lines) != nil {
		return json.Unmarshal(data, (*string)(s))
	}
	*s = cellSource(strings.Join(lines, ""))
	return nil
}

// salvage calls found with each statement of a cell that can be read, and failed with the first line
// and the mistake of each that cannot, in order.
func salvage(ctx context.Context, l *eval.Library, cell *scan.File,
	found func(*syntax.Statement), failed func(line string, mistake error)) {
	lines := strings.SplitAfter(cell.Text, "\n")
	parse := func(from, to int) ([]*syntax.Statement, error) { // with its lines numbered as in the cell
		return l.Parse(ctx,
			&scan.File{Name: cell.Name, Text: strings.Repeat("\n", from) + strings.Join(lines[from:to], "")})
	}
	for from := 0; from < len(lines) && ctx.Err() == nil; {
		statements, mistake := parse(from, len(lines))
		end := len(lines)
		// The statement at fault begins where the longest run of lines that can be read ends.
		for err := mistake; err != nil && end > from && ctx.Err() == nil; {
			end = max(from, min(end-1, lineOf(err)))
			statements, err = parse(from, end)
		}
		for _, s := range statements {
			found(s)
		}
		if mistake == nil {
			return
		}
		// Read with what follows it, a block that is left open would put the blame on a later line.
		from = nextStatement(lines, end)
		_, own := parse(end, from)
		failed(strings.Join(lines[end:min(end+1, from)], ""), cmp.Or(own, mistake))
	}
}

// lineOf returns the index of the line of an error, or a large number if it has no place.
func lineOf(err error) int {
	if placed, ok := errors.AsType[*scan.Error](err); ok && len(placed.Spans) > 0 {
		_, number, _ := placed.Spans[0].Line()
		return number - 1
	}
	return math.MaxInt
}

var (
	opensBlock = spell.Lazily(`^\s*(\S+\s*=\s*[a-z]+|[a-z]+\s+[^\s={]+)\s*(over\b.*)?\{`)
	assigns    = spell.Lazily(`^[\pL_][\pL\pN_']*\s*=[^=]`)
)

var defining = spell.Lazily(`^\s*(?:([\pL_][\pL\pN_']*)\s*=(?:[^=]|$)|[a-z]+\s+([\pL_][\pL\pN_']*)\s*(?:over\b|\{))`)

// targetOf returns the name that some text begins to define, though it may not be sound, or "".
func targetOf(text string) string {
	if match := defining().FindStringSubmatch(text); match != nil {
		return scan.Normalize(match[1] + match[2])
	}
	return ""
}

// nextStatement guesses the line after a statement that cannot be read: where its braces close,
// or if they never do, the next assignment at the margin. No line inside them is run, as
// `Σ = {a}` there is not a statement.
func nextStatement(lines []string, first int) int {
	depth, fallback := 0, 0
	for i := first; i < len(lines); i++ {
		if i > first && opensBlock().MatchString(lines[i]) {
			return cmp.Or(fallback, i)
		}
		if i > first && fallback == 0 && assigns().MatchString(lines[i]) && !strings.HasPrefix(lines[i], "Σ") {
			fallback = i
		}
		code, _, _ := strings.Cut(lines[i], " # ")
		if depth += strings.Count(code, "{") - strings.Count(code, "}"); depth <= 0 {
			return i + 1
		}
	}
	return cmp.Or(fallback, len(lines))
}
