package fa

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"slices"
	"strconv"
	"strings"

	"myhill/lang/alphabet"
	"myhill/lang/limit"
)

// fingerprintBytes is how much of the hash is kept.
const fingerprintBytes = 8

// Fingerprint returns sixteen hexadecimal digits that depend on the language of d alone,
// not on its alphabet. It costs one minimization.
//
// Exercise sheets hold fingerprints, so the recipe in docs/fingerprints.md must never change.
func Fingerprint(ctx context.Context, d *DFA) (string, error) {
	d, err := Minimize(ctx, d)
	if err != nil {
		return "", err
	}
	sum := sha256.New()
	if err := writeCanonical(limit.NewMeter(ctx), sum, d); err != nil {
		return "", err
	}
	return hex.EncodeToString(sum.Sum(nil)[:fingerprintBytes]), nil
}

// deadState returns the state of a minimal complete DFA from which nothing is accepted, or None.
func deadState(d *DFA) State {
	for q := range State(d.Len()) {
		if !d.Accept[q] && !slices.ContainsFunc(d.Row(q), func(to State) bool { return to != q }) {
			return q
		}
	}
	return None
}

// usedSymbols returns, in byte order, the symbols that lead somewhere but to the dead state.
func usedSymbols(d *DFA, dead State) []alphabet.Symbol {
	var used []alphabet.Symbol
	for _, name := range slices.Sorted(slices.Values(d.Alphabet.Names())) {
		s, _ := d.Alphabet.Index(name)
		for q := range State(d.Len()) {
			if d.Row(q)[s] != dead {
				used = append(used, s)
				break
			}
		}
	}
	return used
}

// writeCanonical writes a minimal complete DFA as a line of symbols, then a line for each live
// state, breadth-first.
func writeCanonical(meter *limit.Meter, sum hash.Hash, d *DFA) error {
	dead := deadState(d)
	symbols := usedSymbols(d, dead)
	names := make([]string, len(symbols))
	for i, s := range symbols {
		names[i] = hex.EncodeToString([]byte(d.Alphabet.Name(s)))
	}
	line := []byte(strings.Join(names, " ") + "\n")
	sum.Write(line)
	order, number := append(make([]State, 0, d.Len()), d.Start), slices.Repeat([]State{None}, d.Len())
	number[d.Start] = 0
	for i := 0; i < len(order); i++ {
		line = append(line[:0], '0')
		if d.Accept[order[i]] {
			line[0] = '1'
		}
		for _, s := range symbols {
			to := d.Step(order[i], s)
			if to == dead {
				line = append(line, " -"...)
				continue
			}
			if number[to] == None {
				number[to], order = State(len(order)), append(order, to)
			}
			line = strconv.AppendInt(append(line, ' '), int64(number[to]), 10)
		}
		line = append(line, '\n')
		sum.Write(line)
		if err := meter.Tick(len(line)); err != nil {
			return err
		}
	}
	return nil
}
