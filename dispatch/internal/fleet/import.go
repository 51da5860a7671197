package fleet

import (
	"context"
	"reflect"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/naming"
	"battuta/internal/table"
)

// importer matches a list's rows with stored records by their code.
type importer[T any] struct {
	stored map[string]T
	// read changes the stored record, or the zero one for a new code. It refuses all that put would, so that the preview is true.
	read func(code string, record *T, c *cells)
	put  func(T) (T, error)
}

func byCode[T any](records []T, code func(T) string) map[string]T {
	found := map[string]T{}
	for _, record := range records {
		found[code(record)] = record
	}
	return found
}

// take gives each row its problem or its note, and stores those that are new or changed if store is set.
func (im importer[T]) take(ctx context.Context, rows []table.Row, store bool) error {
	firstRow := map[string]int{}
	for i := range rows {
		row := &rows[i]
		code, record, err := im.check(*row, firstRow)
		if refusal, refused := fault.As(err); refused {
			row.Problem = refusal.Message.For(ctx)
			continue
		}
		firstRow[code] = row.Number
		old, known := im.stored[code]
		switch {
		case !known:
			row.Note = i18n.T("New", "Nuovo").For(ctx)
		case reflect.DeepEqual(old, record):
			row.Note = i18n.T("Unchanged", "Invariato").For(ctx)
			continue
		default:
			row.Note = i18n.T("Updates %s", "Aggiorna %s", code).For(ctx)
		}
		if store {
			if _, err := im.put(record); err != nil {
				return err
			}
		}
	}
	return nil
}

func (im importer[T]) check(row table.Row, firstRow map[string]int) (code string, record T, err error) {
	c := cells{byKey: row.Cells}
	if row.Cells["code"] == "" {
		c.refuse("The code is missing.", "Manca il codice.")
	} else if code, c.err = naming.Code(row.Cells["code"]); firstRow[code] > 0 {
		c.refuse("Row %d has the code %s already.", "Il codice %[2]s è già alla riga %[1]d.", firstRow[code], code)
	}
	record = im.stored[code]
	im.read(code, &record, &c)
	return code, record, c.err
}
