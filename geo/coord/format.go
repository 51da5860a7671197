package coord

import (
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

// DMS writes p as 46°12'44.4"N 11°05'35.6"E, which is within 2.2 m of it.
func DMS(p orb.Point) string {
	return sexagesimal(p.Lat(), 'N', 'S') + " " + sexagesimal(p.Lon(), 'E', 'W')
}

func sexagesimal(degrees float64, positive, negative rune) string {
	tenths := int(math.Round(math.Abs(degrees) * 36_000))
	side := positive
	if degrees < 0 && tenths > 0 {
		side = negative
	}
	return fmt.Sprintf(`%d°%02d'%02d.%d"%c`, tenths/36_000, tenths/600%60, tenths/10%60, tenths%10, side)
}

// UTM writes p in its own zone, with the latitude band and to the metre: 32T 661459 5119770.
func UTM(p orb.Point) string {
	zone := Zone(p)
	easting, northing := ToUTM(p, zone)
	if p.Lat() < 0 {
		northing += falseNorthing
	}
	band := min(max(int(math.Floor((p.Lat()+80)/8)), 0), len(bands)-1)
	return fmt.Sprintf("%d%c %.0f %07.0f", zone, bands[band], easting, math.Abs(northing))
}
