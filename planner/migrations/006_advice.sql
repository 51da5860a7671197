-- +goose Up
-- The terrain that the operator chose for the distance table. Without a row it is proposed from the relief.
CREATE TABLE planner.advice_terrain (
    search_id text PRIMARY KEY REFERENCES planner.searches,
    terrain   text NOT NULL CHECK (terrain IN ('mountain', 'flat'))
);

-- The DTS's weights on missions' probabilities. A mission's last row holds; the reason is in the journal.
CREATE TABLE planner.advice_weights (
    search_id text NOT NULL,
    n         integer NOT NULL,
    mission   integer NOT NULL,
    factor    double precision NOT NULL CHECK (factor BETWEEN 0.1 AND 10),
    PRIMARY KEY (search_id, n),
    FOREIGN KEY (search_id, mission) REFERENCES planner.missions
);
