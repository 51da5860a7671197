-- +goose Up
CREATE TABLE planner.ambulance_calls (
    search_id text NOT NULL REFERENCES planner.searches,
    n         integer NOT NULL, -- the SALVATAGGIO's own
    call      bigint NOT NULL,
    PRIMARY KEY (search_id, n)
);
-- A call's number means nothing on another server.
COMMENT ON TABLE planner.ambulance_calls IS 'local';
