package hospital_test

import (
	"path"
	"testing"

	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/sheet"
	"battuta/internal/apitest"
	"battuta/internal/identity"
)

func (d department) sheetOf(p string) (s sheet.Sheet) {
	d.t.Helper()
	d.doctor.Get(p).OK(&s)
	return s
}

func (d department) setOutcome(c apitest.Client, p, outcome, reason string) apitest.Reply {
	return c.Put(p+"/outcome", fields{"version": d.sheetOf(p).Patient.Version, "outcome": outcome, "reason": reason})
}

func TestSheetsAreForOwnCliniciansAndReadingsAreLogged(t *testing.T) {
	d := newDepartment(t)
	p := d.arrive("1", "RED")
	for _, url := range []string{p, p + "/readings", eventPath + "/pending", eventPath + "/patients"} {
		for _, role := range []identity.Role{identity.RelativesDesk, identity.HospitalStaff, identity.Dispatcher, identity.Operator} {
			d.nobody.As(role).Get(url).Refused(403, "role_required")
		}
	}
	d.nurse.Get(p+"/readings").Refused(403, "role_required")
	d.nurse.Get(p).OK()
	d.nurse.Get(eventPath + "/pending").OK()
	var log []sheet.Reading
	d.doctor.Get(p + "/readings").OK(&log)
	if len(log) != 2 || log[0].What != "pending" || log[1].What != "sheet" || log[1].By != "nurse" {
		t.Errorf("readings: %v", log)
	}

	d.admin.Put(sitePath, fields{"name": "Ospedale Finto", "members": []string{"nurse"}, "version": 1}).OK()
	d.admin.Put("/hospital/sites/ALTROVE", fields{"name": "Altrove", "members": []string{"doctor"}}).OK()
	d.doctor.Get(p).Refused(403, "other_hospital")
	d.doctor.Get(eventPath+"/pending").Refused(403, "other_hospital")
	d.doctor.Get("/hospital/sites/ALTROVE/events/1/patients/"+path.Base(p)).Refused(404, "no_such_event")
}

func TestOnlyADoctorRecordsOrTakesBackADeath(t *testing.T) {
	d := newDepartment(t)
	p := d.arrive("1", "NSV")
	for _, c := range []apitest.Client{d.nurse, d.admin} {
		d.setOutcome(c, p, "death", "").Refused(403, "doctor_only")
		d.setOutcome(c, p, "dead_on_arrival", "").Refused(403, "doctor_only")
		c.Put(p+"/area", fields{"area": "morgue"}).Refused(403, "doctor_only")
	}
	d.setOutcome(d.doctor, p, "death", "").OK()
	d.equal("area", d.sheetOf(p).Patient.Area, "morgue")
	d.setOutcome(d.admin, p, "none", "mistake").Refused(403, "doctor_only")
	d.setOutcome(d.nurse, p, "discharge", "mistake").Refused(403, "doctor_only")
	d.setOutcome(d.doctor, p, "none", "").Refused(422, "reason_required")
	d.setOutcome(d.doctor, p, "none", "mistake").OK()
	s := d.sheetOf(p)
	d.equal("taken back", []any{s.Patient.Outcome, s.Patient.Colour, s.Patient.Area, len(s.Notes)}, []any{"", "NSV", "triage", 2})
}

func TestRequestsAndTheatre(t *testing.T) {
	d := newDepartment(t)
	p, q := d.arrive("1", "RED"), d.arrive("2", "RED")
	d.nurse.Post(p+"/requests", fields{"kind": "ct"}).OK()
	d.nurse.Post(p+"/requests", fields{"kind": "blood"}).OK()
	d.doctor.Post(q+"/answers", fields{"request": 1, "text": "wrong patient"}).Refused(409, "not_pending")
	d.doctor.Post(p+"/answers", fields{"request": 1, "text": "negative"}).OK()
	d.doctor.Post(p+"/answers", fields{"request": 1, "text": "again"}).Refused(409, "not_pending")
	start := fields{"state": "started", "theatre": "theatre_1"}
	d.doctor.Post(p+"/theatre", start).Refused(409, "forbidden_transition")
	d.doctor.Post(p+"/theatre", fields{"state": "queued"}).OK()
	d.doctor.Post(q+"/theatre", fields{"state": "queued"}).OK()
	d.doctor.Post(p+"/theatre", start).OK()
	d.doctor.Post(q+"/theatre", start).Refused(409, "theatre_in_use")
	d.doctor.Post(p+"/theatre", fields{"state": "ended"}).OK()
	d.doctor.Post(q+"/theatre", start).OK()
	var list sheet.Pending
	d.nurse.Get(eventPath + "/pending").OK(&list)
	d.equal("pending", []any{len(list.Requests), len(list.Operations), d.sheetOf(q).Patient.Area}, []any{1, 1, "theatre"})
}

func TestAClashIsMergedOrRenumbered(t *testing.T) {
	d := newDepartment(t)
	kept, second, third, other := d.arrive("7", "GREEN"), d.arrive("7", "YELLOW"), d.arrive("7", "RED"), d.arrive("7", "GREEN")
	d.nurse.Post(third+"/notes", fields{"kind": "finding", "text": "prova"}).OK()
	d.nurse.Put(third+"/person", fields{"version": 2, "person": fields{"name": "Prova Uno"}}).OK()
	d.nurse.Put(other+"/number", fields{"number": "007"}).Refused(409, "number_in_use")
	d.nurse.Put(other+"/number", fields{"number": "8"}).OK()
	d.nurse.Post(other+"/merge", fields{"into": path.Base(kept)}).Refused(409, "no_clash")
	d.nurse.Post(third+"/merge", fields{"into": path.Base(second)}).OK()
	d.setOutcome(d.nurse, second, "discharge", "").OK()
	d.nurse.Post(second+"/merge", fields{"into": path.Base(kept)}).Refused(409, "merge_would_lose")
	d.setOutcome(d.nurse, second, "none", "mistake").OK()
	d.nurse.Post(second+"/merge", fields{"into": path.Base(kept)}).OK()

	s := d.sheetOf(third)
	d.equal("merged", []any{s.Patient.ID, s.Patient.Colour, s.Patient.Area, s.Patient.Person.Name, len(s.Triages), s.Notes[0].Text},
		[]any{path.Base(kept), "RED", "red", "Prova Uno", 3, "prova"})
	var m patient.Map
	d.nurse.Get(eventPath + "/patients").OK(&m)
	d.equal("patients and clashes", []int{m.Totals.Patients, m.Totals.Clashes}, []int{2, 0})
	if _, err := d.db.Exec(t.Context(), `UPDATE hospital.notes SET text = ''`); err == nil {
		t.Error("a note was rewritten")
	}
}
