package planner_test

import (
	"bytes"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"battuta/internal/apitest"
	"battuta/planner/internal/roster"
)

func (p post) roster() (r roster.Roster) {
	p.operator.Get(p.path + "/roster").OK(&r)
	return r
}

func TestNobodyIsInTwoTeamsInTheField(t *testing.T) {
	p := newPost(t)
	p.operator.Post(p.path+"/rescuers", fields{"name": "uno  prova", "body": "CNSAS"}).OK()
	p.operator.Post(p.path+"/rescuers", fields{"name": "Prova Uno"}).Refused(http.StatusConflict, "already_present")
	zone := p.zone()
	first := p.send("SAR", zone, morning)
	p.send("SAR", zone, morning)
	people := p.roster().Rescuers
	p.equal("the first team took the known person, the second has namesakes", []any{len(people), people[0].OutWith, people[0].Body, people[0].Namesake}, []any{4, first, "CNSAS", true})
	p.equal("the check-in moved back to the departure", people[0].Stints[0].InAt.Equal(morning), true)

	p.operator.Post(p.path+"/teams", fields{"type": "CINO", "ente_sar": "VVF", "members": []fields{{"name": "x", "rescuer": 1}}}).OK()
	assign := func() apitest.Reply {
		return p.operator.Post(p.path+"/missions/"+zone+"/assign", fields{"team": "CINO3"})
	}
	p.equal("refusal", assign().Refused(http.StatusConflict, "rescuer_in_field"), "CINO3 cannot leave: uno prova is still in the field with SAR1.")
	p.operator.Post(p.path+"/rescuers/1/check-out", fields{}).Refused(http.StatusConflict, "rescuer_in_field")
	p.operator.Put(p.path+"/rescuers/1/stints/1", fields{"version": 2, "in_at": morning, "out_at": midnight}).Refused(http.StatusConflict, "rescuer_in_field")

	for _, code := range []string{"SAR1", "SAR2"} {
		p.operator.Post(p.path+"/teams/"+code+"/return", fields{}).OK()
	}
	p.operator.Post(p.path+"/rescuers/1/check-out", fields{}).OK()
	assign().Refused(http.StatusConflict, "rescuer_checked_out")
	p.operator.Post(p.path+"/rescuers/1/check-in", fields{"at": midnight}).Refused(http.StatusUnprocessableEntity, "stints_overlap")

	p.operator.Post(p.path+"/equipment", fields{"team": "SAR1", "kind": "gps", "label": "g1"}).OK()
	p.operator.Post(p.path+"/equipment", fields{"team": "SAR2", "kind": "gps", "label": "G1"}).Refused(http.StatusConflict, "already_issued")
	p.operator.Put(p.path+"/rescuers/2", fields{"version": 1, "name": "Prova Bis"}).OK()
	p.operator.Patch(p.path+"/teams/SAR1", fields{"version": 1, "members": []fields{{"name": "Prova Bis", "leader": true}, {"name": "Prova Tre"}}}).OK()
	now := p.roster()
	p.equal("the new team keeps the renamed member and the GPS", []any{now.Rescuers[1].Teams, now.Equipment[1].Team}, "[[SAR4] SAR4]")

	p.dts.Post(p.path+"/status", fields{"status": "closed", "reason": "found"}).OK()
	for i, r := range p.roster().Rescuers {
		p.equal(fmt.Sprint("after closing, rescuer ", r.N), []any{r.Present, r.Stints[0].ByClosing}, []any{false, i > 0})
	}
	p.nobody.As("viewer").Get(p.path+"/roster").Refused(http.StatusForbidden, "role_required")
}

func TestAListIsImportedAndTheGestionaleAddsUpItsHours(t *testing.T) {
	p := newPost(t)
	p.operator.Patch(p.path, fields{"version": 1, "started_at": time.Now().Add(-72 * time.Hour)}).OK()
	file := apitest.File{Name: "a.csv", Content: []byte("Elenco\nNOME;Ente;Cell.\n=1+1;<b>;0461\n;VVF;\n=1+1;;\n../x;;3,9E+11\n")}
	for _, path := range []string{"/preview", ""} {
		p.equal("rescuers before the import", len(p.roster().Rescuers), 0)
		var list struct{ Rows []struct{ Problem string } }
		p.operator.Upload(p.path+"/rescuers/import"+path, nil, file).OK(&list)
		p.equal("problems", list.Rows[:3], "[{} {The name is missing.} {Repeats row 3.}]")
	}
	p.equal("rescuers", len(p.roster().Rescuers), 1)

	var shifts []struct {
		Name  string
		Start time.Time
	}
	p.operator.Get(p.path + "/shifts").OK(&shifts)
	during := shifts[2]
	hour := func(n int) time.Time { return during.Start.Add(time.Duration(n) * time.Hour) }
	p.operator.Put(p.path+"/rescuers/1/stints/1", fields{"version": 1, "in_at": hour(-1), "out_at": hour(1)}).OK()
	p.operator.Post(p.path+"/rescuers", fields{"name": "=1+1", "at": hour(2)}).OK()
	p.operator.Post(p.path+"/rescuers/1/check-out", fields{"at": hour(4)}).OK()
	p.operator.Post(p.path+"/appointments", fields{"shift": during.Name, "role": "safety", "rescuer": 1}).OK()

	book, err := excelize.OpenReader(bytes.NewReader(p.operator.Get(p.path + "/shifts/" + during.Name + "/gestionale.xlsx").OK().Body))
	if err != nil {
		t.Fatal(err)
	}
	p.equal("sheets", strings.Join(book.GetSheetList(), ","), "ELENCO SOCCORRITORI,COMPOSIZIONE SQUADRE,RIEPILOGO SQUADRE,RIEPILOGO TURNO")
	rows, err := book.GetRows("RIEPILOGO TURNO")
	if err != nil {
		t.Fatal(err)
	}
	p.equal("safety", rows[7][:4], "[Sicurezza =1+1 <b> 0461]")
	p.equal("one hour of the first stint and two of the second", rows[len(rows)-1], "[TOTALE 1 3]")
}
