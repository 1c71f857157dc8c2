package fa

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"hash"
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
	d = TrimDFA(d)
	d = Renumber(d.Over(alphabet.Sorted(usedSymbols(d)...)))
	sum := sha256.New()
	if err := writeCanonical(limit.NewMeter(ctx), sum, d); err != nil {
		return "", err
	}
	return hex.EncodeToString(sum.Sum(nil)[:fingerprintBytes]), nil
}

// usedSymbols returns the symbols on which d has a move.
func usedSymbols(d *DFA) []string {
	var used []string
	for s, name := range d.Alphabet.Names() {
		for q := range State(d.Len()) {
			if d.Row(q)[s] != None {
				used = append(used, name)
				break
			}
		}
	}
	return used
}

// writeCanonical writes a line of symbols, then a line for each state.
func writeCanonical(meter *limit.Meter, sum hash.Hash, d *DFA) error {
	symbols := d.Alphabet.Names()
	for i, name := range symbols {
		symbols[i] = hex.EncodeToString([]byte(name))
	}
	line := []byte(strings.Join(symbols, " ") + "\n")
	sum.Write(line)
	for q := range State(d.Len()) {
		line = append(line[:0], '0')
		if d.Accept[q] {
			line[0] = '1'
		}
		for _, to := range d.Row(q) {
			if to == None {
				line = append(line, " -"...)
			} else {
				line = strconv.AppendInt(append(line, ' '), int64(to), 10)
			}
		}
		sum.Write(append(line, '\n'))
		if err := meter.Tick(len(line)); err != nil {
			return err
		}
	}
	return nil
}
