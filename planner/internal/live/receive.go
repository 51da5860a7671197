package live

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/planner/internal/search"
)

const (
	maxRequestBytes = 2 << 20
	// requestsPerMinute lets four hours of backlog through in a minute. Past it a phone keeps its queue, and tries again.
	requestsPerMinute = 3000
)

// sender is the tracker behind a token.
type sender struct {
	SearchID, Team string
	N              int
	Lon, Lat       *float64
	Hasty          bool
}

const sameMinute = `date_trunc('minute', heard_at) = date_trunc('minute', now())`

func receive(store *search.Store, w http.ResponseWriter, r *http.Request) error {
	ctx, now := r.Context(), time.Now()
	from, err := database.One[sender](ctx, store.DB, `SELECT r.search_id, r.n, t.code AS team, r.lon, r.lat,
			coalesce(requests >= $2 AND `+sameMinute+`, false) AS hasty
		FROM planner.tracker_tokens JOIN planner.trackers r USING (search_id, n)
		JOIN planner.teams t ON (t.search_id, t.n) = (r.search_id, r.team) JOIN planner.searches s ON s.id = r.search_id
		WHERE token = $1 AND r.revoked_at IS NULL AND s.status <> 'closed'`, url.PathEscape(r.PathValue("token")), requestsPerMinute)
	if database.IsNoRows(err) {
		return errNoTracker()
	}
	if err != nil {
		return err
	}
	var body []byte
	if r.Method == http.MethodPost {
		if body, err = io.ReadAll(r.Body); err != nil {
			return err
		}
	}
	reports := readReports(r.URL.RawQuery, body, now)
	slices.SortStableFunc(reports, func(a, b report) int { return cmp.Compare(a.fix.UnixMilli, b.fix.UnixMilli) })
	if err := from.raiseSOS(ctx, store, reports, now); err != nil {
		return err
	}
	if from.Hasty {
		return fault.TooMany(time.Minute, "tracker_too_fast", "A tracker may send %d requests a minute. Send this one again shortly.",
			"Un tracker può inviare %d richieste al minuto. Invia di nuovo questa tra poco.", requestsPerMinute)
	}
	if err := from.keep(ctx, store.DB, reports, now); err != nil {
		return err
	}
	return httpapi.WriteJSON(w, http.StatusOK, []string{}) // OwnTracks needs a list, and the others read only the status.
}

// raiseSOS raises one alarm for the last SOS of a request. One with no time is told from its repeats by the minute.
func (s sender) raiseSOS(ctx context.Context, store *search.Store, reports []report, now time.Time) error {
	for _, r := range slices.Backward(reports) {
		if !r.sos {
			continue
		}
		when := cmp.Or(r.fix.UnixMilli, now.Truncate(time.Minute).UnixMilli())
		cause := Cause{Kind: SOS, Team: s.Team, Key: fmt.Sprint(s.N, "/", when), Position: pointOf(s.Lon, s.Lat)}
		if r.positioned {
			cause.Position = &orb.Point{r.fix.Lon, r.fix.Lat}
		}
		return store.Change(ctx, s.SearchID, func(ctx context.Context, c *search.Change) error { return Raise(ctx, c, cause) })
	}
	return nil
}

// keep commits the fixes of reports, which are in order of time, and moves the tracker unless they are a backlog.
// A position with no time is shown, but proves no walk.
func (s sender) keep(ctx context.Context, db *database.DB, reports []report, now time.Time) error {
	var times []int64
	var lons, lats []float64
	var elevations, accuracies []float32
	last := reports[len(reports)-1]
	for _, r := range reports {
		if r.positioned {
			last = r
		}
		if f := r.fix; r.positioned && f.UnixMilli != 0 {
			times, lons, lats = append(times, f.UnixMilli), append(lons, f.Lon), append(lats, f.Lat)
			elevations, accuracies = append(elevations, f.ElevationM), append(accuracies, f.AccuracyM)
		}
	}
	at := time.UnixMilli(min(cmp.Or(last.fix.UnixMilli, now.UnixMilli()), now.UnixMilli()))
	const fresh = `(fix_at IS NULL OR fix_at <= $8)`
	const moved = `$9 AND ` + fresh
	_, err := db.Exec(ctx, `WITH kept AS (
			INSERT INTO planner.live_fixes SELECT $1, $2, * FROM unnest($3::bigint[], $4::float8[], $5::float8[], $6::real[], $7::real[]) ON CONFLICT DO NOTHING)
		UPDATE planner.trackers SET heard_at = now(), requests = CASE WHEN `+sameMinute+` THEN requests + 1 ELSE 1 END,
			fix_at = CASE WHEN `+moved+` THEN $8 ELSE fix_at END,
			lon = CASE WHEN `+moved+` THEN $10 ELSE lon END, lat = CASE WHEN `+moved+` THEN $11 ELSE lat END,
			accuracy_m = CASE WHEN `+moved+` THEN nullif($12::real, 0) ELSE accuracy_m END,
			battery = CASE WHEN `+fresh+` THEN coalesce($13, battery) ELSE battery END
		WHERE search_id = $1 AND n = $2`,
		s.SearchID, s.N, times, lons, lats, elevations, accuracies, at, last.positioned, last.fix.Lon, last.fix.Lat, last.fix.AccuracyM, last.battery)
	return err
}
