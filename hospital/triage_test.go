package hospital_test

import (
	"testing"
	"time"
)

func TestATriageIsStoredOnceAndASharedNumberIsFlagged(t *testing.T) {
	d := newDepartment(t)
	type patient struct {
		Number, Colour, Area string
		Clash                bool
	}
	var board struct{ Patients []patient }
	first := fields{"id": "station-a-1", "number": "007", "observations": fields{"walks": true}, "colour": "GREEN", "at": time.Now().Add(-time.Hour)}
	d.nurse.Post(eventPath+"/triages", first).OK()
	d.nurse.Post(eventPath+"/triages", first).OK()
	d.nurse.Post(eventPath+"/triages", fields{"id": "station-a-3", "patient": "station-a-1", "colour": "RED"}).OK()
	d.nurse.Post(eventPath+"/triages", fields{"id": "station-a-2", "patient": "station-a-1", "colour": "YELLOW", "at": time.Now().Add(-time.Minute)}).OK()
	d.arrive("7", "WHITE")
	d.doctor.Get(eventPath + "/patients").OK(&board)
	d.equal("map", board.Patients, []patient{{"7", "RED", "red", true}, {"7", "WHITE", "green", true}})
}
