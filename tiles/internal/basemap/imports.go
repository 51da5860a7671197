package basemap

import (
	"context"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// Import is the reading of one file.
type Import struct {
	ID        int64     `json:"id"`
	Name      string    `json:"name"`
	State     string    `json:"state" enum:"running,failed"`
	Progress  float64   `json:"progress" doc:"From 0 to 1"`
	Step      string    `json:"step" doc:"What is being done"`
	Code      string    `json:"code,omitempty" doc:"Why it failed. After projection_required, send the file again with srs"`
	Detail    string    `json:"detail,omitempty"`
	StartedAt time.Time `json:"started_at"`
}

// BeginImport records a running import. Its owner calls NoteImport every few seconds, or it counts as interrupted.
func (s *Store) BeginImport(ctx context.Context, name string, step i18n.Text) (Import, error) {
	job := Import{Name: name, State: "running", Step: step.For(ctx)}
	err := s.db.QueryRow(database.Detach(ctx), `
		WITH stale AS (DELETE FROM tiles.imports WHERE alive_at < now() - interval '1 day' OR name = $1 AND state = 'failed')
		INSERT INTO tiles.imports (name, step) VALUES ($1, $2) RETURNING id, started_at`, name, step).Scan(&job.ID, &job.StartedAt)
	return job, err
}

// NoteImport records progress, from 0 to 1.
func (s *Store) NoteImport(ctx context.Context, id int64, progress float64, step i18n.Text) error {
	_, err := s.db.Exec(database.Detach(ctx), `UPDATE tiles.imports SET progress = $2, step = $3, alive_at = now() WHERE id = $1`, id, progress, step)
	return err
}

// EndImport records success where failure is nil.
func (s *Store) EndImport(ctx context.Context, id int64, failure *fault.Error) error {
	state, cause := "done", fault.Error{}
	if failure != nil {
		state, cause = "failed", *failure
	}
	_, err := s.db.Exec(database.Detach(ctx), `UPDATE tiles.imports SET state = $2, code = $3, detail = $4, alive_at = now() WHERE id = $1`,
		id, state, cause.Code, cause.Message)
	return err
}

// Interrupted is the failure of an import whose process was stopped.
func Interrupted() *fault.Error {
	return &fault.Error{Kind: fault.KindUnavailable, Code: "import_interrupted", Message: i18n.T(
		"The import was interrupted, and the map is as it was. Import the file again.",
		"L'importazione è stata interrotta e la mappa è rimasta com'era. Importa di nuovo il file.")}
}

// imports lists the running ones, and the last hour's failures.
func (s *Store) imports(ctx context.Context) ([]Import, error) {
	jobs, err := database.All[Import](ctx, s.db, `SELECT id, name, progress, step->>$1 AS step, code, coalesce(detail->>$1, '') AS detail,
			started_at, CASE WHEN alive_at < now() - interval '1 minute' THEN 'failed' ELSE state END AS state
		FROM tiles.imports WHERE state <> 'done' AND alive_at > now() - interval '1 hour' ORDER BY id`, string(i18n.From(ctx)))
	for i, job := range jobs {
		if job.State == "failed" && job.Code == "" {
			jobs[i].Code, jobs[i].Detail = Interrupted().Code, Interrupted().Message.For(ctx)
		}
	}
	return jobs, err
}
