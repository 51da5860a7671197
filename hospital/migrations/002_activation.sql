-- +goose Up
-- Each state and level that an event has been in. The cascade's rounds and the cards' deadlines follow from them.
CREATE TABLE hospital.stages (
    event   bigint NOT NULL REFERENCES hospital.events,
    version integer NOT NULL,
    state   text NOT NULL,
    level   integer NOT NULL,
    at      timestamptz NOT NULL,
    PRIMARY KEY (event, version)
);

CREATE TABLE hospital.cascade_calls (
    event   bigint NOT NULL REFERENCES hospital.events,
    n       integer NOT NULL,
    round   integer NOT NULL,
    contact text NOT NULL,
    result  text NOT NULL CHECK (result IN ('confirmed', 'no_answer', 'withdrawn')),
    at      timestamptz NOT NULL,
    by      text NOT NULL,
    PRIMARY KEY (event, n)
);

CREATE TABLE hospital.crisis_meetings (
    event   bigint PRIMARY KEY REFERENCES hospital.events,
    at      timestamptz NOT NULL,
    present text NOT NULL,
    by      text NOT NULL
);

-- A tick that is taken back leaves this table, and stays in the journal.
CREATE TABLE hospital.card_ticks (
    event bigint NOT NULL REFERENCES hospital.events,
    role  text NOT NULL,
    task  text NOT NULL,
    at    timestamptz NOT NULL,
    by    text NOT NULL,
    PRIMARY KEY (event, role, task)
);
