package lostperson

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"
)

// Patch is one mission's ground.
type Patch struct {
	Ground orb.MultiPolygon
	AreaM2 float64
}

// Samples spreads points evenly over the patch, about 40 m apart but from 12 to 150 to a side.
func (p Patch) Samples() (points []orb.Point) {
	b := p.Ground.Bound()
	rows := min(max(math.Ceil(math.Sqrt(p.AreaM2)/40), 12), 150)
	step := (b.Right() - b.Left()) / rows
	for row := 0.5; row < rows; row++ {
		lat := b.Bottom() + row/rows*(b.Top()-b.Bottom())
		// The golden ratio shifts each row, so that thin strips do not fall between all the samples.
		_, shift := math.Modf(row * math.Phi)
		edges := crossings(p.Ground, lat)
		for col := shift; col < rows; col++ {
			lon := b.Left() + col*step
			if before, _ := slices.BinarySearch(edges, lon); before%2 == 1 {
				points = append(points, orb.Point{lon, lat})
			}
		}
	}
	if len(points) == 0 && len(p.Ground) > 0 {
		return []orb.Point{p.Ground[0][0][0]}
	}
	return points
}

// crossings lists, from the west, where the outlines cross a parallel.
func crossings(ground orb.MultiPolygon, lat float64) (lons []float64) {
	for _, polygon := range ground {
		for _, ring := range polygon {
			for i := 1; i < len(ring); i++ {
				if a, b := ring[i-1], ring[i]; (a[1] > lat) != (b[1] > lat) {
					lons = append(lons, a[0]+(lat-a[1])/(b[1]-a[1])*(b[0]-a[0]))
				}
			}
		}
	}
	slices.Sort(lons)
	return lons
}

// Around is the density of a row of the table round a point.
func (d Distances) Around(centre orb.Point) func(orb.Point) float64 {
	return func(p orb.Point) float64 { return d.Density(geo.Distance(centre, p)) }
}

// Priors sums a density over each patch. Ground that several patches hold is shared equally between them.
func Priors(patches []Patch, density func(orb.Point) float64) []float64 {
	bounds := make([]orb.Bound, len(patches))
	for i, p := range patches {
		bounds[i] = p.Ground.Bound()
	}
	priors := make([]float64, len(patches))
	for i, p := range patches {
		samples := p.Samples()
		others := make([]float64, len(samples))
		for j, other := range patches {
			if j != i && bounds[i].Intersects(bounds[j]) {
				countInside(others, samples, other.Ground, bounds[j])
			}
		}
		for k, at := range samples {
			priors[i] += density(at) * p.AreaM2 / float64(len(samples)) / (1 + others[k])
		}
	}
	return priors
}

func countInside(counts []float64, samples []orb.Point, ground orb.MultiPolygon, bound orb.Bound) {
	lat, edges := math.NaN(), []float64(nil)
	for k, at := range samples {
		if !bound.Contains(at) {
			continue
		}
		if at.Lat() != lat {
			lat, edges = at.Lat(), crossings(ground, at.Lat())
		}
		before, _ := slices.BinarySearch(edges, at.Lon())
		counts[k] += float64(before % 2)
	}
}

// Belief is what is known of one mission: its prior, the DTS's weight on it, and the POD of all its sweeps together.
type Belief struct{ Prior, Factor, POD float64 }

// Update returns each mission's probability after its fruitless sweeps, and that of the rest of the world. They sum to 1.
func Update(beliefs []Belief) (probabilities []float64, rest float64) {
	// Sampling may overshoot, and the person may always be somewhere else.
	const leastRest = 0.01
	rest, total := 1.0, 0.0
	for _, b := range beliefs {
		left := b.Prior * b.Factor * (1 - b.POD)
		probabilities, rest, total = append(probabilities, left), rest-b.Prior, total+left
	}
	rest = max(rest, leastRest)
	total += rest
	for i := range probabilities {
		probabilities[i] /= total
	}
	return probabilities, rest / total
}

// KeptPOD is the POD on the share of a mission that it kept after handing ground over. The mission's own figure is a
// mean over all of it, gaps included, so it rises as the gaps leave; it is never raised to certainty.
func KeptPOD(pod, covered, kept float64) float64 {
	const mostRaised = 0.9
	if pod == 0 {
		return 0
	}
	return max(pod, min(pod/max(covered, kept), mostRaised))
}
