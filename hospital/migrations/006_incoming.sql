-- +goose Up
-- "Libero barella". Ambulances come with no event open, so these tables belong to the site.
CREATE TABLE hospital.stretchers (
    site    text NOT NULL REFERENCES hospital.sites,
    mission bigint NOT NULL,
    at      timestamptz NOT NULL,
    PRIMARY KEY (site, mission)
);

-- Who saw an incoming patient's data. The list is polled, so a reader is noted once an hour.
CREATE TABLE hospital.incoming_readings (
    site    text NOT NULL REFERENCES hospital.sites,
    mission bigint NOT NULL,
    by      text NOT NULL,
    hour    timestamptz NOT NULL DEFAULT date_trunc('hour', now()),
    at      timestamptz NOT NULL DEFAULT clock_timestamp(),
    PRIMARY KEY (site, mission, by, hour)
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON hospital.incoming_readings
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
