package live

import (
	"bytes"
	"encoding/json"
	"math"
	"net/url"
	"strconv"
	"strings"
	"time"

	"battuta/geo/track"
)

// clockSlack is how far ahead a phone's clock may be.
const clockSlack = time.Hour

// report is what a phone said at one moment.
type report struct {
	// fix has no time if the phone gave none that can be true.
	fix             track.Fix
	positioned, sos bool
	battery         *int
}

// fields are a message's values by lower-case name, nested ones as "coords.latitude".
type fields struct{ own, query map[string]string }

// get falls back on the request's query, which holds for every message of a batch.
func (f fields) get(name string) string {
	if value, given := f.own[name]; given {
		return value
	}
	return f.query[name]
}

// readReports understands every protocol by the names of its fields, since phones' content types cannot be trusted.
// What it cannot read is a heartbeat, so there is always a report.
func readReports(rawQuery string, body []byte, now time.Time) (reports []report) {
	body = bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\xef\xbb\xbf")))
	var document any
	if json.Unmarshal(body, &document) != nil {
		return []report{fields{query: formValues(rawQuery + "&" + string(body))}.report(now)}
	}
	query := formValues(rawQuery)
	for _, message := range messagesOf(document) {
		if object, _ := message.(map[string]any); len(object) > 0 {
			f := fields{own: map[string]string{}, query: query}
			f.flatten("", object)
			reports = append(reports, f.report(now))
		}
	}
	if len(reports) == 0 {
		return []report{fields{query: query}.report(now)}
	}
	return reports
}

// messagesOf unwraps Traccar Client 9's "location", and batches.
func messagesOf(document any) []any {
	if object, ok := document.(map[string]any); ok && object["location"] != nil {
		document = object["location"]
	}
	if batch, ok := document.([]any); ok {
		return batch
	}
	return []any{document}
}

func formValues(encoded string) map[string]string {
	values, _ := url.ParseQuery(encoded) // The pairs that can be read still count.
	lowered := map[string]string{}
	for name := range values {
		lowered[strings.ToLower(name)] = strings.TrimSpace(values.Get(name))
	}
	return lowered
}

func (f fields) flatten(name string, value any) {
	switch v := value.(type) {
	case map[string]any:
		const deepest = 2
		if strings.Count(name, ".") < deepest {
			for key, inner := range v {
				f.flatten(strings.TrimPrefix(name+"."+strings.ToLower(key), "."), inner)
			}
		}
	case string:
		f.own[name] = v
	case float64:
		f.own[name] = strconv.FormatFloat(v, 'f', -1, 64)
	}
}

// number returns the first of the named values that is one, or NaN.
func (f fields) number(names ...string) float64 {
	for _, name := range names {
		if value, err := strconv.ParseFloat(strings.Replace(f.get(name), ",", ".", 1), 64); err == nil && !math.IsInf(value, 0) {
			return value
		}
	}
	return math.NaN()
}

func (f fields) report(now time.Time) (r report) {
	r.sos = strings.EqualFold(f.get("alarm"), "sos") || strings.EqualFold(f.get("extras.alarm"), "sos")
	r.fix = track.Fix{
		Lon: f.number("lon", "longitude", "coords.longitude"), Lat: f.number("lat", "latitude", "coords.latitude"),
		ElevationM: float32(f.number("altitude", "alt", "coords.altitude")), UnixMilli: f.unixMilli(now),
	}
	if accuracy := f.number("accuracy", "acc", "coords.accuracy"); accuracy > 0 {
		r.fix.AccuracyM = float32(min(accuracy, 1e6))
	}
	// OwnTracks' waypoints have coordinates too, and are not where the phone is.
	isLocation := f.get("_type") == "" || f.get("_type") == "location"
	r.positioned = isLocation && math.Abs(r.fix.Lon) <= 180 && math.Abs(r.fix.Lat) <= 90 && (r.fix.Lon != 0 || r.fix.Lat != 0)
	percent := f.number("batt", "battery")
	if math.IsNaN(percent) {
		percent = f.number("battery.level") * 100
	}
	if percent >= 0 && percent <= 100 {
		r.battery = new(int(math.Round(percent)))
	}
	return r
}

// unixMilli reads Unix seconds, Unix milliseconds or ISO 8601, which is UTC unless it says otherwise.
func (f fields) unixMilli(now time.Time) int64 {
	const year2000, leastMilli = 946_684_800_000, 1e11
	for _, name := range []string{"timestamp", "tst", "time"} {
		milli := f.number(name)
		if milli < leastMilli {
			milli *= 1000
		}
		// An offset's unescaped plus sign arrives as a space.
		text := strings.Replace(f.get(name), " ", "+", 1)
		for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05", "2006-01-02+15:04:05"} {
			if t, err := time.Parse(layout, text); err == nil {
				milli = float64(t.UnixMilli())
			}
		}
		if milli > year2000 && milli < float64(now.Add(clockSlack).UnixMilli()) {
			return int64(math.Round(milli))
		}
	}
	return 0
}
