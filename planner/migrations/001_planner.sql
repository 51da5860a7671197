-- +goose Up
CREATE SCHEMA planner;

-- Every other table is keyed by the search and a number of its own, so a search can move between servers unchanged.
CREATE TABLE planner.searches (
    id           text PRIMARY KEY,
    locality     text NOT NULL,
    exercise     boolean NOT NULL,
    status       text NOT NULL DEFAULT 'active' CHECK (status IN ('active', 'suspended', 'closed')),
    threshold    double precision NOT NULL DEFAULT 0.8,
    started_at   timestamptz NOT NULL,
    closed_at    timestamptz,
    close_reason text NOT NULL DEFAULT '',
    version      integer NOT NULL DEFAULT 1
);

CREATE TABLE planner.counters (
    search_id text NOT NULL REFERENCES planner.searches,
    name      text NOT NULL,
    value     integer NOT NULL,
    PRIMARY KEY (search_id, name)
);

-- Points, waypoints, search areas and restricted areas.
CREATE TABLE planner.objects (
    search_id   text NOT NULL REFERENCES planner.searches,
    n           integer NOT NULL,
    name        text NOT NULL,
    type        text NOT NULL,
    geom        geometry(Geometry, 4326) NOT NULL,
    square      boolean NOT NULL,
    attributes  jsonb NOT NULL,
    withdrawn   boolean NOT NULL,
    version     integer NOT NULL,
    modified_at timestamptz NOT NULL,
    PRIMARY KEY (search_id, n),
    UNIQUE (search_id, name)
);

CREATE TABLE planner.missions (
    search_id      text NOT NULL REFERENCES planner.searches,
    n              integer NOT NULL,
    code           text NOT NULL,
    state          text NOT NULL CHECK (state IN ('DA_BATTERE', 'IN_BATTUTA', 'BATTUTA')),
    state_at       timestamptz NOT NULL,
    numero_battute integer NOT NULL,
    geom           geometry(Geometry, 4326) NOT NULL,
    searched       geometry(Geometry, 4326), -- while BATTUTA: the ground that the verdict vouched for
    excluded       geometry(Geometry, 4326), -- while BATTUTA: restrictions that the verdict left out and that still stand
    water          boolean NOT NULL,
    description    text NOT NULL,
    descrizione_l  text NOT NULL,
    note           text NOT NULL,
    origin         integer,                  -- the mission that handed this ground over
    inherited      integer[] NOT NULL,       -- sorties of the missions that it was split or merged from
    needs_review   boolean NOT NULL,
    covered        double precision NOT NULL DEFAULT 0,
    pod            double precision NOT NULL DEFAULT 0,
    withdrawn      boolean NOT NULL,
    version        integer NOT NULL,
    modified_at    timestamptz NOT NULL,
    PRIMARY KEY (search_id, n)
);

CREATE TABLE planner.teams (
    search_id text NOT NULL REFERENCES planner.searches,
    n         integer NOT NULL,
    code      text NOT NULL,
    type      text NOT NULL,
    ente_sar  text NOT NULL,
    members   jsonb NOT NULL,
    note      text NOT NULL,
    disbanded boolean NOT NULL,
    version   integer NOT NULL,
    PRIMARY KEY (search_id, n)
);

CREATE TABLE planner.sorties (
    search_id text NOT NULL,
    n         integer NOT NULL,
    mission   integer NOT NULL,
    outcome   text NOT NULL DEFAULT '' CHECK (outcome IN ('', 'DA_BATTERE', 'BATTUTA', 'CANCELLED')),
    note      text NOT NULL DEFAULT '',
    ended_at  timestamptz,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, mission) REFERENCES planner.missions
);
CREATE INDEX ON planner.sorties (search_id, mission);
CREATE UNIQUE INDEX one_open_sortie ON planner.sorties (search_id, mission) WHERE outcome = '';

-- One team's part in a sortie.
CREATE TABLE planner.assignments (
    search_id     text NOT NULL,
    n             integer NOT NULL,
    sortie        integer NOT NULL,
    team          integer NOT NULL,
    leads         boolean NOT NULL,
    left_at       timestamptz NOT NULL,
    back_at       timestamptz CHECK (back_at >= left_at),
    sweep_width_m double precision NOT NULL,
    cancelled     boolean NOT NULL DEFAULT false,
    version       integer NOT NULL DEFAULT 1,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, sortie) REFERENCES planner.sorties,
    FOREIGN KEY (search_id, team) REFERENCES planner.teams
);
CREATE INDEX ON planner.assignments (search_id, sortie);
CREATE INDEX ON planner.assignments (search_id, team);

CREATE TABLE planner.uploads (
    search_id   text NOT NULL REFERENCES planner.searches,
    n           integer NOT NULL,
    filename    text NOT NULL,
    sha256      text NOT NULL REFERENCES originals,
    uploaded_at timestamptz NOT NULL,
    PRIMARY KEY (search_id, n),
    UNIQUE (search_id, sha256)
);

