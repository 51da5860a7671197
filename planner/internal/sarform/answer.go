package sarform

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/planner/internal/position"
	"battuta/planner/internal/search"
)

// Answer is the value of one field.
type Answer struct {
	Person  int      `json:"person" doc:"0 for the fields of the report"`
	Field   string   `json:"field" maxLength:"40"`
	Value   string   `json:"value" maxLength:"8000" doc:"Empty clears the field. Times are RFC 3339"`
	Version int      `json:"version" doc:"Of this field alone; 0 if it was never filled in"`
	Earlier []string `json:"earlier,omitempty" readOnly:"true" doc:"The values that were replaced, oldest first"`
}

// Filling is some answers, saved all together or not at all.
type Filling struct {
	Answers []Answer `json:"answers" minItems:"1" maxItems:"500"`
	Confirm bool     `json:"confirm_position,omitempty"`
}

// answerValue falls back on what an erasure left.
const answerValue = `coalesce(nullif(value, ''), statistic)`

// Fill saves answers. The journal gets no value, not even as a note, since viewers read it.
func Fill(ctx context.Context, c *search.Change, filling Filling) error {
	for _, a := range filling.Answers {
		f, err := checkField(ctx, c, a)
		if err != nil {
			return err
		}
		value, statistic, err := f.read(ctx, c, strings.TrimSpace(a.Value), filling.Confirm)
		if err != nil {
			return err
		}
		if err := store(ctx, c, f, a, value, statistic); err != nil {
			return err
		}
	}
	return c.Record(ctx, journal.Change{
		Action: "sar_form.filled",
		Text:   i18n.T("SAR form updated (fields: %d)", "Modulo SAR aggiornato (campi: %d)", len(filling.Answers)),
	})
}

func checkField(ctx context.Context, c *search.Change, a Answer) (field, error) {
	f, known := fieldOf(a.Field)
	switch {
	case !known || (f.part == partReport) != (a.Person == 0):
		return f, fault.Invalid("unknown_field", "The form has no field %q for person %d (0 is the report).",
			"Il modulo non ha il campo %q per la persona %d (0 è la segnalazione).", a.Field, a.Person)
	case c.Search.Status == search.Closed && f.part != partClosing:
		return f, fault.Conflict("search_closed", "The search is closed: only the closing data can change.",
			"La ricerca è chiusa: si possono cambiare solo i dati di chiusura.")
	case a.Person == 0:
		return f, nil
	}
	return f, checkPerson(ctx, c, a.Person)
}

func store(ctx context.Context, c *search.Change, f field, a Answer, value, statistic string) error {
	if !f.counted {
		statistic = ""
	}
	stored, err := c.DB.Exec(ctx, `INSERT INTO planner.sar_answers VALUES ($1, $2, $3, $4, $5, 1)
		ON CONFLICT (search_id, person, field) DO UPDATE SET value = $4, statistic = $5, version = sar_answers.version + 1,
			earlier = array_remove(sar_answers.earlier || sar_answers.value, '')
		WHERE sar_answers.version = $6::bigint`, c.Search.ID, a.Person, f.key, value, statistic, a.Version)
	if err == nil && stored == 0 {
		return fault.Conflict("stale_answer", "Someone else has changed “%s” meanwhile. Nothing was saved.",
			"Nel frattempo qualcun altro ha cambiato «%s». Non è stato salvato nulla.", f.title(a.Person))
	}
	return err
}

func (f field) title(person int) i18n.Text {
	if person <= 1 {
		return f.label
	}
	return i18n.T("%s (person %d)", "%s (persona %d)", f.label, person)
}

// read checks a typed value, and returns it as stored and as the statistics may know it.
func (f field) read(ctx context.Context, c *search.Change, typed string, confirmed bool) (value, statistic string, err error) {
	const oldest = 120
	if typed == "" {
		return "", "", nil
	}
	switch f.kind {
	case "choice":
		if ChoiceLabel(f.key, typed) == (i18n.Text{}) {
			return "", "", f.errInvalid(i18n.T("one of its choices", "una delle scelte previste"))
		}
		return typed, typed, nil
	case "age":
		years, err := strconv.Atoi(typed)
		if err != nil || years < 0 || years > oldest {
			return "", "", f.errInvalid(i18n.T("whole years, from 0 to %d", "in anni interi, da 0 a %d", oldest))
		}
		return strconv.Itoa(years), ageBand(years), nil
	case "time":
		at, err := time.Parse(time.RFC3339, typed)
		if err != nil {
			return "", "", f.errInvalid(i18n.T("a date and time", "una data con l'ora"))
		}
		value = at.UTC().Format(time.RFC3339)
		_, err = c.Time(&at)
		return value, value, err
	case "position":
		// Three decimals, about 100 m, give a distance but not a doorstep.
		p, err := position.Resolve(ctx, c, typed, confirmed)
		return fmt.Sprintf("%.6f, %.6f", p.Lat(), p.Lon()), fmt.Sprintf("%.3f, %.3f", p.Lat(), p.Lon()), err
	}
	return typed, "", nil
}

func (f field) errInvalid(expected i18n.Text) error {
	return fault.Invalid("invalid_answer", "“%s” must be %s.", "«%s» deve essere %s.", f.label, expected)
}

// show words a stored value.
func (f field) show(ctx context.Context, value string) string {
	if f.kind == "choice" {
		return ChoiceLabel(f.key, value).For(ctx)
	}
	if at, err := time.Parse(time.RFC3339, value); err == nil && f.kind == "time" {
		return i18n.DateTime(at)
	}
	return value
}

func ageBand(years int) string {
	from := 0
	for _, next := range []int{7, 13, 18, 35, 50, 65, 75, 85} {
		if years < next {
			return fmt.Sprintf("%d-%d", from, next-1)
		}
		from = next
	}
	return fmt.Sprintf("%d+", from)
}
