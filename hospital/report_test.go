package hospital_test

import (
	"bytes"
	"strings"
	"testing"

	"battuta/hospital/internal/bulletin"
	"battuta/internal/database"
	"battuta/internal/pdf/pdftest"
	"battuta/internal/table"
)

func TestBulletinsAndPapersAgree(t *testing.T) {
	d := newDepartment(t)
	const name = "=1+1 <b>"
	doctor := d.doctor.With("Accept-Language", "it")
	holds := func(what, text string, lines ...string) {
		t.Helper()
		for _, line := range lines {
			if !strings.Contains(strings.Join(strings.Fields(text), " "), line) {
				t.Errorf("%s lacks %q:\n%s", what, line, text)
			}
		}
	}
	paper := func(path string) string { return pdftest.Text(t, doctor.Get(eventPath+path).OK().Body) }
	standing := func() (s bulletin.Standing) {
		d.staff.Get(eventPath + "/bulletin").OK(&s)
		return s
	}
	d.nurse.Post(eventPath+"/triages", fields{"id": "patient-one", "number": "1", "colour": "GREEN", "person": fields{"name": name}}).OK()
	d.nurse.Post(eventPath+"/triages", fields{"id": "second-look", "patient": "patient-one", "colour": "RED"}).OK()
	d.equal("changed before the first", standing().Changed, true)
	var first bulletin.Issued
	doctor.Post(eventPath+"/bulletins", fields{"note": name}).OK(&first)
	holds("the bulletin", first.Text, "ESERCITAZIONE", "Bollettino n. 1", "Pazienti: 1 Rosso: 1", name)
	d.equal("changed once issued", standing().Changed, false)

	d.staff.Post(eventPath+"/cascade/calls", fields{"round": 1, "contact": "pharmacy", "result": "confirmed"}).OK()
	holds("the timeline", paper("/report.pdf"), "giro 1, Farmacista reperibile: confermato")

	d.arrive("2", "NSV")
	_, err := d.db.Exec(t.Context(), `UPDATE hospital.patients SET outcome = 'dead_on_arrival' WHERE number = '2';
		UPDATE hospital.events SET t0 = t0 - interval '90 minutes'`)
	if err != nil {
		t.Fatal(err)
	}
	d.equal("changed after an arrival", standing().Changed, true)
	holds("the first bulletin", paper("/bulletins/1/bulletin.pdf"), "Pazienti: 1", name)
	doctor.Get(eventPath+"/bulletins/2/bulletin.pdf").Refused(404, "no_such_bulletin")
	closing := paper("/report.pdf")
	holds("the report", closing, "ESERCITAZIONE", "Pazienti: 2 Rosso: 1 Giallo: 0", "soccorso: 0 Giunti cadavere: 1", "60 90 NON RISPETTATO", "Emesso il bollettino 1",
		"Cascata al livello 2: confermati 1 su", "Riunione dell'unità di crisi 30", "Scaduti, non fatti")
	d.equal("a name in the report", strings.Contains(closing, name), false)
	holds("the register", paper("/register.pdf"), name, "Verde Rosso", "Giunto cadavere")
	d.staff.Get(eventPath + "/report.xlsx").OK()
	d.equal("staff at the register", d.staff.Get(eventPath+"/register.xlsx").Status, 403)

	list, err := table.Read(bytes.NewReader(doctor.Get(eventPath+"/register.xlsx").OK().Body), []table.Column{{Key: "numero", Required: true}, {Key: "nome", Required: true}})
	if err != nil {
		t.Fatal(err)
	}
	d.equal("the name in the workbook", list.Rows[0].Cells["nome"], name)
	readings, err := database.Column[string](t.Context(), d.db, `SELECT what FROM hospital.readings`)
	d.equal("readings", []any{readings, err}, "[[register register] <nil>]")
}
