package planner_test

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"battuta/internal/journal"
)

func TestASearchRunsFromTheLastSeenPointToItsClosing(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "46.2, 11.1"}).OK()
	p.operator.Post(p.path+"/areas", fields{"centre": "PUA", "radius_m": 500}).OK()
	zone, brought := p.walked(wholeZone(morning))
	p.equal("name", brought.Name, "Z1_SAR1_GPS1")
	p.equal("DS under way", p.features()[zone]["DS"], 209)
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).Refused(409, "teams_still_out")

	review := p.review(zone)
	p.near("covered", review.Covered, 1, 0.01)
	p.near("pod of even lanes one width apart", review.POD, 0.63, 0.04)
	p.equal("can be BATTUTA", review.CanBeBattuta, true)
	p.battuta(zone)
	p.equal("TIPO", p.features()[zone]["TIPO"], "ZONA_BATTUTA")
	p.near("hectares searched", p.overview()["battuta_ha"], 2.4, 0.01)

	p.operator.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).Refused(403, "role_required")
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).OK()
	p.operator.Post(p.path+"/missions", fields{"geometry": box(0, 0, 9, 9)}).Refused(409, "search_closed")
	if err := journal.Verify(t.Context(), p.db, "search/"+p.id); err != nil {
		t.Error(err)
	}
}

var timeElement = regexp.MustCompile(`<time>[^<]*</time>`)

func TestWhatProvesNothingIsRefusedBattuta(t *testing.T) {
	for name, c := range map[string]struct {
		teamType string
		track    []byte
		reason   string
	}{
		"a dog team":              {"CINO", wholeZone(morning), "no_ground_team"},
		"a drone":                 {"SAPR", wholeZone(morning), "no_ground_team"},
		"divers on land":          {"SMZ", wholeZone(morning), "no_ground_team"},
		"a night track":           {"SAR", wholeZone(midnight), "night"},
		"no track":                {"SAR", nil, "no_track"},
		"a track elsewhere":       {"SAR", lanes(morning, 400, 420), "track_misses"},
		"a track without times":   {"SAR", timeElement.ReplaceAll(wholeZone(morning), nil), "untimed"},
		"a track before leaving":  {"SAF", wholeZone(morning.Add(-2 * time.Hour)), "outside_sortie"},
		"a track from the future": {"SAR", wholeZone(time.Now().Add(12 * time.Hour)), "track_misses"},
		"our own export":          {"SAR", bytes.Replace(wholeZone(morning), []byte("Registro attivo"), []byte("Z1 [Battuta]"), 1), "own_export"},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPost(t)
			zone := p.zone()
			team := p.send(c.teamType, zone, morning)
			if c.track != nil {
				kept := p.upload(zone+"_"+team+"_GPS1.gpx", c.track).Tracks[0]
				p.equal("the track is shown", p.features()[kept.Name] != nil, true)
			}
			review, before := p.review(zone), p.head()
			p.equal("review", []any{review.Covered, review.CanBeBattuta, review.codes()}, []any{0, false, "[{" + c.reason + "}]"})
			p.outcome(p.dts, zone, fields{"state": "BATTUTA", "note": "insisto", "waive_gaps": true}).Refused(409, "cannot_be_battuta")
			p.equal("after the refusal", []any{p.mission(zone).State, p.head()}, []any{"IN_BATTUTA", before})
		})
	}
}

func TestNightReconnaissanceAndCrossingTracksAreShownApart(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	p.upload(zone+"_"+p.send("SAR", zone, morning)+"_GPS1.gpx", halfZone(midnight))
	p.upload(zone+"_"+p.send("CINO", zone, morning)+"_GPS2.gpx", wholeZone(morning))
	p.upload(p.team("SAR")+"_GPS3.gpx", lanes(morning, 60))
	review := p.review(zone)
	p.equal("covered", review.Covered, 0)
	p.near("night", review.Apart.Night, 0.5, 0.01)
	p.near("reconnaissance", review.Apart.Reconnaissance, 1, 0.01)
	p.near("crossing", review.Apart.Crossing, 15.0/120, 0.01)
}

