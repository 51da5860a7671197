// Package capacity is beds, theatres and kits. It shows numbers and destinations, and nothing clinical.
package capacity

import (
	"context"
	"slices"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Capacity is the bed manager's board.
type Capacity struct {
	Wards      []Ward      `json:"wards"`
	Theatres   []Theatre   `json:"theatres"`
	Admissions []Admission `json:"admissions"`
}

// Ward sets what a ward has reported beside what the plan expects of it.
type Ward struct {
	Key             string     `json:"key"`
	Name            string     `json:"name"`
	EarlyDischarges int        `json:"early_discharges" doc:"Expected by the plan"`
	ExtraBeds       int        `json:"extra_beds" doc:"Expected by the plan at this level"`
	Free            int        `json:"free" doc:"Reported, and not given since"`
	Placed          int        `json:"placed"`
	ReportedAt      *time.Time `json:"reported_at,omitempty"`
	Version         int        `json:"version"`
}

// Theatre is an operating room's state.
type Theatre struct {
	Key           string     `json:"key"`
	Name          string     `json:"name"`
	ReadyAfterMin int        `json:"ready_after_min" doc:"Expected by the plan, from T0"`
	InUse         bool       `json:"in_use" doc:"By a patient of this event"`
	FreeAt        *time.Time `json:"free_at,omitempty" doc:"Equal to reported_at if reported free; otherwise an estimate"`
	ReportedAt    *time.Time `json:"reported_at,omitempty"`
}

// Routes declares the routes of capacity.
func Routes(api *httpapi.API, db *database.DB) {
	event.Show(api, db, "/capacity", "Show beds, theatres and who waits for a bed", site.Staff(), func(ctx context.Context, _ site.Site, e event.Event) (Capacity, error) {
		return boardOf(ctx, db, e)
	})
	event.Handle(api, db, "POST", "/ward-reports", "Report a ward's free beds", site.Staff(), reportBeds)
	event.Handle(api, db, "POST", "/theatre-reports", "Report a theatre free, or the minutes until it is", site.Staff(), reportTheatre)
	patient.Handle(api, db, "PUT", "/admission", "Mark a patient for admission, or take the mark off", site.Clinicians(), mark)
	patient.Handle(api, db, "POST", "/placement", "Give a bed to a patient marked for admission", site.Staff(), place)
	patient.Handle(api, db, "POST", "/placement/undo", "Undo a placement, and free its bed", site.Staff(), unplace)
	kitRoutes(api, db)
}

// boardOf returns an event's board.
func boardOf(ctx context.Context, db *database.DB, e event.Event) (board Capacity, err error) {
	if board.Wards, err = wards(ctx, db, e); err != nil {
		return board, err
	}
	if board.Theatres, err = theatres(ctx, db, e); err != nil {
		return board, err
	}
	board.Admissions, err = database.All[Admission](ctx, db, selectAdmissions+`a.event = $1 ORDER BY asked_at, number`, e.ID)
	return board, err
}

func wards(ctx context.Context, db *database.DB, e event.Event) ([]Ward, error) {
	all := make([]Ward, len(e.Plan.Wards))
	for i, planned := range e.Plan.Wards {
		w := Ward{Key: planned.Key, Name: planned.Name, EarlyDischarges: planned.EarlyDischarges}
		if level := min(e.Level, len(planned.ExtraBeds)); level > 0 {
			w.ExtraBeds = planned.ExtraBeds[level-1]
		}
		err := db.QueryRow(ctx, `SELECT max(at), coalesce(max(version), 0), count(bed) - count(patient), count(patient)
			FROM hospital.ward_reports LEFT JOIN hospital.beds USING (event, ward) LEFT JOIN hospital.admissions USING (event, ward, bed)
			WHERE event = $1 AND ward = $2`, e.ID, w.Key).Scan(&w.ReportedAt, &w.Version, &w.Free, &w.Placed)
		if err != nil {
			return nil, err
		}
		all[i] = w
	}
	return all, nil
}

func wardOf(ctx context.Context, db *database.DB, e event.Event, key string) (Ward, error) {
	all, err := wards(ctx, db, e)
	if err != nil {
		return Ward{}, err
	}
	if i := slices.IndexFunc(all, func(w Ward) bool { return w.Key == key }); i >= 0 {
		return all[i], nil
	}
	return Ward{}, fault.Invalid("unknown_ward", "The plan has no ward %.40q.", "Il piano non prevede il reparto %.40q.", key)
}

func theatres(ctx context.Context, db *database.DB, e event.Event) ([]Theatre, error) {
	all := make([]Theatre, len(e.Plan.Theatres))
	for i, planned := range e.Plan.Theatres {
		t := Theatre{Key: planned.Key, Name: planned.Name, ReadyAfterMin: planned.ReadyAfterMin}
		err := db.QueryRow(ctx, `SELECT max(free_at), max(at), EXISTS (SELECT FROM hospital.operations WHERE event = $1 AND theatre = $2 AND state = 'started')
			FROM hospital.theatre_reports WHERE event = $1 AND theatre = $2`, e.ID, t.Key).Scan(&t.FreeAt, &t.ReportedAt, &t.InUse)
		if err != nil {
			return nil, err
		}
		all[i] = t
	}
	return all, nil
}

// TheatreOf finds one of the plan's theatres.
func TheatreOf(ctx context.Context, db *database.DB, e event.Event, key string) (Theatre, error) {
	all, err := theatres(ctx, db, e)
	if err != nil {
		return Theatre{}, err
	}
	if i := slices.IndexFunc(all, func(t Theatre) bool { return t.Key == key }); i >= 0 {
		return all[i], nil
	}
	return Theatre{}, fault.Invalid("unknown_theatre", "The plan has no theatre %.40q.", "Il piano non prevede la sala %.40q.", key)
}

// WardReport is how many beds a ward can still give.
type WardReport struct {
	Ward    string `json:"ward" maxLength:"100"`
	Free    int    `json:"free" minimum:"0" maximum:"1000" doc:"Leaving out those already given"`
	Version int    `json:"version,omitempty" doc:"The ward's, so that a count made before a placement does not offer that bed again"`
}

func reportBeds(ctx context.Context, c *site.Change, e event.Event, r WardReport) (Ward, error) {
	w, err := wardOf(ctx, c.DB, e, r.Ward)
	if err != nil {
		return w, err
	}
	if err := fault.CheckVersion(w.Name, r.Version, w.Version); err != nil {
		return w, err
	}
	_, err = c.DB.Exec(ctx, `WITH withdrawn AS (DELETE FROM hospital.beds b WHERE `+freeBedsOfWard+`)
		INSERT INTO hospital.ward_reports VALUES ($1, $2, $3, 1) ON CONFLICT (event, ward) DO UPDATE SET at = $3, version = ward_reports.version + 1`, e.ID, w.Key, c.Now)
	if err != nil {
		return w, err
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO hospital.beds SELECT $1, $2, n + (SELECT coalesce(max(bed), 0) FROM hospital.beds WHERE event = $1 AND ward = $2)
		FROM generate_series(1, $3::integer) n`, e.ID, w.Key, r.Free)
	if err != nil {
		return w, err
	}
	w.Free, w.ReportedAt, w.Version = r.Free, &c.Now, w.Version+1
	return w, e.Record(ctx, c, journal.Change{
		Action: "ward.reported", Detail: map[string]any{"ward": w.Key, "free": r.Free}, Text: i18n.T("%s: free beds %d", "%s: letti liberi %d", w.Name, r.Free),
	})
}

// TheatreReport is when a theatre will be free.
type TheatreReport struct {
	Theatre string `json:"theatre" maxLength:"100"`
	Minutes int    `json:"minutes" minimum:"0" maximum:"1440" doc:"0 if it is free"`
}

func reportTheatre(ctx context.Context, c *site.Change, e event.Event, r TheatreReport) (Theatre, error) {
	t, err := TheatreOf(ctx, c.DB, e, r.Theatre)
	if err != nil {
		return t, err
	}
	text := i18n.T("%s: free in %d min", "%s: libera tra %d min", t.Name, r.Minutes)
	if r.Minutes == 0 {
		if t.InUse {
			return t, fault.Conflict("theatre_in_use", "%s has an operation under way. Record its end first.", "In %s c'è un intervento in corso. Prima registrane la fine.", t.Name)
		}
		text = i18n.T("%s: free", "%s: libera", t.Name)
	}
	freeAt := c.Now.Add(time.Duration(r.Minutes) * time.Minute)
	t.FreeAt, t.ReportedAt = &freeAt, &c.Now
	_, err = c.DB.Exec(ctx, `INSERT INTO hospital.theatre_reports VALUES ($1, $2, $3, $4) ON CONFLICT (event, theatre) DO UPDATE SET free_at = $3, at = $4`, e.ID, t.Key, freeAt, c.Now)
	if err != nil {
		return t, err
	}
	return t, e.Record(ctx, c, journal.Change{Action: "theatre.reported", Detail: map[string]any{"theatre": t.Key, "minutes": r.Minutes}, Text: text})
}

// ForgetTheatre drops a theatre's report, which the start or the end of an operation has made stale.
func ForgetTheatre(ctx context.Context, c *site.Change, e event.Event, key string) error {
	_, err := c.DB.Exec(ctx, `DELETE FROM hospital.theatre_reports WHERE event = $1 AND theatre = $2`, e.ID, key)
	return err
}
