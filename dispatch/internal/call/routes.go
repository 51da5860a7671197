package call

import (
	"context"
	"time"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// Routes declares the routes of calls.
func Routes(api *httpapi.API, db *database.DB) {
	room.Post(api, db, "/calls", "Take a call", Take, httpapi.Created())
	room.Show(api, db, "/calls/{id}", "Show a call", Get)
	room.OnItem(api, db, "PUT", "/calls/{id}", "Correct a call, on the record", Get, correct)
	room.OnItem(api, db, "POST", "/calls/{id}/close", "Close a waiting call with no vehicle", Get, closeCall)
	room.OnItem(api, db, "POST", "/calls/{id}/reopen", "Make a closed call wait again", Get, reopen)
	httpapi.JSON(api, "GET /dispatch/position", "Show what a typed position is understood to mean", identity.SignedIn(), readPosition)
	type period struct {
		room.Path
		Before time.Time `query:"before" doc:"Now if absent"`
	}
	httpapi.JSON(api, "GET "+room.Base+"/calls", "List 100 calls, newest first", room.Dispatchers(), func(ctx context.Context, in *period) ([]Call, error) {
		return room.Read(ctx, db, in.Room, func(ctx context.Context, r room.Room) ([]Call, error) {
			if in.Before.IsZero() {
				in.Before = time.Now().Add(time.Hour)
			}
			return database.All[Call](ctx, db, selectCalls+`AND received_at < $2 ORDER BY received_at DESC LIMIT 100`, r.Code, in.Before)
		})
	})
	httpapi.JSON(api, "POST "+room.Base+"/calls/duplicates", "Find the open calls that may be of the same event; store nothing", room.Dispatchers(),
		func(ctx context.Context, in *room.Request[Details]) ([]Duplicate, error) {
			return room.Read(ctx, db, in.Room, func(ctx context.Context, r room.Room) ([]Duplicate, error) {
				open, err := Open(ctx, db, r.Code)
				found := []Duplicate{}
				for _, c := range open {
					if why, alike := resembles(in.Body, c.Details); alike {
						found = append(found, Duplicate{c, why.For(ctx)})
					}
				}
				return found, err
			})
		}, httpapi.Replayable(false))
}
