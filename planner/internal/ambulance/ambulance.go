// Package ambulance hands a SALVATAGGIO over to a control room, and follows its call.
package ambulance

import (
	"context"
	"strconv"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/handover"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/plain"
	"battuta/planner/internal/object"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/search"
)

// Dispatch is what the planner needs of the control rooms.
type Dispatch interface {
	Rooms(ctx context.Context) ([]handover.Room, error)
	OpenCall(ctx context.Context, request handover.Request) (int64, error)
	Progress(ctx context.Context, call int64) (handover.Progress, error)
}

// Link leads to dispatch, if there is one.
type Link struct{ Dispatch Dispatch }

// Status is a point's call or, until it has one, the rooms that could take it.
type Status struct {
	Rooms    []handover.Room    `json:"rooms,omitempty"`
	Progress *handover.Progress `json:"progress,omitempty"`
}

// Order asks for an ambulance.
type Order struct {
	Room string `json:"room,omitempty" maxLength:"60" doc:"Needed only where there are several control rooms"`
}

// Routes declares the routes of a point's ambulance.
func (l *Link) Routes(api *httpapi.API, store *search.Store) {
	const path = "/searches/{id}/objects/{name}/ambulance"
	httpapi.JSON(api, "GET "+path, "Show how far the ambulance for a SALVATAGGIO is", search.Staff(), func(ctx context.Context, in *object.Path) (Status, error) {
		return search.Read(ctx, store.DB, in.ID, func(ctx context.Context, s search.Search) (Status, error) {
			point, err := object.Get(ctx, store.DB, s.ID, in.Name)
			if err != nil {
				return Status{}, err
			}
			return l.status(ctx, store.DB, s, point)
		})
	})
	type request struct {
		object.Path
		Body Order
	}
	httpapi.JSON(api, "POST "+path, "Open a dispatch call for a SALVATAGGIO, once", search.Staff(), func(ctx context.Context, in *request) (Status, error) {
		return search.Apply(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (Status, error) { return l.ask(ctx, c, in.Name, in.Body) })
	})
}

func (l *Link) status(ctx context.Context, db *database.DB, s search.Search, point object.Object) (status Status, _ error) {
	if l.Dispatch == nil {
		return status, nil
	}
	calls, err := database.Column[int64](ctx, db, `SELECT call FROM planner.ambulance_calls WHERE search_id = $1 AND n = $2`, s.ID, point.N)
	if err != nil {
		return status, err
	}
	if len(calls) == 0 {
		status.Rooms, err = l.Dispatch.Rooms(ctx)
		return status, err
	}
	progress, err := l.Dispatch.Progress(ctx, calls[0])
	return Status{Progress: &progress}, err
}

func (l *Link) ask(ctx context.Context, c *search.Change, name string, order Order) (Status, error) {
	point, err := object.GetLive(ctx, c.DB, c.Search.ID, name)
	if err != nil {
		return Status{}, err
	}
	at, isPoint := point.Geometry.Orb.(orb.Point)
	if !isPoint || point.Type != "SALVATAGGI" || point.Attributes["DISTINZIONE"] == "ANIMALI" {
		return Status{}, fault.Invalid("not_a_rescue", "%s is not the rescue of a person.", "%s non è il salvataggio di una persona.", point.Name)
	}
	status, err := l.status(ctx, c.DB, c.Search, point)
	if err != nil || status.Progress != nil {
		return status, err
	}
	request := handover.Request{Locality: c.Search.Locality, Lat: at.Lat(), Lon: at.Lon()}
	if request.Room, err = chooseRoom(status.Rooms, order.Room); err != nil {
		return status, err
	}
	if request.Rescue, err = describe(ctx, c, point); err != nil {
		return status, err
	}
	call, err := l.Dispatch.OpenCall(ctx, request)
	if err != nil {
		return status, err
	}
	if _, err := c.DB.Exec(ctx, `INSERT INTO planner.ambulance_calls VALUES ($1, $2, $3)`, c.Search.ID, point.N, call); err != nil {
		return status, err
	}
	text := i18n.T("Ambulance asked for %s: call %d of %s", "Ambulanza richiesta per %s: chiamata %d di %s", point.Name, call, request.Room)
	if err := c.Record(ctx, journal.Change{Action: "ambulance.asked", Subject: point.Name, Text: text}); err != nil {
		return status, err
	}
	return l.status(ctx, c.DB, c.Search, point)
}

func chooseRoom(rooms []handover.Room, chosen string) (string, error) {
	switch {
	case len(rooms) == 0:
		return "", fault.Conflict("no_control_room", "This server has no control room. Phone for the ambulance.", "Questo server non ha una SOREU. Chiama l'ambulanza per telefono.")
	case chosen != "":
		return chosen, nil
	case len(rooms) > 1:
		return "", fault.Invalid("room_required", "Choose the control room.", "Scegli la SOREU.")
	}
	return rooms[0].Code, nil
}

// describe names the person only where there is no doubt who it is: one is missing, and one was rescued.
func describe(ctx context.Context, c *search.Change, point object.Object) (handover.Rescue, error) {
	india, _ := point.Attributes["CODICE_SANITARIO"].(string)
	rescued, _ := point.Attributes["NUMERO_SALVATI"].(float64)
	rescue := handover.Rescue{Point: point.Name, Exercise: c.Search.Exercise, India: india, Rescued: int(rescued)}
	form, err := sarform.Load(ctx, c.DB, c.Search.ID)
	if err == nil && rescue.Rescued <= 1 {
		rescue.Person = onlyPerson(form)
	}
	return rescue, err
}

func onlyPerson(form sarform.Form) (person handover.Person) {
	var missing []int
	for _, p := range form.Persons {
		if !p.Withdrawn {
			missing = append(missing, p.N)
		}
	}
	if len(missing) != 1 {
		return person
	}
	answers := map[string]string{}
	for _, a := range form.Answers {
		if a.Person == missing[0] {
			answers[a.Field] = a.Value
		}
	}
	// With the age and the sex, a name must fit the 200 characters of a call's patient.
	const longestName = 190
	person = handover.Person{Name: plain.Clip(answers["name"], longestName), Sex: map[string]string{"male": "M", "female": "F"}[answers["sex"]]}
	if age, err := strconv.Atoi(answers["age"]); err == nil {
		person.Age = &age
	}
	return person
}
