package track

import (
	"bytes"
	"slices"

	"battuta/geo/track/internal/value"
)

// maxTupleBytes is far more than three numbers need.
const maxTupleBytes = 256

// coordinates reads the coordinates element within the current one, as it streams by.
func (k kmlReader) coordinates() (fixes []Fix, whole bool) {
	for depth := k.Depth(); k.Within(depth); {
		if string(k.Name()) != "coordinates" {
			continue
		}
		tuples := tupleSplitter{builder: k.builder, fixes: fixes}
		if whole = k.Stream(tuples.write); whole || tuples.afterBlank {
			tuples.flush()
		}
		fixes = tuples.fixes
	}
	return fixes, whole
}

// tupleSplitter parts "lon,lat,height" tuples at blanks, except those beside a comma.
type tupleSplitter struct {
	*builder
	fixes      []Fix
	tuple      []byte
	afterBlank bool
}

func (t *tupleSplitter) write(text []byte) {
	for _, c := range text {
		if c <= ' ' {
			t.afterBlank = true
			continue
		}
		if t.afterBlank && c != ',' && !bytes.HasSuffix(t.tuple, []byte(",")) {
			t.flush()
		}
		t.afterBlank = false
		if len(t.tuple) < maxTupleBytes {
			t.tuple = append(t.tuple, c)
		}
	}
}

func (t *tupleSplitter) flush() {
	if len(t.tuple) > 0 {
		t.fixes = t.appendFix(t.fixes, parseTuple(t.tuple))
		t.tuple = t.tuple[:0]
	}
}

// parseTuple reads "11.1,46.2,900" and, written with decimal commas, "11,1,46,2,900". It overwrites tuple.
func parseTuple(tuple []byte) Fix {
	decimalCommas := bytes.Count(tuple, []byte(",")) >= 3 && bytes.IndexByte(tuple, '.') < 0
	commas := 0
	for i, c := range tuple {
		if c == ',' {
			if commas++; !decimalCommas || commas%2 == 0 {
				tuple[i] = ' '
			}
		}
	}
	return parseCoord(tuple)
}

// parseCoord reads "lon lat height", of which the height is optional.
func parseCoord(text []byte) Fix {
	f, n := blankFix(), 0
	for field := range bytes.FieldsSeq(text) {
		switch n++; n {
		case 1:
			f.Lon = value.Number(field)
		case 2:
			f.Lat = value.Number(field)
		case 3:
			f.ElevationM = metres(value.Number(field))
		default:
			return blankFix()
		}
	}
	return f
}

// track reads a gx:Track, pairing its times, positions and accuracies by index.
func (k kmlReader) track() []Fix {
	var fixes []Fix
	var times []int64
	var accuracies []float32
	damagedBefore := k.Damaged()
	for depth := k.Depth(); k.Within(depth); {
		switch own := k.Depth() == depth+1; {
		case own && string(k.Name()) == "when" && len(times) <= maxPoints:
			times = append(times, k.parseTime(k.Value()))
		case own && string(k.Name()) == "coord":
			fixes = append(fixes, k.coord())
		case string(k.Name()) == "SimpleArrayData" && isAccuracy(k.Attr("name")):
			accuracies = k.array()
		case string(k.Name()) == "kml":
			k.Lift(1)
		}
	}
	// A track that was cut off lacks only its tail, so what is left still pairs.
	cutOff := k.Damaged() && !damagedBefore
	if len(times) != len(fixes) && len(times) > 0 && !cutOff {
		k.warn(TimesUnpaired, 1)
		times = nil
	}
	for i := range min(len(times), len(fixes)) {
		fixes[i].UnixMilli = times[i]
	}
	if len(accuracies) == len(fixes) {
		for i, m := range accuracies {
			fixes[i].setAccuracy(float64(m))
		}
	}
	return slices.DeleteFunc(fixes, func(f Fix) bool { return !f.placed() })
}

// coord reads a gx:coord. One without a position is returned too, as it keeps its place in the pairing.
func (k kmlReader) coord() Fix {
	text := k.Value()
	f := parseCoord(text)
	if !f.placed() {
		f = parseTuple(text) // some writers use the commas of a LineString here
	}
	k.accept(f)
	return f
}

func (k kmlReader) array() []float32 {
	var values []float32
	for depth := k.Depth(); k.Child(depth) && len(values) <= maxPoints; {
		values = append(values, metres(value.Number(k.Value())))
	}
	return values
}
