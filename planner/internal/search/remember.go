package search

import (
	"context"
	"encoding/json"
	"fmt"
	"reflect"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/database"
	"battuta/internal/i18n"
	"battuta/internal/identity"
	"battuta/internal/journal"
	"battuta/internal/memo"
)

const rememberedBytes = 4 << 20

// Encoded is a T that is already in JSON.
type Encoded[T any] []byte

// Bytes is the memory that it holds.
func (e Encoded[T]) Bytes() int { return cap(e) }

// MarshalJSON returns it as it is.
func (e Encoded[T]) MarshalJSON() ([]byte, error) { return e, nil }

// Schema describes it in OpenAPI as a T.
func (Encoded[T]) Schema(r huma.Registry) *huma.Schema {
	return r.Schema(reflect.TypeFor[T](), true, "")
}

// IsStaff tells whether the caller may see personal data.
func IsStaff(ctx context.Context) bool {
	caller, _ := identity.From(ctx)
	return Staff().Admits(caller)
}

// inPath is a request that embeds Path.
type inPath interface{ searchID() string }

func (p Path) searchID() string { return p.ID }

// Remembered is Read as a route's handler, run once for each journal entry however many screens ask after it.
// The reply may depend on the request, its language and IsStaff, but not on the clock or on who calls.
func Remembered[I inPath, T any](db *database.DB, read func(context.Context, Search, I) (T, error)) func(context.Context, *I) (Encoded[T], error) {
	cache := memo.NewCache[Encoded[T]](rememberedBytes)
	return func(ctx context.Context, in *I) (Encoded[T], error) {
		id := (*in).searchID()
		head, err := journal.Last(ctx, db, Stream(id))
		if err != nil {
			return nil, err
		}
		key := fmt.Sprintf("%x %s %t %#v", head.Hash, i18n.From(ctx), IsStaff(ctx), *in)
		return cache.Fetch(ctx, key, func(ctx context.Context) (Encoded[T], error) {
			value, err := Read(ctx, db, id, func(ctx context.Context, s Search) (T, error) { return read(ctx, s, *in) })
			if err != nil {
				return nil, err
			}
			return json.Marshal(value)
		})
	}
}
