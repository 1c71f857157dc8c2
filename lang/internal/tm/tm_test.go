package tm_test

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/internal/fatest"
	"myhill/lang/internal/tm"
	"myhill/lang/limit"
)

// machineOf decodes a table whose cells are numbers: no move, or a symbol, a direction and a state.
func machineOf(states, symbols, directions int, cell func(choices int) int) *tm.Machine {
	m := &tm.Machine{Blank: "0", Tapes: 1, Inputs: alphabet.New("1"), Reject: make([]bool, states)}
	m.Accept = make([]bool, states)
	for q := range states {
		m.Names = append(m.Names, strconv.Itoa(q))
		for s := range symbols {
			if n := cell(1+symbols*directions*states) - 1; n >= 0 {
				a := tm.Action{Read: strconv.Itoa(s), Write: strconv.Itoa(n % symbols), Direction: []tm.Direction{tm.Left, tm.Right, tm.Stay}[n/symbols%directions]}
				m.Moves = append(m.Moves, tm.Move{From: fa.State(q), To: fa.State(n / symbols / directions), Label: tm.Label{a}})
			}
		}
	}
	return m
}

// plain is the simulator that the others are held to.
func plain(m *tm.Machine, word []string, most int) (steps int, halted bool, output string) {
	cells, state, head := slices.Repeat([]string{m.Blank}, 2*most+len(word)+3), m.Start, most+1
	if copy(cells[head:], word); m.HeadBefore {
		head--
	}
	for edge := head; steps <= most; steps++ {
		i := slices.IndexFunc(m.Moves, func(move tm.Move) bool { return move.From == state && move.Label[0].Read == cells[head] })
		if halted = i < 0; halted || steps == most {
			break
		}
		a := m.Moves[i].Label[0]
		if cells[head], state, head = a.Write, m.Moves[i].To, head+int(a.Direction); m.OneWay {
			head = max(head, edge)
		}
	}
	return steps, halted, strings.Trim(strings.Join(cells, ""), m.Blank)
}

func limited(t *testing.T, steps int) context.Context {
	limits := limit.Default()
	limits.Run = steps
	return limit.With(t.Context(), limits)
}

// hold checks a run against the plain one, which goes on for much longer.
func hold(t *testing.T, m *tm.Machine, word []string, most int) tm.Outcome {
	t.Helper()
	o := fatest.Must(fatest.Must(tm.Compile(m)).Run(limited(t, most), word))
	steps, halted, output := plain(m, word, int(o.End.Steps))
	if int64(steps) != o.End.Steps || halted != (o.Fate == tm.Rejects) || output != strings.Join(o.End.Output(), "") {
		t.Fatalf("%+v on %v: fate %d after %d steps, want %v after %d", m, word, o.Fate, o.End.Steps, halted, steps)
	}
	if o.Fate == tm.Endless {
		if _, halted, _ = plain(m, word, 400); halted {
			t.Fatalf("%+v halts on %v, and is called endless: %+v %+v", m, word, o.Repeat, o.Closure)
		}
	}
	return o
}

// With a limit of a few steps, the proofs are tried on many machines that halt later.
func TestNoMachineOfTwoStatesThatHaltsIsCalledEndless(t *testing.T) {
	t.Parallel()
	for number := range 9 * 9 * 9 * 9 {
		rest := number
		m := machineOf(2, 2, 2, func(choices int) (n int) { n, rest = rest%choices, rest/choices; return n })
		for _, m.OneWay = range []bool{false, true} {
			hold(t, m, nil, 1+number%3)
			hold(t, m, []string{"1", "1", "0", "1"}, 200)
		}
	}
}

func TestRandomMachinesAgainstThePlainSimulator(t *testing.T) {
	t.Parallel()
	r := fatest.Rand(1)
	for range 3000 {
		m := machineOf(2+r.IntN(3), 2+r.IntN(2), 2+r.IntN(2), r.IntN)
		m.OneWay, m.HeadBefore = r.IntN(3) == 0, r.IntN(4) == 0
		hold(t, m, slices.Repeat([]string{"1"}, []int{0, 3, 30, 150}[r.IntN(4)]), []int{3, 80, 1000}[r.IntN(3)])
	}
}

func TestNearlyAllThatDoNotHaltAreProvedNotTo(t *testing.T) {
	t.Parallel()
	r, fates := fatest.Rand(2), map[tm.Fate]int{}
	for range 3000 {
		fates[hold(t, machineOf(3, 2, 2, r.IntN), nil, 10_000).Fate]++ // none of these halts after more than 21 steps
	}
	t.Logf("%d of %d are proved", fates[tm.Endless], fates[tm.Endless]+fates[tm.Running])
	if fates[tm.Endless] < 99*fates[tm.Running] || fates[tm.Endless] < 1000 {
		t.Errorf("fates: %v", fates)
	}
}

