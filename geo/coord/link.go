package coord

import (
	"net/url"
	"regexp"
	"strings"
)

const linkNumber = `(-?\d+(?:\.\d+)?)`

var (
	linkPattern = regexp.MustCompile(`(?:HTTPS?://|\bGEO: ?|\bWWW\.|\bMAPS\.)(?:, -?\d|\S)+`)
	linkPin     = regexp.MustCompile(`!3D` + linkNumber + `!4D` + linkNumber)
	linkLat     = regexp.MustCompile(`[?&]M?LAT(?:ITUDE)?=` + linkNumber + `(?:$|[&#])`)
	linkLon     = regexp.MustCompile(`[?&]M?(?:LON|LNG|LONGITUDE)=` + linkNumber + `(?:$|[&#])`)
	linkText    = regexp.MustCompile(`(?:[?&](?:Q|QUERY|PIN|COORDINATE|DADDR|DESTINATION)=(?:LOC:)?|/PLACE/|/SEARCH/)([^&#/?@]+)`)
	linkCentre  = regexp.MustCompile(`(?:^GEO: ?|[/=]@|[?&](?:LL|CP|CENTER)=|#(?:MAP=)?[\d.]+/)` + linkNumber + `[,/~] ?` + linkNumber)
)

// parseLink prefers a marker to the centre of the view, which can lie kilometres from it.
func parseLink(link string) (Position, error) {
	if plain, err := url.QueryUnescape(link); err == nil {
		link = tidy(plain)
	}
	if pins := linkPin.FindAllStringSubmatch(link, -1); pins != nil {
		last := pins[len(pins)-1]
		return linked(last[1], last[2])
	}
	if lat, lon := linkLat.FindStringSubmatch(link), linkLon.FindStringSubmatch(link); lat != nil && lon != nil {
		return linked(lat[1], lon[1])
	}
	for _, match := range linkText.FindAllStringSubmatch(link, -1) {
		if position, err := parseAngles(strings.TrimRight(match[1], ",.")); err == nil {
			return Position{Point: position.Point, Form: "link"}, nil
		}
	}
	// The view of a set of directions is centred on neither end.
	if centre := linkCentre.FindStringSubmatch(link); centre != nil && !strings.Contains(link, "/DIR") {
		return linked(centre[1], centre[2])
	}
	return Position{}, noPositionInLink()
}

func linked(lat, lon string) (Position, error) {
	position, err := parseAngles(lat + ";" + lon)
	if err != nil {
		return Position{}, err
	}
	// Phones write geo:0,0 before an address.
	if position.Point.Lat() == 0 && position.Point.Lon() == 0 {
		return Position{}, noPositionInLink()
	}
	return Position{Point: position.Point, Form: "link"}, nil
}

func noPositionInLink() error {
	return refuse(CodeLinkPosition, "the link holds no position: open it on a device with internet and copy the coordinates")
}
