package roster

import (
	"context"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shift"
)

// Role is one of the command post's functions.
type Role struct {
	Key   string    `json:"key"`
	Label i18n.Text `json:"label"`
}

// Roles lists them in the procedure's order.
func Roles() []Role {
	return []Role{
		{"command", i18n.T("Command", "Comando")},
		{"operations", i18n.T("Operations", "Operazioni")},
		{"planning", i18n.T("Planning", "Pianificazione")},
		{"logistics", i18n.T("Logistics", "Logistica")},
		{"administration", i18n.T("Administration", "Amministrazione")},
		{"safety", i18n.T("Safety", "Sicurezza")},
	}
}

// Nomination gives a role to a rescuer for a shift.
type Nomination struct {
	Shift   string `json:"shift,omitempty" doc:"The present one if absent"`
	Role    string `json:"role" doc:"command, operations, planning, logistics, administration or safety"`
	Rescuer int    `json:"rescuer,omitempty" doc:"Absent leaves the role vacant"`
}

// Appointment is a nomination on the record. The latest for a shift and role holds.
type Appointment struct {
	Nomination
	MadeAt time.Time `json:"made_at"`
}

// Appointments returns them all, oldest first.
func Appointments(ctx context.Context, db *database.DB, searchID string) ([]Appointment, error) {
	return database.All[Appointment](ctx, db, `SELECT shift, role, coalesce(rescuer, 0) AS rescuer, made_at
		FROM planner.appointments WHERE search_id = $1 ORDER BY n`, searchID)
}

// Shifts lists a search's shifts up to now, or its closing. People may check in up to a day before its start.
func Shifts(ctx context.Context, db *database.DB, s search.Search, now time.Time) ([]shift.Shift, error) {
	calendar, err := shift.Of(ctx, db, s.ID)
	if err != nil {
		return nil, err
	}
	if s.ClosedAt != nil {
		now = *s.ClosedAt
	}
	var from time.Time
	err = db.QueryRow(ctx, `SELECT greatest(least(min(in_at), $2::timestamptz), $2 - interval '24 hours') FROM planner.stints WHERE search_id = $1`,
		s.ID, s.StartedAt).Scan(&from)
	return calendar.Between(from, now), err
}

// FindShift returns the shift of that name, or the latest for "".
func FindShift(ctx context.Context, db *database.DB, s search.Search, now time.Time, name string) (shift.Shift, error) {
	shifts, err := Shifts(ctx, db, s, now)
	if err != nil {
		return shift.Shift{}, err
	}
	for i, found := range shifts {
		if found.Name == name || (name == "" && i == len(shifts)-1) {
			return found, nil
		}
	}
	return shift.Shift{}, fault.NotFound("no_such_shift", "This search has no shift %.40q.", "In questa ricerca non c'è il turno %.40q.", name)
}

// Appoint records who holds a role.
func Appoint(ctx context.Context, c *search.Change, to Nomination) (a Appointment, err error) {
	var label i18n.Text
	for _, role := range Roles() {
		if role.Key == to.Role {
			label = role.Label
		}
	}
	if label.En == "" {
		return a, fault.Invalid("unknown_role", "%.40q is not a command role.", "%.40q non è una funzione di comando.", to.Role)
	}
	during, err := FindShift(ctx, c.DB, c.Search, c.Now, to.Shift)
	if err != nil {
		return a, err
	}
	to.Shift = during.Name
	entry := journal.Change{Action: "roster.appointed", Text: i18n.T("%s, shift %s: vacant", "%s, turno %s: vacante", label, to.Shift)}
	if to.Rescuer != 0 {
		r, err := get(ctx, c.DB, c.Search.ID, to.Rescuer)
		if err != nil {
			return a, err
		}
		entry.Text, entry.Private = i18n.T("%s, shift %s: rescuer %d", "%s, turno %s: soccorritore %d", label, to.Shift, r.N), r.Name
	}
	n, err := c.Next(ctx, "appointment")
	if err != nil {
		return a, err
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.appointments VALUES ($1, $2, $3, $4, nullif($5::int, 0), $6)`, c.Search.ID, n, to.Shift, to.Role, to.Rescuer, c.Now)
	if err != nil {
		return a, err
	}
	return Appointment{to, c.Now}, c.Record(ctx, entry)
}
