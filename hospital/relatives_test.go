package hospital_test

import (
	"strings"
	"testing"
	"time"

	"battuta/hospital/internal/relatives"
	"battuta/internal/database"
)

func TestTheDeskTellsOnlyWhetherAPersonIsHere(t *testing.T) {
	d := newDepartment(t)
	const list, id = eventPath + "/enquiries", "patient-one"
	d.nurse.Post(eventPath+"/triages", fields{"id": id, "number": "7", "colour": "RED", "person": fields{"name": "UNO Pròva"}}).OK()
	for _, kinship := range []string{"spouse", "sibling"} {
		d.desk.Post(list, fields{"sought": fields{"name": "Prova Uno"}, "relative": fields{"name": "Prova Due", "kinship": kinship}}).OK()
	}
	d.desk.Post(list, fields{"sought": fields{"name": " "}, "relative": fields{"name": "Prova Due", "kinship": "child"}}).Refused(422, "nobody_sought")
	read := func() (desk relatives.Desk) {
		d.desk.Get(list).OK(&desk)
		return desk
	}
	d.equal("suggested", read().Cases[1].Suggested[0].Number, 7)

	inPerson := fields{"channel": "in_person"}
	d.desk.Post(list+"/1/disclosure", inPerson).Refused(409, "not_matched")
	d.desk.Post(list+"/1/matches", fields{"patient": id, "confirmed": true}).OK()
	d.desk.Post(list+"/1/disclosure", fields{"channel": "phone"}).Refused(422, "not_in_person")
	d.desk.Post(list+"/2/disclosure", inPerson).Refused(422, "not_next_of_kin")
	d.equal("told after refusals", read().Cases[1].ToldAt != nil, false)
	d.desk.Post(list+"/1/disclosure", inPerson).OK()
	d.equal("told", read().Cases[1].ToldAt != nil, true)

	alive := string(d.desk.Get(list).OK().Body)
	if _, err := d.db.Exec(t.Context(), `UPDATE hospital.patients SET outcome = 'death', outcome_at = now(), area = 'morgue', version = version + 1`); err != nil {
		t.Fatal(err)
	}
	d.equal("the reply after a death", string(d.desk.Get(list).OK().Body), alive)
	for _, word := range []string{"RED", "colour", "area", "outcome"} {
		d.equal(word+" in the reply", strings.Contains(alive, word), false)
	}
	var families []relatives.Family
	d.doctor.Get(eventPath + "/families").OK(&families)
	d.equal("a doctor must speak", len(families) == 1 && families[0].DoctorMustSpeak, true)
	for _, path := range []string{"/families", "/bulletin", "/register.pdf", "/register.xlsx", "/report.pdf"} {
		d.equal("the desk at "+path, d.desk.Get(eventPath+path).Status, 403)
	}
	readers, err := database.Column[string](t.Context(), d.db, `SELECT DISTINCT by || ' ' || what FROM hospital.readings ORDER BY 1`)
	d.equal("readings", []any{readers, err}, "[[doctor families relatives_desk enquiries] <nil>]")

	d.desk.Post(list+"/1/matches", fields{"patient": id, "confirmed": false}).OK()
	withdrawn := read().Cases[1]
	d.equal("withdrawn", []any{withdrawn.Match == nil, withdrawn.ToldAt == nil, len(withdrawn.Suggested), len(withdrawn.Refused)}, "[true true 0 1]")

	var held relatives.Briefing
	d.desk.Post(eventPath+"/briefings", fields{}).OK(&held)
	d.equal("the next briefing", read().BriefingDue.Sub(held.At), time.Hour)
}
