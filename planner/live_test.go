package planner_test

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"battuta/geo/track"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/planner/internal/live"
	"battuta/planner/internal/search"
	"battuta/planner/internal/settle"
)

// tracker returns the path to which a new tracker of SAR1 sends.
func (p post) tracker(gps string) string {
	var made struct{ URL string }
	p.operator.Post(p.path+"/teams/SAR1/trackers", fields{"gps": gps}).OK(&made)
	_, path, _ := strings.Cut(made.URL, httpapi.Prefix)
	return path
}

func (p post) fixesOf(gpx []byte) []track.Fix {
	files, err := track.Read("walk.gpx", bytes.NewReader(gpx), int64(len(gpx)))
	if err != nil {
		p.t.Fatal(err)
	}
	return files[0].Tracks[0].Segments[0]
}

func (p post) stream(tracker string, fixes []track.Fix) {
	var batch []fields
	for _, f := range fixes {
		batch = append(batch, fields{"lat": f.Lat, "lon": f.Lon, "timestamp": f.UnixMilli})
	}
	p.nobody.Post(tracker, batch).OK()
}

func (p post) situation() (s live.Situation) {
	p.nobody.As(identity.Viewer).Get(p.path + "/live").OK(&s)
	return s
}

func (p post) count(from string) (n int) {
	if err := p.db.QueryRow(p.t.Context(), `SELECT count(*) FROM `+from).Scan(&n); err != nil {
		p.t.Fatal(err)
	}
	return n
}

func TestATrackerTakesEveryProtocol(t *testing.T) {
	p := newPost(t)
	p.team("SAR")
	path := p.tracker("")
	for i, m := range []struct{ sender, method, query, body string }{
		{"Traccar 7", "POST", "?id=1&timestamp=1781074800&lat=46.1&lon=11.1&accuracy=5&batt=90.0", ""},
		{"Traccar 9", "POST", "", `{"device_id":"1","location":{"timestamp":"2026-06-10T07:00:01.000Z","coords":{"latitude":46.2,"longitude":11.1,"accuracy":5},"battery":{"level":0.89}}}`},
		{"Traccar 10", "POST", "", "id=1&timestamp=1781074802&lat=46.3&lon=11.1&batt=88"},
		{"OsmAnd", "GET", "?lat=46.4&lon=11.1&timestamp=1781074803000&batt=87", ""},
		{"OwnTracks", "POST", "", `{"_type":"location","lat":46.5,"lon":11.1,"tst":1781074804,"acc":5,"batt":86}`},
		{"GPSLogger", "GET", "?lat=46.6&longitude=11.1&time=2026-06-10T09:00:05+02:00&battery=85", ""},
	} {
		for range 2 {
			p.nobody.Do(m.method, path+m.query, m.body).OK()
		}
		got := p.situation().Positions[0]
		p.near(m.sender, *got.Lat, 46.1+float64(i)/10, 1e-9)
		p.equal(m.sender, []any{got.FixAt.Sub(morning).Seconds(), *got.Battery, p.count("planner.live_fixes")}, []any{i, 90 - i, i + 1})
	}
	for _, useless := range []string{
		"", "id=1", "{", "[]", "null", "lat=0&lon=0&timestamp=1781074900", "lat=NaN&lon=11&timestamp=1781074900", "lat=91&lon=11&timestamp=1781074900",
		`{"_type":"waypoint","lat":45,"lon":11,"tst":1781074900}`,
	} {
		var reply []any
		p.nobody.Post(path, useless).OK(&reply)
		p.equal("the reply to "+useless, reply != nil, true)
	}
	p.nobody.Get(path + "?lat=45&lon=11&timestamp=1781070000").OK()
	p.equal("after a backlog", []any{*p.situation().Positions[0].Lat, p.count("planner.live_fixes")}, []any{46.6, 7})
	p.nobody.Post(path, strings.Repeat(" ", 3<<20)).Refused(413, "request_too_large")

	p.operator.Get(p.path + "/trackers/1/qr.png?app=traccar").OK()
	p.nobody.As(identity.Viewer).Get(p.path+"/teams/SAR1/trackers").Refused(403, "role_required")
	second := p.tracker("2")
	p.operator.Delete(p.path + "/trackers/1").OK()
	p.nobody.Get(path).Refused(404, "no_such_tracker")
	p.nobody.Get(second).OK()
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).OK()
	p.nobody.Get(second).Refused(404, "no_such_tracker")
}

