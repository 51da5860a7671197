package recording

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geo"

	"battuta/geo/track"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/plain"
	"battuta/planner/internal/position"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// The most that one upload adds to a search.
const (
	mostTracks    = 500
	mostWaypoints = 2000
)

// Upload is a parsed file and what the operator said of it.
type Upload struct {
	File  httpapi.File
	Files []track.File
	// Label overrides, part by part, what the names say. Naming a team and no mission means unplanned work
	// only where no name gives a mission.
	Label       Label
	Corrections Corrections
	// RoutesWalked is the operator's word that the file's routes were walked by day.
	RoutesWalked bool
	// IgnoreNames makes Label the whole truth: a part that it leaves empty stays empty.
	IgnoreNames bool
}

// Receipt says what was understood of an upload, and where it goes.
type Receipt struct {
	Format    string     `json:"format"`
	Tracks    []Received `json:"tracks"`
	Waypoints int        `json:"waypoints"`
	Plans     int        `json:"plans" doc:"Routes and drawn shapes, which can be imported as missions"`
	Warnings  []Warning  `json:"warnings"`
}

// Received is one track of an upload.
type Received struct {
	N    int    `json:"id,omitempty" doc:"Absent in a preview, unless it is a duplicate"`
	Name string `json:"name"`
	Label
	SourceName string      `json:"source_name"`
	Points     int         `json:"points"`
	LengthM    float64     `json:"length_m" doc:"Before any cleaning"`
	Start      *time.Time  `json:"start,omitempty"`
	End        *time.Time  `json:"end,omitempty"`
	Duplicate  bool        `json:"duplicate,omitempty" doc:"Already in the search under this name, and not added again"`
	Exported   bool        `json:"exported,omitempty"`
	Suggested  *Label      `json:"suggested,omitempty" doc:"For a track with no mission, the sortie under way on whose ground it lies"`
	Sketch     shape.Shape `json:"sketch,omitzero" doc:"In a preview, a rough line"`

	fixes       track.Track
	owner       owner
	corrections Corrections
}

// Warning is something to know about an upload that did not stop it.
type Warning struct {
	Code string `json:"code"`
	Text string `json:"text"`
}

// intake works out where an upload goes, and writes nothing.
type intake struct {
	db        *database.DB
	searchID  string
	upload    Upload
	centre    *orb.Point
	receipt   Receipt
	waypoints []ownedWaypoint
}

type ownedWaypoint struct {
	track.Waypoint
	owner owner
}

func examine(ctx context.Context, db *database.DB, searchID string, upload Upload) (in *intake, err error) {
	in = &intake{db: db, searchID: searchID, upload: upload, receipt: Receipt{Tracks: []Received{}, Warnings: []Warning{}}}
	if in.centre, err = search.Centre(ctx, db, searchID); err != nil {
		return nil, err
	}
	if err := checkCounts(upload); err != nil {
		return nil, err
	}
	for _, file := range upload.Files {
		if err := in.addFile(ctx, file); err != nil {
			return nil, err
		}
	}
	if in.receipt.Waypoints = len(in.waypoints); len(in.waypoints) > mostWaypoints {
		return nil, fault.TooLarge("too_many_waypoints", "The file has %d waypoints near the search; the limit is %d.",
			"Il file ha %d waypoint vicini alla ricerca; il limite è %d.", len(in.waypoints), mostWaypoints)
	}
	return in, nil
}

func checkCounts(upload Upload) error {
	tracks := 0
	for _, file := range upload.Files {
		if tracks += len(file.Tracks); upload.RoutesWalked {
			tracks += len(file.Shapes)
		}
	}
	if tracks > mostTracks {
		return fault.TooLarge("too_many_tracks", "The file has %d tracks; the limit is %d.", "Il file ha %d tracce; il limite è %d.", tracks, mostTracks)
	}
	return nil
}

func (in *intake) warn(ctx context.Context, code string, text i18n.Text) {
	if warning := (Warning{code, text.For(ctx)}); !slices.Contains(in.receipt.Warnings, warning) {
		in.receipt.Warnings = append(in.receipt.Warnings, warning)
	}
}

