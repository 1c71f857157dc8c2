package kernel

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"myhill/kernel/internal/wire"
)

// History lasts for one run of the kernel, and is bounded so that memory stays level.
const (
	historySession = 1
	historyCells   = 1000
	historyBytes   = 4 << 20
)

type history struct {
	entries []entry
	bytes   int
}

type entry struct {
	line          int
	input, output string
}

func (e entry) size() int { return len(e.input) + len(e.output) }

func (h *history) add(line int, input, output string) {
	added := entry{line, input, clip(output, excerptBytes)}
	h.entries = append(h.entries, added)
	h.bytes += added.size()
	for len(h.entries) > historyCells || h.bytes > historyBytes {
		h.bytes -= h.entries[0].size()
		h.entries[0] = entry{}
		h.entries = h.entries[1:]
	}
}

type historyRequest struct {
	Access               string `json:"hist_access_type"`
	Output               bool
	Session, Start, Stop int
	N                    *int
	Pattern              string
	Unique               bool
}

func (h *history) reply(request *wire.Message) (object, error) {
	fields := historyRequest{Pattern: "*"}
	if err := decode(request, &fields); err != nil {
		return nil, err
	}
	var found []entry
	switch fields.Access {
	case "range":
		found = h.between(fields)
	case "tail":
		found = last(h.entries, fields.N)
	case "search":
		found = last(h.search(fields.Pattern, fields.Unique), fields.N)
	default:
		return nil, fmt.Errorf("hist_access_type is %q, and must be range, tail or search", fields.Access)
	}
	rows := [][]any{}
	for _, e := range found {
		var cell any = e.input
		if fields.Output {
			cell = []string{e.input, e.output}
		}
		rows = append(rows, []any{historySession, e.line, cell})
	}
	return object{"history": rows}, nil
}

// between returns the lines from Start up to Stop. Session 0 is this one, and Stop 0 is no end.
func (h *history) between(fields historyRequest) []entry {
	if fields.Session != 0 && fields.Session != historySession {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(h.entries), func(e entry) bool {
		return e.line < fields.Start || fields.Stop > 0 && e.line >= fields.Stop
	})
}

// search returns the entries that match a pattern with the wildcards * and ?. With unique, only the latest of
// equal ones.
func (h *history) search(pattern string, unique bool) []entry {
	wildcards := strings.NewReplacer(`\\`, `\\`, `\*`, ".*", `\?`, ".")
	glob, err := regexp.Compile("(?s)^" + wildcards.Replace(regexp.QuoteMeta(pattern)) + "$")
	if err != nil {
		return nil // too long to be worth matching
	}
	var found []entry
	seen := map[string]bool{}
	for _, e := range slices.Backward(h.entries) {
		if glob.MatchString(e.input) && !seen[e.input] {
			found = append(found, e)
			seen[e.input] = unique
		}
	}
	slices.Reverse(found)
	return found
}

func last(entries []entry, n *int) []entry {
	if n == nil {
		return entries
	}
	return entries[len(entries)-min(max(*n, 0), len(entries)):]
}
