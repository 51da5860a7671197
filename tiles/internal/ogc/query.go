package ogc

import (
	"errors"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/tiles/internal/scene"
)

const (
	defaultLimit = 1000
	maxLimit     = 10_000
)

// query is what a request asks of a collection's features.
type query struct {
	limit, offset, after int64
	// boxes has two members where the bbox crosses the antimeridian, and none where there is no bbox.
	boxes  []orb.Bound
	values map[string]string
}

func parseQuery(given url.Values, fields []datasheets.Attribute) (query, error) {
	q := query{limit: defaultLimit, values: map[string]string{}}
	for name := range given {
		if err := q.set(name, given.Get(name), fields); err != nil {
			return query{}, err
		}
	}
	q.limit = min(q.limit, maxLimit)
	return q, nil
}

func (q *query) set(name, text string, fields []datasheets.Attribute) (err error) {
	switch name {
	case "limit":
		q.limit, err = wholeNumber(name, text, 1)
	case "offset":
		q.offset, err = wholeNumber(name, text, 0)
	case "after":
		q.after, err = wholeNumber(name, text, 0)
	case "bbox":
		q.boxes, err = parseBox(text)
	case "datetime":
		err = checkTime(text)
	case "f": // Clients ask for JSON by it, which is all there is.
	default:
		if !slices.ContainsFunc(fields, func(field datasheets.Attribute) bool { return field.Name == name }) {
			return fault.Malformed("unknown_parameter", "%.40q is neither a parameter nor a field of this collection.",
				"%.40q non è un parametro né un campo di questa collezione.", name)
		}
		q.values[name] = text
	}
	return err
}

func wholeNumber(name, text string, least int64) (int64, error) {
	n, err := strconv.ParseInt(text, 10, 64)
	if (err != nil && !errors.Is(err, strconv.ErrRange)) || n < least {
		return 0, fault.Malformed("invalid_parameter", "%s must be a whole number, %d or more.", "%s deve essere un numero intero, da %d in su.", name, least)
	}
	return n, nil
}

func parseBox(text string) ([]orb.Bound, error) {
	refusal := fault.Malformed("invalid_parameter", "bbox must be west,south,east,north in degrees.", "bbox deve essere ovest,sud,est,nord in gradi.")
	var numbers []float64
	for part := range strings.SplitSeq(text, ",") {
		n, err := strconv.ParseFloat(strings.TrimSpace(part), 64)
		if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
			return nil, refusal
		}
		numbers = append(numbers, n)
	}
	if len(numbers) != 4 && len(numbers) != 6 {
		return nil, refusal
	}
	// With six numbers each corner has a height, which features lack.
	low, high := orb.Point(numbers), orb.Point(numbers[len(numbers)/2:])
	switch {
	case low.Lat() > high.Lat() || low.Lat() > 90 || high.Lat() < -90:
		return nil, refusal
	case low.Lon() > high.Lon():
		return []orb.Bound{{Min: low, Max: orb.Point{180, high.Lat()}}, {Min: orb.Point{-180, low.Lat()}, Max: high}}, nil
	default:
		return []orb.Bound{{Min: low, Max: high}}, nil
	}
}

// checkTime only validates: by the standard, a feature with no time of validity matches any datetime.
func checkTime(text string) error {
	ends := strings.SplitN(text, "/", 2)
	for _, end := range ends {
		// An offset's plus sign arrives as a space when the client did not escape it.
		_, asTime := time.Parse(time.RFC3339, strings.ReplaceAll(end, " ", "+"))
		_, asDate := time.Parse(time.DateOnly, end)
		if open := len(ends) == 2 && (end == "" || end == ".."); !open && asTime != nil && asDate != nil {
			return fault.Malformed("invalid_parameter", "datetime must be an RFC 3339 time, or two joined by a slash.",
				"datetime deve essere un orario RFC 3339, o due uniti da una barra.")
		}
	}
	return nil
}

func (q query) matches(feature *scene.Feature) bool {
	for name, wanted := range q.values {
		if !equals(feature.Properties[name], wanted) {
			return false
		}
	}
	return q.boxes == nil || slices.ContainsFunc(q.boxes, func(box orb.Bound) bool { return touches(feature.Shape, box) })
}

func equals(value any, wanted string) bool {
	if number, ok := value.(float64); ok {
		parsed, err := strconv.ParseFloat(wanted, 64)
		return err == nil && parsed == number
	}
	return value != nil && fmt.Sprint(value) == wanted
}
