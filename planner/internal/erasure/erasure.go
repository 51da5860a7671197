// Package erasure removes the personal data of a closed search for good, and leaves its journal verifiable.
package erasure

import (
	"context"
	"strings"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/plain"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/search"
)

// Order is the commander's confirmation.
type Order struct {
	Locality string `json:"locality" maxLength:"200" doc:"The search's locality, typed to confirm"`
}

// Routes declares the route that erases.
func Routes(api *httpapi.API, store *search.Store) {
	httpapi.JSON(api, "POST /searches/{id}/erasure", "Erase the personal data of a closed search, for good", search.Commander(),
		func(ctx context.Context, in *search.Request[Order]) (search.Search, error) {
			return search.ApplyEvenIfClosed(ctx, store, in.ID, func(ctx context.Context, c *search.Change) (search.Search, error) {
				return c.Search, erase(ctx, c, in.Body)
			})
		})
}

func erase(ctx context.Context, c *search.Change, order Order) error {
	switch {
	case c.Search.Status != search.Closed:
		return fault.Conflict("search_not_closed", "Personal data can be erased only once the search is closed.",
			"I dati personali si possono cancellare solo a ricerca chiusa.")
	case !strings.EqualFold(plain.Line(order.Locality), c.Search.Locality):
		return fault.Invalid("locality_differs", "To confirm, type the locality: %s.", "Per confermare, scrivi la località: %s.", c.Search.Locality)
	}
	for _, step := range []func(context.Context, *search.Change) error{eraseColumns, eraseTrackNames, eraseObjects, eraseFeatures} {
		if err := step(ctx, c); err != nil {
			return err
		}
	}
	if err := journal.ErasePrivate(ctx, c.DB, search.Stream(c.Search.ID)); err != nil {
		return err
	}
	return c.Record(ctx, journal.Change{
		Action: sarform.ErasedAction,
		Text:   i18n.T("Personal data erased; the original track files stay as evidence", "Dati personali cancellati; i file originali delle tracce restano come prova"),
	})
}