func TestUnderTheThresholdTheDTSDecidesAndGapsBecomeMissions(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(halfZone(morning))
	p.equal("needs the DTS", p.review(zone).NeedsDTS, true)
	p.outcome(p.operator, zone, fields{"state": "BATTUTA", "note": "basta"}).Refused(403, "dts_required")
	p.outcome(p.dts, zone, fields{"state": "BATTUTA", "note": " "}).Refused(422, "note_required")
	p.outcome(p.dts, zone, fields{"state": "BATTUTA", "note": "rovi"}).OK()

	features := p.features()
	p.equal("features", len(features), 3)
	p.equal("the gap", features["Z2"]["TIPO"], "ZONA_DA_BATTERE")
	p.near("the gap's hectares", features["Z2"]["AREA_HA"], 1.22, 0.025)
	p.near("yellow hectares", features[zone]["AREA_HA"], 1.18, 0.025)

	p.operator.Post(p.path+"/missions/Z2/withdraw", nil).OK()
	p.near("searched once the gap's mission is withdrawn", p.overview()["battuta_ha"], 1.18, 0.025)
}

func TestTheDTSCanWaiveGaps(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(halfZone(morning))
	p.outcome(p.dts, zone, fields{"state": "BATTUTA", "note": "prato aperto", "waive_gaps": true}).OK()
	p.operator.Get(p.path+"/missions/Z2").Refused(404, "no_such_mission")
	var entries []journal.Entry
	p.operator.Get(p.path + "/journal?limit=1").OK(&entries)
	p.equal("on the record", []any{strings.Contains(entries[0].Text, "waives"), entries[0].Note, entries[0].Actor}, []any{true, "prato aperto", "dts"})
}

func TestAGapBecomesAMissionOnlyOnce(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(lanes(morning, 50, 70))
	var made several
	p.operator.Post(p.path+"/missions/"+zone+"/gaps", fields{"gaps": []int{0}}).OK(&made)
	p.equal("made", len(made.Missions), 1)
	p.operator.Post(p.path+"/missions/"+zone+"/gaps", fields{"gaps": []int{0}}).Refused(409, "no_gaps_left")
	p.outcome(p.dts, zone, fields{"state": "BATTUTA", "note": "solo il centro"}).OK()
	p.equal("zones and the track", len(p.features()), 4)
	p.near("searched", p.overview()["battuta_ha"], 0.76, 0.05)
}

func TestSendingBackCountsAndSortiesAddUp(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(halfZone(morning))
	p.outcome(p.operator, zone, fields{"state": "DA_BATTERE"}).Refused(422, "note_required")
	p.outcome(p.operator, zone, fields{"state": "DA_BATTERE", "note": "manca il nord", "at": morning.Add(time.Hour)}).OK()
	p.equal("NUMERO_BATTUTE", p.mission(zone).NumeroBattute, 2)
	p.outcome(p.dts, zone, fields{"state": "BATTUTA", "note": "x"}).Refused(409, "forbidden_transition")

	later := morning.Add(3 * time.Hour)
	team := p.send("SAF", zone, later)
	p.equal("the first sortie does not stand in for the second", p.review(zone).codes(), "[{no_track}]")
	p.upload(zone+"_"+team+"_GPS2.gpx", lanes(later, 70, 90, 110))
	p.near("covered", p.review(zone).Covered, 1, 0.01)
	p.battuta(zone)

	p.operator.Post(p.path+"/missions/"+zone+"/assign", fields{"team": team}).Refused(409, "forbidden_transition")
	p.outcome(p.dts, zone, fields{"state": "DA_BATTERE", "note": "nuovo indizio"}).OK()
	p.equal("reopened", []any{p.mission(zone).State, p.mission(zone).NumeroBattute}, []any{"DA_BATTERE", 3})
}

func TestLatePaperworkIsMendedInOneStep(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	p.upload(zone+"_"+p.send("SAR", zone, morning.Add(5*time.Hour))+"_GPS1.gpx", wholeZone(morning))
	p.equal("offered", p.review(zone).CanFitTimes, true)
	p.operator.Post(p.path+"/missions/"+zone+"/fit-times", nil).OK()
	review := p.review(zone)
	p.equal("afterwards", []any{review.CanBeBattuta, review.CanFitTimes, review.Covered > 0.99}, []any{true, false, true})
	p.operator.Post(p.path+"/missions/"+zone+"/fit-times", nil).Refused(409, "nothing_to_fit")
}

func TestAnUntimedTrackCountsOnTheOperatorsWord(t *testing.T) {
	p := newPost(t)
	zone, brought := p.walked(timeElement.ReplaceAll(wholeZone(morning), nil))
	p.operator.Patch(p.path+"/tracks/"+strconv.Itoa(brought.ID), fields{"version": 1, "corrections": fields{"walked_by_day": true}}).OK()
	p.near("covered", p.mission(zone).Covered, 1, 0.01)
}

