-- +goose Up
CREATE TABLE planner.trackers (
    search_id  text NOT NULL,
    n          integer NOT NULL,
    team       integer NOT NULL,
    gps        text NOT NULL DEFAULT '',
    created_at timestamptz NOT NULL,
    revoked_at timestamptz,
    heard_at   timestamptz, -- the last request, with a position or without
    fix_at     timestamptz,
    lon        double precision,
    lat        double precision,
    accuracy_m real,
    battery    integer,
    requests   integer NOT NULL DEFAULT 0, -- in the minute of heard_at
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, team) REFERENCES planner.teams
);
COMMENT ON COLUMN planner.trackers.gps IS 'personal';

CREATE TABLE planner.tracker_tokens (
    search_id text NOT NULL,
    n         integer NOT NULL,
    token     text NOT NULL UNIQUE,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, n) REFERENCES planner.trackers
);
COMMENT ON TABLE planner.tracker_tokens IS 'local';

CREATE TABLE planner.live_fixes (
    search_id   text NOT NULL,
    tracker     integer NOT NULL,
    unix_milli  bigint NOT NULL,
    lon         double precision NOT NULL,
    lat         double precision NOT NULL,
    elevation_m real NOT NULL, -- NaN if unknown
    accuracy_m  real NOT NULL,
    pending     boolean NOT NULL DEFAULT true, -- not yet folded into tracks
    PRIMARY KEY (search_id, tracker, unix_milli),
    FOREIGN KEY (search_id, tracker) REFERENCES planner.trackers
);
CREATE INDEX ON planner.live_fixes (search_id) WHERE pending;

ALTER TABLE planner.tracks ADD live boolean NOT NULL DEFAULT false;

-- The track that a tracker feeds for an assignment, and the assignment's times when it was last fed.
CREATE TABLE planner.live_tracks (
    search_id  text NOT NULL,
    tracker    integer NOT NULL,
    assignment integer NOT NULL,
    track      integer, -- NULL while no fix is near those times
    left_at    timestamptz NOT NULL,
    back_at    timestamptz,
    PRIMARY KEY (search_id, tracker, assignment),
    FOREIGN KEY (search_id, tracker) REFERENCES planner.trackers,
    FOREIGN KEY (search_id, assignment) REFERENCES planner.assignments,
    FOREIGN KEY (search_id, track) REFERENCES planner.tracks
);

CREATE TABLE planner.alarms (
    search_id       text NOT NULL,
    n               integer NOT NULL,
    kind            text NOT NULL CHECK (kind IN ('sos', 'silent', 'find')),
    team            integer NOT NULL,
    key             text NOT NULL, -- names the cause, which raises one alarm however often it is seen
    lon             double precision,
    lat             double precision,
    raised_at       timestamptz NOT NULL,
    acknowledged_at timestamptz,
    acknowledged_by text NOT NULL DEFAULT '',
    PRIMARY KEY (search_id, n),
    UNIQUE (search_id, kind, team, key),
    FOREIGN KEY (search_id, team) REFERENCES planner.teams
);
