package sets

import (
	"errors"
	"fmt"
	"math/big"
	"strconv"

	"myhill/lang/internal/spell"
)

// Bounds on arithmetic, which cannot be interrupted: they keep one operation to a fraction of a second.
const (
	maxPrimeBits  = 2048
	maxResultBits = 1 << 20
	maxBase       = 36
)

// errTooLarge reports a product, power or factorial that is too large to work out.
var errTooLarge = errors.New("this number has more than 300000 digits, which is too large to work with")

// CheckBase refuses a base that Value does not take.
func CheckBase(base int) error {
	if base < 2 || base > maxBase {
		return fmt.Errorf("the base of value(…) must be from 2 to %d", maxBase)
	}
	return nil
}

// Digit returns the worth of a symbol in a base: 0 to 9, then a or A or 10, and so on.
func Digit(symbol string, base int) (int, error) {
	digit, err := strconv.ParseUint(symbol, maxBase, 8)
	if len(symbol) > 1 && symbol[0] != '0' {
		digit, err = strconv.ParseUint(symbol, 10, 8)
	}
	if err != nil || int(digit) >= base || len(symbol) > 1 && symbol[0] == '0' {
		return 0, fmt.Errorf("%s is not a digit in base %d", spell.Quote(spell.Clip(symbol)), base)
	}
	return int(digit), nil
}

// Value returns the number that the symbols spell in a base, most significant first; 0 for ε.
func Value(symbols []string, base int) (*big.Int, error) {
	if err := CheckBase(base); err != nil {
		return nil, err
	}
	digits := make([]int, len(symbols))
	for i, symbol := range symbols {
		var err error
		if digits[i], err = Digit(symbol, base); err != nil {
			return nil, err
		}
	}
	return valueOf(digits, base), nil
}

// valueOf works by halves, as digit by digit takes quadratic time.
func valueOf(digits []int, base int) *big.Int {
	const fitting = 12 // 36¹² < 2⁶³
	if len(digits) <= fitting {
		value := int64(0)
		for _, digit := range digits {
			value = value*int64(base) + int64(digit)
		}
		return big.NewInt(value)
	}
	half := len(digits) / 2
	value := new(big.Int).Exp(integer(base), integer(len(digits)-half), nil)
	value.Mul(value, valueOf(digits[:half], base))
	return value.Add(value, valueOf(digits[half:], base))
}

// Prime reports whether n is prime. Past 2⁶⁴ it is the Baillie–PSW test, which no known number fools.
func Prime(n *big.Int) (bool, error) {
	const smallBits = 24 // below this, trial division is the faster
	switch {
	case n.Cmp(integer(2)) < 0:
		return false, nil
	case n.BitLen() > maxPrimeBits:
		return false,
			fmt.Errorf("prime(…) takes numbers of at most %d bits, and this one has %d", maxPrimeBits, n.BitLen())
	case n.BitLen() > smallBits:
		return n.ProbablyPrime(0), nil
	}
	for divisor := int64(2); divisor*divisor <= n.Int64(); divisor++ {
		if n.Int64()%divisor == 0 {
			return false, nil
		}
	}
	return true, nil
}

// Modulo returns the remainder of a by m, which is never negative. There is none if m is 0.
func Modulo(a, m *big.Int) (remainder *big.Int, ok bool) {
	if m.Sign() == 0 {
		return nil, false
	}
	return new(big.Int).Mod(a, m), true
}

// arithmetic returns the result of an operator on numbers, from OpAbsolute to OpFactorial; those two ignore y.
// It is nil for a remainder by 0, a negative exponent and the factorial of a negative number.
func arithmetic(op Op, x, y *big.Int) (*big.Int, error) {
	switch {
	case op == OpAbsolute:
		return new(big.Int).Abs(x), nil
	case op == OpAdd:
		return new(big.Int).Add(x, y), nil
	case op == OpSubtract:
		return new(big.Int).Sub(x, y), nil
	case op == OpModulo:
		remainder, _ := Modulo(x, y)
		return remainder, nil
	case op == OpRaise && y.Sign() < 0, op == OpFactorial && x.Sign() < 0:
		return nil, nil
	case op == OpMultiply && x.BitLen()+y.BitLen() <= maxResultBits:
		return new(big.Int).Mul(x, y), nil
	case op == OpRaise && float64(x.BitLen()-1)*float64(clamped(y)) <= maxResultBits:
		return new(big.Int).Exp(x, y, nil), nil
	case op == OpFactorial && float64(x.BitLen())*float64(clamped(x)) <= 2*maxResultBits:
		return new(big.Int).MulRange(1, x.Int64()), nil
	}
	return nil, errTooLarge
}

func integer(n int) *big.Int { return big.NewInt(int64(n)) }

// clamped returns n, or ±huge if it lies beyond.
func clamped(n *big.Int) int {
	if n.BitLen() > hugeBits {
		return n.Sign() * huge
	}
	return int(n.Int64())
}
