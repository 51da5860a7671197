package board

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"battuta/internal/database"
	"battuta/internal/journal"
	"battuta/internal/memo"
	"battuta/planner/internal/feature"
	"battuta/planner/internal/mission"
	"battuta/planner/internal/sarform"
	"battuta/planner/internal/search"
)

const editionsBytes, repliesBytes, missionsBytes = 12 << 20, 4 << 20, 4 << 20

type request struct {
	search.Path
	Since string `query:"since" maxLength:"40" doc:"The version of a board that the caller has. If the reply repeats it, a null in a list stands for the item at that place in the caller's board"`
}

type reply = search.Encoded[Board]

// server keeps the latest editions. Every screen asks at once after each entry, and a large search's
// board is a megabyte of which little has changed.
type server struct {
	db       *database.DB
	editions *memo.Cache[edition]
	replies  *memo.Cache[reply]
	missions *memo.Cache[search.Encoded[mission.Mission]]
}

func newServer(db *database.DB) server {
	return server{db, memo.NewCache[edition](editionsBytes), memo.NewCache[reply](repliesBytes), memo.NewCache[search.Encoded[mission.Mission]](missionsBytes)}
}

func (s server) board(ctx context.Context, in *request) (reply, error) {
	head, err := journal.Last(ctx, s.db, search.Stream(in.ID))
	if err != nil {
		return nil, err
	}
	staff := search.IsStaff(ctx)
	present, err := s.editions.Fetch(ctx, keyOf(in.ID, versionOf(head, staff)), func(ctx context.Context) (edition, error) {
		return s.load(ctx, in.ID, staff)
	})
	if err != nil {
		return nil, err
	}
	earlier, held := s.editions.Get(keyOf(in.ID, in.Since))
	// The journal may have grown while an edition was loading, which is then held under an older version.
	if !held || earlier.version != in.Since || earlier.staff != staff {
		return present.whole(), nil
	}
	return s.replies.Fetch(ctx, keyOf(in.ID, earlier.version+" "+present.version), func(ctx context.Context) (reply, error) {
		return s.changes(ctx, in.ID, earlier, present)
	})
}

func keyOf(searchID, version string) string { return searchID + " " + version }

// versionOf names a board's content. Staff see more than viewers do.
func versionOf(head journal.Head, staff bool) string {
	audience := "v"
	if staff {
		audience = "s"
	}
	return fmt.Sprintf("%d-%.8x-%s", head.Seq, head.Hash, audience)
}

func (s server) load(ctx context.Context, searchID string, staff bool) (edition, error) {
	var missions [][]byte
	b, err := search.Read(ctx, s.db, searchID, func(ctx context.Context, found search.Search) (b Board, err error) {
		if missions, err = s.encodeMissions(ctx, searchID); err != nil {
			return b, err
		}
		return loadAllButMissions(ctx, s.db, found)
	})
	if err != nil {
		return edition{}, err
	}
	if b.Version = versionOf(b.head, staff); !staff {
		b.hidePhones()
	}
	loaded, err := newEdition(b, missions, staff)
	if err == nil {
		s.editions.Put(keyOf(searchID, loaded.version), loaded)
	}
	return loaded, err
}

// encodeMissions loads only those that have changed, since measuring and writing outlines is most of a board's cost.
func (s server) encodeMissions(ctx context.Context, searchID string) ([][]byte, error) {
	stamps, err := mission.Stamps(ctx, s.db, searchID)
	if err != nil {
		return nil, err
	}
	encoded := make([][]byte, len(stamps))
	var places, numbers []int
	for i, stamp := range stamps {
		if encoded[i], _ = s.missions.Get(stamp.Digest); encoded[i] == nil {
			places, numbers = append(places, i), append(numbers, stamp.N)
		}
	}
	if len(numbers) == 0 {
		return encoded, nil
	}
	changed, err := mission.ByNumber(ctx, s.db, searchID, numbers...)
	if err != nil {
		return nil, err
	}
	for i, place := range places {
		if encoded[place], err = json.Marshal(changed[i]); err != nil {
			return nil, err
		}
		s.missions.Put(stamps[place].Digest, encoded[place])
	}
	return encoded, nil
}

// changes gives the whole board unless the map only grew from the earlier one, which a restore or an erasure breaks.
func (s server) changes(ctx context.Context, searchID string, earlier, present edition) (reply, error) {
	var follows bool
	changes := Changes{Since: earlier.version}
	err := s.db.QueryRow(ctx, `SELECT EXISTS (SELECT FROM journal WHERE stream = $1 AND seq = $2 AND hash = $3),
		ARRAY(SELECT DISTINCT action FROM journal WHERE stream = $1 AND seq > $2 ORDER BY action)`,
		search.Stream(searchID), earlier.head.Seq, earlier.head.Hash).Scan(&follows, &changes.Actions)
	if err != nil || !follows || slices.Contains(changes.Actions, sarform.ErasedAction) {
		return present.whole(), err
	}
	if changes.Redrawn, err = feature.Redrawn(ctx, s.db, searchID, earlier.head.Seq); err != nil {
		return nil, err
	}
	return present.after(earlier, changes)
}
