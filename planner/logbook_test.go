package planner_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/paulmach/orb/geojson"

	"battuta/internal/identity"
	"battuta/internal/journal"
)

type logEntry struct {
	Seq                         int64
	At                          time.Time
	Kind, Title, From, To, Text string
	Codes                       []string
	Erased                      bool
	CorrectedBy                 int64 `json:"corrected_by"`
}

func (p post) writeLog(body fields) (e logEntry) {
	p.operator.Post(p.path+"/logbook", body).OK(&e)
	return e
}

func (p post) log(query string) (entries []logEntry) {
	p.operator.Get(p.path + "/logbook?" + query).OK(&entries)
	return entries
}

func TestTheLogIsOrderedLinkedCorrectedAndErased(t *testing.T) {
	p := newPost(t)
	p.send("SAR", p.zone(), morning)
	now := p.writeLog(fields{"kind": "weather", "text": "Nebbia su Z11"})
	old := p.writeLog(fields{"from": "sar 01", "to": "Prova\nUno", "text": "Zaino in z1,\nA: monte", "at": morning})
	entries := p.log("written=true")
	p.equal("by time", []int64{entries[0].Seq, entries[1].Seq}, []int64{now.Seq, old.Seq})
	p.equal("words", entries[1].To+"|"+entries[1].Text, "Prova Uno|Zaino in z1,\nA: monte")
	p.equal("codes", [][]string{entries[0].Codes, entries[1].Codes}, "[[] [SAR1 Z1]]")
	p.equal("filtered", len(p.log("written=true&code=sar1")), 1)
	p.equal("merged", len(p.log("")), p.head())

	fixed := p.writeLog(fields{"text": "Giacca in Z1", "corrects": old.Seq})
	p.equal("a correction keeps the time", fixed.At.Equal(morning), true)
	p.equal("struck through", p.log("written=true")[2].CorrectedBy, fixed.Seq)
	p.operator.Post(p.path+"/logbook", fields{"text": "x", "corrects": old.Seq}).Refused(409, "already_corrected")
	p.operator.Post(p.path+"/logbook", fields{"text": "x", "corrects": 1}).Refused(422, "not_correctable")
	p.operator.Post(p.path+"/logbook", fields{"text": " "}).Refused(422, "text_required")

	for _, route := range []string{"/logbook", "/journal"} {
		var seen any
		p.nobody.As(identity.Viewer).Get(p.path + route).OK(&seen)
		p.equal("a viewer reads the words in "+route, strings.Contains(fmt.Sprint(seen), "Zaino"), false)
	}
	p.operator.Get(p.path + "/logbook.pdf").OK()
	p.nobody.As(identity.Viewer).Get(p.path+"/logbook.pdf").Refused(403, "role_required")
	p.operator.Post(p.path+"/teams/SAR1/return", fields{}).OK()
	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).OK()
	p.dts.Post(p.path+"/erasure", fields{"locality": "Valfinta"}).OK()
	erased := p.log("written=true")[2]
	p.equal("erased", []any{erased.Erased, erased.Text, erased.CorrectedBy}, []any{true, "", fixed.Seq})
	p.equal("chain", journal.Verify(t.Context(), p.db, "search/"+p.id), nil)
}

func TestAHandOverTellsTheStateAndIsAcknowledgedOnce(t *testing.T) {
	p := newPost(t)
	p.send("SAR", p.zone(), morning)
	p.operator.Post(p.path+"/teams/"+p.send("SAR", p.plan(box(300, 0, 500, 120)), morning)+"/return", fields{}).OK()
	p.writeLog(fields{"kind": "notice", "notified": "prefecture"})
	p.writeLog(fields{"text": "Segnato per errore", "corrects": p.writeLog(fields{"kind": "notice", "notified": "mayor"}).Seq})
	var handed logEntry
	p.operator.With("Accept-Language", "it").Post(p.path+"/logbook/handover", fields{"note": "Radio scarica"}).OK(&handed)
	for _, want := range []string{"In battuta (2): Z1, Z2", "(1): SAR1 su Z1 dal 10/06/2026 09:00", "In attesa di esito (1): Z2", "non avvisati (5): Sindaco,"} {
		if !strings.Contains(handed.Title, want) {
			t.Errorf("no %q in %s", want, handed.Title)
		}
	}
	waiting := func() bool {
		var duties struct{ Handover *logEntry }
		p.dts.Get(p.path + "/logbook/duties").OK(&duties)
		return duties.Handover != nil
	}
	p.operator.Post(p.path+"/logbook/acknowledge", fields{"seq": handed.Seq}).Refused(422, "name_required")
	p.equal("waiting", waiting(), true)
	p.dts.Post(p.path+"/logbook/acknowledge", fields{"seq": handed.Seq}).OK()
	p.equal("waiting once acknowledged", waiting(), false)
	p.dts.Post(p.path+"/logbook/acknowledge", fields{"seq": handed.Seq}).Refused(409, "handover_not_pending")
}

func TestReplayShowsEachMomentAndLeavesThePresentAlone(t *testing.T) {
	p := newPost(t)
	zone := p.zone()
	planned, then := p.head(), p.log("")[0].At
	p.upload(zone+"_"+p.send("SAR", zone, morning)+"_GPS1.gpx", wholeZone(morning))
	out := p.head()
	p.battuta(zone)
	state := func(query string) string {
		var zones geojson.FeatureCollection
		p.operator.Get(p.path + "/features.geojson?layer=zones&" + query).OK(&zones)
		return zones.Features[0].Properties.MustString("TIPO")
	}
	present := state("")
	for query, want := range map[string]string{
		fmt.Sprint("seq=", planned): "DA_BATTERE", fmt.Sprint("seq=", out): "IN_BATTUTA", "at=" + then.Format(time.RFC3339Nano): "DA_BATTERE",
	} {
		p.equal(query, strings.Contains(state(query), want), true)
		p.equal("the present after "+query, p.features()[zone]["TIPO"], present)
	}
	var described struct{ Tiles []string }
	p.operator.Get(p.path + "/tiles.json?seq=2").OK(&described)
	p.equal("tiles of the same moment", strings.HasSuffix(described.Tiles[0], ".mvt?seq=2"), true)
	p.operator.Get(p.path+"/features.geojson?seq=999").Refused(404, "no_such_moment")
	p.operator.Get(p.path+"/features.geojson?at=2001-01-01T00:00:00Z").Refused(404, "no_such_moment")
	p.operator.Get(p.path+"/features.geojson?seq=0").Refused(422, "invalid_moment")
	p.nobody.Get("/shares/any/features.geojson?seq=2").Refused(422, "present_only")
}
