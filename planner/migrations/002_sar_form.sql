-- +goose Up
CREATE TABLE planner.sar_persons (
    search_id text NOT NULL REFERENCES planner.searches,
    n         integer NOT NULL,
    withdrawn boolean NOT NULL DEFAULT false,
    PRIMARY KEY (search_id, n)
);

-- One row and one version for each field, so that people who fill in different fields never collide.
CREATE TABLE planner.sar_answers (
    search_id text NOT NULL REFERENCES planner.searches,
    person    integer NOT NULL, -- 0 for the search as a whole
    field     text NOT NULL,
    value     text NOT NULL DEFAULT '',
    statistic text NOT NULL,    -- what the statistics may know of the value; it outlives an erasure
    version   integer NOT NULL,
    earlier   text[] NOT NULL DEFAULT '{}', -- the values that were replaced, oldest first
    PRIMARY KEY (search_id, person, field)
);

CREATE TABLE planner.sar_phone_positions (
    search_id text NOT NULL REFERENCES planner.searches,
    n         integer NOT NULL,
    person    integer NOT NULL,
    geom      geometry(Point, 4326),
    radius_m  double precision NOT NULL,
    at        timestamptz,
    source    text NOT NULL DEFAULT '',
    withdrawn boolean NOT NULL DEFAULT false,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, person) REFERENCES planner.sar_persons
);

-- Photos of a person, and attachments of the search.
CREATE TABLE planner.sar_files (
    search_id   text NOT NULL REFERENCES planner.searches,
    n           integer NOT NULL,
    person      integer, -- NULL for an attachment
    filename    text NOT NULL DEFAULT '',
    sha256      text REFERENCES originals,
    screen_copy text REFERENCES originals,
    print_copy  text REFERENCES originals,
    for_teams   boolean NOT NULL DEFAULT false,
    withdrawn   boolean NOT NULL DEFAULT false,
    added_at    timestamptz NOT NULL,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, person) REFERENCES planner.sar_persons
);

-- Erasure sets each column marked 'personal' to its default.
COMMENT ON COLUMN planner.sar_answers.value IS 'personal';
COMMENT ON COLUMN planner.sar_answers.earlier IS 'personal';
COMMENT ON COLUMN planner.sar_phone_positions.geom IS 'personal';
COMMENT ON COLUMN planner.sar_phone_positions.at IS 'personal';
COMMENT ON COLUMN planner.sar_phone_positions.source IS 'personal';
COMMENT ON COLUMN planner.sar_files.filename IS 'personal';
COMMENT ON COLUMN planner.sar_files.sha256 IS 'personal';
COMMENT ON COLUMN planner.sar_files.screen_copy IS 'personal';
COMMENT ON COLUMN planner.sar_files.print_copy IS 'personal';

ALTER TABLE planner.missions ALTER description SET DEFAULT '', ALTER note SET DEFAULT '';
ALTER TABLE planner.teams ALTER members SET DEFAULT '[]', ALTER note SET DEFAULT '';
ALTER TABLE planner.uploads ALTER filename SET DEFAULT 'file';
ALTER TABLE planner.tracks ALTER source_name SET DEFAULT '';
ALTER TABLE planner.shares ALTER label SET DEFAULT '';
COMMENT ON COLUMN planner.missions.description IS 'personal';
COMMENT ON COLUMN planner.missions.note IS 'personal';
COMMENT ON COLUMN planner.teams.members IS 'personal';
COMMENT ON COLUMN planner.teams.note IS 'personal';
COMMENT ON COLUMN planner.sorties.note IS 'personal';
COMMENT ON COLUMN planner.uploads.filename IS 'personal';
COMMENT ON COLUMN planner.tracks.source_name IS 'personal';
COMMENT ON COLUMN planner.shares.label IS 'personal';
