package call

import (
	"cmp"
	"context"
	"encoding/json"
	"strings"
	"time"

	"battuta/dispatch/internal/protocol"
	"battuta/dispatch/internal/room"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
)

// Draft is a call as the operator takes or corrects it. It can be saved before it has a code, but no vehicle goes without one.
type Draft struct {
	Details    Details           `json:"details"`
	Answers    *protocol.Answers `json:"answers,omitempty"`
	Code       protocol.Code     `json:"code,omitempty" enum:"WHITE,GREEN,YELLOW,RED_BASIC,RED_ADVANCED" doc:"The protocol's own, if absent"`
	Overruled  string            `json:"overruled,omitempty" maxLength:"1000" doc:"Required for a code below the one that an algorithm gave"`
	ReceivedAt *time.Time        `json:"received_at,omitempty" doc:"When the phone was answered; now if absent. A correction leaves it"`
	Version    int               `json:"version,omitempty" doc:"For a correction"`
}

// Take records a new call.
func Take(ctx context.Context, change *room.Change, draft Draft) (c Call, err error) {
	c = Call{Status: Waiting, Assessment: Assessment{ProtocolVersion: protocol.Latest}}
	if c.ReceivedAt, err = change.Time(draft.ReceivedAt); err != nil {
		return c, err
	}
	if err := c.fill(ctx, change, draft); err != nil {
		return c, err
	}
	err = change.DB.QueryRow(ctx, `INSERT INTO dispatch.calls (room, received_at, status, code, details, assessment, version)
		VALUES ($1, $2, $3, '', '{}', '{}', 0) RETURNING id`, change.Room.Code, c.ReceivedAt, c.Status).Scan(&c.ID)
	if err != nil {
		return c, err
	}
	return c, Commit(ctx, change, &c, journal.Change{Action: "call.taken", Text: i18n.T("Call %d taken: %s", "Chiamata %d ricevuta: %s", c.ID, c.Code.Label())})
}

// correct replaces a call's details and answers. The journal keeps what they were.
func correct(ctx context.Context, change *room.Change, c Call, draft Draft) (Call, error) {
	if err := fault.CheckVersion(c.Subject(), draft.Version, c.Version); err != nil {
		return c, err
	}
	old := c
	before, err := json.Marshal(Draft{Details: old.Details, Answers: old.Assessment.Answers, Code: old.Code, Overruled: old.Assessment.Overruled})
	if err != nil {
		return c, err
	}
	if err := c.fill(ctx, change, draft); err != nil {
		return old, err
	}
	if c.Code == "" && old.Status == Served {
		return old, ErrNoCode(old)
	}
	return c, Commit(ctx, change, &c, journal.Change{
		Action: "call.corrected", Private: string(before),
		Text: i18n.T("Call %d corrected: was %s, is %s", "Chiamata %d corretta: era %s, è %s", c.ID, old.Code.Label(), c.Code.Label()),
	})
}

// ErrNoCode refuses what needs the call's code.
func ErrNoCode(c Call) error {
	return fault.Conflict("code_required", "Call %d needs its answers and its code.", "Alla chiamata %d servono le risposte e il codice.", c.ID)
}

// fill applies a draft under the version of the protocol that the call began with.
func (c *Call) fill(ctx context.Context, change *room.Change, draft Draft) error {
	c.Details = draft.Details
	if c.Details.Place = strings.TrimSpace(c.Details.Place); c.Details.Place == "" && c.Details.Position == nil {
		return fault.Invalid("place_required", "Give the place: a name, an address or a position.", "Indica il luogo: un nome, un indirizzo o una posizione.")
	}
	loaded, err := protocol.Load(ctx, change.DB, change.Room.Code, c.Assessment.ProtocolVersion)
	if err != nil {
		return err
	}
	c.Code, c.Assessment = "", Assessment{ProtocolVersion: loaded.Version, Answers: draft.Answers, Overruled: strings.TrimSpace(draft.Overruled)}
	if draft.Answers == nil && draft.Code != "" {
		return fault.Invalid("answers_required", "A code needs the answers on consciousness and breathing.", "Per il codice servono le risposte su coscienza e respiro.")
	}
	if draft.Answers == nil {
		return nil
	}
	result, err := loaded.Protocol.Evaluate(*draft.Answers)
	if err != nil {
		return err
	}
	c.Code, c.Assessment.Result = cmp.Or(draft.Code, result.Code, result.Floor()), &result
	switch {
	case c.Code.Rank() < result.Floor().Rank():
		return fault.Invalid("below_minimum", "These answers need at least %s. If one is wrong, correct the answer.",
			"Con queste risposte serve almeno %s. Se una è sbagliata, correggi la risposta.", result.Floor().Label())
	case c.Code.Rank() < result.Code.Rank() && c.Assessment.Overruled == "":
		return fault.Invalid("reason_required", "The algorithm gives %s. Say why the code is lower.", "L'algoritmo dà %s. Indica perché il codice è più basso.", result.Code.Label())
	}
	return nil
}

// Closing ends a call that needs no vehicle, or takes that back.
type Closing struct {
	Reason string `json:"reason" minLength:"1" maxLength:"1000"`
}

func closeCall(ctx context.Context, change *room.Change, c Call, closing Closing) (Call, error) {
	return move(ctx, change, c, Waiting, Closed, journal.Change{
		Action: "call.closed", Private: closing.Reason, Text: i18n.T("Call %d closed with no vehicle", "Chiamata %d chiusa senza mezzo", c.ID),
	})
}

func reopen(ctx context.Context, change *room.Change, c Call, _ struct{}) (Call, error) {
	return move(ctx, change, c, Closed, Waiting, journal.Change{Action: "call.reopened", Text: i18n.T("Call %d reopened", "Chiamata %d riaperta", c.ID)})
}

func move(ctx context.Context, change *room.Change, c Call, from, to string, entry journal.Change) (Call, error) {
	if c.Status != from {
		return c, fault.Conflict("forbidden_transition", "Call %d has changed in the meantime. Look at it again.", "La chiamata %d è cambiata nel frattempo. Ricontrollala.", c.ID)
	}
	c.Status = to
	return c, Commit(ctx, change, &c, entry)
}
