package advice

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/geo/sun"
	"battuta/geo/terrain"
	"battuta/internal/i18n"
	"battuta/planner/internal/lostperson"
	"battuta/planner/internal/object"
)

// insideShare is the probability given to the search areas and missions together when no row of the table applies.
const insideShare = 0.75

// Priorities ranks the missions by probability of success per hour.
type Priorities struct {
	Profile  Profile    `json:"profile"`
	Centre   string     `json:"centre,omitempty" doc:"The latest PUA or UPN"`
	Post     string     `json:"post,omitempty" doc:"Where teams walk from"`
	Rest     float64    `json:"rest" doc:"The probability outside every mission, restricted ground included"`
	Missions []Priority `json:"missions"`
}

// Priority is the estimate for one mission.
type Priority struct {
	Code           string     `json:"code"`
	State          string     `json:"state"`
	Probability    float64    `json:"probability"`
	PerHa          float64    `json:"probability_per_ha"`
	POD            float64    `json:"pod" doc:"Of the sweeps so far, on the ground that the mission has kept"`
	Factor         float64    `json:"factor"`
	FactorVersion  int        `json:"factor_version"`
	SuccessPerHour float64    `json:"success_per_hour"`
	SweepHours     float64    `json:"sweep_hours"`
	WalkHours      float64    `json:"walk_hours" doc:"Each way"`
	DistanceM      *float64   `json:"distance_m,omitempty" doc:"From the centre"`
	SlopeDeg       *float64   `json:"slope_deg,omitempty"`
	Resource       string     `json:"resource" enum:"water,steep,land,foot"`
	Sunset         *time.Time `json:"sunset,omitempty" doc:"On the day of leaving"`
	Dark           bool       `json:"dark" doc:"The sun is down at the time of leaving"`
	AfterSunset    bool       `json:"after_sunset" doc:"The team would leave by day and be back after sunset"`
}

// scene is what every mission's estimate shares.
type scene struct {
	Assumptions
	leaving              time.Time
	centre, post         *place
	heights, east, north *terrain.Grid
}

func (a adviser) priorities(ctx context.Context, searchID string, assumed Assumptions, leaving time.Time) (Priorities, error) {
	reply := Priorities{Missions: []Priority{}}
	objects, err := object.List(ctx, a.db, searchID)
	if err != nil {
		return reply, err
	}
	sc := scene{Assumptions: assumed, leaving: leaving, centre: latest(objects, "PUA", "UPN")}
	if sc.post = cmp.Or(latest(objects, "PCA", ""), latest(objects, "UCL", "")); sc.post != nil {
		reply.Post = sc.post.name
	}
	if sc.centre != nil {
		reply.Centre = sc.centre.name
	}
	if reply.Profile, err = a.profile(ctx, searchID, sc.centre); err != nil {
		return reply, err
	}
	sites, err := loadSites(ctx, a.db, searchID)
	if err != nil {
		return reply, err
	}
	density, err := a.density(ctx, searchID, reply.Profile, sc.centre, sites)
	if err == nil {
		err = a.readHeights(ctx, &sc, sites)
	}
	if err != nil {
		return reply, err
	}
	known := beliefs(sites, density)
	var probabilities []float64
	probabilities, reply.Rest = lostperson.Update(known)
	for i, s := range sites {
		reply.Missions = append(reply.Missions, sc.estimate(s, probabilities[i], known[i].POD))
	}
	slices.SortStableFunc(reply.Missions, func(a, b Priority) int { return cmp.Compare(b.SuccessPerHour, a.SuccessPerHour) })
	return reply, nil
}

func beliefs(sites []site, density func(orb.Point) float64) (all []lostperson.Belief) {
	patches := make([]lostperson.Patch, len(sites))
	for i, s := range sites {
		patches[i] = s.patch()
	}
	for i, prior := range lostperson.Priors(patches, density) {
		s := sites[i]
		all = append(all, lostperson.Belief{Prior: prior, Factor: s.Factor, POD: lostperson.KeptPOD(s.POD, s.Covered, s.Kept)})
	}
	return all
}

func (a adviser) density(ctx context.Context, searchID string, p Profile, centre *place, sites []site) (func(orb.Point) float64, error) {
	if row, ok := lostperson.Lookup(p.Category, p.Terrain); ok && centre != nil {
		return row.Around(centre.at), nil
	}
	var areaM2, linesAndPointsM2 float64
	// Zones inside the areas add nothing, and would make the union slow.
	err := a.db.QueryRow(ctx, `WITH areas AS MATERIALIZED (
			SELECT ST_Union(geom) AS ground FROM planner.objects WHERE search_id = $1 AND type = 'AREA_RICERCA' AND NOT withdrawn)
		SELECT coalesce(ST_Area(ST_Union(ground)::geography), 0) FROM (SELECT ground FROM areas UNION ALL
			SELECT geom FROM planner.missions, areas WHERE search_id = $1 AND ST_Dimension(geom) = 2 AND NOT withdrawn AND ST_Covers(ground, geom) IS NOT TRUE) g`, searchID).Scan(&areaM2)
	for _, s := range sites {
		if s.Dimension < 2 {
			linesAndPointsM2 += s.AreaM2
		}
	}
	return func(orb.Point) float64 { return insideShare / (areaM2 + linesAndPointsM2) }, err
}

func (a adviser) readHeights(ctx context.Context, sc *scene, sites []site) (err error) {
	const mostCells, finestM = 300, 30
	if len(sites) == 0 {
		return nil
	}
	bound := sites[0].Ground.Orb.Bound()
	for _, s := range sites {
		bound = bound.Union(s.Ground.Orb.Bound())
	}
	if sc.post != nil {
		bound = bound.Extend(sc.post.at)
	}
	bound = geo.BoundPad(bound, 2*finestM)
	sc.heights, err = a.base.Elevation(ctx, bound, max(geo.Distance(bound.Min, bound.Max)/mostCells, finestM))
	if err == nil && sc.heights != nil {
		sc.east, sc.north = sc.heights.Gradients()
	}
	return err
}

func (sc scene) estimate(s site, probability, pod float64) Priority {
	p := Priority{Code: s.Code, State: s.State, Probability: probability, PerHa: probability / s.AreaM2 * 1e4, POD: pod, Factor: s.Factor, FactorVersion: s.Version}
	middle, slope := s.Ground.Orb.Bound().Center(), 0.0
	if sc.heights != nil {
		var known bool
		if slope, known = meanSlope(sc.east, sc.north, s.patch().Samples()); known {
			degrees := math.Atan(slope) * 180 / math.Pi
			p.SlopeDeg = &degrees
		}
	}
	if sc.centre != nil {
		distance := geo.Distance(sc.centre.at, middle)
		p.DistanceM = &distance
	}
	if sc.post != nil {
		p.WalkHours = walkHours(sc.heights, sc.post.at, middle)
	}
	// No sortie is quicker than a look at a point, however small its ground.
	p.Resource, p.SweepHours = resource(s, slope), max(sc.sweepHours(s, slope), pointHours)
	hours := p.SweepHours + 2*p.WalkHours
	p.SuccessPerHour = probability * sweepPOD / hours
	p.Dark = !sun.IsUp(middle, sc.leaving)
	if _, set, ok := sun.Times(middle, sc.leaving.In(i18n.Zone())); ok {
		p.Sunset, p.AfterSunset = &set, !p.Dark && hours > set.Sub(sc.leaving).Hours()
	}
	return p
}
