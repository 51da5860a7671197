-- +goose Up
-- What every team sheet says about reaching the command post.
CREATE TABLE planner.print_settings (
    search_id     text PRIMARY KEY REFERENCES planner.searches,
    radio_channel text NOT NULL DEFAULT '',
    post_phone    text NOT NULL DEFAULT '',
    version       integer NOT NULL
);
COMMENT ON COLUMN planner.print_settings.radio_channel IS 'personal';
COMMENT ON COLUMN planner.print_settings.post_phone IS 'personal';

CREATE TABLE planner.prints (
    search_id  text NOT NULL REFERENCES planner.searches,
    n          integer NOT NULL,
    name       text NOT NULL,
    sha256     text REFERENCES originals, -- NULL once erased
    sheets     jsonb NOT NULL,            -- each team sheet's mission as it then stood: see prints/stale.go
    printed_at timestamptz NOT NULL,
    printed_by text NOT NULL,
    PRIMARY KEY (search_id, n)
);
COMMENT ON COLUMN planner.prints.sha256 IS 'personal';
