// Package call holds the calls of a control room, each with its place, its answers and its code.
package call

import (
	"context"
	"strconv"
	"time"

	"battuta/dispatch/internal/fleet"
	"battuta/dispatch/internal/protocol"
	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/handover"
	"battuta/internal/journal"
)

// The statuses of a call.
const (
	Waiting = "waiting"
	Served  = "served"
	Closed  = "closed"
)

// Call is one request for help.
type Call struct {
	ID         int64            `json:"id"`
	ReceivedAt time.Time        `json:"received_at"`
	Status     string           `json:"status" enum:"waiting,served,closed" doc:"Served: a vehicle was sent. Closed: none was needed"`
	Code       protocol.Code    `json:"code" doc:"Empty until it is set"`
	Details    Details          `json:"details"`
	Assessment Assessment       `json:"assessment"`
	Rescue     *handover.Rescue `json:"rescue,omitempty" doc:"For a call from a search. No correction changes it"`
	Version    int              `json:"version"`
}

// Details say where, who and what.
type Details struct {
	Place     string       `json:"place" maxLength:"300" doc:"Locality and address"`
	Position  *fleet.Place `json:"position,omitempty"`
	PlaceKind string       `json:"place_kind,omitempty" enum:"S,P,Y,K,L,Q,Z"`
	Condition string       `json:"condition,omitempty" enum:"C01,C02,C03,C04,C05,C06,C07,C08,C09,C10,C11,C12,C13,C14,C15,C19,C20"`
	Caller    string       `json:"caller,omitempty" maxLength:"120"`
	Phone     string       `json:"phone,omitempty" maxLength:"40"`
	Patient   string       `json:"patient,omitempty" maxLength:"200"`
	Notes     string       `json:"notes,omitempty" maxLength:"4000"`
	Alerted   []string     `json:"alerted,omitempty" enum:"fire_service,police" uniqueItems:"true" maxItems:"2"`
}

// Assessment is how the code came about.
type Assessment struct {
	ProtocolVersion int               `json:"protocol_version"`
	Answers         *protocol.Answers `json:"answers,omitempty"`
	Result          *protocol.Result  `json:"result,omitempty"`
	Overruled       string            `json:"overruled,omitempty" doc:"Why the operator gave another code than the protocol's"`
}

// selectCalls starts a query of a room's calls.
const selectCalls = `SELECT id, received_at, status, code, details, assessment, rescue, version FROM dispatch.calls WHERE room = $1 `

// isOpen is the condition on a call that waits, or that a vehicle is out on.
const isOpen = `id IN (SELECT id FROM dispatch.calls WHERE room = $1 AND status = 'waiting' UNION SELECT call FROM dispatch.missions WHERE room = $1 AND open)`

// Get loads one of a room's calls.
func Get(ctx context.Context, db *database.DB, roomCode string, id int64) (Call, error) {
	c, err := database.One[Call](ctx, db, selectCalls+`AND id = $2`, roomCode, id)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_call", "This control room has no call %d.", "Questa SOREU non ha la chiamata %d.", id)
	}
	return c, err
}

// Open lists the open calls: first those with no code yet, which may be anything, then by code and age.
func Open(ctx context.Context, db *database.DB, roomCode string) ([]Call, error) {
	return database.All[Call](ctx, db, selectCalls+`AND `+isOpen+` ORDER BY array_position($2::text[], code) DESC NULLS FIRST, received_at`, roomCode, protocol.Codes())
}

// Subject names the call in the journal.
func (c Call) Subject() string { return "call/" + strconv.FormatInt(c.ID, 10) }

// Commit stores a call as its next version, with a journal entry about it.
func Commit(ctx context.Context, change *room.Change, c *Call, entry journal.Change) error {
	c.Version++
	_, err := change.DB.Exec(ctx, `UPDATE dispatch.calls SET status = $2, code = $3, details = $4, assessment = $5, version = $6 WHERE id = $1`,
		c.ID, c.Status, c.Code, c.Details, c.Assessment, c.Version)
	if err != nil {
		return err
	}
	entry.Subject = c.Subject()
	return change.Record(ctx, entry)
}
