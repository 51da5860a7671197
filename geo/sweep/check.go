package sweep

import (
	"errors"
	"fmt"
	"math"

	"github.com/paulmach/orb"
)

const (
	minWidthM   = 0.1
	maxWidthM   = 2000
	maxExtentM  = 250_000
	maxLatitude = 85
)

func checkInput(mission orb.Geometry, restricted orb.MultiPolygon, passes []Pass) error {
	if err := checkMission(mission); err != nil {
		return fmt.Errorf("mission: %w", err)
	}
	for _, polygon := range restricted {
		if err := checkPolygon(polygon); err != nil {
			return fmt.Errorf("restricted area: %w", err)
		}
	}
	for _, pass := range passes {
		if !(pass.WidthM >= minWidthM && pass.WidthM <= maxWidthM) {
			return fmt.Errorf("sweep width %v m is not between %v and %v m", pass.WidthM, minWidthM, maxWidthM)
		}
		if err := checkPositions(pass.Line, 0); err != nil {
			return fmt.Errorf("track: %w", err)
		}
	}
	return nil
}

func checkMission(mission orb.Geometry) error {
	if err := checkShape(mission); err != nil {
		return err
	}
	box := mission.Bound()
	if box.Max.Lat() > maxLatitude || box.Min.Lat() < -maxLatitude {
		return fmt.Errorf("it reaches beyond latitude %d°", maxLatitude)
	}
	east, north := metresPerDegree(box.Center().Lat())
	if extent := max(east*(box.Right()-box.Left()), north*(box.Top()-box.Bottom())); extent > maxExtentM {
		return fmt.Errorf("it is %.0f km across; the limit is %d km", extent/1000, maxExtentM/1000)
	}
	return nil
}

func checkShape(mission orb.Geometry) error {
	switch m := mission.(type) {
	case nil:
		return errors.New("it has no geometry")
	case orb.Point:
		return checkPositions([]orb.Point{m}, 1)
	case orb.LineString:
		return checkLine(m)
	case orb.MultiLineString:
		return checkParts(m, checkLine)
	case orb.Polygon:
		return checkOutline(m)
	case orb.MultiPolygon:
		return checkParts(m, checkOutline)
	}
	return fmt.Errorf("a %s is not a zone, a line or a point", mission.GeoJSONType())
}

func checkLine(line orb.LineString) error { return checkPositions(line, 2) }

func checkPolygon(polygon orb.Polygon) error {
	return checkParts(polygon, func(ring orb.Ring) error { return checkPositions(ring, 3) })
}

func checkParts[T any](parts []T, check func(T) error) error {
	if len(parts) == 0 {
		return errors.New("its geometry is empty")
	}
	for _, part := range parts {
		if err := check(part); err != nil {
			return err
		}
	}
	return nil
}

func checkPositions(points []orb.Point, atLeast int) error {
	if len(points) < atLeast {
		return fmt.Errorf("it needs at least %d positions and has %d", atLeast, len(points))
	}
	for _, p := range points {
		if !(math.Abs(p[0]) <= 180 && math.Abs(p[1]) <= 90) {
			return fmt.Errorf("%.10g, %.10g is not a WGS84 longitude and latitude", p[0], p[1])
		}
	}
	return nil
}
