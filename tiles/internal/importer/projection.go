package importer

import (
	"io"
	"os"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"battuta/internal/fault"
)

var (
	wktStart      = regexp.MustCompile(`^(?i)(PROJCS|GEOGCS|COMPD_CS|PROJCRS|GEOGCRS|GEODCRS|BOUNDCRS|COMPOUNDCRS)\s*\[`)
	fileParameter = regexp.MustCompile(`(?i)grids|PARAMETERFILE|\b(init|file|model)\s*=`)
	hayford       = regexp.MustCompile(`\b6378388\b`)
	westZone      = regexp.MustCompile(`(?i)false.easting",\s*1500000\b`)
	eastZone      = regexp.MustCompile(`(?i)false.easting",\s*2520000\b`)
)

// namesFile tells a projection that would have PROJ open a file of its author's choice.
func namesFile(wkt string) bool {
	return fileParameter.MatchString(strings.ReplaceAll(wkt, "+nadgrids=@null", ""))
}

// projection picks the system to read the file in, given the WKT that GDAL found in it. "" is the file's own.
func (t *task) projection(own string) (string, error) {
	wkt, chosen := strings.TrimSpace(own), ""
	if !wktStart.MatchString(wkt) || strings.Contains(wkt, `["Undefined `) {
		wkt = t.sideProjection()
		chosen = wkt
	}
	switch {
	case !wktStart.MatchString(wkt) && t.SRS == "":
		return "", projectionRequired(t.name)
	case !wktStart.MatchString(wkt):
		return t.SRS, nil
	case namesFile(wkt):
		return "", refersOutside(t.name)
	// Many Gauss-Boaga files misname their datum, and without its shift they would lie some 70 m off.
	case hayford.MatchString(wkt) && westZone.MatchString(wkt):
		return "EPSG:3003", nil
	case hayford.MatchString(wkt) && eastZone.MatchString(wkt):
		return "EPSG:3004", nil
	}
	return chosen, nil
}

// sideProjection reads the .prj, which GDAL ignores beside a TIFF, or when it begins with a byte-order mark.
func (t *task) sideProjection() string {
	file, err := os.Open(t.sides[".prj"])
	if err != nil {
		return ""
	}
	defer file.Close()
	text, _ := io.ReadAll(io.LimitReader(withoutBOM(file), 16<<10)) // What cannot be read names no projection.
	return cleanText(string(text))
}

func withoutBOM(r io.Reader) io.Reader {
	return transform.NewReader(r, unicode.BOMOverride(transform.Nop))
}

func projectionRequired(name string) error {
	return fault.Invalid("projection_required",
		"%s does not say which projection it is in. Add its .prj file, or name it: EPSG:3003 or 3004 for Gauss-Boaga, EPSG:32632 or 32633 for UTM on WGS84.",
		"%s non indica la sua proiezione. Aggiungi il file .prj, oppure indicala: EPSG:3003 o 3004 per Gauss-Boaga, EPSG:32632 o 32633 per UTM su WGS84.", name)
}

func refersOutside(name string) error {
	return fault.Invalid("outside_reference", "%s refers to another file or address, which is never followed. Save it again as a file that stands alone.",
		"%s rimanda a un altro file o indirizzo, che non viene mai aperto. Salvalo di nuovo come file autonomo.", name)
}

func offTheEarth(name string) error {
	return fault.Invalid("wrong_projection", "In this projection %s does not lie on the Earth. Check its EPSG code.",
		"Con questa proiezione %s non cade sulla Terra. Controlla il codice EPSG.", name)
}
