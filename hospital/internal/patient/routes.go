package patient

import (
	"context"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// Map is every patient of an event.
type Map struct {
	Now      time.Time `json:"now"`
	Patients []Patient `json:"patients"`
	Totals   Totals    `json:"totals"`
}

// Base is the start of a patient's routes.
const Base = event.Base + "/patients/{patient}"

// Path is the part of a route that names a patient.
type Path struct {
	event.Path
	Patient string `path:"patient"`
}

// Request is the input of a route on a patient that takes a body.
type Request[B any] struct {
	Path
	Body B
}

// Handle declares a route that changes a patient with one function. The path follows the patient's own.
func Handle[B, O any](api *httpapi.API, db *database.DB, method, path, summary string, rule identity.Rule, fn func(context.Context, *site.Change, event.Event, Patient, B) (O, error)) {
	httpapi.JSON(api, method+" "+Base+path, summary, rule, func(ctx context.Context, in *Request[B]) (O, error) {
		return event.Apply(ctx, db, in.Path.Path, func(ctx context.Context, c *site.Change, e event.Event) (O, error) {
			p, err := Get(ctx, db, e, in.Patient)
			if err != nil {
				return *new(O), err
			}
			return fn(ctx, c, e, p, in.Body)
		})
	})
}

// Routes declares the routes of triage and of the patient map.
func Routes(api *httpapi.API, db *database.DB) {
	event.Handle(api, db, "POST", "/triages", "Record a triage, of an arrival or again", site.Clinicians(), Submit)
	httpapi.JSON(api, "GET "+event.Base+"/patients", "Show the patient map; the reading is logged", site.Clinicians(), func(ctx context.Context, in *event.Path) (Map, error) {
		patients, err := event.Read(ctx, db, *in, func(ctx context.Context, _ site.Site, e event.Event) ([]Patient, error) { return List(ctx, db, e) })
		if err != nil {
			return Map{}, err
		}
		return Map{time.Now(), patients, Count(patients)}, LogReading(ctx, db, in.Event, "", "map")
	})
}
