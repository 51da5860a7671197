-- +goose Up
-- Who is looking for whom.
CREATE TABLE hospital.enquiries (
    event    bigint NOT NULL REFERENCES hospital.events,
    n        integer NOT NULL,
    sought   jsonb NOT NULL,
    relative jsonb NOT NULL,
    at       timestamptz NOT NULL,
    told_at  timestamptz, -- when the relative learnt that the person is here
    version  integer NOT NULL,
    PRIMARY KEY (event, n)
);

-- What a person decided about a suggested match.
CREATE TABLE hospital.matches (
    event     bigint NOT NULL,
    enquiry   integer NOT NULL,
    patient   text NOT NULL REFERENCES hospital.patients,
    confirmed boolean NOT NULL,
    at        timestamptz NOT NULL,
    PRIMARY KEY (event, enquiry, patient),
    FOREIGN KEY (event, enquiry) REFERENCES hospital.enquiries
);
CREATE UNIQUE INDEX one_confirmed_match ON hospital.matches (event, enquiry) WHERE confirmed;

CREATE TABLE hospital.briefings (
    event bigint NOT NULL REFERENCES hospital.events,
    at    timestamptz NOT NULL,
    by    text NOT NULL
);
CREATE INDEX ON hospital.briefings (event, at);

CREATE TABLE hospital.bulletins (
    event  bigint NOT NULL REFERENCES hospital.events,
    n      integer NOT NULL,
    totals jsonb NOT NULL,
    note   text NOT NULL,
    at     timestamptz NOT NULL,
    by     text NOT NULL,
    PRIMARY KEY (event, n)
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON hospital.bulletins
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
