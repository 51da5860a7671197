package handover

import "time"

// toleranceMinutes is how far apart "libero barella" and state 5 may be.
const toleranceMinutes = 5

// The results of comparing the two times.
const (
	Neither      = "neither"
	HospitalOnly = "hospital_only"
	CrewOnly     = "crew_only"
	Agree        = "agree"
	Differ       = "differ"
)

// Stretcher sets the hospital's "libero barella" against the crew's state 5.
type Stretcher struct {
	Hospital         *time.Time `json:"hospital,omitempty"`
	Crew             *time.Time `json:"crew,omitempty"`
	Result           string     `json:"result" enum:"neither,hospital_only,crew_only,agree,differ"`
	ToleranceMinutes int        `json:"tolerance_minutes"`
}

// Compare is the one check that both sides show.
func Compare(hospital, crew *time.Time) Stretcher {
	s := Stretcher{Hospital: hospital, Crew: crew, Result: Agree, ToleranceMinutes: toleranceMinutes}
	switch {
	case hospital == nil && crew == nil:
		s.Result = Neither
	case crew == nil:
		s.Result = HospitalOnly
	case hospital == nil:
		s.Result = CrewOnly
	case hospital.Sub(*crew).Abs() > toleranceMinutes*time.Minute:
		s.Result = Differ
	}
	return s
}