func TestANondeterministicMachineAgainstAllItsBranches(t *testing.T) {
	t.Parallel()
	r := fatest.Rand(3)
	for range 400 {
		m := machineOf(3, 2, 3, func(choices int) int { return r.IntN(choices) * min(1, r.IntN(3)) })
		extra := machineOf(3, 2, 3, r.IntN).Moves
		m.Moves, m.Accept[2] = append(m.Moves, extra[:min(2, len(extra))]...), true
		// follow returns the fewest steps to acceptance and the most that can be made, as far as ten.
		var follow func(state fa.State, cells string, head, depth int) (fewest, most int)
		follow = func(state fa.State, cells string, head, depth int) (int, int) {
			if m.Accept[state] {
				return depth, depth
			}
			fewest, most := math.MaxInt, depth
			for _, move := range m.Moves {
				if a := move.Label[0]; move.From == state && a.Read == cells[head:head+1] && depth < 10 {
					soon, late := follow(move.To, cells[:head]+a.Write+cells[head+1:], head+int(a.Direction), depth+1)
					fewest, most = min(fewest, soon), max(most, late)
				}
			}
			return fewest, most
		}
		fewest, most := follow(0, "00000000000110000000000", 11, 0)
		o := fatest.Must(fatest.Must(tm.Compile(m)).Run(limited(t, 300), []string{"1", "1"}))
		if fewest <= 10 && (o.Fate != tm.Accepts || o.End.Steps != int64(fewest)) || fewest > 10 && most < 10 && (o.Fate != tm.Rejects || o.End.Steps != int64(most)) {
			t.Fatalf("%+v: fate %d after %d steps; the branches take %d and %d", m, o.Fate, o.End.Steps, fewest, most)
		}
	}
}

func TestARunCanBeInterruptedAndItsTapeIsBounded(t *testing.T) {
	m := machineOf(1, 1, 2, func(int) int { return 2 })
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := fatest.Must(tm.Compile(m)).Start(nil).Advance(ctx, math.MaxInt64); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	limits := limit.Default()
	limits.Moves = 1000
	if _, over := errors.AsType[*limit.Error](fatest.Must(tm.Compile(m)).Start(nil).Advance(limit.With(t.Context(), limits), math.MaxInt64)); !over {
		t.Error("the tape passed its limit")
	}
}

// On two tapes a machine does what it does on one, whether the second only idles or mirrors the first.
func TestTwoTapesAgainstOne(t *testing.T) {
	t.Parallel()
	r := fatest.Rand(4)
	for i := range 1500 {
		m := machineOf(2+r.IntN(2), 2, 3, r.IntN)
		m.OneWay = r.IntN(3) == 0
		two := *m
		two.Tapes, two.Moves = 2, slices.Clone(m.Moves)
		for j, move := range m.Moves {
			second := tm.Action{Read: "0", Write: "0", Direction: tm.Direction(r.IntN(3) - 1)}
			if i%2 == 0 {
				second = move.Label[0]
			}
			two.Moves[j].Label = tm.Label{second, move.Label[0]}
		}
		o := fatest.Must(fatest.Must(tm.Compile(&two)).Run(limited(t, 200), nil))
		steps, halted, _ := plain(m, nil, 200)
		if halted != (o.Fate == tm.Rejects) || halted && o.End.Steps != int64(steps) {
			t.Fatalf("%+v: fate %d after %d steps, want %v after %d", two, o.Fate, o.End.Steps, halted, steps)
		}
	}
}

// The proof is shown to the reader, so all that a run comes to must be among its views.
func TestTheViewsOfAClosureCoverItsRun(t *testing.T) {
	t.Parallel()
	r, proofs := fatest.Rand(5), 0
	for range 1500 {
		m := machineOf(3, 2, 2, func(choices int) int { return 1 + r.IntN(choices-1) })
		m.OneWay = r.IntN(4) == 0
		o := hold(t, m, []string{"1"}, 1)
		for step, at := int64(0), o.Replay(t.Context(), []string{"1"}); step < 40 && o.Closure != nil; step++ {
			p := fatest.Must(at(step))
			var cells []string
			for cell := p.Position() - o.Closure.Width; cell <= p.Position()+o.Closure.Width; cell++ {
				if cell >= 0 || !m.OneWay {
					cells = append(cells, p.SymbolNames()[p.Cell(cell)])
				}
			}
			fits := func(v tm.View) bool { return v.State == p.State && slices.Equal(v.Tape.Cells, cells) }
			if proofs++; !slices.ContainsFunc(o.Closure.Views, fits) {
				t.Fatalf("%+v: step %d has no view in %+v", m, step, o.Closure)
			}
		}
	}
	if proofs == 0 {
		t.Error("no closure was found")
	}
}

// A binary counter keeps its tape short, and neither proof applies to it before it overflows.
func TestMemoryDoesNotGrowWithTheSteps(t *testing.T) {
	m := &tm.Machine{Blank: "_", Tapes: 1, Reject: make([]bool, 2)}
	m.Names, m.Accept = []string{"right", "carry"}, make([]bool, 2)
	for _, move := range []string{"0000>", "0011>", "01__<", "1110<", "1001>"} {
		a := tm.Action{Read: move[2:3], Write: move[3:4], Direction: tm.Direction(move[4]) - '='}
		m.Moves = append(m.Moves, tm.Move{From: fa.State(move[0] - '0'), To: fa.State(move[1] - '0'), Label: tm.Label{a}})
	}
	program, word := fatest.Must(tm.Compile(m)), slices.Repeat([]string{"0"}, 40)
	allocated := func(steps int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if o := fatest.Must(program.Run(limited(t, steps), word)); o.Fate != tm.Running || o.End.Steps != int64(steps) {
			t.Fatalf("fate %d after %d steps", o.Fate, o.End.Steps)
		}
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if few, many := allocated(20_000), allocated(2_000_000); many > few+200_000 {
		t.Errorf("%d bytes for 20,000 steps, and %d for 2,000,000", few, many)
	}
}
