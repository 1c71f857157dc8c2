package working

import (
	"cmp"
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/internal/bitset"
	"myhill/lang/internal/cfg"
	"myhill/lang/internal/cfg/cyk"
	"myhill/lang/internal/cfg/ll"
	"myhill/lang/internal/cfg/lr"
	"myhill/lang/internal/explain"
	"myhill/lang/internal/spell"
	"myhill/lang/internal/syntax/scan"
	"myhill/render/doc"
)

// The tables of this chapter, as a student fills them in.

type cells = func(back, row, column int) (string, bool)

// differences returns the first member that only hers has, and the first that only the right entry has.
func differences(hers, right string) (extra, lacking string) {
	a, b := explain.Members(hers), explain.Members(right)
	first := func(of, not []string) string {
		return cmp.Or(slices.DeleteFunc(slices.Clone(of), func(member string) bool {
			return slices.Contains(not, member)
		})...)
	}
	return first(a, b), first(b, a)
}

func (p Printer) cykSheet(w alphabet.Word, table cyk.Table) explain.Sheet {
	sheet := explain.SheetOf(nil, p.triangle(w, table, len(w)))
	sheet.Exists = func(row, column int) bool { return column+row <= len(w) }
	sheet.Place = func(row, column int) doc.Text {
		return doc.Fill("row %v, in the cell of %v from symbol %v on", row+1, p.Mention(w[column-1:column+row]), column)
	}
	sheet.Judge = func(_ context.Context, row, column int, hers cells) *explain.Slip {
		typed, _ := hers(0, row, column)
		extra, lacking := differences(typed, sheet.Entry(row, column))
		if extra == "" && lacking == "" {
			return nil
		}
		slip := new(explain.SlipAt(nil, "no rule of %v fits any cut of it", doc.Name(extra)))
		if row == 0 {
			slip.Why = doc.Fill("%v has no rule for that symbol", doc.Name(extra))
		}
		for _, e := range table[row][column-1] {
			if explain.SameEntry(p.Variable(e.Variable).String(), lacking) && row == 0 {
				slip.Why = doc.Prose("another variable has a rule for that symbol")
			} else if explain.SameEntry(p.Variable(e.Variable).String(), lacking) {
				slip.Why = doc.Fill("the cut after %v gives a variable that it lacks", spell.Count(e.Cut, "symbol"))
			}
		}
		// What her own shorter cells give.
		has := func(row, column int, s cfg.Symbol) bool {
			typed, _ := hers(0, row, column)
			return slices.Contains(explain.Members(typed), explain.Members(p.Sign(s).String())[0])
		}
		var heads []string
		for _, rule := range p.G.Rules {
			for cut := 1; cut <= row && len(rule.Body) == 2; cut++ {
				if has(cut-1, column, rule.Body[0]) && has(row-cut, column+cut, rule.Body[1]) {
					heads = append(heads, p.Variable(rule.Head).String())
				}
			}
		}
		slip.Follows = row > 0 && explain.SameEntry(typed, strings.Join(heads, ","))
		return slip
	}
	return sheet
}

// terminalsIn returns the terminals, or the extra member, that a typed set has. Commas and braces may be among
// them, in quotes.
func (p Printer) terminalsIn(function, typed string) (set bitset.Set, foreign string) {
	set, typed = bitset.New(p.G.Extra()+1), strings.TrimSpace(scan.Normalize(typed))
	if typed == "∅" || typed == "-" && !p.G.Terminals.Has("-") {
		return set, ""
	}
	for _, member := range listedMember.FindAllString(strings.TrimSuffix(strings.TrimPrefix(typed, "{"), "}"), -1) {
		s, isTerminal := p.G.Terminals.Index(strings.Trim(member, `"`))
		switch {
		case isTerminal:
			set.Add(int(s))
		case function == First && explain.SameEntry(member, "ε"),
			function == Follow && strings.Trim(member, `"`) == EndMarker(p.G):
			set.Add(p.G.Extra())
		default:
			return set, member
		}
	}
	return set, ""
}

var listedMember = regexp.MustCompile(`"[^"]+"|[^\s,]+`)

