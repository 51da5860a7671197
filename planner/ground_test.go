package planner_test

import (
	"slices"
	"strconv"
	"sync"
	"testing"
)

func TestFiftySimultaneousCreationsGetConsecutiveCodes(t *testing.T) {
	p := newPost(t)
	statuses := make([]int, 50)
	var group sync.WaitGroup
	for i := range statuses {
		group.Go(func() {
			statuses[i] = p.operator.Post(p.path+"/missions", fields{"geometry": box(0, 0, 50, 50)}).Status
		})
	}
	group.Wait()
	p.equal("statuses", slices.Compact(statuses), []int{201})
	features := p.features()
	for n := 1; n <= 50; n++ {
		p.equal("Z"+strconv.Itoa(n), features["Z"+strconv.Itoa(n)]["DS"], 206)
	}
	p.equal("missions and journal entries", []any{len(features), p.head()}, []any{50, 51})
}

func TestOneCounterServesAllKindsAndIsNeverReused(t *testing.T) {
	p := newPost(t)
	p.zone()
	p.operator.Post(p.path+"/missions", fields{"geometry": fields{"type": "Point", "coordinates": at(5, 5)}}).OK()
	p.operator.Post(p.path+"/missions", fields{"geometry": line(at(0, 0), at(90, 0)), "descrizione_l": "fluviale"}).OK()
	p.operator.Post(p.path+"/missions/z01/withdraw", nil).OK()
	p.equal("next", p.zone(), "Z4")
	features := p.features()
	p.equal("map", []any{len(features), features["P2"]["DS"], features["L3"]["DESCRIZIONE_L"]}, []any{3, 204, "FIUME_TORRENTE"})
	p.operator.Post(p.path+"/missions/Z1/restore", nil).OK()
	p.equal("restored", p.features()["Z1"]["NUMERO_BATTUTE"], 1)
}

func TestBadGeometryIsRefusedAndChangesNothing(t *testing.T) {
	p := newPost(t)
	polygon := func(ring ...any) fields { return fields{"type": "Polygon", "coordinates": []any{ring}} }
	for code, geometry := range map[string]fields{
		"self_crossing_polygon": polygon(at(0, 0), at(99, 99), at(99, 0), at(0, 99), at(0, 0)),
		"impossible_coordinate": {"type": "Point", "coordinates": []int{661459, 5119770}},
		"malformed_geometry":    {"type": "Point", "coordinates": []int{11}},
		"unsupported_geometry":  {"type": "MultiPoint", "coordinates": []any{at(0, 0)}},
		"shape_too_small":       polygon(at(0, 0), at(0.5, 0), at(0, 0.5)),
		"shape_too_large":       polygon(at(0, 0), at(400_000, 0), at(0, 99)),
	} {
		p.operator.Post(p.path+"/missions", fields{"geometry": geometry}).Refused(422, code)
	}
	p.equal("journal, and the next code", []any{p.head(), p.zone()}, []any{1, "Z1"})
}

func TestAnEditOnAStaleVersionIsRefused(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	p.operator.Patch(p.path+"/missions/"+zone, fields{"version": 1, "note": "prima"}).OK()
	p.operator.Patch(p.path+"/missions/"+zone, fields{"version": 1, "note": "seconda"}).Refused(409, "stale_version")
	p.equal("note", p.mission(zone).Note, "prima")
}

func TestSplitMergeAndFillTileTheArea(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "46.2, 11.1"}).OK()
	p.operator.Post(p.path+"/areas", fields{"centre": "PUA", "radius_m": 500}).OK()
	zone := p.zone()
	p.operator.Post(p.path+"/missions/"+zone+"/split", fields{"line": line(at(50, -9), at(50, 60))}).Refused(422, "line_does_not_split")
	var pieces several
	p.operator.Post(p.path+"/missions/"+zone+"/split", fields{"line": line(at(50, -9), at(50, 130))}).OK(&pieces)
	p.near("the larger piece keeps the code", pieces.Missions[0].AreaHa, 1.8, 0.01)
	p.near("the smaller", pieces.Missions[1].AreaHa, 0.6, 0.01)

	var trimmed missionReply
	p.operator.Post(p.path+"/missions", fields{"geometry": box(100, 0, 300, 120), "avoid_overlap": true}).OK(&trimmed)
	p.near("drawn over its neighbour", trimmed.AreaHa, 1.2, 0.01)
	p.operator.Post(p.path+"/areas/AREA_RICERCA/fill", nil).OK(&pieces)
	p.near("the rest", pieces.Missions[0].AreaHa, 78.52-3.6, 0.02)
	p.operator.Post(p.path+"/areas/AREA_RICERCA/fill", nil).Refused(409, "ground_already_planned")
	p.equal("unplanned", p.overview()["unplanned_ha"], 0)

	var whole missionReply
	p.operator.Post(p.path+"/missions/merge", fields{"codes": []string{"Z2", "Z1"}}).OK(&whole)
	p.near("merged", whole.AreaHa, 2.4, 0.01)
	p.equal("codes", []any{whole.Code, p.mission("Z2").Withdrawn}, []any{"Z1", true})
}

