package hospital_test

import (
	"crypto/rand"
	"fmt"
	"testing"

	"battuta/hospital"
	"battuta/internal/apitest"
	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

type fields = map[string]any

const (
	sitePath  = "/hospital/sites/VALFINTA"
	eventPath = sitePath + "/events/1"
)

// department is a hospital with the example plan, in a drill at level 2.
type department struct {
	t                                         *testing.T
	db                                        *database.DB
	api                                       *httpapi.API
	nobody, admin, doctor, nurse, staff, desk apitest.Client
}

func newDepartment(t *testing.T) department {
	t.Parallel()
	db := dbtest.New(t, hospital.Migrations())
	api := httpapi.New(db)
	hospital.New(db, journal.NewFeed(db)).Routes(api)
	c := apitest.New(t, api)
	d := department{t, db, api, c, c.As(identity.Administrator), c.As(identity.Doctor), c.As(identity.Nurse), c.As(identity.HospitalStaff), c.As(identity.RelativesDesk)}
	d.admin.Put(sitePath, fields{"name": "Ospedale Finto", "members": []string{"doctor", "nurse", "hospital_staff", "relatives_desk"}}).OK()
	d.doctor.Post(sitePath+"/events", fields{"drill": true, "form": fields{"expected": 25}}).OK()
	return d
}

// arrive triages a new patient, and returns their path.
func (d department) arrive(number, colour string) string {
	id := rand.Text()
	d.nurse.Post(eventPath+"/triages", fields{"id": id, "number": number, "colour": colour}).OK()
	return eventPath + "/patients/" + id
}

func (d department) equal(what string, got, want any) {
	d.t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		d.t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
