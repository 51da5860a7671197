// Package plan is a hospital's mass-casualty plan (PEIMAF) as data: its file, its validation, and the level that it gives.
package plan

import (
	_ "embed"
	"slices"
	"strings"

	"battuta/hospital/internal/triage"
	"battuta/internal/fault"
	"battuta/internal/i18n"
)

//go:embed example.json
var example []byte

// Example returns the shipped plan, which has no real names or numbers.
func Example() (Plan, error) { return Parse(example) }

// Plan is the content of a plan file.
type Plan struct {
	Format   int             `json:"format"`
	Name     string          `json:"name"`
	Levels   []Level         `json:"levels"`
	Mix      []Share         `json:"mix"`
	Areas    []Area          `json:"areas"`
	Wards    []Ward          `json:"wards"`
	Theatres []Theatre       `json:"theatres"`
	Roles    []Role          `json:"roles"`
	Cascade  Cascade         `json:"cascade"`
	Kits     []Kit           `json:"kits"`
	Targets  Targets         `json:"targets"`
	Methods  []triage.Method `json:"methods"`
}

// Level starts at so many expected casualties, or so many red ones.
type Level struct {
	Level        int       `json:"level"`
	ExpectedFrom int       `json:"expected_from"`
	RedFrom      int       `json:"red_from"`
	Brings       i18n.Text `json:"brings"`
}

// Share is how many of a hundred casualties are expected to have a colour.
type Share struct {
	Colour triage.Colour `json:"colour"`
	From   float64       `json:"from"`
	To     float64       `json:"to"`
}

// Area is where patients can be.
type Area struct {
	Key  string    `json:"key"`
	Name i18n.Text `json:"name"`
	Kind string    `json:"kind" enum:"triage,treatment,non_maf,theatre,ward,discharge,morgue,decontamination"`
	// Colours are sent here from triage.
	Colours []triage.Colour `json:"colours,omitempty"`
	// Places is 0 where the plan sets no limit.
	Places int `json:"places,omitempty"`
}

// Ward takes patients in.
type Ward struct {
	Key  string `json:"key"`
	Name string `json:"name"`
	// EarlyDischarges is the beds that it frees on activation, and ExtraBeds those that it adds at each level, from 1.
	EarlyDischarges int   `json:"early_discharges"`
	ExtraBeds       []int `json:"extra_beds,omitempty"`
}

// Theatre is an operating room.
type Theatre struct {
	Key           string `json:"key"`
	Name          string `json:"name"`
	ReadyAfterMin int    `json:"ready_after_min"`
}

// Role has an action card.
type Role struct {
	Key   string    `json:"key"`
	Name  i18n.Text `json:"name"`
	Tasks []Task    `json:"tasks"`
}

// Task is one line of an action card.
type Task struct {
	Key  string    `json:"key"`
	Text i18n.Text `json:"text"`
	// DueMin is minutes from T0. A task without it has no deadline.
	DueMin    *int `json:"due_min,omitempty"`
	FromLevel int  `json:"from_level,omitempty"`
	// When limits it to some of day, night and holiday.
	When []string `json:"when,omitempty" enum:"day,night,holiday"`
}

// Cascade is who calls whom.
type Cascade struct {
	// Message is read out at each call; {level} stands for the level.
	Message  i18n.Text `json:"message"`
	Contacts []Contact `json:"contacts"`
}

// Contact is a unit or a person to call.
type Contact struct {
	Key   string `json:"key"`
	Name  string `json:"name"`
	Phone string `json:"phone,omitempty"`
	// CalledBy is another contact's key, or empty for the switchboard.
	CalledBy    string `json:"called_by,omitempty"`
	FromLevel   int    `json:"from_level,omitempty"`
	MinutesAway int    `json:"minutes_away,omitempty"`
}

// Kit is a stock to check.
type Kit struct {
	Key         string `json:"key"`
	Name        string `json:"name"`
	CheckMonths int    `json:"check_months"`
}

// Targets are in minutes.
type Targets struct {
	CascadeMin    int `json:"cascade_min"`
	CrisisUnitMin int `json:"crisis_unit_min"`
	BriefingMin   int `json:"briefing_min"`
	// CrisisUnitLevel is the lowest level at which the crisis unit must meet.
	CrisisUnitLevel int `json:"crisis_unit_level,omitempty"`
	// RetriageMin is by colour. A colour without one is never shown as due.
	RetriageMin map[triage.Colour]int `json:"retriage_min,omitempty"`
}

// Method finds a triage method, whatever its case.
func (p Plan) Method(key string) (triage.Method, error) {
	var keys []string
	for _, m := range p.Methods {
		if keys = append(keys, m.Key); strings.EqualFold(m.Key, key) {
			return m, nil
		}
	}
	return triage.Method{}, fault.Invalid("unknown_method", "The plan has no method %.40q. It has %s.", "Il piano non prevede il metodo %.40q. Prevede %s.", key, strings.Join(keys, ", "))
}

// Area finds an area.
func (p Plan) Area(key string) (Area, error) {
	if i := slices.IndexFunc(p.Areas, func(a Area) bool { return a.Key == key }); i >= 0 {
		return p.Areas[i], nil
	}
	return Area{}, fault.Invalid("unknown_area", "The plan has no area %.40q.", "Il piano non prevede l'area %.40q.", key)
}

// AreaOfKind returns the key of the first area of a kind. A valid plan has one for triage, theatre, ward, discharge and morgue.
func (p Plan) AreaOfKind(kind string) string {
	if i := slices.IndexFunc(p.Areas, func(a Area) bool { return a.Kind == kind }); i >= 0 {
		return p.Areas[i].Key
	}
	return ""
}

// AreaFor returns where triage sends a colour. One that no area takes stays in triage.
func (p Plan) AreaFor(colour triage.Colour) string {
	if i := slices.IndexFunc(p.Areas, func(a Area) bool { return slices.Contains(a.Colours, colour) }); i >= 0 {
		return p.Areas[i].Key
	}
	return p.AreaOfKind("triage")
}
