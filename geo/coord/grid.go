package coord

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

const (
	// bands are 8° of latitude each from 80°S; the last is 12°.
	bands       = "CDEFGHJKLMNPQRSTUVWX"
	mgrsColumns = "ABCDEFGHJKLMNPQRSTUVWXYZ"
	mgrsRows    = "ABCDEFGHJKLMNPQRSTUV"
	// bandSlack forgives, in degrees, the neighbouring band's letter near a border.
	bandSlack = 0.5

	gridPrefix = `^(?:(?:UTM|MGRS|WGS ?84|ZONE|ZONA|FUSO)[ :,/-]*)*`
	// gridMetres is a number of six digits or more, perhaps with dots for thousands and with decimals.
	gridMetres = `(?:(?:E|N|X|Y|EST|NORD)[ :=]*)?(\d{6,8}(?:[.,]\d{1,4})?|(?:\d\.)?\d{3}\.\d{3}(?:,\d{1,4})?)(?: ?M)?(?: ?[EN])?`
)

var (
	utmPattern  = regexp.MustCompile(gridPrefix + `(?:(\d{1,2})(?: ?([A-Z])[ ,;:]*|[ ,;:]+))?` + gridMetres + `[ ,;/]+` + gridMetres + `$`)
	mgrsPattern = regexp.MustCompile(gridPrefix + `(\d{1,2}) ?([A-Z]) ?([A-Z])([A-Z]) ?(\d+)(?: (\d+))?$`)
)

// parseUTM takes utmPattern's groups. The letter N is the hemisphere; any other, S included, is a band.
func parseUTM(match []string, near *orb.Point) (Position, error) {
	easting, northing := metres(match[3]), metres(match[4])
	if easting > northing && easting > 1e6 && northing < 3e6 {
		easting, northing = northing, easting
	}
	if easting > 1.2e6 && easting < 2.9e6 && northing > 3.8e6 && northing < 5.3e6 {
		return Position{}, refuse(CodeGaussBoaga, "easting %.0f looks like Gauss-Boaga: convert it to UTM on WGS84", easting)
	}
	zone, _ := strconv.Atoi(match[1])
	band := match[2]
	south := band != "" && band < "N"
	if match[1] == "" {
		if near == nil {
			return Position{}, refuse(CodeZoneNeeded, "UTM needs its zone, as in 32T 661459 5119770")
		}
		zone, south = Zone(*near), near.Lat() < 0
	}
	if zone < 1 || zone > 60 || easting < 100_000 || easting > 900_000 || northing > falseNorthing {
		return Position{}, refuse(CodeGrid, "UTM has zones 1 to 60, eastings of 100000 to 900000 and northings up to 10000000")
	}
	if south {
		northing -= falseNorthing
	}
	point := FromUTM(easting, northing, zone)
	if point.Lat() > 84+bandSlack || point.Lat() < -80-bandSlack {
		return Position{}, refuse(CodeGrid, "UTM ends at 84°N and 80°S")
	}
	if band != "" && band != "N" && !inBand(point, band) {
		return Position{}, refuse(CodeBand, "that northing is not in latitude band %s: check the letter and the digits", band)
	}
	return Position{Point: point, Form: "utm"}, nil
}

// metres reads a number that gridMetres matched.
func metres(text string) float64 {
	if dot := strings.IndexByte(text, '.'); dot >= 0 && dot <= 3 {
		text = strings.ReplaceAll(text, ".", "")
	}
	value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value
}

func inBand(p orb.Point, band string) bool {
	index := strings.Index(bands, band)
	south, height := float64(index)*8-80, 8.0
	if band == "X" {
		height = 12
	}
	return index >= 0 && p.Lat() >= south-bandSlack && p.Lat() <= south+height+bandSlack
}

// parseMGRS takes mgrsPattern's groups and returns the centre of the cell that they name.
func parseMGRS(match []string) (Position, error) {
	zone, _ := strconv.Atoi(match[1])
	column := strings.Index(mgrsColumns, match[3]) - (zone+2)%3*8
	row := strings.Index(mgrsRows, match[4])
	if zone < 1 || zone > 60 || column < 0 || column > 7 || row < 0 {
		return Position{}, refuse(CodeGrid, "MGRS has no square %s%s in zone %d", match[3], match[4], zone)
	}
	east, north := match[5], match[6]
	if north == "" {
		east, north = east[:len(east)/2], east[len(east)/2:]
	}
	if len(east) != len(north) || len(east) < 2 || len(east) > 5 {
		return Position{}, refuse(CodeGrid, "MGRS needs two groups of the same length, 2 to 5 digits each")
	}
	if zone%2 == 0 {
		row = (row + 15) % 20
	}
	cell := math.Pow10(5 - len(east))
	easting := float64(column+1)*100_000 + (metres(east)+0.5)*cell
	// Row letters repeat every 2,000 km; the band picks the repetition.
	for northing := float64(row)*100_000 + (metres(north)+0.5)*cell - falseNorthing; northing < falseNorthing; northing += 2e6 {
		if point := FromUTM(easting, northing, zone); inBand(point, match[2]) {
			return Position{Point: point, Form: "mgrs"}, nil
		}
	}
	return Position{}, refuse(CodeBand, "square %s%s is not in latitude band %s", match[3], match[4], match[2])
}
