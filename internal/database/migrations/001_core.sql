-- +goose Up
CREATE EXTENSION IF NOT EXISTS postgis;

-- One row for each search or event. Its lock puts that stream's changes in a single order.
CREATE TABLE journal_streams (
    stream text PRIMARY KEY,
    seq    bigint NOT NULL DEFAULT 0,
    hash   bytea NOT NULL DEFAULT ''
);

CREATE TABLE journal (
    stream         text NOT NULL REFERENCES journal_streams,
    seq            bigint NOT NULL,
    at             timestamptz NOT NULL,
    actor          text NOT NULL,
    action         text NOT NULL,
    subject        text NOT NULL,
    text_en        text NOT NULL,
    text_it        text NOT NULL,
    detail         text NOT NULL, -- JSON, kept as the very bytes that were hashed
    private_digest bytea NOT NULL,
    hash           bytea NOT NULL,
    PRIMARY KEY (stream, seq)
);

-- Free text may name people. The chain holds only its salted digest, so that it can be erased.
CREATE TABLE journal_private (
    stream text NOT NULL,
    seq    bigint NOT NULL,
    salt   bytea NOT NULL,
    body   text NOT NULL,
    PRIMARY KEY (stream, seq),
    FOREIGN KEY (stream, seq) REFERENCES journal
);

-- +goose StatementBegin
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;
-- +goose StatementEnd

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON journal
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE TABLE originals (
    sha256 text PRIMARY KEY,
    size   bigint NOT NULL
);

-- In pieces, so that a large file never sits whole in memory.
CREATE TABLE original_chunks (
    sha256 text NOT NULL REFERENCES originals ON DELETE CASCADE,
    n      integer NOT NULL,
    bytes  bytea NOT NULL,
    PRIMARY KEY (sha256, n)
);

CREATE TABLE idempotent_replies (
    key_digest     bytea PRIMARY KEY,
    request_digest bytea NOT NULL,
    created_at     timestamptz NOT NULL DEFAULT now(),
    status         integer,
    content_type   text,
    sealed_body    bytea
);
CREATE INDEX ON idempotent_replies (created_at);