func TestOnlyInWaterIsTheLeadersWordEnough(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/missions", fields{"geometry": box(0, 0, 200, 120), "water": true}).OK()
	p.send("CINO", "Z1", morning)
	p.outcome(p.operator, "Z1", fields{"state": "BATTUTA", "note": "negativo"}).Refused(409, "cannot_be_battuta")
	p.send("SMZ", "Z1", morning)
	p.outcome(p.operator, "Z1", fields{"state": "BATTUTA"}).Refused(422, "note_required")
	p.outcome(p.operator, "Z1", fields{"state": "BATTUTA", "note": "fondale ispezionato"}).OK()
}

func TestLosingEvidencePutsAVerdictUpForReview(t *testing.T) {
	trim := fields{"version": 1, "corrections": fields{"trim_to": morning.Add(10 * time.Minute)}}
	for name, lose := range map[string]func(p post){
		"withdrawn": func(p post) { p.operator.Post(p.path+"/tracks/1/withdraw", nil).OK() },
		"trimmed":   func(p post) { p.operator.Patch(p.path+"/tracks/1", trim).OK() },
		"moved": func(p post) {
			p.operator.Patch(p.path+"/tracks/1", fields{"version": 1, "owner": fields{"team": "SAR1"}}).OK()
		},
		"narrowed": func(p post) { p.operator.Patch(p.path+"/assignments/1", fields{"version": 2, "sweep_width_m": 5}).OK() },
	} {
		t.Run(name, func(t *testing.T) {
			p := newPost(t)
			zone, _ := p.walked(wholeZone(morning))
			p.battuta(zone)
			lose(p)
			p.equal("flagged", []any{p.mission(zone).NeedsReview, p.features()[zone]["DA_RIVEDERE"]}, []any{true, "SI"})
			p.equal("totalled as searched", p.overview()["battuta_ha"], 0)
			if reply := p.outcome(p.operator, zone, fields{"state": "BATTUTA"}); reply.Status < 400 {
				t.Error("the verdict was confirmed as it stood")
			}
		})
	}
}

func TestAReviewEndsOnceTheEvidenceIsBack(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(wholeZone(morning))
	p.battuta(zone)
	p.operator.Post(p.path+"/tracks/1/withdraw", nil).OK()
	p.operator.Post(p.path+"/tracks/1/restore", nil).OK()
	p.battuta(zone)
	p.equal("flagged", p.mission(zone).NeedsReview, false)
}

func TestARestrictionDuringAReviewDoesNotLaunderGround(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(wholeZone(morning))
	p.battuta(zone)
	p.operator.Patch(p.path+"/tracks/1", fields{"version": 1, "corrections": fields{"trim_to": morning.Add(14 * time.Minute)}}).OK()
	p.operator.Post(p.path+"/restricted-areas", fields{"geometry": box(-50, 60, 250, 200)}).OK()
	p.battuta(zone)
	p.operator.Post(p.path+"/objects/RESTRICTED_AREA/withdraw", nil).OK()
	p.near("searched", p.overview()["battuta_ha"], 1.2, 0.01)
	p.near("to search", p.mission("Z2").AreaHa, 1.2, 0.01)
}

func TestLinesAndPointsAreCoveredToo(t *testing.T) {
	p := newPost(t)
	route := p.plan(line(at(0, 10), at(480, 10)))
	p.upload(route+"_"+p.send("SAR", route, morning)+"_GPS1.gpx", lanes(morning, 10))
	p.near("the line", p.review(route).Covered, 0.5, 0.01)
	p.outcome(p.dts, route, fields{"state": "BATTUTA", "note": "frana"}).OK()
	p.near("its gap", p.mission("L2").LengthM, 240, 3)
	p.near("its yellow part", p.features()[route]["LUNGHEZZA_M"], 240, 3)

	for y, want := range map[float64]bool{24: true, 27: false} {
		var well missionReply
		p.operator.Post(p.path+"/missions", fields{"geometry": fields{"type": "Point", "coordinates": at(100, y)}}).OK(&well)
		p.upload(well.Code+"_"+p.send("SAF", well.Code, morning)+"_GPS1.gpx", lanes(morning, 10))
		p.equal("a point within 15 m", p.review(well.Code).CanBeBattuta, want)
	}
}
