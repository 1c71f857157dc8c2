package tex

import "strings"

// class is how TeX spaces a sign.
type class uint8

const (
	ordinary class = iota
	binary
	relation
	punctuation
)

// sign is the math-mode source of a character, with no more than amsmath and amssymb.
type sign struct {
	source string
	class  class
}

var signs = func() map[rune]sign {
	table := map[rune]sign{}
	for i, pairs := range [...]string{
		ordinary: `( ( ) ) [ [ ] ] / / | | . . ! ! ? ? @ @ { \{ } \} # \# $ \$ % \% & \& _ \_ \ \backslash
			α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta ϑ \vartheta ι \iota
			κ \kappa λ \lambda μ \mu µ \mu ν \nu ξ \xi ο o π \pi ϖ \varpi ρ \rho ϱ \varrho σ \sigma ς \varsigma τ \tau
			υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega
			Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega
			Α \mathrm{A} Β \mathrm{B} Ε \mathrm{E} Ζ \mathrm{Z} Η \mathrm{H} Ι \mathrm{I} Κ \mathrm{K} Μ \mathrm{M}
			Ν \mathrm{N} Ο \mathrm{O} Ρ \mathrm{P} Τ \mathrm{T} Χ \mathrm{X}
			∅ \emptyset ∞ \infty ∀ \forall ∃ \exists ∄ \nexists ¬ \neg ∂ \partial ∇ \nabla ⊥ \bot ⊤ \top ℓ \ell ℵ \aleph
			ℕ \mathbb{N} ℤ \mathbb{Z} ℚ \mathbb{Q} ℝ \mathbb{R} ℂ \mathbb{C} 𝒫 \mathcal{P} ℘ \wp
			… \ldots ⋯ \cdots ⋮ \vdots ⋱ \ddots ⟨ \langle ⟩ \rangle ⌊ \lfloor ⌋ \rfloor ⌈ \lceil ⌉ \rceil ‖ \|
			✓ \checkmark ✔ \checkmark □ \square ■ \blacksquare ∎ \blacksquare △ \triangle ▲ \blacktriangle ◊ \lozenge
			★ \bigstar ♠ \spadesuit ♣ \clubsuit ♡ \heartsuit ♢ \diamondsuit ♯ \sharp ♭ \flat ♮ \natural √ \surd
			∑ {\sum} ∏ {\prod} ⋃ {\bigcup} ⋂ {\bigcap} ′ {}' ° {}^\circ § \mathsection ¶ \mathparagraph £ \mathsterling ¥ \yen`,
		binary: `+ + − - ∗ * ∪ \cup ∩ \cap · \cdot ⋅ \cdot ∘ \circ ○ \circ × \times ✗ \times ✘ \times ÷ \div ± \pm ∓ \mp
			∧ \wedge ∨ \vee ∖ \setminus ⊕ \oplus ⊖ \ominus ⊗ \otimes ⊙ \odot ⊔ \sqcup ⊓ \sqcap ⊎ \uplus ⋆ \star
			• \bullet ∙ \bullet ● \bullet ⋄ \diamond ◇ \diamond † \dagger ‡ \ddagger ▷ \triangleright ◁ \triangleleft`,
		relation: `= = < < > > : : ~ \sim ∼ \sim ≁ \nsim ≠ \neq ≤ \leq ≥ \geq ≪ \ll ≫ \gg ≡ \equiv ≢ \not\equiv ≈ \approx
			≃ \simeq ≅ \cong ≺ \prec ≻ \succ ⪯ \preceq ⪰ \succeq ∈ \in ∉ \notin ∋ \ni ⊂ \subset ⊃ \supset ⊆ \subseteq
			⊇ \supseteq ⊊ \subsetneq ⊈ \nsubseteq ⊑ \sqsubseteq ⊢ \vdash ⊣ \dashv ⊬ \nvdash ⊨ \models ∣ \mid ∤ \nmid
			∥ \parallel ∴ \therefore → \to ← \leftarrow ↔ \leftrightarrow ↑ \uparrow ↓ \downarrow ↕ \updownarrow
			↗ \nearrow ↘ \searrow ↙ \swarrow ↖ \nwarrow ↦ \mapsto ⇝ \rightsquigarrow ↺ \circlearrowleft ↻ \circlearrowright
			⇒ \Rightarrow ⇐ \Leftarrow ⇔ \Leftrightarrow ⇏ \nRightarrow ⟶ \longrightarrow ⟵ \longleftarrow
			⟹ \Longrightarrow ⟸ \Longleftarrow ⟺ \Longleftrightarrow`,
		punctuation: `, , ; ;`,
	} {
		fields := strings.Fields(pairs)
		for j := 0; j < len(fields); j += 2 {
			table[[]rune(fields[j])[0]] = sign{fields[j+1], class(i)}
		}
	}
	return table
}()

// letters is the text-mode source of characters that every font encoding has.
var letters = map[rune]string{
	'#': `\#`, '%': `\%`, '&': `\&`, '_': `\_`, '^': `\^{}`, '"': `\texttt{\symbol{34}}`, '`': "\\`{}",
	'–': `--`, '—': `---`, '‘': "`", '’': `'`, '“': "``", '”': `''`, '\u00A0': `~`, '\u2009': `\,`, '\u202F': `\,`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`,
	'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
	'ı': `\i{}`, '¡': `\textexclamdown{}`, '¿': `\textquestiondown{}`, '␣': `\textvisiblespace{}`,
}

// accents is the command for each combining mark that every font encoding has.
var accents = map[rune]string{
	'\u0300': "\\`", '\u0301': `\'`, '\u0302': `\^`, '\u0303': `\~`, '\u0304': `\=`, '\u0306': `\u`, '\u0307': `\.`,
	'\u0308': `\"`, '\u030A': `\r`, '\u030B': `\H`, '\u030C': `\v`, '\u0323': `\d`, '\u0327': `\c`,
}

const (
	raisedForms  = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁽⁾ⁿⁱᵏᴿ"
	loweredForms = "₀₁₂₃₄₅₆₇₈₉₊₍₎ₙᵢⱼₖ"
)
