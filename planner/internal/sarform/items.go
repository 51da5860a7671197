package sarform

import (
	"context"
	"strconv"
	"strings"
	"time"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/position"
	"battuta/planner/internal/search"
)

// PhonePosition is where a person's phone was located. It is never one of the map's features, which others can read.
type PhonePosition struct {
	N         int        `json:"id"`
	Person    int        `json:"person"`
	Lat       float64    `json:"lat"`
	Lon       float64    `json:"lon"`
	RadiusM   float64    `json:"radius_m"`
	At        *time.Time `json:"at,omitempty"`
	Source    string     `json:"source"`
	Withdrawn bool       `json:"withdrawn"`
}

// PhoneDraft is a located position to add.
type PhoneDraft struct {
	Person   int        `json:"person"`
	Position string     `json:"position"`
	Confirm  bool       `json:"confirm_position,omitempty"`
	RadiusM  float64    `json:"radius_m" minimum:"1" maximum:"50000" doc:"The uncertainty"`
	At       *time.Time `json:"at,omitempty"`
	Source   string     `json:"source,omitempty" maxLength:"200" doc:"Who located it, and how"`
}

// LocatePhone adds a located position.
func LocatePhone(ctx context.Context, c *search.Change, d PhoneDraft) error {
	if err := checkPerson(ctx, c, d.Person); err != nil {
		return err
	}
	if _, err := c.Time(d.At); err != nil {
		return err
	}
	p, err := position.Resolve(ctx, c, d.Position, d.Confirm)
	if err != nil {
		return err
	}
	n, err := c.Next(ctx, "phone position")
	if err != nil {
		return err
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.sar_phone_positions VALUES ($1, $2, $3, ST_Point($4, $5, 4326), $6, $7, $8)`,
		c.Search.ID, n, d.Person, p.Lon(), p.Lat(), d.RadiusM, d.At, strings.TrimSpace(d.Source))
	if err != nil {
		return err
	}
	return phonePositions().recordAdded(ctx, c, n)
}

func addPerson(ctx context.Context, c *search.Change) error {
	if err := checkPerson(ctx, c, 1); err != nil {
		return err
	}
	n, err := insertPerson(ctx, c)
	if err != nil {
		return err
	}
	return persons().recordAdded(ctx, c, n)
}

// list is one of the form's numbered lists, whose items can be withdrawn.
type list struct {
	path, table, action string
	noun                i18n.Text
}

func persons() list { return list{"persons", "sar_persons", "sar_person", i18n.T("person", "persona")} }

func phonePositions() list {
	return list{"phone-positions", "sar_phone_positions", "sar_phone", i18n.T("phone position", "localizzazione")}
}

func files() list { return list{"files", "sar_files", "sar_file", i18n.T("file", "file")} }

func (l list) recordAdded(ctx context.Context, c *search.Change, n int) error {
	return c.Record(ctx, journal.Change{
		Action: l.action + ".added", Subject: strconv.Itoa(n),
		Text: i18n.T("SAR form: %s %d added", "Modulo SAR: aggiunta di %s %d", l.noun, n),
	})
}

func (l list) errUnknown(n int) error {
	return fault.NotFound("no_such_item", "The form has no %s %d.", "Nel modulo non c'è %s %d.", l.noun, n)
}

func (l list) setWithdrawn(ctx context.Context, c *search.Change, n int, withdrawn bool) error {
	found, err := c.DB.Exec(ctx, `UPDATE planner.`+l.table+` SET withdrawn = $3 WHERE search_id = $1 AND n = $2`, c.Search.ID, n, withdrawn)
	if err != nil {
		return err
	}
	if found == 0 {
		return l.errUnknown(n)
	}
	entry := journal.Change{Action: l.action + ".restored", Text: i18n.T("SAR form: %s %d restored", "Modulo SAR: ripristino di %s %d", l.noun, n)}
	if withdrawn {
		entry = journal.Change{Action: l.action + ".withdrawn", Text: i18n.T("SAR form: %s %d withdrawn", "Modulo SAR: ritiro di %s %d", l.noun, n)}
	}
	entry.Subject = strconv.Itoa(n)
	return c.Record(ctx, entry)
}
