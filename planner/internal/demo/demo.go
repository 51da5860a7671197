// Package demo plays the first morning of a fictional exercise through the planner's own rules.
package demo

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/geo/track"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/simulate"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/object"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
	"battuta/planner/internal/sortie"
	"battuta/planner/internal/team"
	"battuta/planner/internal/verdict"
)

const locality = "Valfinta (luogo inventato)"

// Add opens the exercise, unless it is there already.
func Add(ctx context.Context, store *search.Store) error {
	ctx = identity.With(ctx, identity.Principal{Username: "esercitazione", Roles: []identity.Role{identity.DTS}})
	return store.DB.Transact(ctx, func(ctx context.Context) error {
		searches, err := search.List(ctx, store.DB)
		if err != nil || slices.ContainsFunc(searches, func(s search.Search) bool { return s.Exercise }) {
			return err
		}
		// Late yesterday morning is daylight in every season.
		year, month, day := time.Now().In(i18n.Zone()).Date()
		start := time.Date(year, month, day-1, 9, 30, 0, 0, i18n.Zone())
		s, err := search.Open(ctx, store.DB, search.Draft{Locality: locality, StartedAt: new(start.Add(-2 * time.Hour)), Exercise: true})
		if err != nil {
			return err
		}
		e := exercise{start: start, zones: blocks(start)}
		for _, step := range e.steps() {
			if err := store.Change(ctx, s.ID, step); err != nil {
				return err
			}
		}
		return nil
	})
}

// blocks are six zones between the valley's ways and streams, each with the tracks of four searchers abreast.
func blocks(start time.Time) (zones []simulate.Zone) {
	const side = simulate.BlockM
	for i := range 6 {
		west, south := side*(float64(i%3)-1.5), side*float64(i/3-1)
		zone := simulate.Search(simulate.Options{
			Seed: uint64(i), Tracks: 4, Fixes: 3000, Start: start, Centre: simulate.ValleyPlace(west+side/2, south+side/2),
		})[0]
		zone.Outline = orb.Polygon{orb.Ring(simulate.ValleyLine(west, south, west+side, south, west+side, south+side, west, south+side, west, south))}
		zones = append(zones, zone)
	}
	return zones
}

type exercise struct {
	start time.Time
	zones []simulate.Zone
}

type step = func(context.Context, *search.Change) error

func (e exercise) steps() []step {
	z := e.zones
	return []step{
		e.markPlaces, e.planMissions,
		e.describePerson,
		e.send("SAR", "VVF", "Z1", z[0].Tracks),
		e.send("SAR", "VOLONTARI", "Z2", slices.Delete(slices.Clone(z[1].Tracks), 2, 3)),
		e.send("CINO", "VOLONTARI", "Z4", z[3].Tracks[:1]),
		e.decide("Z1", datasheets.Battuta, "Bosco rado, buona visibilità."),
		e.decide("Z4", datasheets.DaBattere, "Esito negativo dei cinofili: da battere a terra."),
		e.comeBack("SAR2"),
		e.send("SAF", "CNSAS", "Z5", nil),
		e.send("SAR", "VVF", "", nil),
		e.keepLog,
		e.staffPost,
	}
}

