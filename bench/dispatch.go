package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"

	"battuta/internal/postgres"
)

const (
	benchRoom                  = "/dispatch/rooms/PROVA"
	fleetSize, vehiclesOut     = 500, 150
	pastMissions               = 1_000_000
	dispatchWarmUp, dispatchMS = 10, 50
)

// benchDispatch takes 150 of 500 vehicles through their states, and reads the board after each change as a console does.
func benchDispatch(ctx context.Context, lab *lab) (figures []figure, err error) {
	product, err := lab.serve(ctx)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, product.stop()) }()
	if err := product.send(ctx, http.MethodPut, benchRoom, "application/json", []byte(`{"name": "SOREU finta"}`), io.Discard); err != nil {
		return nil, err
	}
	if err := seedDispatch(ctx, product.data); err != nil {
		return nil, err
	}
	for vehicle := 1; vehicle <= vehiclesOut; vehicle++ {
		if err := product.sendOut(ctx, vehicle); err != nil {
			return nil, err
		}
	}
	var changes, boards []time.Duration
	for state := 1; state <= 4; state++ {
		for vehicle := 1; vehicle <= vehiclesOut; vehicle++ {
			start := time.Now()
			changeErr := product.post(ctx, "/dispatch/states", map[string]any{"vehicle": fmt.Sprint("V", vehicle), "channel": "ALGIZ", "state": state}, nil)
			changed := time.Now()
			if err := errors.Join(changeErr, product.send(ctx, http.MethodGet, benchRoom+"/board", "", nil, io.Discard)); err != nil {
				return nil, err
			}
			changes, boards = append(changes, changed.Sub(start)), append(boards, time.Since(changed))
		}
	}
	return slices.Concat(latency("the board", boards[dispatchWarmUp:]), latency("a state change", changes[dispatchWarmUp:])), nil
}

func latency(what string, times []time.Duration) []figure {
	return []figure{
		timing(fmt.Sprintf("%s, median of %d", what, len(times)), median(times)),
		atMost(what+", 99th percentile", milliseconds(percentile99(times)), dispatchMS, "ms"),
	}
}

// sendOut takes a call, sends a vehicle to it and names the hospital.
func (s *server) sendOut(ctx context.Context, vehicle int) error {
	var call, mission struct{ ID int64 }
	err := s.post(ctx, benchRoom+"/calls", map[string]any{
		"details": map[string]any{"place": fmt.Sprint("Valfinta, Via Inventata ", vehicle), "position": map[string]any{"lat": 46.1, "lon": 11.1}},
		"answers": map[string]any{"conscious": "yes", "breath": "dyspnoea"}, "code": "YELLOW",
	}, &call)
	return errors.Join(err,
		s.post(ctx, fmt.Sprint(benchRoom, "/calls/", call.ID, "/missions"), map[string]any{"vehicle": fmt.Sprint("V", vehicle)}, &mission),
		s.post(ctx, fmt.Sprint(benchRoom, "/missions/", mission.ID, "/outcome"), map[string]any{"hospital": "H1"}, nil))
}

// seedDispatch writes the fleet and its past straight into the server's database. Past missions have no
// list of times, which neither request reads: that keeps the database under a gigabyte.
func seedDispatch(ctx context.Context, data string) (err error) {
	cluster, err := postgres.Attach(ctx, data)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, cluster.Stop()) }()
	conn, err := pgx.Connect(ctx, cluster.URL())
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, conn.Close(ctx)) }()
	_, err = conn.Exec(ctx, fmt.Sprintf(`SET session_replication_role = replica; -- No check of two million foreign keys.
		INSERT INTO dispatch.hospitals (code, name, city, lat, lon, retired, version) VALUES ('H1', 'Ospedale Finto', '', 46, 11, false, 1);
		INSERT INTO dispatch.stands (room, code, name, lat, lon, no_transits, version)
			SELECT 'PROVA', 'S' || n, 'Postazione ' || n, 46 + n / 10 * 0.05, 11 + n %% 10 * 0.05, false, 1 FROM generate_series(0, 99) n;
		INSERT INTO dispatch.vehicles (code, room, kind, radio, stand, operative, crew, version)
			SELECT 'V' || n, 'PROVA', CASE n %% 5 WHEN 0 THEN 'MSA' ELSE 'MSB' END, n::text, 'S' || n %% 100, true, ARRAY['prova' || n], 1 FROM generate_series(1, %[1]d) n;
		INSERT INTO dispatch.calls (room, received_at, status, code, details, assessment, version)
			SELECT 'PROVA', now() - (%[2]d + 100 - n) * interval '1 minute', 'served', 'GREEN', '{"place": "Valfinta"}', '{}', 2 FROM generate_series(1, %[2]d) n;
		INSERT INTO dispatch.missions (room, call, vehicle, crew, sent_at, on_scene_at, state, busy, open)
			SELECT room, id, 'V' || 1 + id %% %[1]d, '{}', received_at, received_at + interval '9 minutes', 7, false, false FROM dispatch.calls`,
		fleetSize, pastMissions))
	// What the database does by itself over the years, and would otherwise do during the measurement.
	for _, upkeep := range []string{"VACUUM ANALYZE", "CHECKPOINT"} {
		if err == nil {
			_, err = conn.Exec(ctx, upkeep)
		}
	}
	return err
}
