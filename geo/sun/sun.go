// Package sun tells day from night. Day lasts while the upper edge of the sun stands above a level
// horizon, with standard refraction; mountains and weather are not considered.
package sun

import (
	"math"
	"time"

	"github.com/paulmach/orb"
)

const (
	radians = math.Pi / 180
	// horizon is the altitude of the sun's centre at sunrise: 34' of refraction and 16' of radius.
	horizon = -50.0 / 60 * radians
	// epochJ2000 is 2000-01-01 12:00 UTC in Unix seconds.
	epochJ2000 = 946_728_000
)

// Times returns sunrise and sunset on the calendar date that day has in its own location, and in that
// location. ok is false where the sun does not both rise and set that day; IsUp then tells which it is.
func Times(at orb.Point, day time.Time) (rise, set time.Time, ok bool) {
	year, month, date := day.Date()
	noon := time.Date(year, month, date, 12, 0, 0, 0, day.Location())
	_, hourAngle := position(at, noon)
	noon = noon.Add(-time.Duration(hourAngle / (2 * math.Pi) * float64(24*time.Hour)))
	before, after := noon.Add(-12*time.Hour), noon.Add(12*time.Hour)
	if !IsUp(at, noon) || IsUp(at, before) || IsUp(at, after) {
		return time.Time{}, time.Time{}, false
	}
	return crossing(at, before, noon), crossing(at, after, noon), true
}

// IsUp reports whether t lies between sunrise and sunset at the place.
func IsUp(at orb.Point, t time.Time) bool {
	declination, hourAngle := position(at, t)
	sinLat, cosLat := math.Sincos(at.Lat() * radians)
	sinDec, cosDec := math.Sincos(declination)
	return sinLat*sinDec+cosLat*cosDec*math.Cos(hourAngle) > math.Sin(horizon)
}

// crossing bisects between a dark and a light instant, so that Times and IsUp always agree.
func crossing(at orb.Point, dark, light time.Time) time.Time {
	for light.Sub(dark).Abs() > 500*time.Millisecond {
		middle := dark.Add(light.Sub(dark) / 2)
		if IsUp(at, middle) {
			light = middle
		} else {
			dark = middle
		}
	}
	return light.Round(time.Second)
}

// position gives the sun's declination and local hour angle (-π to π) in radians, by the usual
// low-precision series.
func position(at orb.Point, t time.Time) (declination, hourAngle float64) {
	days := float64(t.Unix()-epochJ2000) / 86_400
	anomaly := (357.529 + 0.98560028*days) * radians
	longitude := (280.459 + 0.98564736*days + 1.915*math.Sin(anomaly) + 0.020*math.Sin(2*anomaly)) * radians
	sinLon, cosLon := math.Sincos(longitude)
	sinTilt, cosTilt := math.Sincos((23.439 - 0.00000036*days) * radians)
	sidereal := (280.46061837 + 360.98564736629*days + at.Lon()) * radians
	ascension := math.Atan2(cosTilt*sinLon, cosLon)
	return math.Asin(sinTilt * sinLon), math.Remainder(sidereal-ascension, 2*math.Pi)
}
