-- +goose Up
-- Every photo of a patient is kept, and the latest is shown.
CREATE TABLE hospital.portraits (
    patient    text NOT NULL REFERENCES hospital.patients,
    original   text NOT NULL REFERENCES originals,
    small_copy text NOT NULL REFERENCES originals,
    at         timestamptz NOT NULL,
    by         text NOT NULL,
    PRIMARY KEY (patient, original)
);