func TestPiecesKeepTheSortiesOfTheWhole(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(halfZone(morning))
	cut := fields{"line": line(at(50, -9), at(50, 130))}
	p.operator.Post(p.path+"/missions/"+zone+"/split", cut).Refused(409, "split_needs_da_battere")
	p.outcome(p.operator, zone, fields{"state": "DA_BATTERE", "note": "troppo grande"}).OK()
	p.operator.Post(p.path+"/missions/"+zone+"/split", cut).OK()
	p.near("covered", p.mission("Z2").Covered, 0.5, 0.01)
	p.operator.Post(p.path+"/tracks/1/withdraw", nil).OK()
	p.equal("without the track", p.mission("Z2").Covered, 0)
}

func TestRestrictedGroundIsNeverSearched(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/restricted-areas", fields{"geometry": box(-50, 60, 250, 200)}).OK()
	zone, _ := p.walked(halfZone(morning))
	p.near("covered", p.review(zone).Covered, 1, 0.01)
	p.battuta(zone)
	p.near("drawn as searched", p.features()[zone]["AREA_HA"], 1.2, 0.01)

	p.operator.Patch(p.path+"/objects/RESTRICTED_AREA", fields{"version": 1, "geometry": box(-50, 90, 250, 200)}).OK()
	p.near("freed by shrinking", p.mission("Z2").AreaHa, 0.6, 0.01)
	p.operator.Post(p.path+"/objects/RESTRICTED_AREA/withdraw", nil).OK()
	p.near("freed by lifting", p.mission("Z3").AreaHa, 0.6, 0.01)
	p.near("searched", p.overview()["battuta_ha"], 1.2, 0.01)
	p.near("to search", p.overview()["da_battere_ha"], 1.2, 0.01)

	p.operator.Post(p.path+"/restricted-areas", fields{"geometry": box(0, 0, 100, 60)}).OK()
	p.near("restricted after the verdict", p.features()[zone]["AREA_HA"], 0.6, 0.01)
}

func TestGroundAddedToASearchedZoneIsNotSearched(t *testing.T) {
	p := newPost(t)
	zone, _ := p.walked(wholeZone(morning))
	p.battuta(zone)
	p.operator.Patch(p.path+"/missions/"+zone, fields{"version": p.mission(zone).Version, "geometry": box(0, 0, 200, 220)}).OK()
	p.near("searched", p.overview()["battuta_ha"], 2.4, 0.01)
	p.near("added", p.mission("Z2").AreaHa, 2, 0.01)

	p.operator.Post(p.path+"/missions/"+zone+"/resweep", fields{"geometry": box(0, 0, 100, 60), "note": "nuovo indizio"}).OK()
	p.near("searched after a partial order", p.overview()["battuta_ha"], 1.8, 0.01)

	p.operator.Post(p.path+"/missions/merge", fields{"codes": []string{"Z1", "Z2"}}).OK()
	p.equal("merged", []any{p.mission(zone).State, p.overview()["battuta_ha"]}, []any{"DA_BATTERE", 0})
}

func TestTheOverviewShowsGroundThatNothingTouched(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/points", fields{"type": "UPN", "position": "46.2, 11.1"}).OK()
	p.operator.Post(p.path+"/areas", fields{"centre": "UPN", "radius_m": 500, "square": true}).OK()
	p.zone()
	p.upload(p.team("SAR")+"_GPS1.gpx", lanes(morning, -200))
	overview := p.overview()
	p.near("area", overview["area_ha"], 100, 0.01)
	p.near("unplanned", overview["unplanned_ha"], 97.6, 0.01)
	p.near("untouched: less 260 m by 15 m and two ends", overview["untouched_ha"], 97.6-0.408, 0.03)
}
