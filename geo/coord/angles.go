package coord

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// angle is a latitude or a longitude; with no word beside it, only its place tells which.
type angle struct {
	degrees          float64
	saidLat, saidLon bool
}

// parseAngles reads two angles in degrees, degrees and minutes, or degrees, minutes and seconds.
func parseAngles(text string) (Position, error) {
	numbers, trailing, err := scan(text)
	if err != nil {
		return Position{}, err
	}
	cut, err := secondAngleAt(numbers, trailing)
	if err != nil {
		return Position{}, err
	}
	firstWords, secondWords := shareWords(numbers[0].words, numbers[cut].words, trailing)
	lat, err := readAngle(numbers[:cut], firstWords)
	if err != nil {
		return Position{}, err
	}
	lon, err := readAngle(numbers[cut:], secondWords)
	if err != nil {
		return Position{}, err
	}
	if lat.saidLon || lon.saidLat {
		lat, lon = lon, lat
	}
	switch {
	case lat.saidLon || lon.saidLat:
		return Position{}, refuse(CodeHemisphere, "one coordinate must be north or south, and the other east or west")
	case math.Abs(lat.degrees) > 90:
		return Position{}, refuse(CodeLatitude, "latitude %.8g is beyond 90°", lat.degrees)
	case math.Abs(lon.degrees) > 180:
		return Position{}, refuse(CodeLongitude, "longitude %.8g is beyond 180°", lon.degrees)
	}
	form := [...]string{"degrees", "dm", "dms"}[max(cut, len(numbers)-cut)-1]
	return Position{Point: orb.Point{lon.degrees, lat.degrees}, Form: form}, nil
}

// secondAngleAt finds the number that starts the second angle, by the plainest sign that the text gives.
func secondAngleAt(numbers []number, trailing []string) (int, error) {
	if len(numbers) == 0 || len(numbers) > 6 {
		return 0, unreadable()
	}
	for _, starts := range []func(number) bool{
		func(n number) bool { return len(n.words) > 0 || n.unit == "°" },
		func(n number) bool { return n.separated },
	} {
		if i := slices.IndexFunc(numbers[1:], starts); i >= 0 {
			return i + 1, nil
		}
	}
	// "N 45 30.5" is a latitude alone, not 45°N 30.5°E.
	half, lettered := len(numbers)/2, len(numbers[0].words)+len(trailing) > 0
	if len(numbers)%2 == 1 || numbers[half].unit != "" || lettered {
		return 0, refuse(CodeIncomplete, "a position needs both latitude and longitude, written the same way")
	}
	return half, nil
}

// shareWords gives the letter between two angles to the first, unless that has its letter in front.
func shareWords(before, between, after []string) (first, second []string) {
	isLetter := func(word string) bool { return len(word) == 1 }
	if len(between) > 0 && isLetter(between[0]) && !slices.ContainsFunc(before, isLetter) {
		return slices.Concat(before, between[:1]), slices.Concat(between[1:], after)
	}
	return before, slices.Concat(between, after)
}

func readAngle(numbers []number, words []string) (angle, error) {
	degrees, err := magnitude(numbers)
	if err != nil {
		return angle{}, err
	}
	said := func(options ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(options, word) })
	}
	if numbers[0].digits[0] == '-' || said("S", "W") {
		if said("N", "E") {
			return angle{}, refuse(CodeHemisphere, "a coordinate to the north or east cannot also be negative, south or west")
		}
		degrees = -degrees
	}
	read := angle{degrees: degrees, saidLat: said("N", "S", "LAT"), saidLon: said("E", "W", "LON")}
	if read.saidLat && read.saidLon {
		return angle{}, refuse(CodeHemisphere, "one coordinate is marked as both latitude and longitude")
	}
	return read, nil
}

// magnitude adds up degrees, minutes and seconds, without the sign.
func magnitude(numbers []number) (float64, error) {
	units := [...]string{"°", "'", `"`}
	if len(numbers) > len(units) {
		return 0, unreadable()
	}
	var degrees float64
	for i, n := range numbers {
		value, err := strconv.ParseFloat(n.digits, 64)
		wrongUnit := n.unit != "" && n.unit != units[i]
		earlyDecimals := i < len(numbers)-1 && strings.Contains(n.digits, ".")
		interrupted := i > 0 && (len(n.words) > 0 || n.separated || n.digits[0] == '-')
		if err != nil || wrongUnit || earlyDecimals || interrupted {
			return 0, unreadable()
		}
		if i > 0 && value >= 60 {
			return 0, refuse(CodeMinutes, "minutes and seconds must be under 60, not %s", n.digits)
		}
		degrees += math.Abs(value) / math.Pow(60, float64(i))
	}
	return degrees, nil
}