// lookaheadSheet has FIRST, and FOLLOW beside it unless that is nil.
func (p Printer) lookaheadSheet(first, follow []bitset.Set) explain.Sheet {
	sheet := explain.SheetOf(nil, p.Lookaheads(first, follow))
	functions, sets := [...]string{1: First, 2: Follow}, [...][]bitset.Set{1: first, 2: follow}
	sheet.Place = func(row, column int) doc.Text { return applied(functions[column], p.Variable(cfg.Variable(row))) }
	sheet.Judge = func(_ context.Context, row, column int, hers cells) *explain.Slip {
		own := func(column int) []bitset.Set {
			all := make([]bitset.Set, len(first))
			for v := range all {
				typed, _ := hers(0, v, column)
				all[v], _ = p.terminalsIn(functions[column], typed)
			}
			return all
		}
		typed, _ := hers(0, row, column)
		set, foreign := p.terminalsIn(functions[column], typed)
		right := sets[column][row]
		if foreign != "" {
			return new(explain.SlipAt(nil, "%v cannot be in it", doc.Code(foreign)))
		} else if slices.Equal(set, right) {
			return nil
		}
		offers := func(first, known []bitset.Set) map[int]bitset.Set {
			return p.G.Offers(cfg.Variable(row), first, known, column == 2)
		}
		slip := &explain.Slip{}
		for member := range set.All() {
			if !right.Has(member) {
				slip.Why = doc.Fill("no rule puts %v in it", p.members(functions[column], []int{member}))
			}
		}
		truly := offers(first, sets[column])
		for _, rule := range slices.Backward(slices.Sorted(maps.Keys(truly))) {
			if !truly[rule].Within(set) && rule < 0 {
				slip.Why = doc.Prose("the start variable can stand last")
			} else if !truly[rule].Within(set) {
				slip.Why = doc.Fill("the rule %v puts more in it", p.RuleAt(rule))
			}
		}
		// Her own set must not count for itself.
		hersOfKind, given := own(column), bitset.New(p.G.Extra()+1)
		hersOfKind[row] = bitset.New(p.G.Extra() + 1)
		herFirst := hersOfKind
		if functions[column] == Follow {
			herFirst = own(1)
		}
		for _, offer := range offers(herFirst, hersOfKind) {
			given.AddAll(offer)
		}
		slip.Follows = slices.Equal(given, set)
		return slip
	}
	return sheet
}

// llSheet takes a rule, or only its body.
func (p Printer) llSheet(t *ll.Table, table doc.Table) explain.Sheet {
	sheet := explain.SheetOf(doc.Prose("The table"), table)
	sheet.Judge = func(_ context.Context, row, column int, hers cells) *explain.Slip {
		typed, _ := hers(0, row, column)
		head, next, entries := p.Variable(cfg.Variable(row)), p.Column(column-1), t.Cells[row][column-1]
		plain := strings.NewReplacer(" ", "", `"`, "", "->", "→", "eps", "ε", "λ", "ε", "⟨", "<", "⟩", ">").Replace
		rest := plain(scan.Normalize(typed))
		// Commas may be terminals too, so the right rules are taken out one by one, the longest first.
		for _, e := range slices.SortedFunc(slices.Values(entries), func(a, b ll.Entry) int {
			return len(p.G.Rules[b.Rule].Body) - len(p.G.Rules[a.Rule].Body)
		}) {
			whole, body := plain(p.RuleAt(e.Rule).String()), plain(p.Form(p.G.Rules[e.Rule].Body).String())
			switch {
			case strings.Contains(rest, whole):
				rest = strings.Replace(rest, whole, "", 1)
			case strings.Contains(rest, body) && !strings.Contains(rest, "→"):
				rest = strings.Replace(rest, body, "", 1)
			case e.ByFollow:
				return new(explain.SlipAt(nil, "%v can follow %v, which has a nullable body", next, head))
			default:
				return new(explain.SlipAt(nil, "it lacks a rule of %v that can begin with %v", head, next))
			}
		}
		if explain.Members(strings.Trim(rest, ",;|")) != nil {
			return new(explain.SlipAt(nil,
				"it has a rule that cannot begin with %v, and is not nullable with %v after it", next, next))
		}
		return nil
	}
	return sheet
}

// lrSheet wants the states numbered as items(…) has them.
func (p Printer) lrSheet(a *lr.Automaton) explain.Sheet {
	sheet := explain.SheetOf(doc.Prose("Action and goto"), p.actions(a))
	sheet.Judge = func(_ context.Context, row, column int, hers cells) *explain.Slip {
		typed, _ := hers(0, row, column)
		typed = strings.NewReplacer("/", ",", "accept", "acc").Replace(strings.ToLower(typed))
		extra, lacking := differences(typed, sheet.Entry(row, column))
		set, symbol := doc.Name(SetName(row)), sheet.Table.Head[0].Cells[column].Text
		switch wrong := cmp.Or(lacking, extra); {
		case wrong == "":
			return nil
		case wrong[0] != 'r' && wrong != "acc":
			return new(explain.SlipAt(nil, "it does not say where moving the dots of %v over %v leads, if anywhere",
				set, symbol))
		case lacking != "":
			return new(explain.SlipAt(nil, "%v has an item with its dot at the end that applies before %v",
				set, symbol))
		}
		return new(explain.SlipAt(nil, "%v has no item that gives %v before %v", set, doc.Upright(extra), symbol))
	}
	return sheet
}
