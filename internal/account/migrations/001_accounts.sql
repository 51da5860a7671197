-- +goose Up
-- Users are disabled, never removed: journals name them.
CREATE TABLE users (
    username      text PRIMARY KEY,
    name          text NOT NULL,
    roles         text[] NOT NULL,
    password_hash text NOT NULL, -- empty until one is chosen
    disabled      boolean NOT NULL DEFAULT false,
    version       integer NOT NULL DEFAULT 1,
    created_at    timestamptz NOT NULL DEFAULT now()
);

-- Sessions, links and tokens are stored as the SHA-256 of their secret.
CREATE TABLE sessions (
    digest       bytea PRIMARY KEY,
    username     text NOT NULL REFERENCES users,
    from_link    boolean NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now(),
    last_used_at timestamptz NOT NULL DEFAULT now()
);
CREATE INDEX ON sessions (username);

CREATE TABLE sign_in_links (
    username   text PRIMARY KEY REFERENCES users,
    digest     bytea NOT NULL UNIQUE,
    expires_at timestamptz NOT NULL
);

CREATE TABLE api_tokens (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    digest       bytea NOT NULL UNIQUE,
    username     text NOT NULL REFERENCES users,
    name         text NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now(),
    last_used_at timestamptz,
    revoked_at   timestamptz
);

-- Each wrong password pushes clear_at later; time pays the debt off.
CREATE TABLE sign_in_debts (
    digest   bytea PRIMARY KEY,
    clear_at timestamptz NOT NULL
);
CREATE INDEX ON sign_in_debts (clear_at);

-- Where each user has signed in from, so that strangers elsewhere cannot lock them out.
CREATE TABLE known_addresses (
    digest       bytea PRIMARY KEY,
    last_used_at timestamptz NOT NULL DEFAULT now()
);
