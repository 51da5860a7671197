package wms

import (
	"image/color"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"battuta/internal/fault"
	"battuta/internal/paint"
)

type version string

const (
	v111 version = "1.1.1"
	v130 version = "1.3.0"
)

const (
	maxSide   = 4096
	maxLayers = 32
	// The limits of a box, in metres. Clients that zoom far out do ask for more than the Earth.
	farthestM, finestPixelM = 1e8, 1e-3
	mostStretch             = 1000
	degreeM                 = 111_320
)

// params are a request's, by upper-case name.
type params map[string]string

// readParams keeps the last of repeated names, since clients add theirs to an address that may have some already.
func readParams(query string) params {
	p := params{}
	for pair := range strings.SplitSeq(query, "&") {
		name, value, _ := strings.Cut(pair, "=")
		if plain, err := url.QueryUnescape(value); err == nil {
			value = plain
		}
		p[strings.ToUpper(name)] = strings.TrimSpace(value)
	}
	return p
}

// version negotiates as the standard says: the highest that is not above the one asked for, or else the lowest.
func (p params) version() version {
	if asked := p.first("VERSION", "WMTVER"); asked != "" && asked < "1.3" {
		return v111
	}
	return v130
}

func (p params) first(names ...string) string {
	for _, name := range names {
		if p[name] != "" {
			return p[name]
		}
	}
	return ""
}

// required returns the first of the names that is given. The others are its spellings in other versions.
func (p params) required(names ...string) (string, error) {
	if value := p.first(names...); value != "" {
		return value, nil
	}
	return "", fault.Invalid("MissingParameterValue", "The parameter %s is missing.", "Manca il parametro %s.", names[0])
}

func (p params) integer(code string, least, most int, names ...string) (int, error) {
	text, err := p.required(names...)
	if err != nil {
		return 0, err
	}
	value, err := strconv.Atoi(text)
	if err != nil || value < least || value > most {
		return 0, fault.Invalid(code, "%s must be a whole number from %d to %d, not %.40q.",
			"%s deve essere un numero intero da %d a %d, non %.40q.", names[0], least, most, text)
	}
	return value, nil
}

// choice reads a media type, whose own parameters, such as "; mode=8bit", are ignored.
func (p params) choice(name string, allowed []string) (string, error) {
	value, _, _ := strings.Cut(strings.ToLower(p[name]), ";")
	// An unescaped plus sign arrives as a space.
	if value = strings.ReplaceAll(strings.TrimSpace(value), " ", "+"); value == "" {
		return allowed[0], nil
	}
	if !slices.Contains(allowed, value) {
		return "", fault.Invalid("InvalidFormat", "%s cannot be %.40q. Use one of: %s.", "%s non può essere %.40q. Usa uno tra: %s.",
			name, p[name], strings.Join(allowed, ", "))
	}
	return value, nil
}

func (p params) system() (system, error) {
	names, refusal := []string{"CRS", "SRS"}, "InvalidCRS"
	if p.version() == v111 {
		names, refusal = []string{"SRS", "CRS"}, "InvalidSRS"
	}
	code, err := p.required(names...)
	s, found := findSystem(code)
	if err == nil && !found {
		err = fault.Invalid(refusal, "The system %.40q is not offered. GetCapabilities lists those that are.",
			"Il sistema %.40q non è disponibile. GetCapabilities elenca quelli ammessi.", code)
	}
	return s, err
}

func (p params) frame() (paint.Frame, system, error) {
	s, err := p.system()
	if err != nil {
		return paint.Frame{}, s, err
	}
	frame := paint.Frame{Density: p.density(), Project: s.project, Unproject: s.unproject}
	if frame.Width, err = p.integer("InvalidParameterValue", 1, maxSide, "WIDTH"); err != nil {
		return frame, s, err
	}
	if frame.Height, err = p.integer("InvalidParameterValue", 1, maxSide, "HEIGHT"); err != nil {
		return frame, s, err
	}
	box, err := p.box()
	if err != nil {
		return frame, s, err
	}
	frame.Box = s.ordered(box, p.version())
	return frame, s, checkScale(frame, s)
}

func (p params) box() (orb.Bound, error) {
	text, err := p.required("BBOX")
	if err != nil {
		return orb.Bound{}, err
	}
	var numbers [4]float64
	fields := strings.SplitN(text, ",", len(numbers))
	valid := len(fields) == len(numbers)
	for i, field := range fields {
		numbers[i], err = strconv.ParseFloat(strings.ReplaceAll(strings.TrimSpace(field), " ", "+"), 64)
		valid = valid && err == nil
	}
	if !valid || !(numbers[0] < numbers[2] && numbers[1] < numbers[3]) {
		return orb.Bound{}, fault.Invalid("InvalidParameterValue", "BBOX must be four numbers, the two least and then the two greatest, not %.100q.",
			"BBOX deve avere quattro numeri, prima i due minimi e poi i due massimi, non %.100q.", text)
	}
	return orb.Bound{Min: orb.Point{numbers[0], numbers[1]}, Max: orb.Point{numbers[2], numbers[3]}}, nil
}

func checkScale(frame paint.Frame, s system) error {
	unitM, box := 1.0, frame.Box
	if s.degrees {
		unitM = degreeM
	}
	across, down := unitM*(box.Right()-box.Left())/float64(frame.Width), unitM*(box.Top()-box.Bottom())/float64(frame.Height)
	switch {
	case unitM*max(-box.Left(), -box.Bottom(), box.Right(), box.Top()) > farthestM:
		return fault.Invalid("InvalidParameterValue", "BBOX reaches far beyond the Earth. Is it in the units of %s?",
			"BBOX va ben oltre la Terra. È nelle unità di %s?", s.code)
	case min(across, down) < finestPixelM:
		return fault.Invalid("InvalidParameterValue", "BBOX makes a pixel smaller than a millimetre. Is it in the units of %s?",
			"Con questo BBOX un pixel è più piccolo di un millimetro. È nelle unità di %s?", s.code)
	case max(across/down, down/across) > mostStretch:
		return fault.Invalid("InvalidParameterValue", "BBOX makes a pixel over %d times as long as it is wide.",
			"Con questo BBOX un pixel è lungo oltre %d volte la sua larghezza.", mostStretch)
	}
	return nil
}

// density follows the resolution that QGIS sends when it prints. It is only a hint, so a bad one is ignored.
func (p params) density() float64 {
	dpi, err := strconv.ParseFloat(p.first("DPI", "MAP_RESOLUTION"), 64)
	if err != nil || math.IsNaN(dpi) {
		return 1
	}
	return min(max(dpi/96, 0.75), 6.25)
}

// background is what lies under the picture: nothing if it is to be transparent, and the format allows.
func (p params) background(format string) (color.NRGBA, error) {
	rgb := uint64(0xffffff)
	if text := p["BGCOLOR"]; text != "" {
		digits := strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(text), "0x"), "#")
		var err error
		if rgb, err = strconv.ParseUint(digits, 16, 24); err != nil || len(digits) != 6 {
			return color.NRGBA{}, fault.Invalid("InvalidParameterValue", "BGCOLOR must be written 0xRRGGBB, not %.40q.", "BGCOLOR va scritto 0xRRGGBB, non %.40q.", text)
		}
	}
	if strings.EqualFold(p["TRANSPARENT"], "true") && format == pngType {
		return color.NRGBA{}, nil
	}
	return color.NRGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}, nil
}
