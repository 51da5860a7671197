package planner_test

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"battuta/geo/track"
	"battuta/internal/apitest"
	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/simulate"
	"battuta/planner"
	"battuta/tiles"
)

type fields = map[string]any

var (
	morning  = time.Date(2026, 6, 10, 7, 0, 0, 0, time.UTC)
	midnight = time.Date(2026, 6, 10, 22, 0, 0, 0, time.UTC)
)

// post is a command post with one search open.
type post struct {
	t                     *testing.T
	db                    *database.DB
	id, path              string
	nobody, operator, dts apitest.Client
}

func newPost(t *testing.T) post {
	t.Parallel()
	p := emptyPost(t)
	var opened struct{ ID string }
	p.operator.Post("/searches", fields{"locality": "Valfinta"}).OK(&opened)
	p.id, p.path = opened.ID, "/searches/"+opened.ID
	return p
}

// emptyPost is a server with no search.
func emptyPost(t *testing.T) post {
	db := dbtest.New(t, planner.Migrations(), tiles.Migrations())
	api := httpapi.New(db)
	maps := tiles.New(db, planner.Layers(db))
	module := planner.New(db, journal.NewFeed(db), maps.Pictures(), maps.Ground())
	module.Routes(api)
	module.TeamRoutes(api, maps)
	maps.Routes(api)
	nobody := apitest.New(t, api)
	return post{t: t, db: db, nobody: nobody, operator: nobody.As(identity.Operator), dts: nobody.As(identity.DTS)}
}

// at is the place x metres east and y north of 46.2° N, 11.1° E.
func at(x, y float64) orb.Point { return orb.Point{11.1 + x/77_183, 46.2 + y/111_155} }

func box(west, south, east, north float64) *geojson.Geometry {
	return geojson.NewGeometry(orb.Bound{Min: at(west, south), Max: at(east, north)}.ToPolygon())
}

func line(points ...orb.Point) *geojson.Geometry { return geojson.NewGeometry(orb.LineString(points)) }

// lanes walks 200 m east and west at 1 m/s, on each of the given northings, with a fix every 5 s.
func lanes(start time.Time, northings ...float64) []byte {
	var fixes []track.Fix
	step := func(x, y float64) {
		p := at(x, y)
		when := start.Add(time.Duration(len(fixes)) * 5 * time.Second)
		fixes = append(fixes, track.Fix{Lon: p.Lon(), Lat: p.Lat(), UnixMilli: when.UnixMilli(), ElevationM: 900})
	}
	for i, y := range northings {
		for along := -30.0; along <= 230; along += 5 {
			step([]float64{along, 200 - along}[i%2], y)
		}
		for across := y + 5; i+1 < len(northings) && across < northings[i+1]; across += 5 {
			step([]float64{230, -30}[i%2], across)
		}
	}
	return simulate.GPX(track.Track{Name: "Registro attivo", Segments: [][]track.Fix{fixes}})
}

// wholeZone sweeps all of the zone that post.zone plans, and halfZone its southern half, at a width of 20 m.
func wholeZone(start time.Time) []byte { return lanes(start, 10, 30, 50, 70, 90, 110) }
func halfZone(start time.Time) []byte  { return lanes(start, 10, 30, 50) }

type missionReply struct {
	Code, State, Note string
	NumeroBattute     int     `json:"numero_battute"`
	AreaHa            float64 `json:"area_ha"`
	LengthM           float64 `json:"length_m"`
	NeedsReview       bool    `json:"needs_review"`
	Covered           float64
	Withdrawn         bool
	Teams             []string
	Version           int
}

type several struct{ Missions []missionReply }

type trackReply struct {
	ID, Version         int
	Name, Mission, Team string
	Duplicate           bool
	Suggested           *struct{ Mission, Team string }
}

type receipt struct {
	Tracks           []trackReply
	Waypoints, Plans int
	Warnings         []struct{ Code string }
}

type reviewReply struct {
	Covered, POD float64
	CanBeBattuta bool `json:"can_be_battuta"`
	NeedsDTS     bool `json:"needs_dts"`
	CanFitTimes  bool `json:"can_fit_times"`
	Gaps         geojson.FeatureCollection
	Reasons      []struct{ Code string }
	Apart        struct{ Night, Reconnaissance, Crossing float64 }
}

func (r reviewReply) codes() string { return fmt.Sprint(r.Reasons) }

func (p post) plan(geometry *geojson.Geometry) string {
	var m missionReply
	p.operator.Post(p.path+"/missions", fields{"geometry": geometry}).OK(&m)
	return m.Code
}

// zone plans 200 m by 120 m, which is 2.4 ha.
func (p post) zone() string { return p.plan(box(0, 0, 200, 120)) }

func (p post) team(teamType string) string {
	var formed struct{ Code string }
	members := []fields{{"name": "Prova Uno", "leader": true, "phone": "000 111"}, {"name": "Prova Due"}}
	p.operator.Post(p.path+"/teams", fields{"type": teamType, "ente_sar": "VVF", "members": members}).OK(&formed)
	return formed.Code
}

// send forms a team and assigns it, with a sweep width of 20 m.
func (p post) send(teamType, mission string, leaving time.Time) string {
	team := p.team(teamType)
	p.operator.Post(p.path+"/missions/"+mission+"/assign", fields{"team": team, "at": leaving, "sweep_width_m": 20}).OK()
	return team
}

func (p post) tryUpload(name string, content []byte, form map[string]string) apitest.Reply {
	return p.operator.Upload(p.path+"/tracks", form, apitest.File{Name: name, Content: content})
}

func (p post) upload(name string, content []byte) (r receipt) {
	p.tryUpload(name, content, nil).OK(&r)
	return r
}

// walked plans the zone, and has a ground team bring this track back from it.
func (p post) walked(content []byte) (mission string, brought trackReply) {
	mission = p.zone()
	team := p.send("SAR", mission, morning)
	return mission, p.upload(mission+"_"+team+"_GPS1.gpx", content).Tracks[0]
}

func (p post) mission(code string) (m missionReply) {
	p.operator.Get(p.path + "/missions/" + code).OK(&m)
	return m
}

func (p post) review(code string) (r reviewReply) {
	p.operator.Get(p.path + "/missions/" + code + "/coverage").OK(&r)
	return r
}

func (p post) outcome(as apitest.Client, code string, body fields) apitest.Reply {
	return as.Post(p.path+"/missions/"+code+"/outcome", body)
}

func (p post) battuta(code string) { p.outcome(p.operator, code, fields{"state": "BATTUTA"}).OK() }

// features returns the map by NOME.
func (p post) features() map[string]geojson.Properties {
	var collection geojson.FeatureCollection
	p.operator.Get(p.path + "/features.geojson").OK(&collection)
	byName := map[string]geojson.Properties{}
	for _, f := range collection.Features {
		byName[f.Properties.MustString("NOME")] = f.Properties
	}
	return byName
}

func (p post) overview() (hectares map[string]any) {
	p.operator.Get(p.path + "/overview").OK(&hectares)
	return hectares
}

func (p post) head() int64 {
	head, err := journal.Last(p.t.Context(), p.db, "search/"+p.id)
	if err != nil {
		p.t.Fatal(err)
	}
	return head.Seq
}

func (p post) equal(what string, got, want any) {
	p.t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		p.t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func (p post) near(what string, got any, want, tolerance float64) {
	p.t.Helper()
	if value, ok := got.(float64); !ok || math.Abs(value-want) > tolerance {
		p.t.Errorf("%s: got %v, want %v ± %v", what, got, want, tolerance)
	}
}
