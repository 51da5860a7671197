// Package report measures how long a control room's calls wait for their first vehicle.
package report

import (
	"context"
	"time"

	"battuta/dispatch/internal/protocol"
	"battuta/internal/database"
)

// Report is the response times of the calls received in a period.
type Report struct {
	From time.Time `json:"from"`
	To   time.Time `json:"to" doc:"Not included"`
	Rows []Row     `json:"rows" doc:"One for each code, the highest first"`
}

// Row is one code. A call that no vehicle served, or that came from an exercise, is in none of its counts.
type Row struct {
	Code        protocol.Code `json:"code" enum:"WHITE,GREEN,YELLOW,RED_BASIC,RED_ADVANCED"`
	Cases       int           `json:"cases" doc:"Calls that were measured"`
	MedianS     *int          `json:"median_s,omitempty" doc:"Seconds from the call to its first vehicle's state 2"`
	P90S        *int          `json:"p90_s,omitempty" doc:"The 90th percentile, interpolated between cases"`
	Provisional int           `json:"provisional" doc:"Left out: the first arrival's time is still blue"`
	Missing     int           `json:"missing" doc:"Left out: no arrival yet, one without a time, or one timed before the call"`
}

// A vehicle that passed state 2 without a time may have been the first, so another's time does not stand in for it.
// A time is blue only while its state has no other, since any certified one replaces it.
const selectRows = `WITH served AS (
		SELECT c.code, extract(epoch FROM arrival.at - c.received_at)::float8 AS seconds,
			CASE WHEN arrival.untimed OR arrival.at IS NULL THEN 'missing'
				WHEN arrival.certified_at IS DISTINCT FROM arrival.at THEN 'provisional'
				WHEN arrival.at < c.received_at THEN 'missing' ELSE 'measured' END AS kind
		FROM dispatch.calls c, LATERAL (
			SELECT min(on_scene_at) AS at, bool_or(state > 2 AND on_scene_at IS NULL AND cancelled_at IS NULL) AS untimed,
				min(on_scene_at) FILTER (WHERE NOT owed OR stamps @? '$[*] ? (@.state == 2 && @.colour != "blue")') AS certified_at
			FROM dispatch.missions WHERE call = c.id) arrival
		WHERE c.room = $1 AND c.received_at >= $2 AND c.received_at < $3 AND (c.status = 'served' OR arrival.at IS NOT NULL)
			AND c.rescue -> 'exercise' IS DISTINCT FROM 'true')
	SELECT code, count(*) FILTER (WHERE kind = 'measured') AS cases,
		round(percentile_cont(0.5) WITHIN GROUP (ORDER BY seconds) FILTER (WHERE kind = 'measured'))::bigint AS median_s,
		round(percentile_cont(0.9) WITHIN GROUP (ORDER BY seconds) FILTER (WHERE kind = 'measured'))::bigint AS p90_s,
		count(*) FILTER (WHERE kind = 'provisional') AS provisional, count(*) FILTER (WHERE kind = 'missing') AS missing
	FROM unnest($4::text[]) WITH ORDINALITY codes (code, rank) LEFT JOIN served USING (code) GROUP BY code, rank ORDER BY rank DESC`

func measure(ctx context.Context, db *database.DB, roomCode string, from, to time.Time) (Report, error) {
	rows, err := database.All[Row](ctx, db, selectRows, roomCode, from, to, protocol.Codes())
	return Report{from, to, rows}, err
}
