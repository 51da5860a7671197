package archive

import "context"

// keepingTrackers runs load, which replaces a search's rows, and then puts back what phones sent to this server
// and the addresses that they send to. A fix makes no journal entry until its team is out, so the archive may lack it.
func (in importer) keepingTrackers(ctx context.Context, load func(context.Context) error) error {
	ours := table{Schema: "planner"}.belongs(in.Search)
	// The lock makes a fix that arrives meanwhile wait.
	_, err := in.db.Exec(ctx, `SELECT FROM planner.trackers WHERE `+ours+` FOR UPDATE;
		CREATE TEMPORARY TABLE kept_fixes ON COMMIT DROP AS SELECT * FROM planner.live_fixes WHERE `+ours+`;
		CREATE TEMPORARY TABLE kept_tokens ON COMMIT DROP AS SELECT * FROM planner.tracker_tokens WHERE `+ours)
	if err != nil {
		return err
	}
	if err := load(ctx); err != nil {
		return err
	}
	_, err = in.db.Exec(ctx, `UPDATE kept_fixes SET pending = true;
		INSERT INTO planner.live_fixes SELECT * FROM kept_fixes ON CONFLICT DO NOTHING;
		INSERT INTO planner.tracker_tokens SELECT * FROM kept_tokens`)
	return err
}
