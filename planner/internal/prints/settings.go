package prints

import (
	"context"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/plain"
	"battuta/planner/internal/search"
)

// Settings tell the teams how to reach the command post.
type Settings struct {
	RadioChannel string `json:"radio_channel"`
	PostPhone    string `json:"post_phone"`
	Version      int    `json:"version"`
}

// SettingsEdit changes the settings that it names.
type SettingsEdit struct {
	Version      int     `json:"version"`
	RadioChannel *string `json:"radio_channel,omitempty" maxLength:"40"`
	PostPhone    *string `json:"post_phone,omitempty" maxLength:"40"`
}

func loadSettings(ctx context.Context, db *database.DB, searchID string) (Settings, error) {
	s, err := database.One[Settings](ctx, db, `SELECT radio_channel, post_phone, version FROM planner.print_settings WHERE search_id = $1`, searchID)
	if database.IsNoRows(err) {
		return Settings{Version: 1}, nil
	}
	return s, err
}

func editSettings(ctx context.Context, c *search.Change, edit SettingsEdit) (Settings, error) {
	before, err := loadSettings(ctx, c.DB, c.Search.ID)
	if err != nil {
		return before, err
	}
	if err := fault.CheckVersion("PCA", edit.Version, before.Version); err != nil {
		return before, err
	}
	s := before
	if edit.RadioChannel != nil {
		s.RadioChannel = plain.Line(*edit.RadioChannel)
	}
	if edit.PostPhone != nil {
		s.PostPhone = plain.Line(*edit.PostPhone)
	}
	if s == before {
		return s, nil
	}
	s.Version++
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.print_settings VALUES ($1, $2, $3, $4)
		ON CONFLICT (search_id) DO UPDATE SET radio_channel = $2, post_phone = $3, version = $4`, c.Search.ID, s.RadioChannel, s.PostPhone, s.Version)
	if err != nil {
		return s, err
	}
	return s, c.Record(ctx, journal.Change{
		Action: "search.contacts", Private: plain.Join(" · ", s.RadioChannel, s.PostPhone),
		Text: i18n.T("The post's radio channel or phone changed", "Modificati canale radio o telefono del PCA"),
	})
}
