package relatives

import (
	"context"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

func atDesk() identity.Rule {
	return identity.Only(identity.RelativesDesk, identity.Doctor, identity.Nurse)
}

// Routes declares the routes of the relatives' desk.
func Routes(api *httpapi.API, db *database.DB) {
	show(api, db, "enquiries", "Show the enquiries with their matches, and the briefings; the reading is logged", atDesk(), desk)
	show(api, db, "families", "List matched relatives, first those whom a doctor must see; the reading is logged", site.Clinicians(), families)
	event.Handle(api, db, "POST", "/enquiries", "Record who is looking for whom", atDesk(), open)
	handle(api, db, "PUT", "", "Correct an enquiry", edit)
	handle(api, db, "POST", "/matches", "Confirm or reject a match", decide)
	handle(api, db, "POST", "/disclosure", "Record that a spouse, child or parent was told in person", disclose)
	event.Handle(api, db, "POST", "/briefings", "Record a briefing of the relatives", site.Everyone(), brief)
}

// show declares a list that joins enquiries to patients, and logs its reading.
func show[O any](api *httpapi.API, db *database.DB, name, summary string, rule identity.Rule, view func(context.Context, *database.DB, event.Event, []Enquiry, []patient.Patient) (O, error)) {
	httpapi.JSON(api, "GET "+event.Base+"/"+name, summary, rule, func(ctx context.Context, in *event.Path) (O, error) {
		out, err := event.Read(ctx, db, *in, func(ctx context.Context, _ site.Site, e event.Event) (none O, _ error) {
			asked, err := enquiries(ctx, db, e)
			if err != nil {
				return none, err
			}
			patients, err := patient.List(ctx, db, e)
			if err != nil {
				return none, err
			}
			return view(ctx, db, e, asked, patients)
		})
		if err != nil {
			return out, err
		}
		return out, patient.LogReading(ctx, db, in.Event, "", name)
	})
}

type request[B any] struct {
	event.Path
	N    int32 `path:"n"`
	Body B
}

func handle[B any](api *httpapi.API, db *database.DB, method, path, summary string, fn func(context.Context, *site.Change, event.Event, Enquiry, B) (Enquiry, error)) {
	httpapi.JSON(api, method+" "+event.Base+"/enquiries/{n}"+path, summary, atDesk(), func(ctx context.Context, in *request[B]) (Enquiry, error) {
		return event.Apply(ctx, db, in.Path, func(ctx context.Context, c *site.Change, e event.Event) (Enquiry, error) {
			q, err := database.One[Enquiry](ctx, db, selectEnquiries+`AND n = $2`, e.ID, in.N)
			if database.IsNoRows(err) {
				err = fault.NotFound("no_such_enquiry", "This event has no such enquiry.", "In questo evento non c'è questa richiesta.")
			}
			if err != nil {
				return q, err
			}
			return fn(ctx, c, e, q, in.Body)
		})
	})
}