CREATE TABLE planner.tracks (
    search_id     text NOT NULL,
    n             integer NOT NULL,
    name          text NOT NULL,
    source_name   text NOT NULL,  -- what the file called it
    upload        integer,
    team          integer,
    assignment    integer,        -- NULL for unplanned work
    gps           text NOT NULL,
    fixes         bytea NOT NULL, -- as read, never cleaned: see recording/codec.go
    points        integer NOT NULL,
    fingerprint   text NOT NULL,
    exported      boolean NOT NULL,
    received_at   timestamptz NOT NULL,
    corrections   jsonb NOT NULL,
    start_at      timestamptz,
    end_at        timestamptz,
    day_m         double precision NOT NULL DEFAULT 0,
    night_m       double precision NOT NULL DEFAULT 0,
    withdrawn     boolean NOT NULL DEFAULT false,
    version       integer NOT NULL DEFAULT 1,
    modified_at   timestamptz NOT NULL,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, upload) REFERENCES planner.uploads,
    FOREIGN KEY (search_id, team) REFERENCES planner.teams,
    FOREIGN KEY (search_id, assignment) REFERENCES planner.assignments
);
CREATE INDEX ON planner.tracks (search_id, assignment);
ALTER TABLE planner.tracks ALTER fixes SET STORAGE EXTERNAL;

-- The map, past and present. A row holds from journal entry from_seq until just before to_seq.
CREATE TABLE planner.features (
    search_id   text NOT NULL REFERENCES planner.searches,
    id          bigint PRIMARY KEY,
    owner       text NOT NULL,
    n           integer NOT NULL,
    layer       text NOT NULL,
    geom        geometry(Geometry, 4326) NOT NULL,
    properties  jsonb NOT NULL,
    public_name text NOT NULL,
    digest      bytea NOT NULL,
    from_seq    bigint NOT NULL,
    to_seq      bigint
);
CREATE INDEX ON planner.features (search_id, to_seq);
CREATE UNIQUE INDEX one_present_feature ON planner.features (search_id, owner, n, layer) WHERE to_seq IS NULL;
CREATE INDEX ON planner.features USING gist (geom) WHERE to_seq IS NULL AND layer = 'tracks';
ALTER TABLE planner.features ALTER geom SET STORAGE EXTERNAL;

CREATE TABLE planner.shares (
    search_id  text NOT NULL REFERENCES planner.searches,
    n          integer NOT NULL,
    token      text NOT NULL UNIQUE,
    label      text NOT NULL,
    created_by text NOT NULL,
    created_at timestamptz NOT NULL,
    expires_at timestamptz NOT NULL,
    revoked_at timestamptz,
    PRIMARY KEY (search_id, n)
);

-- Tokens are this server's secrets, and stay out of archives.
COMMENT ON TABLE planner.shares IS 'local';

-- +goose StatementBegin
-- The parts of g of one dimension, on a grid of about 1 cm, without the slivers that overlays leave; NULL if none.
CREATE FUNCTION planner.tidy(g geometry, dimension integer) RETURNS geometry LANGUAGE sql IMMUTABLE STRICT AS $$
    SELECT ST_CollectionHomogenize(ST_Collect(geom))
    FROM ST_Dump(ST_CollectionExtract(ST_ReducePrecision(ST_CollectionExtract(ST_MakeValid(g), dimension + 1), 1e-7), dimension + 1))
    WHERE NOT ST_IsEmpty(geom) AND CASE dimension
        WHEN 2 THEN ST_Area(geom::geography) > greatest(1, 0.05 * ST_Perimeter(geom::geography))
        WHEN 1 THEN ST_Length(geom::geography) > 1
        ELSE true END
$$;

-- The ground that g stands for in an overlay. Lines never overlap exactly, so they get half a metre on each side.
CREATE FUNCTION planner.footprint(g geometry) RETURNS geometry LANGUAGE sql IMMUTABLE STRICT AS $$
    SELECT CASE WHEN ST_Dimension(g) = 2 THEN g ELSE ST_MakeValid(ST_Buffer(g::geography, 0.5, 'quad_segs=2')::geometry) END
$$;

CREATE FUNCTION planner.without(g geometry, other geometry) RETURNS geometry LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN other IS NULL OR NOT g && other THEN g
        ELSE planner.tidy(ST_Difference(g, planner.footprint(other)), ST_Dimension(g)) END
$$;

CREATE FUNCTION planner.within(g geometry, other geometry) RETURNS geometry LANGUAGE sql IMMUTABLE STRICT AS $$
    SELECT planner.tidy(ST_Intersection(g, planner.footprint(other)), ST_Dimension(g))
$$;

-- All the restricted ground of a search; NULL if there is none.
CREATE FUNCTION planner.restricted(search text) RETURNS geometry LANGUAGE sql STABLE AS $$
    SELECT ST_Union(geom) FROM planner.objects WHERE search_id = search AND type = 'RESTRICTED_AREA' AND NOT withdrawn
$$;
-- +goose StatementEnd
