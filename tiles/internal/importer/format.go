package importer

import (
	"bytes"
	"context"
	"io"
	"os"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/i18n"
)

// format is a kind of file, and the only GDAL drivers that may be used to read it.
type format struct {
	// file is the name under which it is staged.
	file    string
	drivers []string
	read    func(*task, context.Context) (ground.Dataset, error)
	zipped  bool
}

var (
	hgtName   = regexp.MustCompile(`[NS]\d\d[EW]\d\d\d`)
	tiffStart = regexp.MustCompile(`^(II[*+]\x00|MM\x00[*+])`)
	ascStart  = regexp.MustCompile(`^(?i)\s*(ncols|nrows|xllcorner|xllcenter)\s`)
)

func gridFormat(file, driver string, read func(*task, context.Context) (ground.Dataset, error)) format {
	// The VRT files are our own: a user's never gets this far.
	return format{file: file, drivers: []string{driver, "VRT", "ENVI", "MEM"}, read: read}
}

// identify tells a file's format by its content.
func identify(in input) (format, error) {
	head, size, err := readHead(in.path)
	if err != nil {
		return format{}, err
	}
	starts := func(at int, magic string) bool { return len(head) > at && bytes.HasPrefix(head[at:], []byte(magic)) }
	text, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), head) // What it cannot decode matches nothing.
	switch {
	case size > mostBytes:
		return format{}, tooLarge(in.name, mostBytes>>30, i18n.T("GB", "GB"))
	case starts(0, "PK\x03\x04"):
		return format{zipped: true}, nil
	case starts(6, "OSMHeader"):
		return format{file: "input.pbf", drivers: []string{"OSM", "GeoJSONSeq"}, read: (*task).readOSM}, nil
	case tiffStart.Match(head):
		return gridFormat("input.tif", "GTiff", (*task).readTIFF), nil
	case starts(0, "PMTiles"):
		return format{file: "input.pmtiles", read: (*task).readPMTiles}, nil
	case starts(0, "SQLite format 3\x00") && starts(68, "GP"):
		return format{file: "input.gpkg", drivers: []string{"GPKG", "GeoJSONSeq"}, read: (*task).readOverlay}, nil
	case starts(0, "SQLite format 3\x00"):
		return format{file: "input.sqlite", drivers: []string{"SQLite", "CSV"}, read: (*task).readMBTiles}, nil
	case starts(0, "\x00\x00\x27\x0a") && starts(28, "\xe8\x03"):
		return format{file: "input.shp", drivers: []string{"ESRI Shapefile", "GeoJSONSeq"}, read: (*task).readOverlay}, nil
	case size == 2*1201*1201 || size == 2*3601*3601:
		corner := hgtName.FindString(strings.ToUpper(in.name))
		if corner == "" {
			return format{}, fault.Invalid("hgt_name", "%s looks like an HGT file, whose name must give its corner, as N46E011.hgt does.",
				"%s sembra un file HGT, il cui nome deve indicarne l'angolo, come N46E011.hgt.", in.name)
		}
		return gridFormat(corner+".hgt", "SRTMHGT", (*task).readHeights), nil
	case ascStart.Match(text):
		return gridFormat("input.asc", "AAIGrid", (*task).readASC), nil
	case bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) && bytes.Contains(text, []byte(`"type"`)):
		return format{file: "input.json", drivers: []string{"GeoJSONSeq", "GeoJSON"}, read: (*task).readGeoJSON}, nil
	}
	return format{}, unknownFormat(in.name)
}

func readHead(path string) (head []byte, size int64, err error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	defer file.Close()
	if head, err = io.ReadAll(io.LimitReader(file, 64<<10)); err != nil {
		return nil, 0, err
	}
	size, err = file.Seek(0, io.SeekEnd)
	return head, size, err
}

func unknownFormat(name string) error {
	const formats = "OpenStreetMap PBF, HGT, GeoTIFF, ASC, MBTiles, PMTiles, shapefile (.shp), GeoPackage, GeoJSON"
	return fault.Invalid("unknown_format", "%s is not a whole file of a format that is read: %s, or a zip file of these.",
		"%s non è un file completo in uno dei formati letti: %s, o un file zip che li contiene.", name, formats)
}