func (e exercise) markPlaces(ctx context.Context, c *search.Change) error {
	position := func(p orb.Point) string { return fmt.Sprintf("%.6f, %.6f", p.Lat(), p.Lon()) }
	seen := map[string]any{"DATA_ORA": i18n.DateTime(e.start.Add(-17 * time.Hour)), "DESCRIZIONE": "Esercitazione: la figurante è stata vista al ponte."}
	for _, draft := range []object.PointDraft{
		{Type: "PUA", Position: position(simulate.ValleyPlace(-220, 0)), Attributes: seen},
		{Type: "PCA", Position: position(simulate.ValleyPlace(-80, -680)), Attributes: map[string]any{"DATA_ORA": i18n.DateTime(e.start.Add(-time.Hour))}},
	} {
		if _, err := object.MarkPoint(ctx, c, draft); err != nil {
			return err
		}
	}
	if _, err := object.DrawArea(ctx, c, object.AreaDraft{Centre: "PUA", RadiusM: 1100}); err != nil {
		return err
	}
	var ring []any
	for _, p := range []orb.Point{simulate.ValleyPlace(520, 300), simulate.ValleyPlace(700, 280), simulate.ValleyPlace(760, 420), simulate.ValleyPlace(600, 520)} {
		ring = append(ring, []any{p.Lon(), p.Lat()})
	}
	_, err := object.Restrict(ctx, c, object.RestrictedDraft{
		Geometry: shape.GeoJSON{Type: "Polygon", Coordinates: []any{ring}}, Attributes: map[string]any{"DESCRIZIONE": "Frana"},
	})
	return err
}

func (e exercise) planMissions(ctx context.Context, c *search.Change) error {
	var missions []mission.Mission
	for _, zone := range e.zones {
		missions = append(missions, mission.Mission{Geometry: shape.Of(zone.Outline)})
	}
	missions = append(missions,
		mission.Mission{Geometry: shape.Of(simulate.ValleyTrail()), DescrizioneL: "SENTIERO"},
		mission.Mission{Geometry: shape.Of(simulate.ValleyPlace(330, -700)), Description: "Pozzo"})
	for _, m := range missions {
		if _, err := mission.Add(ctx, c, m, i18n.Text{}); err != nil {
			return err
		}
	}
	return nil
}

// send forms a team and, given a mission, assigns it and brings its tracks in. With none it has only just left.
func (e exercise) send(teamType, body, code string, tracks []track.Track) step {
	return func(ctx context.Context, c *search.Change) error {
		draft := team.Draft{Type: teamType, EnteSAR: body}
		for i := range max(2, len(tracks)) {
			name, err := c.Next(ctx, "fictional rescuer")
			if err != nil {
				return err
			}
			draft.Members = append(draft.Members, team.Member{Name: fmt.Sprintf("Soccorritore Finto %d", name), Leader: i == 0})
		}
		t, err := team.Form(ctx, c, draft)
		if err != nil || code == "" {
			return err
		}
		m, err := mission.Get(ctx, c.DB, c.Search.ID, code)
		if err != nil {
			return err
		}
		order := sortie.Order{Team: t.Code, SweepWidthM: new(26.0)}
		if tracks != nil {
			order.At = &e.start
		}
		if err := sortie.Assign(ctx, c, &m, order); err != nil {
			return err
		}
		return bring(ctx, c, code+"_"+t.Code, tracks)
	}
}

func bring(ctx context.Context, c *search.Change, stem string, tracks []track.Track) error {
	for i, t := range tracks {
		t.Name = fmt.Sprintf("%s_GPS%d", stem, i+1)
		content := simulate.GPX(t)
		file := httpapi.File{Name: t.Name + ".gpx", Content: bytes.NewReader(content), Size: int64(len(content))}
		files, err := recording.Parse(ctx, file)
		if err != nil {
			return err
		}
		if _, err := recording.Receive(ctx, c, recording.Upload{File: file, Files: files}); err != nil {
			return err
		}
	}
	return nil
}

func (e exercise) back() *time.Time { return new(e.start.Add(time.Hour)) }

func (e exercise) decide(code, state, note string) step {
	return func(ctx context.Context, c *search.Change) error {
		m, err := mission.Get(ctx, c.DB, c.Search.ID, code)
		if err != nil {
			return err
		}
		return verdict.Decide(ctx, c, &m, verdict.Outcome{State: state, Note: note, At: e.back()})
	}
}

func (e exercise) comeBack(code string) step {
	return func(ctx context.Context, c *search.Change) error {
		t, err := team.Get(ctx, c.DB, c.Search.ID, code)
		if err == nil {
			_, err = sortie.ComeBack(ctx, c, t, sortie.Return{At: e.back()})
		}
		return err
	}
}
