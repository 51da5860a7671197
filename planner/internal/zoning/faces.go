package zoning

import (
	"context"
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"

	"battuta/internal/database"
	"battuta/internal/ground"
	"battuta/planner/internal/shape"
)

const (
	// leastWaterM2 is the smallest water that gets a zone of its own.
	leastWaterM2 = 1.5 * hectare
	// isletReachM is how far an islet may lie from the zone that takes it.
	isletReachM = 300
	outside     = -1
)

// face is ground that no line crosses.
type face struct {
	Outline, Inside shape.Shape
}

// side is a straight edge between two faces, or of one face and the outside. Its ends are in degrees.
type side struct {
	from, to    orb.Point
	left, right int
	lengthM     float64
	kind        ground.Kind
}

// mosaic is the ground cut into faces, which share their sides exactly.
type mosaic struct {
	sides []side
	faces graph
	// places holds a point in each face, in metres.
	places []orb.Point
}

// cutFaces nodes on the 1 cm grid of stored shapes, so that accepting a zone moves none of its vertices.
func cutFaces(ctx context.Context, db *database.DB, l *land, free shape.Shape, lines orb.MultiLineString) (mosaic, error) {
	faces, err := database.All[face](ctx, db, `WITH faces AS MATERIALIZED (
			SELECT geom AS outline, ST_PointOnSurface(geom) AS inside
			FROM ST_Dump(ST_Polygonize(ARRAY[ST_UnaryUnion($1::geometry, 1e-7)])))
		SELECT outline, inside FROM faces WHERE ST_Intersects($2::geometry, inside) ORDER BY ST_X(inside), ST_Y(inside)`,
		shape.Of(project.MultiLineString(lines.Clone(), l.degrees)), free)
	if err != nil {
		return mosaic{}, err
	}
	m := mosaic{sides: sidesOf(faces), faces: make(graph, len(faces))}
	for i, f := range faces {
		inside := l.metres(f.Inside.Orb.Bound().Min)
		m.faces[i] = node{extent: extent{areaM2: math.Abs(planar.Area(l.flatten(f.Outline.Orb)))}, water: l.isWater(inside)}
		m.places = append(m.places, inside)
		if l.isSteep(inside) {
			m.faces[i].steepM2 = m.faces[i].areaM2
		}
	}
	for i := range m.sides {
		s := &m.sides[i]
		a, b := l.metres(s.from), l.metres(s.to)
		s.lengthM = planar.Distance(a, b)
		m.faces[s.left].perimeterM += s.lengthM
		if s.right != outside {
			s.kind = l.borderAt(a, b)
			m.faces[s.right].perimeterM += s.lengthM
		}
	}
	m.join()
	m.absorbPonds()
	return m, nil
}

func sidesOf(faces []face) (sides []side) {
	known := map[[2]orb.Point]int{}
	for i, f := range faces {
		for _, ring := range shape.Outlines(f.Outline.Orb) {
			for k := 1; k < len(ring); k++ {
				// Rings all turn the same way, so a neighbour walks the side backwards.
				if at, ok := known[[2]orb.Point{ring[k], ring[k-1]}]; ok {
					sides[at].right = i
					continue
				}
				known[[2]orb.Point{ring[k-1], ring[k]}] = len(sides)
				sides = append(sides, side{from: ring[k-1], to: ring[k], left: i, right: outside})
			}
		}
	}
	return sides
}

// join makes neighbours of faces that share a side, unless a shore parts them.
func (m mosaic) join() {
	for i := range m.faces {
		m.faces[i].borders = nil
	}
	for _, s := range m.sides {
		if s.right == outside || m.faces[s.left].water != m.faces[s.right].water {
			continue
		}
		cost, _ := borderCost(s.kind)
		if m.faces[s.left].water && (cost < 0 || s.kind == ground.Stream) {
			cost = unmarkedCost // A river's centre line is not to be seen.
		}
		m.faces[s.left].adjoin(border{s.right, s.lengthM, cost * s.lengthM})
		m.faces[s.right].adjoin(border{s.left, s.lengthM, cost * s.lengthM})
	}
}

// absorbPonds gives small patches of water to the land round them.
func (m mosaic) absorbPonds() {
	part, areas := m.faces.parts()
	ashore := make([]bool, len(areas))
	for _, s := range m.sides {
		if s.right != outside && part[s.left] != part[s.right] {
			ashore[part[s.left]], ashore[part[s.right]] = true, true
		}
	}
	for i := range m.faces {
		if areas[part[i]] < leastWaterM2 && ashore[part[i]] {
			m.faces[i].water = false
		}
	}
	m.join()
}

// attachIslets gives small land that water cuts off to the nearest zone on land. In a water zone, it could be
// called searched with no track on it.
func (m mosaic) attachIslets(zone []int, leastM2 float64) []int {
	zones := m.faces.contract(zone)
	owner, nearestM := count(len(zones)), slices.Repeat([]float64{isletReachM}, len(zones))
	for _, s := range m.sides {
		if s.right == outside || m.faces[s.left].water == m.faces[s.right].water {
			continue
		}
		shore := s.left
		if m.faces[shore].water {
			shore = s.right
		}
		islet := zone[shore]
		if zones[islet].areaM2 >= leastM2 {
			continue
		}
		for i, place := range m.places {
			if distance := planar.Distance(place, m.places[shore]); distance < nearestM[islet] && !m.faces[i].water && zones[zone[i]].areaM2 >= leastM2 {
				owner[islet], nearestM[islet] = zone[i], distance
			}
		}
	}
	kept := slices.Compact(slices.Sorted(slices.Values(owner)))
	for i := range owner {
		owner[i], _ = slices.BinarySearch(kept, owner[i])
	}
	return lower(owner, zone)
}