func (in *intake) addFile(ctx context.Context, file track.File) error {
	in.receipt.Format = cmp.Or(in.receipt.Format, file.Format)
	for _, problem := range file.Warnings {
		in.warn(ctx, string(problem.Code), describe(problem))
	}
	for _, t := range file.Tracks {
		if err := in.addTrack(ctx, file, t, in.upload.Corrections); err != nil {
			return err
		}
	}
	for _, plan := range file.Shapes {
		route, isRoute := plan.Geometry.(orb.LineString)
		if !isRoute || !in.upload.RoutesWalked {
			in.receipt.Plans++
			continue
		}
		walked := in.upload.Corrections
		walked.WalkedByDay = true
		if err := in.addTrack(ctx, file, trackOfRoute(plan, route), walked); err != nil {
			return err
		}
	}
	return in.addWaypoints(ctx, file)
}

func (in *intake) addTrack(ctx context.Context, file track.File, t track.Track, corrections Corrections) (err error) {
	if t.Planned {
		t = withoutTimes(t)
	}
	during := periodOf(t).shifted(corrections)
	r := Received{
		SourceName: plain.Name(t.Name), Points: countFixes(t), LengthM: math.Round(track.LengthM(t)),
		Start: orNil(during.From), End: orNil(during.To), Exported: t.Exported, fixes: t, corrections: corrections,
	}
	if r.owner, err = in.findOwner(ctx, during, file.Name, t.Name); err != nil {
		return err
	}
	r.Label = r.owner.label
	if t.Exported {
		in.warn(ctx, "own_export", i18n.T("This is a mission exported from Battuta, not a walk: it never counts.",
			"È una mission esportata da Battuta, non un cammino: non conta mai."))
	} else if !slices.ContainsFunc(sample(t), in.isNear) {
		in.warn(ctx, "far_from_search", i18n.T("A track lies more than %d km from the search.", "Una traccia dista più di %d km dalla ricerca.", position.FarM/1000))
	}
	in.receipt.Tracks = append(in.receipt.Tracks, r)
	return nil
}

// findOwner refuses a mistake in what the operator said, but only warns of one in a name: the track is kept, to be attached later.
func (in *intake) findOwner(ctx context.Context, during Period, names ...string) (owner, error) {
	said := in.upload.Label
	var named Label
	for _, name := range append(names, in.upload.File.Name) {
		if label, ok := parseName(name); ok && !in.upload.IgnoreNames {
			named = label
			break
		}
	}
	label := Label{cmp.Or(said.Mission, named.Mission), cmp.Or(said.Team, named.Team), cmp.Or(said.GPS, named.GPS)}
	o, err := findOwner(ctx, in.db, in.searchID, label, during)
	problem, refused := fault.As(err)
	if !refused || label == said || said.Mission != "" {
		return o, err
	}
	in.warn(ctx, problem.Code, problem.Message)
	if o, err = findOwner(ctx, in.db, in.searchID, Label{Team: label.Team, GPS: label.GPS}, during); err == nil {
		return o, nil
	}
	return findOwner(ctx, in.db, in.searchID, said, during)
}

func (in *intake) isNear(p orb.Point) bool {
	return in.centre == nil || geo.DistanceHaversine(p, *in.centre) <= position.FarM
}

// addWaypoints leaves out what a device remembers of other places. The original keeps them.
func (in *intake) addWaypoints(ctx context.Context, file track.File) error {
	if len(file.Waypoints) == 0 {
		return nil
	}
	o, err := in.findOwner(ctx, Period{}, file.Name)
	if err != nil {
		return err
	}
	if len(file.Tracks) > 0 {
		o = in.receipt.Tracks[len(in.receipt.Tracks)-1].owner
	}
	far := 0
	for _, w := range file.Waypoints {
		if !in.isNear(orb.Point{w.Fix.Lon, w.Fix.Lat}) {
			far++
		} else if !w.Exported {
			in.waypoints = append(in.waypoints, ownedWaypoint{w, o})
		}
	}
	if far > 0 {
		in.warn(ctx, "far_waypoints", i18n.T("Waypoints more than %d km from the search, left off the map: %d.",
			"Waypoint a più di %d km dalla ricerca, non messi in mappa: %d.", position.FarM/1000, far))
	}
	return nil
}
