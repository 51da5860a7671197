// Package handover holds the plain values that pass between the planner, dispatch and the hospital.
package handover

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// Person is who was rescued, as far as the search knows.
type Person struct {
	Name string `json:"name,omitempty"`
	Age  *int   `json:"age,omitempty"`
	Sex  string `json:"sex,omitempty" enum:"F,M"`
}

// String gives "Prova Uno, 70, M".
func (p Person) String() string {
	var age string
	if p.Age != nil {
		age = strconv.Itoa(*p.Age)
	}
	return strings.Join(slices.DeleteFunc([]string{p.Name, age, p.Sex}, func(part string) bool { return part == "" }), ", ")
}

// Rescue is what a search tells of a SALVATAGGIO.
type Rescue struct {
	Point    string `json:"point"`
	Exercise bool   `json:"exercise"`
	India    string `json:"india,omitempty" doc:"The rescuers' health code. It does not set the criticality"`
	Rescued  int    `json:"rescued,omitempty"`
	Person   Person `json:"person"`
}

// Request asks a control room for an ambulance.
type Request struct {
	Room, Locality string
	Lat, Lon       float64
	Rescue         Rescue
}

// Room is a control room.
type Room struct {
	Code string `json:"code"`
	Name string `json:"name"`
}

// Progress is all that a search learns of its call: nothing clinical.
type Progress struct {
	Call     int64     `json:"call"`
	Room     string    `json:"room"`
	Status   string    `json:"status" enum:"waiting,served,closed"`
	Vehicles []Vehicle `json:"vehicles"`
}

// Vehicle is an ambulance on a search's call.
type Vehicle struct {
	Code      string `json:"code"`
	State     int    `json:"state"`
	StateName string `json:"state_name"`
	Hospital  string `json:"hospital,omitempty"`
}

// Transport is a patient's journey to a hospital.
type Transport struct {
	Mission      int64      `json:"mission"`
	Call         int64      `json:"call"`
	Vehicle      string     `json:"vehicle"`
	State        int        `json:"state"`
	StateName    string     `json:"state_name"`
	LeftAt       *time.Time `json:"left_at,omitempty" doc:"State 3"`
	HandedOverAt *time.Time `json:"handed_over_at,omitempty" doc:"State 5"`
	FieldColour  string     `json:"field_colour" doc:"The call's code, for reference: never the hospital's colour"`
	Severity     *int       `json:"severity,omitempty" doc:"On scene, 0 to 4"`
	Place        string     `json:"place"`
	Condition    string     `json:"condition,omitempty"`
	Patient      string     `json:"patient,omitempty" doc:"As the dispatcher wrote it"`
	Notes        string     `json:"notes,omitempty"`
	Rescue       *Rescue    `json:"rescue,omitempty"`
}

// Capacity is all that dispatch learns of a hospital: a level and counts.
type Capacity struct {
	Hospital string   `json:"hospital"`
	State    string   `json:"state" enum:"BASE,ATTENZIONE,PRE_ALLARME,ALLARME"`
	Level    int      `json:"level"`
	Drill    bool     `json:"drill"`
	Places   []Places `json:"places" doc:"Empty at BASE, when the hospital counts no patients here"`
}

// Places are those of an area that takes some colours.
type Places struct {
	Colours  []string `json:"colours"`
	Occupied int      `json:"occupied"`
	Free     *int     `json:"free,omitempty" doc:"Absent where the plan sets no limit"`
}
