package fleet

import (
	"context"
	"net/http"
	"strings"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/naming"
	"battuta/internal/table"
)

func codeColumn(aliases ...string) table.Column {
	return table.Column{Key: "code", Label: i18n.T("Code", "Codice"), Aliases: append(aliases, "id", "sigla"), Required: true}
}

func placeColumns(nameAliases ...string) []table.Column {
	return []table.Column{
		codeColumn(),
		{Key: "name", Label: i18n.T("Name", "Nome"), Aliases: append(nameAliases, "denominazione"), Required: true},
		{Key: "lat", Label: i18n.T("Latitude", "Latitudine"), Required: true},
		{Key: "lon", Label: i18n.T("Longitude", "Longitudine"), Aliases: []string{"lng", "long"}, Required: true},
	}
}

func hospitalColumns() []table.Column {
	return append(placeColumns("hospital_name", "hospital", "ospedale"),
		table.Column{Key: "city", Label: i18n.T("Town", "Comune"), Aliases: []string{"città"}})
}

func standColumns() []table.Column {
	return append(placeColumns("stand", "postazione"), table.Column{Key: "no_transits", Label: i18n.T("No transits", "Transiti vietati")})
}

func vehicleColumns() []table.Column {
	return []table.Column{
		codeColumn("vehicle", "mezzo"),
		{Key: "kind", Label: i18n.T("Kind", "Tipo"), Aliases: []string{"type", "tipologia"}, Required: true},
		{Key: "stand", Label: i18n.T("Stand", "Postazione"), Required: true},
		{Key: "radio", Label: i18n.T("Radio", "Radio"), Aliases: []string{"issi", "selettiva"}},
		{Key: "operative", Label: i18n.T("Operative", "Operativo")},
	}
}

func importRoutes(api *httpapi.API, db *database.DB) {
	inRoom := func(take func(context.Context, *room.Change, []table.Row, bool) error) table.Take {
		return func(r *http.Request, rows []table.Row, store bool) error {
			_, err := room.Apply(r.Context(), db, r.PathValue("room"), func(ctx context.Context, c *room.Change) (struct{}, error) {
				return struct{}{}, take(ctx, c, rows, store)
			})
			return err
		}
	}
	table.ImportRoutes(api, room.Base+"/stands/import", "Add or update a list of stands", room.Dispatchers(), standColumns(), inRoom(importStands))
	table.ImportRoutes(api, room.Base+"/vehicles/import", "Add or update a list of vehicles", room.Dispatchers(), vehicleColumns(), inRoom(importVehicles))
	table.ImportRoutes(api, "/dispatch/hospitals/import", "Add or update a list of hospitals", room.Dispatchers(), hospitalColumns(),
		func(r *http.Request, rows []table.Row, store bool) error {
			return db.Transact(r.Context(), func(ctx context.Context) error { return importHospitals(ctx, db, rows, store) })
		})
}

func importHospitals(ctx context.Context, db *database.DB, rows []table.Row, store bool) error {
	if _, err := journal.Lock(ctx, db, hospitalStream); err != nil {
		return err
	}
	stored, err := Hospitals(ctx, db)
	if err != nil {
		return err
	}
	return importer[Hospital]{
		stored: byCode(stored, func(h Hospital) string { return h.Code }),
		put:    func(h Hospital) (Hospital, error) { return PutHospital(ctx, db, h) },
		read: func(code string, h *Hospital, c *cells) {
			h.Code = code
			c.name(&h.Name)
			c.text("city", 200, &h.City)
			c.place(&h.Place)
		},
	}.take(ctx, rows, store)
}

func importStands(ctx context.Context, change *room.Change, rows []table.Row, store bool) error {
	stored, err := Stands(ctx, change.DB, change.Room.Code)
	if err != nil {
		return err
	}
	return importer[Stand]{
		stored: byCode(stored, func(s Stand) string { return s.Code }),
		put:    func(s Stand) (Stand, error) { return PutStand(ctx, change, s) },
		read: func(code string, s *Stand, c *cells) {
			s.Code = code
			c.name(&s.Name)
			c.place(&s.Place)
			c.flag("no_transits", &s.NoTransits)
		},
	}.take(ctx, rows, store)
}

// importVehicles leaves crews as they are: they change with each shift, and the list does not.
func importVehicles(ctx context.Context, change *room.Change, rows []table.Row, store bool) error {
	stands, err := Stands(ctx, change.DB, change.Room.Code)
	if err != nil {
		return err
	}
	stored, err := database.All[Vehicle](ctx, change.DB, selectVehicles)
	if err != nil {
		return err
	}
	return importer[Vehicle]{
		stored: byCode(stored, func(v Vehicle) string { return v.Code }),
		put:    func(v Vehicle) (Vehicle, error) { return PutVehicle(ctx, change, v) },
		read: func(code string, v *Vehicle, c *cells) {
			if v.Version == 0 {
				v.Code, v.Operative = code, true
			} else if v.Room != change.Room.Code {
				c.refuse("%s belongs to another control room.", "%s appartiene a un'altra SOREU.", code)
			}
			if v.Kind = strings.ToUpper(c.byKey["kind"]); v.Kind != "MSB" && v.Kind != "MSA" {
				c.refuse("The kind must be MSB or MSA.", "Il tipo deve essere MSB o MSA.")
			}
			v.Stand = c.stand(stands)
			c.text("radio", 40, &v.Radio)
			c.flag("operative", &v.Operative)
		},
	}.take(ctx, rows, store)
}

// stand finds one by its code, or else by a name that only one has.
func (c *cells) stand(stands []Stand) string {
	typed := c.byKey["stand"]
	code, _ := naming.Code(typed)
	var named []string
	for _, s := range stands {
		if s.Code == code {
			return code
		}
		if strings.EqualFold(s.Name, typed) {
			named = append(named, s.Code)
		}
	}
	switch len(named) {
	case 1:
		return named[0]
	case 0:
		c.refuse("There is no stand “%.40s”. Add the stands first.", "La postazione «%.40s» non esiste. Aggiungi prima le postazioni.", typed)
	default:
		c.refuse("Several stands are named “%.40s”. Give the code.", "Più postazioni si chiamano «%.40s». Indica il codice.", typed)
	}
	return ""
}
