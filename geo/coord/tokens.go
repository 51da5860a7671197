package coord

import (
	"regexp"
	"strings"
)

var (
	tokenPattern = regexp.MustCompile(`[-+]?\d+(?:\.\d+)?(?: ?[°'"])?|[A-Z]+\.?|[^ :=]`)
	digitRun     = regexp.MustCompile(`\d[\d.,]*\d`)
)

// number is one figure of an angle, with whatever stands between it and the figure before.
type number struct {
	digits    string   // with its sign, and a dot for decimals
	unit      string   // °, ', " or nothing
	words     []string // N, S, E, W, LAT or LON
	separated bool     // by a comma, a semicolon or a slash
}

// scan splits tidy text into its numbers and the words after the last of them.
func scan(text string) (numbers []number, trailing []string, err error) {
	text = digitRun.ReplaceAllStringFunc(strings.ReplaceAll(text, "WGS84", ""), decimalCommas)
	var next number
	for _, token := range tokenPattern.FindAllString(text, -1) {
		switch word := keyword(token); {
		case word != "":
			next.words = append(next.words, word)
		case token == "," || token == ";" || token == "/":
			next.separated = true
		case strings.ContainsAny(token, "0123456789"):
			next.digits = strings.TrimRight(token, ` °'"`)
			next.unit = strings.TrimSpace(token[len(next.digits):])
			numbers, next = append(numbers, next), number{}
		case token != `"` && token != "°":
			return nil, nil, unreadable()
		}
	}
	return numbers, next.words, nil
}

// decimalCommas turns the commas of an unbroken run of digits into dots where they can only be decimal.
func decimalCommas(run string) string {
	parts := strings.Split(run, ",")
	switch {
	case strings.Contains(run, "."):
		return run
	case len(parts) == 2:
		return parts[0] + "." + parts[1]
	case len(parts) == 4:
		return parts[0] + "." + parts[1] + "," + parts[2] + "." + parts[3]
	}
	return run
}

func keyword(token string) string {
	switch strings.TrimSuffix(token, ".") {
	case "N", "NORD", "NORTH":
		return "N"
	case "S", "SUD", "SOUTH":
		return "S"
	case "E", "EST", "EAST":
		return "E"
	case "W", "O", "OVEST", "WEST":
		return "W"
	case "LAT", "LATITUDE", "LATITUDINE":
		return "LAT"
	case "LON", "LNG", "LONG", "LONGITUDE", "LONGITUDINE":
		return "LON"
	}
	return ""
}
