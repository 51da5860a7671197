package board

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/database"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/memo"
	"battuta/planner/internal/search"
)

const cacheBytes = 16 << 20

// encoded is a Board, already in JSON.
type encoded struct{ text []byte }

func (e encoded) Bytes() int                   { return len(e.text) }
func (e encoded) MarshalJSON() ([]byte, error) { return e.text, nil }

func (encoded) Schema(r huma.Registry) *huma.Schema {
	return r.Schema(reflect.TypeFor[Board](), true, "")
}

// cached serves boards by the journal's hash. Every screen asks at once after each entry, and would otherwise
// take all the database's connections to load the same thing.
func cached(db *database.DB) func(context.Context, *search.Path) (encoded, error) {
	cache := memo.NewCache[encoded](cacheBytes)
	return func(ctx context.Context, in *search.Path) (encoded, error) {
		head, err := journal.Last(ctx, db, search.Stream(in.ID))
		if err != nil {
			return encoded{}, err
		}
		caller, _ := identity.From(ctx)
		staff := search.Staff().Admits(caller)
		return cache.Fetch(ctx, fmt.Sprintf("%s %x %t", in.ID, head.Hash, staff), func(ctx context.Context) (encoded, error) {
			b, err := search.Read(ctx, db, in.ID, func(ctx context.Context, s search.Search) (Board, error) { return Load(ctx, db, s) })
			if err != nil {
				return encoded{}, err
			}
			if !staff {
				b.hidePhones()
			}
			text, err := json.Marshal(b)
			return encoded{text}, err
		})
	}
}
