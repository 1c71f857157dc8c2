package turing

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/fa"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/machine"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/tm"
	"myhill/lang/internal/value"
)

// Script is that of value.Machine.
func (m Machine) Script(ctx context.Context, w explain.Writer) (string, error) {
	unread := m.unread()
	listing := value.Listing(w, notation, &m.Machine.Graph, func(move tm.Move) string {
		parts := make([]string, len(move.Label))
		for i, a := range move.Label {
			read := m.symbolSource(a.Read)
			if a.Read == tm.Other && unread[move.From] != nil {
				read += " but " + strings.Join(mapped(unread[move.From], m.symbolSource), ", ")
			}
			parts[i] = read + " -> " + m.symbolSource(a.Write) + ", " + a.Direction.String()
		}
		return strings.Join(parts, " | ")
	})
	listing.Alphabet, listing.Settings = m.Inputs, m.settings
	return listing.Source(ctx)
}

func mapped(symbols []string, change func(string) string) []string {
	changed := make([]string, len(symbols))
	for i, symbol := range symbols {
		changed[i] = change(symbol)
	}
	return changed
}

// unread returns, for each state that reads other symbols on a single tape, the named ones that it has no move for.
func (m Machine) unread() map[fa.State][]string {
	unread, named := map[fa.State][]string{}, m.Named().Names()
	for q, moves := range m.MovesByState() {
		read := map[string]bool{}
		for _, i := range moves {
			read[m.Moves[i].Label[0].Read] = true
		}
		for i := 0; i < len(named) && read[tm.Other] && m.Tapes == 1; i++ {
			if !read[named[i]] {
				unread[fa.State(q)] = append(unread[fa.State(q)], named[i])
			}
		}
	}
	return unread
}

func (m Machine) symbolSource(symbol string) string {
	switch {
	case symbol == tm.Other:
		return otherWord
	case symbol == m.Blank && slices.Contains(blanks, symbol),
		symbol == m.Marker && slices.Contains(markers, symbol),
		len(symbol) == 1 && spell.IsBareSymbol(symbol) && symbol != blanks[0]:
		return symbol
	}
	return spell.Quote(symbol)
}

// settings returns the lines that are no moves, given the names of the states as source.
func (m Machine) settings(names []string) (lines []string) {
	if rejecting := m.rejecting(); len(rejecting) > 0 {
		lines = append(lines, "reject "+strings.Join(machine.Pick(names, rejecting), ", "))
	}
	lines = append(lines, "blank "+m.symbolSource(m.Blank))
	if m.Tapes > 1 {
		lines = append(lines, "tapes "+strconv.Itoa(m.Tapes))
	}
	if m.OneWay {
		lines = append(lines, "tape one-way")
	}
	if m.HeadBefore {
		lines = append(lines, "head before")
	} else if m.Marker != "" {
		lines = append(lines, "head on "+m.symbolSource(m.Marker))
	}
	return lines
}
