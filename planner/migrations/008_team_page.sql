-- +goose Up
-- The secret in the address of a team's page. n is the assignment's.
CREATE TABLE planner.team_links (
    search_id text NOT NULL,
    n         integer NOT NULL,
    token     text NOT NULL UNIQUE DEFAULT replace(gen_random_uuid()::text, '-', ''),
    revoked   boolean NOT NULL DEFAULT false,
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, n) REFERENCES planner.assignments
);
COMMENT ON TABLE planner.team_links IS 'local';

-- A trigger, so that an assignment that comes from an archive has a link too, and printing only reads.
-- +goose StatementBegin
CREATE FUNCTION planner.add_team_link() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO planner.team_links (search_id, n) VALUES (NEW.search_id, NEW.n);
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER add_team_link AFTER INSERT ON planner.assignments FOR EACH ROW EXECUTE FUNCTION planner.add_team_link();
INSERT INTO planner.team_links (search_id, n) SELECT search_id, n FROM planner.assignments;

CREATE TABLE planner.team_reports (
    search_id   text NOT NULL REFERENCES planner.searches,
    n           integer NOT NULL,
    assignment  integer NOT NULL,
    phone_id    text NOT NULL, -- chosen by the phone, so that a report sent again arrives once
    text        text NOT NULL DEFAULT '',
    geom        geometry(Point, 4326),
    accuracy_m  double precision, -- NULL for a place chosen on the map
    photo       text REFERENCES originals,
    screen_copy text REFERENCES originals,
    written_at  timestamptz NOT NULL,
    received_at timestamptz NOT NULL,
    became      text NOT NULL DEFAULT '',
    PRIMARY KEY (search_id, n),
    UNIQUE (search_id, assignment, phone_id),
    FOREIGN KEY (search_id, assignment) REFERENCES planner.assignments
);
COMMENT ON COLUMN planner.team_reports.text IS 'personal';
COMMENT ON COLUMN planner.team_reports.geom IS 'personal';
COMMENT ON COLUMN planner.team_reports.photo IS 'personal';
COMMENT ON COLUMN planner.team_reports.screen_copy IS 'personal';
