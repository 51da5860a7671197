package importer

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"html"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"battuta/internal/fault"
	"battuta/internal/ground"
	"battuta/internal/i18n"
)

// gridInfo is what gdalinfo says of a raster.
type gridInfo struct {
	Size             [2]int
	GeoTransform     []float64
	CoordinateSystem struct{ WKT string }
	Bands            []bandInfo
}

type bandInfo struct {
	Type, ColorInterpretation string
	Scale, Offset             float64
	// These are numbers, or words such as "NaN".
	NoDataValue, ComputedMin any
}

// bound runs along the outer edges of a north-up grid.
func (g gridInfo) bound() orb.Bound {
	m := g.GeoTransform
	return orb.Bound{Min: orb.Point{m[0], m[3] + m[5]*float64(g.Size[1])}, Max: orb.Point{m[0] + m[1]*float64(g.Size[0]), m[3]}}
}

func (t *task) describe(ctx context.Context, args ...string) (info gridInfo, err error) {
	output, err := t.gdal.output(ctx, "gdalinfo", append([]string{"-json", "-nomd", "-noct", "-norat"}, args...)...)
	if err != nil {
		return info, err
	}
	if err := json.Unmarshal(output, &info); err != nil {
		return info, unreadable(t.name, err)
	}
	if len(info.GeoTransform) != 6 || len(info.Bands) == 0 {
		return info, fault.Invalid("not_georeferenced", "%s does not say where it lies. Add its .tfw file, or save it as a GeoTIFF.",
			"%s non è georeferenziato. Aggiungi il file .tfw, oppure salvalo come GeoTIFF.", t.name)
	}
	return info, nil
}

// warpArgs begin a gdalwarp from the file's projection to another. With them comes the grid that GDAL proposes there.
func (t *task) warpArgs(ctx context.Context, source gridInfo, target string) (args []string, proposed gridInfo, err error) {
	srs, err := t.projection(source.CoordinateSystem.WKT)
	if err != nil {
		return nil, proposed, err
	}
	args = []string{"-q", "-overwrite", "-nomd", "-novshiftgrid", "-t_srs", target}
	if srs != "" {
		args = append(args, "-s_srs", srs)
	}
	if _, err := t.gdal.output(ctx, "gdalwarp", append(args, "-of", "VRT", filepath.Base(t.path), "proposed.vrt")...); err != nil {
		return nil, proposed, err
	}
	proposed, err = t.describe(ctx, "proposed.vrt")
	return slices.Clip(args), proposed, err
}

// window is the arguments for a raw grid of so many pixels over a box.
func window(b orb.Bound, cols, rows int) []string {
	return []string{
		"-of", "ENVI", "-te", number(b.Left()), number(b.Bottom()), number(b.Right()), number(b.Top()), "-ts", strconv.Itoa(cols), strconv.Itoa(rows),
	}
}

func number(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }

// readTIFF takes one band of signed or fractional numbers for heights, and bytes or several bands for a picture.
func (t *task) readTIFF(ctx context.Context) (ground.Dataset, error) {
	if metadata, err := tiffMetadata(t.path); err != nil {
		return ground.Dataset{}, unreadable(t.name, err)
	} else if strings.Contains(strings.ToUpper(html.UnescapeString(metadata)), "OVERVIEW_FILE") {
		return ground.Dataset{}, refersOutside(t.name)
	}
	info, err := t.describe(ctx, filepath.Base(t.path))
	if err != nil {
		return ground.Dataset{}, err
	}
	band := info.Bands[0]
	picture := len(info.Bands) >= 3 || band.ColorInterpretation == "Palette"
	switch {
	case t.As == ground.ElevationDataset && picture:
		return ground.Dataset{}, fault.Invalid("not_elevation", "%s holds colours, not heights.", "%s contiene colori, non quote.", t.name)
	case t.As == ground.RasterDataset || t.As == "" && (picture || band.Type == "Byte"):
		return t.readPicture(ctx, info)
	case t.As == "" && band.Type == "UInt16":
		return ground.Dataset{}, fault.Invalid("kind_required", "%s could hold heights or a grey picture. Say which: elevation or raster.",
			"%s può contenere quote o un'immagine in grigio. Indica quale: modello del terreno o immagine.", t.name)
	}
	return t.putHeights(ctx, info)
}

// tiffMetadata returns the GDAL_METADATA tag of the first image, through which GDAL could be sent to another file.
func tiffMetadata(path string) (string, error) {
	const tag, mostLength = 42112, 16 << 20
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	read := func(at, length uint64) []byte {
		data := make([]byte, min(length, mostLength))
		if err == nil && (length > mostLength || at > mostBytes) {
			err = os.ErrInvalid
		} else if err == nil {
			_, err = file.ReadAt(data, int64(at))
		}
		return data
	}
	var order binary.ByteOrder = binary.LittleEndian
	head := read(0, 4)
	if head[0] == 'M' {
		order = binary.BigEndian
	}
	word, countWidth, integer := uint64(4), uint64(2), func(b []byte) uint64 { return uint64(order.Uint32(b)) }
	if bytes.ContainsRune(head, '+') { // BigTIFF
		word, countWidth, integer = 8, 8, order.Uint64
	}
	directory := integer(read(word, word))
	count := uint64(order.Uint16(read(directory, 2)))
	if countWidth == 8 {
		count = min(integer(read(directory, 8)), 1<<16)
	}
	for entry := range slices.Chunk(read(directory+countWidth, count*(4+2*word)), int(4+2*word)) {
		if length := integer(entry[4:]); order.Uint16(entry) == tag && length > word {
			text := read(integer(entry[4+word:]), length)
			return string(text), err
		}
	}
	return "", err
}

func checkPixels(name string, cols, rows int, limit int64) error {
	if float64(cols)*float64(rows) > float64(limit) {
		return tooLarge(name, limit/1e6, i18n.T("million pixels", "milioni di pixel"))
	}
	return nil
}
