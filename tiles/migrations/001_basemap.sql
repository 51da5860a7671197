-- +goose Up
CREATE SCHEMA tiles;

-- A dataset's content never changes: a new import gets a new id and revision.
CREATE TABLE tiles.datasets (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    revision    uuid NOT NULL DEFAULT gen_random_uuid(),
    kind        text NOT NULL CHECK (kind IN ('osm', 'elevation', 'raster', 'overlay')),
    name        text NOT NULL,
    credit      text NOT NULL,
    digest      text NOT NULL,
    west        double precision NOT NULL DEFAULT 0,
    south       double precision NOT NULL DEFAULT 0,
    east        double precision NOT NULL DEFAULT 0,
    north       double precision NOT NULL DEFAULT 0,
    cell_m      double precision NOT NULL DEFAULT 0,
    -- An elevation model's samples, the outermost of which lie on its bounds.
    cols        integer NOT NULL DEFAULT 0,
    rows        integer NOT NULL DEFAULT 0,
    imported_at timestamptz NOT NULL DEFAULT now()
);

-- No foreign key, whose check would double the time of an import. The numerous kinds lie apart, so wide views skip them.
CREATE TABLE tiles.features (
    id          bigserial,
    dataset_id  bigint NOT NULL,
    kind        text NOT NULL,
    name        text NOT NULL,
    ref         text NOT NULL,
    bridge      boolean NOT NULL,
    tunnel      boolean NOT NULL,
    elevation_m double precision NOT NULL,
    -- The OpenStreetMap object, by which a newer extract hides an older one's copy.
    origin      text NOT NULL,
    hidden      boolean NOT NULL DEFAULT false,
    -- The diagonal of a polygon before it was subdivided; NULL for points and lines.
    size_m      double precision,
    geom        geometry NOT NULL
) PARTITION BY LIST (kind);
CREATE TABLE tiles.features_building PARTITION OF tiles.features FOR VALUES IN ('building');
CREATE TABLE tiles.features_minor PARTITION OF tiles.features FOR VALUES IN ('footway', 'lane', 'ditch');
CREATE TABLE tiles.features_other PARTITION OF tiles.features DEFAULT;
CREATE INDEX ON tiles.features USING gist (geom);
CREATE INDEX ON tiles.features (dataset_id);

CREATE TABLE tiles.places (
    dataset_id  bigint NOT NULL REFERENCES tiles.datasets ON DELETE CASCADE,
    kind        text NOT NULL,
    name        text NOT NULL,
    folded      text NOT NULL,
    elevation_m double precision NOT NULL,
    lon         double precision NOT NULL,
    lat         double precision NOT NULL
);
CREATE INDEX ON tiles.places (dataset_id);

-- A block is 128 by 128 little-endian float32 heights. Each level has half the samples of the one before, each way.
CREATE TABLE tiles.height_blocks (
    dataset_id bigint NOT NULL REFERENCES tiles.datasets ON DELETE CASCADE,
    level      integer NOT NULL,
    x          integer NOT NULL,
    y          integer NOT NULL,
    heights    bytea NOT NULL,
    PRIMARY KEY (dataset_id, level, x, y)
);

CREATE TABLE tiles.pictures (
    dataset_id bigint NOT NULL REFERENCES tiles.datasets ON DELETE CASCADE,
    z          integer NOT NULL,
    x          integer NOT NULL,
    y          integer NOT NULL,
    image      bytea NOT NULL,
    PRIMARY KEY (dataset_id, z, x, y)
);

CREATE TABLE tiles.imports (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name       text NOT NULL,
    state      text NOT NULL DEFAULT 'running' CHECK (state IN ('running', 'failed', 'done')),
    progress   double precision NOT NULL DEFAULT 0,
    step       jsonb NOT NULL,
    code       text NOT NULL DEFAULT '',
    detail     jsonb NOT NULL DEFAULT '{}',
    started_at timestamptz NOT NULL DEFAULT now(),
    alive_at   timestamptz NOT NULL DEFAULT now()
);
