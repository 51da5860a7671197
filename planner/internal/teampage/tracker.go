package teampage

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"battuta/internal/fault"
	"battuta/planner/internal/live"
	"battuta/planner/internal/search"
	"battuta/planner/internal/team"
)

const mostPhones = 20 // For each assignment.

// Phone tells one of a team's phones from the others, whose positions must not join into one track.
type Phone struct {
	ID string `json:"phone" minLength:"8" maxLength:"64" doc:"Random, and kept by the phone"`
}

// TrackerAddress is where a phone sends its positions.
type TrackerAddress struct {
	URL string `json:"url"`
}

type trackerRequest struct {
	Token string `path:"token"`
	Body  Phone
}

func devicePrefix(assignment int) string { return fmt.Sprintf("TEL%dX", assignment) }

// pageTrackers lists the trackers that an assignment's page gave out.
func pageTrackers(ctx context.Context, c *search.Change, teamCode string, assignment int) ([]live.Tracker, error) {
	t, err := team.Get(ctx, c.DB, c.Search.ID, teamCode)
	if err != nil {
		return nil, err
	}
	all, err := live.Trackers(ctx, c.DB, c.Search.ID, t.N)
	return slices.DeleteFunc(all, func(r live.Tracker) bool { return !strings.HasPrefix(r.GPS, devicePrefix(assignment)) }), err
}

func revokeTrackers(ctx context.Context, c *search.Change, l Link) error {
	given, err := pageTrackers(ctx, c, l.Team, l.Assignment)
	for _, r := range given {
		if err == nil && r.RevokedAt == nil {
			_, err = live.Revoke(ctx, c, r.N)
		}
	}
	return err
}

func (h routes) tracker(ctx context.Context, in *trackerRequest) (TrackerAddress, error) {
	p, err := admit(ctx, h.store.DB, in.Token)
	if err != nil {
		return TrackerAddress{}, err
	}
	device := fmt.Sprintf("%s%.3X", devicePrefix(p.Assignment), sha256.Sum256([]byte(in.Token+in.Body.ID)))
	return act(ctx, h.store, p, func(ctx context.Context, c *search.Change) (TrackerAddress, error) {
		given, err := pageTrackers(ctx, c, p.Team, p.Assignment)
		own := slices.IndexFunc(given, func(r live.Tracker) bool { return r.GPS == device })
		switch {
		case err != nil:
			return TrackerAddress{}, err
		case own >= 0 && given[own].URL != "":
			return TrackerAddress{given[own].URL}, nil
		case own >= 0 || p.Ended || len(given) >= mostPhones:
			return TrackerAddress{}, fault.Conflict("no_tracker", "This page can give this phone no tracker. Ask the command post for one.",
				"Questa pagina non può dare un tracker a questo telefono. Chiedilo al posto di comando.")
		}
		made, err := live.Give(ctx, c, p.Team, device)
		return TrackerAddress{made.URL}, err
	})
}
