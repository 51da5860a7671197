package planner_test

import (
	"bytes"
	"testing"
	"time"

	"battuta/internal/apitest"
)

func TestTracksFromOneDeviceAreLettered(t *testing.T) {
	p := newPost(t)
	p.send("SAR", p.zone(), morning)
	p.equal("first", p.upload("z01_ sar1_gps10.GPX", lanes(morning, 10)).Tracks[0].Name, "Z1_SAR1_GPS10")
	var second receipt
	p.tryUpload("Current.gpx", lanes(morning.Add(time.Hour), 50), map[string]string{"mission": "Z1", "gps": "GPS 10"}).OK(&second)
	p.equal("second", second.Tracks[0].Name, "Z1_SAR1_GPS10B")
	features := p.features()
	p.equal("map", []any{len(features), features["Z1_SAR1_GPS10A"]["DS"], features["Z1_SAR1_GPS10A"]["GIORNO"]}, []any{3, 214, "10/06/2026"})
}

func TestTheOriginalIsKeptByteForByte(t *testing.T) {
	p := newPost(t)
	file := append([]byte("\xef\xbb\xbf  "), halfZone(morning)...)
	p.walked(file)
	p.equal("same bytes", bytes.Equal(p.operator.Get(p.path+"/tracks/1/original").OK().Body, file), true)
}

func TestTheSameFixesCountOnce(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(halfZone(morning))
	once := p.review(zone).POD
	again := p.upload("Z1_SAR1_GPS2.gpx", halfZone(morning)).Tracks[0]
	p.equal("the same file", []any{again.Duplicate, again.Name}, []any{true, "Z1_SAR1_GPS1"})
	p.upload("Z1_SAR1_GPS1.gpx", lanes(morning, 10, 30))
	p.near("POD with part of the log again", p.review(zone).POD, once, 1e-6)
}

func TestOneLogServesTwoSorties(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(wholeZone(morning))
	half := morning.Add(14 * time.Minute)
	p.outcome(p.operator, zone, fields{"state": "DA_BATTERE", "note": "cambio", "at": half}).OK()
	p.near("the first sortie", p.mission(zone).Covered, 0.5, 0.02)
	p.upload(zone+"_"+p.send("SAR", zone, half)+"_GPS1.gpx", wholeZone(morning))
	p.near("both", p.mission(zone).Covered, 1, 0.02)
}

func TestATrackOfUnknownOwnerIsKeptAndCountsOnceAttached(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	team := p.send("SAR", zone, morning)
	var preview receipt
	before := p.head()
	p.operator.Upload(p.path+"/tracks/preview", nil, apitest.File{Name: "Current.gpx", Content: halfZone(morning)}).OK(&preview)
	p.equal("preview", []any{*preview.Tracks[0].Suggested, p.head()}, []any{"{Z1 SAR1}", before})

	kept := p.upload("Z7_SAR9_GPS1.gpx", halfZone(morning))
	p.equal("kept", []any{kept.Tracks[0].Name, kept.Warnings, p.mission(zone).Covered}, []any{"TRACCIA_A", "[{no_such_team}]", 0})
	var attached trackReply
	p.operator.Patch(p.path+"/tracks/1", fields{"version": 1, "owner": fields{"mission": zone, "team": team, "gps": "3"}}).OK(&attached)
	p.equal("name", attached.Name, "Z1_SAR1_GPS3")
	p.near("covered", p.mission(zone).Covered, 0.5, 0.01)
	p.operator.Post(p.path+"/missions/"+zone+"/cancel", fields{}).Refused(409, "assignment_has_tracks")
}

func TestAMisnamedFileCanBeKeptOffItsMission(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	team := p.send("SAR", zone, morning)
	var got receipt
	p.tryUpload("Z1_SAR1_GPS1.gpx", halfZone(morning), map[string]string{"team": team, "ignore_names": "true"}).OK(&got)
	p.equal("unplanned work", []any{got.Tracks[0].Name, p.mission(zone).Covered}, []any{"SAR1", 0})
}

func TestABadUploadChangesNothing(t *testing.T) {
	p := newPost(t)
	zone, team := p.zone(), p.team("SAR")
	before := p.head()
	p.tryUpload("foto.gpx", []byte("%PDF-1.7\n"), nil).Refused(422, "not_a_track")
	p.tryUpload("a.gpx", halfZone(morning), map[string]string{"mission": zone, "team": team}).Refused(409, "team_not_assigned")
	p.tryUpload("a.gpx", halfZone(morning), map[string]string{"team": "SAR9"}).Refused(404, "no_such_team")
	p.equal("journal", p.head(), before)
}

func TestAShiftedClockMovesATrackIntoItsSortie(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(halfZone(morning.Add(-1024 * 7 * 24 * time.Hour)))
	p.equal("before", p.mission(zone).Covered, 0)
	p.operator.Patch(p.path+"/tracks/1", fields{"version": 1, "corrections": fields{"shift_s": 1024 * 7 * 86400}}).OK()
	p.near("after", p.mission(zone).Covered, 0.5, 0.01)
}

const waypointsAndRoute = `<gpx version="1.1">
<wpt lat="46.2005" lon="11.101"><name>Zaino</name></wpt><wpt lat="46.2006" lon="11.102"><name>Pozzo</name></wpt>
<wpt lat="38.85" lon="-94.8"><name>Fabbrica</name></wpt>
<rte><rtept lat="46.2005" lon="11.1"/><rtept lat="46.2005" lon="11.1013"/><rtept lat="46.2005" lon="11.1026"/></rte></gpx>`

func TestWaypointsAreShownAndRoutesOnlyOffered(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	name := zone + "_" + p.send("SAF", zone, morning) + "_GPS1.gpx"
	got := p.upload(name, []byte(waypointsAndRoute))
	p.equal("receipt", []any{len(got.Tracks), got.Waypoints, got.Plans, got.Warnings}, []any{0, 2, 1, "[{far_waypoints}]"})
	p.equal("again", p.upload(name, []byte(waypointsAndRoute)).Waypoints, 0)

	p.operator.Post(p.path+"/objects/SAF1_WPT1/promote", fields{"to": "UPN"}).OK()
	p.operator.Post(p.path+"/objects/SAF1_WPT2/promote", fields{"to": "MISSION"}).OK()
	features := p.features()
	p.equal("promoted", []any{features["SAF1_WPT1"]["DS"], features["UPN"]["DESCRIZIONE"], features["P2"]["DESCRIZIONE"]}, []any{215, "Zaino", "Pozzo"})

	p.equal("covered by a route", p.mission(zone).Covered, 0)
	p.tryUpload(name, []byte(waypointsAndRoute), map[string]string{"routes_walked": "true"}).OK()
	p.near("on the operator's word", p.mission(zone).Covered, 20.0/120, 0.01)
}
