package marking_test

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"myhill/lang/internal/langtest"
)

// vectors are keys as version 1 sealed them. Sheets hold such text, so never change one.
var vectors = []struct{ key, wrong, sealed string }{
	{
		`/(0+1)*11/`, `/1*11/`,
		"myhill1-43By1AMHCrDunKQxK3KW2seKrVT2YmcJrFhAlQ",
	},
	{
		`{ w in {a,b}* : even(#a(w)) }`, `/(aa)*/`,
		"myhill1-HiCFCyj83R4pAhqiD4jLIp6svtJY6b68hTjuOPGJ0e255g8enubNgqNoPP5IFnWxAi2rtunrOa-oG6pv6p0K",
	},
	{
		`nfa { start p; accept q; p -> p : a, b; p -> q : a }`, `/a*a/`,
		"myhill1-nF5cJn3Eh_z5M6uFzQRPVfRUakmtQQfDL1BlhqnXJRtm0jppW3HjFTGC5OzTprKxtCv5fX76p4oNQcnOPVuCCqRr",
	},
	{
		`gnfa { start p; accept q; p -> q : /a*b/ }`, `/ab/`,
		"myhill1-1b8aH5eLdvzZlvxO2sICp2laF4ZEfa-WA14PlhzwMdkTY-7ef6Pf0IlP1hDownD-R99EG9wqwNb4_L7bp_d7b9r-c9jB0uDI4l8s-Yz8",
	},
	{
		`{ab, ε}`, `{ab}`,
		"myhill1-5o9GiBr-lh9QnT1A7Wo",
	},
	{
		`{ a^n b^n c^n : n >= 0 }`, `/a*b*c*/`,
		"myhill1-5C7zEwNJKnABe-DguGRZyOtf1jDMOb9pnXgvOohXZy-Gp9SKUSSipcSxMYb6",
	},
	{
		`grammar { S -> aSb | ε }`, `grammar { S -> aSb | ab }`,
		"myhill1-yIah7qXJ5U9DCVMouLV9Ip8yYMEQalolh2BIOUabmKHjV6k",
	},
	{
		`grammar { S -> aSB | cB; cB -> cb; bB -> bb }`, `{cb}`,
		"myhill1-EdPjlOirAhjWb8J4OYJKTdJrZyAmV--iiE5WUoxY3Di6OAIrRq3ap2ACUMgsNZn74I88MMhPxOz_GX5_Dm4",
	},
	{
		`pda { start p; accept q; p -> p : a, ε -> A; p -> q : b, A -> ε }`, `/a*b/`,
		"myhill1-vRHS0ebpDNhrTpCWT9-h1FXlZhm2h0NqYnVQ_ykSHj4aun3f9hPFnmFW7JCqOd1idwbLGIdLo36lyx3OFeZbqIkdSiLzxguqWlxg-poeuzoS3ct_lY4gmnql_JlMExzkP-QYcPb-1lnMbxkfmPicKiKZmw",
	},
	{
		`tm over {a, b} { start p; accept q; p -> p : a -> b, R; p -> q : _ -> R }`, `/a*b*/`,
		"myhill1-nqMNFhSWNGA-oMS5eNaIQVfWKHtJcEtYYU6XZsLcMrQJjfi-syv450c-kQZPjq927cogpDRD5LI5WjKMgteJPf8ESsbUPep69S1NEl9DBHInO3SVT0kg8w99U07BeGjPgZBoPhKcC28YT_wARNdI",
	},
	{
		`mealy { start p; p -> p : a/b, b/a }`, `mealy { start p; p -> p : a/b, b/b }`,
		"myhill1-mJ7YcynoiHAUKPTEr1vuuXDacf6zqYMBp77D-AzNvQfGAXsXFMRjGrZRahjeh_cmiHukzcPFvrP8-rqbocK18KqPyDjxmZzN_vM1a3CF",
	},
	{
		`moore { start p; output p/0, q/1; p -> q : a; q -> p : a }`, `moore { start p; output p/0, q/1; p -> q : a; q -> q : a }`,
		"myhill1-D12-XZmKQQARfTBt1XK44XdmMVFbe69lIlomFu3Uf334mwMHswkObFdNX4eHCzXf0dM0MOPjgYiTUxq2I_U8ZYfwCH6sQbAfjIODzT72RBnZ3n58ndpPx4IO79Q",
	},
	{
		`/"nickel"é*/ over {nickel, é}`, `/é*/`,
		"myhill1-DsjGYFe-zPI6LJ9OZtARM1rSNEno4RUMW-ttH19a3wzgmtIC1Jx-",
	},
}

