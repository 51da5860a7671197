package room

import (
	"context"
	"net/http"
	"slices"

	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/naming"
	"battuta/internal/workplace"
)

// Base is the start of a room's routes.
const Base = "/dispatch/rooms/{room}"

// Post declares a route by which a dispatcher changes the room with one function.
func Post[B, O any](api *httpapi.API, db *database.DB, path, summary string, fn func(context.Context, *Change, B) (O, error), options ...httpapi.Option) {
	httpapi.JSON(api, "POST "+Base+path, summary, Dispatchers(), func(ctx context.Context, in *Request[B]) (O, error) {
		return Apply(ctx, db, in.Room, func(ctx context.Context, c *Change) (O, error) { return fn(ctx, c, in.Body) })
	}, options...)
}

// Loader finds one of a room's items.
type Loader[T any] func(ctx context.Context, db *database.DB, room string, id int64) (T, error)

// OnItem declares a route by which a dispatcher changes the item that {id} names.
func OnItem[T, B, O any](api *httpapi.API, db *database.DB, method, path, summary string, load Loader[T], fn func(context.Context, *Change, T, B) (O, error)) {
	httpapi.JSON(api, method+" "+Base+path, summary, Dispatchers(), func(ctx context.Context, in *ItemRequest[B]) (O, error) {
		return Apply(ctx, db, in.Room, func(ctx context.Context, c *Change) (O, error) {
			item, err := load(ctx, db, c.Room.Code, in.ID)
			if err != nil {
				return *new(O), err
			}
			return fn(ctx, c, item, in.Body)
		})
	})
}

// Show declares the route that reads an item.
func Show[T any](api *httpapi.API, db *database.DB, path, summary string, load Loader[T]) {
	httpapi.JSON(api, "GET "+Base+path, summary, Dispatchers(), func(ctx context.Context, in *Item) (T, error) {
		return Read(ctx, db, in.Room, func(ctx context.Context, r Room) (T, error) { return load(ctx, db, r.Code, in.ID) })
	})
}

// Routes declares the routes of the rooms themselves.
func Routes(api *httpapi.API, db *database.DB, feed *journal.Feed) {
	httpapi.JSON(api, "GET /dispatch/rooms", "List the caller's control rooms", Dispatchers(), func(ctx context.Context, _ *struct{}) ([]Room, error) {
		rooms, err := All(ctx, db)
		return slices.DeleteFunc(rooms, func(r Room) bool { return !r.admits(ctx) }), err
	})
	httpapi.JSON(api, "PUT "+Base, "Open a control room, or change its settings and members", identity.Only(identity.Administrator),
		func(ctx context.Context, in *Request[Settings]) (Room, error) { return Put(ctx, db, in.Room, in.Body) })
	type journalRequest struct {
		Path
		journal.Page
	}
	httpapi.JSON(api, "GET "+Base+"/journal", "List the room's journal, newest first", Dispatchers(), func(ctx context.Context, in *journalRequest) ([]journal.Entry, error) {
		return Read(ctx, db, in.Room, func(ctx context.Context, r Room) ([]journal.Entry, error) {
			return journal.List(ctx, db, Stream(r.Code), in.Page)
		})
	})
	workplace.Follow(api, feed, Base+"/events", "Follow the room's journal as server-sent events", Dispatchers(), func(req *http.Request) (string, error) {
		r, err := Enter(req.Context(), db, req.PathValue("room"))
		return Stream(r.Code), err
	})
}

// All lists every room.
func All(ctx context.Context, db *database.DB) ([]Room, error) {
	return database.All[Room](ctx, db, `SELECT * FROM dispatch.rooms ORDER BY code`)
}

// Put opens a room or replaces its settings.
func Put(ctx context.Context, db *database.DB, typed string, s Settings) (Room, error) {
	code, err := naming.Code(typed)
	if err != nil {
		return Room{}, err
	}
	return ApplyTo(ctx, db, Room{Code: code}, func(ctx context.Context, c *Change) (Room, error) {
		old, err := Get(ctx, db, code)
		if err := workplace.CheckEdit(code, s.Version, old.Version, err); err != nil {
			return old, err
		}
		s.Version, s.Members = old.Version+1, naming.Usernames(s.Members)
		_, err = db.Exec(ctx, `INSERT INTO dispatch.rooms VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9) ON CONFLICT (code) DO UPDATE SET name = $2,
			not_received_s = $3, not_activated_s = $4, transit_from = $5, transit_until = $6, transit_rules = $7, members = $8, version = $9`,
			code, s.Name, s.NotReceivedS, s.NotActivatedS, s.TransitFrom, s.TransitUntil, s.TransitRules, s.Members, s.Version)
		if err != nil {
			return old, err
		}
		return Room{code, s}, c.Record(ctx, journal.Change{
			Action: "room.set", Subject: code, Detail: map[string]any{"settings": s}, Text: i18n.T("Settings of %s saved", "Impostazioni di %s salvate", code),
		})
	})
}
