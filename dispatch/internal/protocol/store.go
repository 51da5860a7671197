package protocol

import (
	"context"
	_ "embed"
	"encoding/json"
	"net/http"
	"strconv"
	"time"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// shipped is version 0 of every room. Stored calls refer to it, so its rules never change.
//
//go:embed shipped.json
var shipped []byte

const maxFileBytes = 1 << 20

// Latest asks Load for the version in force.
const Latest = -1

// Loaded is one version of a room's protocol.
type Loaded struct {
	Version  int        `json:"version" doc:"0 is the shipped one"`
	LoadedAt *time.Time `json:"loaded_at,omitempty"`
	LoadedBy string     `json:"loaded_by,omitempty"`
	Protocol Protocol   `json:"protocol"`
}

// Load returns a version of a room's protocol.
func Load(ctx context.Context, db *database.DB, roomCode string, version int) (l Loaded, err error) {
	text := shipped
	err = db.QueryRow(ctx, `SELECT version, loaded_at, loaded_by, document FROM dispatch.protocols
		WHERE room = $1 AND $2::bigint IN (version, -1) ORDER BY version DESC LIMIT 1`, roomCode, version).Scan(&l.Version, &l.LoadedAt, &l.LoadedBy, &text)
	if database.IsNoRows(err) && version > 0 {
		return l, fault.NotFound("no_such_protocol", "The protocol has no version %d.", "Il protocollo non ha la versione %d.", version)
	}
	if err != nil && !database.IsNoRows(err) {
		return l, err
	}
	return l, json.Unmarshal(text, &l.Protocol)
}

func store(ctx context.Context, c *room.Change, p Protocol) (Loaded, error) {
	text, err := json.Marshal(p)
	if err != nil {
		return Loaded{}, err
	}
	caller, _ := identity.From(ctx)
	l := Loaded{LoadedAt: &c.Now, LoadedBy: caller.Username, Protocol: p}
	err = c.DB.QueryRow(ctx, `INSERT INTO dispatch.protocols SELECT $1, coalesce(max(version), 0) + 1, $2, $3, $4
		FROM dispatch.protocols WHERE room = $1 RETURNING version`, c.Room.Code, string(text), c.Now, caller.Username).Scan(&l.Version)
	if err != nil {
		return l, err
	}
	return l, c.Record(ctx, journal.Change{
		Action: "protocol.loaded", Subject: strconv.Itoa(l.Version), Text: i18n.T("Protocol version %d in force", "In vigore la versione %d del protocollo", l.Version),
	})
}

// Routes declares the routes of protocols.
func Routes(api *httpapi.API, db *database.DB) {
	type question struct {
		Room    string `query:"room" maxLength:"100" doc:"Use this room's protocol, and not the shipped one"`
		Version int    `query:"version" minimum:"-1" maximum:"1000000" default:"-1" doc:"The one in force if absent"`
		Body    Answers
	}
	httpapi.JSON(api, "POST /dispatch/criticality", "Work out a call's algorithm and minimum code; store nothing", room.Dispatchers(),
		func(ctx context.Context, in *question) (_ Result, err error) {
			var r room.Room
			if in.Room != "" {
				if r, err = room.Enter(ctx, db, in.Room); err != nil {
					return Result{}, err
				}
			}
			l, err := Load(ctx, db, r.Code, in.Version)
			if err != nil {
				return Result{}, err
			}
			return l.Protocol.Evaluate(in.Body)
		}, httpapi.Replayable(false))
	type versioned struct {
		room.Path
		Version int `query:"version" minimum:"-1" maximum:"1000000" default:"-1" doc:"The one in force if absent"`
	}
	httpapi.JSON(api, "GET "+room.Base+"/protocol", "Show a version of the room's protocol", room.Dispatchers(), func(ctx context.Context, in *versioned) (Loaded, error) {
		return room.Read(ctx, db, in.Room, func(ctx context.Context, r room.Room) (Loaded, error) { return Load(ctx, db, r.Code, in.Version) })
	})
	httpapi.Upload(api, "POST "+room.Base+"/protocol", "Validate a protocol file, and put it in force as the next version", identity.Only(identity.Administrator), nil,
		func(r *http.Request) (Loaded, error) {
			text, err := httpapi.FormBytes(r)
			if err != nil {
				return Loaded{}, err
			}
			p, err := Parse(text)
			if err != nil {
				return Loaded{}, err
			}
			return room.Apply(r.Context(), db, r.PathValue("room"), func(ctx context.Context, c *room.Change) (Loaded, error) { return store(ctx, c, p) })
		}, httpapi.Created(), httpapi.MaxBytes(maxFileBytes))
}
