-- +goose Up
CREATE TABLE planner.rescuers (
    search_id     text NOT NULL REFERENCES planner.searches,
    n             integer NOT NULL,
    name          text NOT NULL DEFAULT '',
    body          text NOT NULL DEFAULT '',
    qualification text NOT NULL DEFAULT '',
    phone         text NOT NULL DEFAULT '',
    version       integer NOT NULL,
    PRIMARY KEY (search_id, n)
);
COMMENT ON COLUMN planner.rescuers.name IS 'personal';
COMMENT ON COLUMN planner.rescuers.body IS 'personal';
COMMENT ON COLUMN planner.rescuers.qualification IS 'personal';
COMMENT ON COLUMN planner.rescuers.phone IS 'personal';

CREATE TABLE planner.stints (
    search_id  text NOT NULL,
    n          integer NOT NULL,
    rescuer    integer NOT NULL,
    in_at      timestamptz NOT NULL,
    out_at     timestamptz CHECK (out_at >= in_at),
    by_closing boolean NOT NULL,
    version    integer NOT NULL,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, rescuer) REFERENCES planner.rescuers
);
CREATE UNIQUE INDEX ON planner.stints (search_id, rescuer) WHERE out_at IS NULL;

-- Unlike teams.members, this outlives the erasure of personal data.
CREATE TABLE planner.team_rescuers (
    search_id text NOT NULL,
    rescuer   integer NOT NULL,
    team      integer NOT NULL,
    PRIMARY KEY (search_id, rescuer, team),
    FOREIGN KEY (search_id, rescuer) REFERENCES planner.rescuers,
    FOREIGN KEY (search_id, team) REFERENCES planner.teams
);

CREATE TABLE planner.loans (
    search_id   text NOT NULL,
    n           integer NOT NULL,
    team        integer NOT NULL,
    kind        text NOT NULL,
    label       text NOT NULL DEFAULT '',
    issued_at   timestamptz NOT NULL,
    returned_at timestamptz,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, team) REFERENCES planner.teams
);
COMMENT ON COLUMN planner.loans.label IS 'personal';

CREATE TABLE planner.appointments (
    search_id text NOT NULL REFERENCES planner.searches,
    n         integer NOT NULL,
    shift     text NOT NULL,
    role      text NOT NULL,
    rescuer   integer,
    made_at   timestamptz NOT NULL,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, rescuer) REFERENCES planner.rescuers
);
