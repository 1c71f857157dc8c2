package fa_test

import (
	"context"
	"fmt"
	"log"

	"myhill/lang/alphabet"
	"myhill/lang/fa"
	"myhill/lang/regex"
)

// From a regex to its minimal DFA, and back.
func Example() {
	ctx, sigma := context.Background(), alphabet.New("a", "b")
	endsInAB := regex.Concat(regex.Star(regex.Any(sigma.Names())), regex.Word([]string{"a", "b"}))

	n, err := fa.Compile(ctx, endsInAB, sigma)
	if err != nil {
		log.Fatal(err)
	}
	d, err := fa.Determinize(ctx, n, nil)
	if err != nil {
		log.Fatal(err)
	}
	if d, err = fa.Minimize(ctx, d); err != nil {
		log.Fatal(err)
	}
	r, err := fa.ShortestRegex(ctx, d.NFA().GNFA())
	if err != nil {
		log.Fatal(err)
	}

	word, _ := sigma.Encode([]string{"b", "a", "b"})
	fmt.Println(d.Len(), d.Accepts(word), r)
	// Output: 3 true (a+b)*ab
}

func ExampleFirstDifferenceDFA() {
	sigma := alphabet.New("a", "b")
	endsInA := &fa.DFA{
		Base: fa.Base{Alphabet: sigma, Accept: []bool{false, true}},
		Next: []fa.State{
			1, 0, // from state 0, on a and on b
			1, 0,
		},
	}
	hasAnA := &fa.DFA{Base: endsInA.Base, Next: []fa.State{1, 0, 1, 1}}

	word, differ, err := fa.FirstDifferenceDFA(context.Background(), endsInA, hasAnA)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(differ, sigma.Spell(word))
	// Output: true ab
}
