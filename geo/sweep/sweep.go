// Package sweep measures how much of a mission lies within half a sweep width of the lines that searchers walked.
//
// Coordinates are WGS84 longitude and latitude. No function changes its input. docs/coverage.md gives the method.
package sweep

import (
	"fmt"

	"github.com/paulmach/orb"
)

// Pass is an unbroken stretch of a track.
type Pass struct {
	Line   orb.LineString // a single point sweeps a disc
	WidthM float64        // the whole width, half of it on each side
	AtRest bool           // sweeps ground but adds no effort
}

// Gap is one connected piece of a mission that nobody swept.
type Gap struct {
	Geometry orb.Geometry // a Polygon, LineString or Point
	Size     float64      // m² in a zone, m along a line, 0 for a point
}

// Result is what a set of passes did to a mission, restricted ground left out.
type Result struct {
	Covered float64 // the swept share, 0 to 1
	POD     float64 // estimated probability of detection, never above Covered
	Size    float64 // m² of a zone, m of a line, 0 for a point
	CellM   float64 // distance between the samples; 0 for a point
	// Swept and Unswept are each a MultiPolygon, MultiLineString or Point, and nil when empty.
	Swept, Unswept orb.Geometry
	// Gaps are the pieces of Unswept of at least 100 m² or 10 m, largest first. They share its memory.
	Gaps []Gap
}

// Measure lays the passes over a Polygon, MultiPolygon, LineString, MultiLineString or Point.
// Restricted polygons may overlap each other; a wholly restricted mission has nothing covered and no gaps.
func Measure(mission orb.Geometry, restricted orb.MultiPolygon, passes []Pass) (Result, error) {
	g, err := sweepGround(mission, restricted, passes)
	if err != nil {
		return Result{}, err
	}
	return g.result(), nil
}

// Share is Measure's Covered alone, at less cost. It is above 0 even if a pass only grazes the mission.
func Share(mission orb.Geometry, restricted orb.MultiPolygon, passes []Pass) (float64, error) {
	g, err := sweepGround(mission, restricted, passes)
	if err != nil {
		return 0, err
	}
	return g.covered(), nil
}

// ground is a mission of any shape, already swept.
type ground interface {
	covered() float64
	result() Result
}

func sweepGround(mission orb.Geometry, restricted orb.MultiPolygon, passes []Pass) (ground, error) {
	if err := checkInput(mission, restricted, passes); err != nil {
		return nil, err
	}
	switch m := mission.(type) {
	case orb.Polygon:
		return sweepZone(orb.MultiPolygon{m}, restricted, passes)
	case orb.MultiPolygon:
		return sweepZone(m, restricted, passes)
	case orb.LineString:
		return sweepRoute(orb.MultiLineString{m}, restricted, passes)
	case orb.MultiLineString:
		return sweepRoute(m, restricted, passes)
	case orb.Point:
		return sweepSpot(m, restricted, passes), nil
	}
	return nil, fmt.Errorf("cannot measure a %T", mission)
}