func TestAFrozenKeyGivesWhatTheKeyItselfDoes(t *testing.T) {
	for _, v := range vectors {
		s := langtest.WithoutFiles(t)
		s.Must(fmt.Sprintf("limits(search=300); Key = %s; Wrong = %s; frozen = %q; fresh = seal(Key);", v.key, v.wrong, v.sealed))
		s.Must("Σ = {z}; a = 1; n = 2;") // none of which may reach the key
		for _, text := range []string{"frozen", "fresh"} {
			s.Must(fmt.Sprintf("assert check(Key, sealed=%s) and not check(Wrong, sealed=%[1]s)", text))
			s.Must(fmt.Sprintf("assert not check(none, sealed=%s)", text))
			for _, call := range []string{"check(Wrong, %s)", "is_exact(check(Key, %s))"} {
				if got, want := s.Must(fmt.Sprintf(call, "sealed="+text)), s.Must(fmt.Sprintf(call, "Key")); got != want {
					t.Errorf("%s, %s: got\n%s\nwant\n%s", v.key, text, got, want)
				}
			}
		}
	}
}

// byTheManual seals source by the recipe in docs/marking.md.
func byTheManual(source string) string {
	sum := sha256.Sum256([]byte(source))
	data := slices.Clone(sum[:6])
	for i, b := range []byte(source) {
		mask := sha256.Sum256(append(slices.Clone(sum[:6]), 0, 0, 0, byte(i/32)))
		data = append(data, b^mask[i%32])
	}
	return "myhill1-" + base64.RawURLEncoding.EncodeToString(data)
}

func TestTheRecipeIsThatOfTheManual(t *testing.T) {
	if got := byTheManual("/(0+1)*11/ over {0, 1}"); got != vectors[0].sealed {
		t.Errorf("got %s", got)
	}
	long := "/a" + strings.Repeat(" + a", 40) + "/"
	langtest.WithoutFiles(t).Must(fmt.Sprintf("assert check({a}, sealed=%q)", byTheManual(long)))
}

func TestADamagedKeyGivesNoVerdict(t *testing.T) {
	s, whole := langtest.WithoutFiles(t), vectors[0].sealed
	for i := range len(whole) - 1 { // the last character has bits to spare
		for _, damaged := range []string{whole[:i], whole[:i] + "~" + whole[i+1:], whole[:i] + string(whole[i]^1) + whole[i+1:]} {
			if out, err := s.Try(fmt.Sprintf("check(/1/, sealed=%q)", damaged)); err == nil {
				t.Errorf("%s gives %s", damaged, out)
			}
		}
	}
}

func TestASealedKeyReachesNoFileAndNoName(t *testing.T) {
	s := langtest.New(t)
	s.Must(`M = dfa(/a/); export(M, "m.jff"); export(M, "m.fa");`)
	for source, want := range map[string]string{
		`load("m.jff")`: "there is no file", `include("m.fa")`: "there is no file", "M": "M is not defined",
		`export(/a/, "out.fa")`: "holds no language", "/a/; /a/": "holds no language",
	} {
		if got := s.Cell(fmt.Sprintf("check(M, sealed=%q)", byTheManual(source))); !strings.Contains(got, want) {
			t.Errorf("%s gives %s", source, got)
		}
	}
	if _, err := os.Stat("out.fa"); err == nil {
		t.Error("it wrote a file")
	}
}
