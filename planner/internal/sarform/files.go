package sarform

import (
	"context"
	"strconv"
	"time"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/original"
	"battuta/internal/photo"
	"battuta/planner/internal/search"
)

const (
	maxFileBytes = 50 << 20
	screenPixels = 1400
	printPixels  = 600
)

// File is a person's photo, or an attachment.
type File struct {
	N          int       `json:"id"`
	Person     int       `json:"person" doc:"Whose photo it is; 0 for an attachment"`
	Filename   string    `json:"filename"`
	Sha256     string    `json:"sha256"`
	ScreenCopy string    `json:"-"`
	PrintCopy  string    `json:"-"`
	ForTeams   bool      `json:"for_teams" doc:"The photo on the team print"`
	Withdrawn  bool      `json:"withdrawn"`
	AddedAt    time.Time `json:"added_at"`
}

// selectFiles leaves out the erased ones.
const selectFiles = `SELECT n, coalesce(person, 0) AS person, filename, sha256, coalesce(screen_copy, '') AS screen_copy,
	coalesce(print_copy, '') AS print_copy, for_teams, withdrawn, added_at FROM planner.sar_files WHERE search_id = $1 AND sha256 IS NOT NULL `

func getFile(ctx context.Context, db *database.DB, searchID string, n int) (File, error) {
	f, err := database.One[File](ctx, db, selectFiles+`AND n = $2::bigint`, searchID, n)
	if database.IsNoRows(err) {
		err = files().errUnknown(n)
	}
	return f, err
}

// upload is a file ready to store. A photo has its copies for screen and print.
type upload struct {
	httpapi.File
	person int
	copies [][]byte
}

// prepare does the slow work before the search is locked.
func prepare(file httpapi.File, person int) (upload, error) {
	u := upload{File: file, person: person}
	if file.Size == 0 {
		return u, fault.Invalid("empty_file", "The file is empty.", "Il file è vuoto.")
	}
	if person == 0 {
		return u, nil
	}
	content, err := file.Bytes()
	if err == nil {
		u.copies, err = photo.Shrink(content, screenPixels, printPixels)
	}
	return u, err
}

// addFile puts no photo on the team print by itself: somebody has to choose it.
func addFile(ctx context.Context, c *search.Change, u upload) error {
	if u.person != 0 {
		if err := checkPerson(ctx, c, u.person); err != nil {
			return err
		}
	}
	sum, err := original.Put(ctx, c.DB, u.Content, u.Size)
	if err != nil {
		return err
	}
	var copies [2]string
	for i, content := range u.copies {
		if copies[i], err = original.PutBytes(ctx, c.DB, content); err != nil {
			return err
		}
	}
	n, err := c.Next(ctx, "sar file")
	if err != nil {
		return err
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.sar_files (search_id, n, person, filename, sha256, screen_copy, print_copy, added_at)
		VALUES ($1, $2, nullif($3, 0), $4, $5, nullif($6, ''), nullif($7, ''), $8)`, c.Search.ID, n, u.person, u.Name, sum, copies[0], copies[1], c.Now)
	if err != nil {
		return err
	}
	return files().recordAdded(ctx, c, n)
}

// choosePhoto makes a photo its person's only one on the team print, or takes it off.
func choosePhoto(ctx context.Context, c *search.Change, n int, chosen bool) error {
	f, err := getFile(ctx, c.DB, c.Search.ID, n)
	if err != nil {
		return err
	}
	if f.Person == 0 || f.Withdrawn {
		return fault.Invalid("not_a_photo", "Only a person's photo that is not withdrawn can go to the teams.", "Alle squadre può andare solo una foto della persona, non ritirata.")
	}
	_, err = c.DB.Exec(ctx, `UPDATE planner.sar_files SET for_teams = (n = $3 AND $4) WHERE search_id = $1 AND person = $2 AND (n = $3 OR $4)`,
		c.Search.ID, f.Person, n, chosen)
	if err != nil {
		return err
	}
	text := i18n.T("SAR form: photo %d taken off the team print", "Modulo SAR: foto %d tolta dalla stampa per le squadre", n)
	if chosen {
		text = i18n.T("SAR form: photo %d chosen for the team print", "Modulo SAR: foto %d scelta per la stampa per le squadre", n)
	}
	return c.Record(ctx, journal.Change{Action: "sar_file.chosen", Subject: strconv.Itoa(n), Text: text})
}
