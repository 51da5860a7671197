package hospital_test

import (
	"strconv"
	"sync"
	"testing"
	"time"

	"battuta/hospital/internal/capacity"
	"battuta/internal/database"
)

func TestABedIsNeverGivenTwice(t *testing.T) {
	d := newDepartment(t)
	surgery := fields{"ward": "surgery"}
	d.staff.Post(eventPath+"/ward-reports", fields{"ward": "surgery", "free": 2}).OK()
	var patients []string
	for n := range 6 {
		p := d.arrive(strconv.Itoa(n), "RED")
		d.staff.Post(p+"/placement", surgery).Refused(409, "not_marked")
		d.staff.Put(p+"/admission", surgery).Refused(403, "role_required")
		d.nurse.Put(p+"/admission", surgery).OK()
		patients = append(patients, p)
	}
	var together sync.WaitGroup
	for _, p := range append(patients, patients...) {
		together.Go(func() { d.staff.Post(p+"/placement", surgery) })
	}
	together.Wait()

	var board capacity.Capacity
	d.staff.Get(eventPath + "/capacity").OK(&board)
	w := board.Wards[0]
	d.equal("expected, extra, free, placed", []int{w.EarlyDischarges, w.ExtraBeds, w.Free, w.Placed}, []int{10, 4, 0, 2})
	byWard := map[string]string{}
	for _, a := range board.Admissions {
		byWard[a.Ward] = eventPath + "/patients/" + a.Patient
	}
	placed, waiting := byWard["surgery"], byWard[""]
	d.equal("outcome", d.sheetOf(placed).Patient.Outcome, "ward")
	d.staff.Post(waiting+"/placement", surgery).Refused(409, "no_free_bed")
	d.staff.Post(eventPath+"/ward-reports", fields{"ward": "surgery", "free": 2, "version": 1}).Refused(409, "stale_version")
	if _, err := d.db.Exec(t.Context(), `UPDATE hospital.admissions SET ward = 'surgery', bed = 1`); !database.IsDuplicate(err) {
		t.Errorf("the table took one bed twice: %v", err)
	}

	d.staff.Post(placed+"/placement/undo", surgery).OK()
	back := d.sheetOf(placed).Patient
	d.equal("undone", []string{back.Outcome, back.Area}, []string{"", "red"})
	d.staff.Post(waiting+"/placement", surgery).OK()
	d.setOutcome(d.nurse, waiting, "discharge", "recovered").OK()
	d.staff.Post(placed+"/placement", surgery).Refused(409, "no_free_bed")

	var open struct{ Admissions []fields }
	d.staff.Get(eventPath + "/capacity").OK(&open)
	for _, a := range open.Admissions {
		for _, key := range []string{"patient", "number", "wanted", "asked_at", "ward", "placed_at"} {
			delete(a, key)
		}
		d.equal("what else staff see", a, fields{})
	}
	d.desk.Get(eventPath+"/capacity").Refused(403, "role_required")
}

func TestTheatresReportAndKitsFallDueOutsideAnEvent(t *testing.T) {
	d := newDepartment(t)
	var theatre capacity.Theatre
	d.staff.Post(eventPath+"/theatre-reports", fields{"theatre": "theatre_2", "minutes": 25}).OK(&theatre)
	d.equal("wait", theatre.FreeAt.Sub(*theatre.ReportedAt), 25*time.Minute)
	d.doctor.Patch(eventPath, fields{"version": 1, "state": "CESSATO"}).OK()

	for _, c := range []struct {
		monthsAgo     int
		complete, due bool
	}{{7, true, true}, {5, true, false}, {0, false, true}} {
		var kits []capacity.Kit
		d.staff.Post(sitePath+"/kit-checks", fields{"kit": "atrio", "complete": c.complete, "at": time.Now().AddDate(0, -c.monthsAgo, 0)}).OK(&kits)
		d.equal("due, and never checked", []bool{kits[0].Due, kits[1].Due}, []bool{c.due, true})
	}
}