func TestLiveFixesGrowCoverageWithoutFloodingTheRecord(t *testing.T) {
	p := newPost(t)
	p.send("SAR", p.zone(), morning)
	path, fixes := p.tracker("1"), p.fixesOf(wholeZone(morning))
	covered := 0.0
	for end := len(fixes); end > 40; end -= 40 { // The latest arrive first.
		p.stream(path, fixes[end-40:end])
		now := p.review("Z1").Covered
		p.equal("coverage grew", now > covered, true)
		covered = now
	}
	p.equal("revisions of the track", p.count("planner.features WHERE owner = 'track'"), 3)
	p.equal("gaps in the past", p.count(`planner.features f WHERE to_seq IS NOT NULL AND layer IN ('tracks', 'zones', 'swept') AND NOT EXISTS (
		SELECT FROM planner.features WHERE (owner, n, layer, from_seq) = (f.owner, f.n, f.layer, f.to_seq))`), 0)
	p.equal("in the log", bytes.Contains(p.operator.Get(p.path+"/logbook").OK().Body, []byte("up to date")), false)
	head := p.head()
	p.review("Z1")
	p.equal("the journal with nothing to fold", p.head(), head)

	p.stream(path, fixes[20:])
	p.battuta("Z1")
	p.equal("pending after the outcome", p.count("planner.live_fixes WHERE pending"), 0)
	p.stream(path, fixes)
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).OK()
	p.near("covered at closing", p.mission("Z1").Covered, 1, 0.01)
	p.equal("up for review", p.mission("Z1").NeedsReview, false)
}

func TestAFileReplacesTheLiveFixesOfItsDevice(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	p.team("SAR")
	p.stream(p.tracker("1"), p.fixesOf(halfZone(morning)))
	p.stream(p.tracker("2"), p.fixesOf(lanes(morning, 110)))
	p.review(zone)
	p.operator.Post(p.path+"/missions/Z1/assign", fields{"team": "SAR1", "at": morning, "sweep_width_m": 20}).OK()
	before := p.review(zone)
	p.near("two phones, assigned late", before.Covered, 4.0/6, 0.02)
	for name, c := range map[string]struct {
		file    []byte
		covered float64
	}{
		"Z1_SAR1_GPS7.gpx": {lanes(morning, 13, 33, 53), 4.0 / 6}, // By its path.
		"Z1_SAR1_GPS1.gpx": {lanes(morning, 90), 4.0 / 6},         // By its label, for the first lane only.
		"Z1_SAR1_GPS8.gpx": {lanes(morning, 90), 5.0 / 6},         // Somebody else.
	} {
		file := p.upload(name, c.file).Tracks[0]
		after := p.review(zone)
		p.near(name, after.Covered, c.covered, 0.03)
		if c.covered < 0.8 {
			p.near(name+", POD", after.POD, before.POD, 0.03)
		}
		p.equal(name+" hides the live track", p.features()["Z1_SAR1_GPS1_LIVE1"] == nil, name == "Z1_SAR1_GPS7.gpx")
		p.operator.Post(fmt.Sprint(p.path, "/tracks/", file.ID, "/withdraw"), nil).OK()
		p.equal("with the file withdrawn", p.review(zone).POD, before.POD)
	}
}

func TestAnAlarmIsRaisedOnceAndStandsUntilAcknowledged(t *testing.T) {
	p := newPost(t)
	p.send("SAR", p.zone(), morning)
	path := p.tracker("")
	listen := func() {
		if err := live.RaiseSilences(t.Context(), &search.Store{DB: p.db, Settle: settle.Change}); err != nil {
			t.Fatal(err)
		}
	}
	edit := func(set string, args ...any) {
		if _, err := p.db.Exec(t.Context(), `UPDATE planner.trackers SET `+set, args...); err != nil {
			t.Fatal(err)
		}
	}
	for range 2 {
		p.nobody.Post(path, "timestamp=1781074802&lat=46.3&lon=11.1&alarm=sos").OK()
		listen()
	}
	p.equal("alarms", len(p.situation().Alarms), 1)
	edit("heard_at = $1", time.Now().Add(-16*time.Minute))
	listen()
	p.nobody.As(identity.Viewer).Post(p.path+"/alarms/2/acknowledge", nil).Refused(403, "role_required")
	alarms := p.situation().Alarms
	p.equal("kinds", []any{alarms[0].Kind, alarms[1].Kind}, "[sos silent]")
	p.operator.Post(p.path+"/alarms/2/acknowledge", nil).OK()
	listen()
	p.equal("open, and on the record", []int{len(p.situation().Alarms), p.count("journal WHERE action LIKE 'alarm.%'")}, "[1 3]")
}

