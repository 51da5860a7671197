package feature

import (
	"context"
	"fmt"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/layer"
	"battuta/planner/internal/search"
)

// Past returns the view of a search at a moment of its journal.
func (s Source) Past(ctx context.Context, id string, moment layer.Moment) (layer.View, error) {
	view, err := s.Search(ctx, id)
	if err != nil {
		return view, err
	}
	seq := moment.Seq
	if seq == 0 {
		err := s.DB.QueryRow(ctx, `SELECT coalesce(max(seq), 0) FROM journal WHERE stream = $1 AND at <= $2 AND seq <= $3`,
			search.Stream(id), moment.At, view.Seq).Scan(&seq)
		if err != nil {
			return view, err
		}
	}
	switch {
	case seq == 0:
		return view, fault.NotFound("no_such_moment", "Nothing had been recorded by %s.", "Al %s non era ancora stato registrato nulla.", i18n.DateTime(moment.At))
	case seq > view.Seq:
		return view, fault.NotFound("no_such_moment", "The journal ends at entry %d.", "Il registro finisce alla voce %d.", view.Seq)
	}
	// The present is part of the version, because erasing personal data changes the past too.
	view.Seq, view.SeenFrom, view.Version = seq, view.Version, fmt.Sprintf("%d-of-%s", seq, view.Version)
	return view, nil
}
