// Package value parses the numbers and times of track files, quickly and without allocating.
package value

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// exactDigits is how many decimal digits a float64 always holds exactly.
const exactDigits = 15

// Number parses a decimal number written with a point or a comma. It returns NaN unless that is finite.
func Number(b []byte) float64 {
	digits := b
	negative := len(b) > 0 && b[0] == '-'
	if negative {
		digits = b[1:]
	}
	if len(digits) == 0 || len(digits) > exactDigits {
		return unusualNumber(b)
	}
	var mantissa, scale int64 // scale is 0 until the decimal sign
	for _, c := range digits {
		switch {
		case c-'0' <= 9:
			mantissa = mantissa*10 + int64(c-'0')
			scale *= 10
		case (c == '.' || c == ',') && scale == 0 && len(digits) > 1:
			scale = 1
		default:
			return unusualNumber(b)
		}
	}
	// Both are exact, so the division rounds as strconv does.
	v := float64(mantissa) / float64(max(scale, 1))
	if negative {
		return -v
	}
	return v
}

func unusualNumber(b []byte) float64 {
	b = bytes.TrimSpace(b)
	if len(b) == 0 {
		return math.NaN()
	}
	v, err := strconv.ParseFloat(strings.Replace(string(b), ",", ".", 1), 64)
	if err != nil || math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}