func TestAVerdictOnLiveFixesTravelsAndYieldsToAPoorerFile(t *testing.T) {
	p := newPost(t)
	p.send("SAR", p.zone(), morning)
	p.stream(p.tracker("1"), p.fixesOf(wholeZone(morning)))
	p.battuta("Z1")
	archive, hq := p.archive(), p.headquarters()
	hq.takeIn(archive).OK()
	p.equal("fixes and tokens moved", []int{hq.count("planner.live_fixes"), hq.count("planner.tracker_tokens")}, []int{p.count("planner.live_fixes"), 0})
	p.equal("coverage moved", hq.review("Z1").Covered, p.review("Z1").Covered)

	file := p.upload("Z1_SAR1_GPS1.gpx", lanes(morning, 10, 30, 50, 200, 220, 240)).Tracks[0]
	p.equal("after "+file.Name, p.mission("Z1").NeedsReview, true)
}

func TestAnArchiveThatComesBackLosesNoFixSentMeanwhile(t *testing.T) {
	p := newPost(t)
	zone, team, tracker := p.zone(), p.team("SAR"), p.tracker("1")
	hq := p.headquarters()
	hq.takeIn(p.archive()).OK()
	hq.operator.Post(hq.path+"/missions/"+zone+"/assign", fields{"team": team, "at": morning, "sweep_width_m": 20}).OK()
	fixes := p.fixesOf(wholeZone(morning))
	p.stream(tracker, fixes)
	p.takeIn(hq.archive()).OK()
	p.stream(tracker, fixes[:1])
	p.equal("fixes kept", p.count("planner.live_fixes"), len(fixes))
	p.near("covered", p.review(zone).Covered, 1, 0.02)
}

func TestAPoorerFileThatIsMovedOrRestoredPutsAVerdictUpForReview(t *testing.T) {
	for _, how := range []string{"moved", "restored"} {
		t.Run(how, func(t *testing.T) {
			p := newPost(t)
			p.send("SAR", p.zone(), morning)
			p.stream(p.tracker("1"), p.fixesOf(wholeZone(morning)))
			poorer := lanes(morning, 10, 30, 50, 200, 220, 240)
			if how == "moved" {
				file := p.upload("traccia.gpx", poorer).Tracks[0]
				p.battuta("Z1")
				p.operator.Patch(fmt.Sprint(p.path, "/tracks/", file.ID), fields{"version": 1, "owner": fields{"mission": "Z1", "team": "SAR1", "gps": "1"}}).OK()
			} else {
				path := fmt.Sprint(p.path, "/tracks/", p.upload("Z1_SAR1_GPS1.gpx", poorer).Tracks[0].ID)
				p.operator.Post(path+"/withdraw", nil).OK()
				p.battuta("Z1")
				p.operator.Post(path+"/restore", nil).OK()
			}
			p.near("covered", p.mission("Z1").Covered, 0.5, 0.05)
			p.equal("up for review", p.mission("Z1").NeedsReview, true)
		})
	}
}

func TestScreensOfAnotherServerGetPositions(t *testing.T) {
	p := newPost(t)
	p.team("SAR")
	first, _ := p.tracker(""), p.tracker("")
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	events := live.NewWatcher(p.db).Follow(ctx, p.id)
	next := func() (event string) {
		select {
		case event = <-events:
		case <-ctx.Done():
		}
		return event
	}
	p.equal("trackers at first", strings.Count(next(), `"tracker"`), 2)
	p.nobody.Get(first + "?lat=46.25&lon=11.1").OK()
	event := next()
	p.equal("only what changed", []any{strings.Count(event, `"tracker"`), strings.Contains(event, "46.25")}, "[1 true]")
}
