package topo

import (
	"math"
	"strconv"

	"github.com/paulmach/orb"

	"battuta/internal/ground"
)

// The kinds of line that come from the elevation model.
const (
	plainContour ground.Kind = "contour"
	indexContour ground.Kind = "index_contour"
)

func contourStrokes() []stroke {
	return []stroke{
		{kind: plainContour, colour: tint(contourInk, 150), width: 0.65},
		{kind: indexContour, colour: tint(contourInk, 190), width: 1.15},
	}
}

// modelCellM is the resolution of the finest model at a place, or of the coarsest if none is there.
func modelCellM(models []ground.Dataset, place orb.Point) float64 {
	finest, coarsest := math.Inf(1), 0.0
	for _, model := range models {
		if coarsest = max(coarsest, model.CellM); model.Bound.Contains(place) {
			finest = min(finest, model.CellM)
		}
	}
	return min(finest, coarsest)
}

// intervals keeps contours apart on mountain sides, and no closer than the model can bear out.
func intervals(zoom int, modelCellM float64) (intervalM, indexM float64) {
	switch {
	case zoom >= 17 && modelCellM <= 10:
		return 5, 25
	case zoom >= 16 && modelCellM <= 40, zoom >= 15 && modelCellM <= 10:
		return 10, 50
	case zoom >= 14 && modelCellM <= 150:
		return 25, 100
	case zoom >= 13 && modelCellM <= 300:
		return 50, 250
	case zoom >= 12:
		return 100, 500
	case zoom >= 11:
		return 200, 1000
	}
	return 0, 0
}

// drawContours returns the index lines, named by their heights.
func (s *sheet) drawContours() []shape {
	if s.heights == nil {
		return nil
	}
	intervalM, indexM := intervals(s.zoom, modelCellM(s.ofKind(ground.ElevationDataset), s.around.Center()))
	lines := shapes{}
	for _, contour := range s.heights.Contours(intervalM) {
		line := shape{Feature: ground.Feature{Kind: plainContour}}
		if math.Mod(contour.HeightM, indexM) == 0 {
			line.Kind, line.Name = indexContour, strconv.Itoa(int(contour.HeightM))
		}
		line.add(contour.Line, s.Pixel)
		lines[line.Kind] = append(lines[line.Kind], line)
	}
	s.drawLines(lines, contourStrokes())
	return lines[indexContour]
}
