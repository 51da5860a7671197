-- +goose Up
ALTER TABLE dispatch.calls ADD rescue jsonb; -- what a search said, for a call that came from one
CREATE INDEX ON dispatch.missions (hospital, sent_at);
CREATE INDEX ON dispatch.missions (hospital) WHERE open;
