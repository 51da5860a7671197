package fleet

import (
	"context"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/naming"
	"battuta/internal/workplace"
)

// hospitalStream is the journal of the list of hospitals, which all rooms share.
const hospitalStream = "dispatch-hospitals"

// Hospital is a destination.
type Hospital struct {
	Code string `json:"code" maxLength:"100"`
	Name string `json:"name" minLength:"1" maxLength:"200"`
	City string `json:"city,omitempty" maxLength:"200"`
	Place
	Retired bool `json:"retired,omitempty" doc:"No longer offered"`
	Version int  `json:"version,omitempty" doc:"The version edited; 0 for a new one"`
}

// Hospitals lists them all.
func Hospitals(ctx context.Context, db *database.DB) ([]Hospital, error) {
	return database.All[Hospital](ctx, db, `SELECT * FROM dispatch.hospitals ORDER BY name, code`)
}

// GetHospital loads one.
func GetHospital(ctx context.Context, db *database.DB, typed string) (Hospital, error) {
	code, _ := naming.Code(typed)
	h, err := database.One[Hospital](ctx, db, `SELECT * FROM dispatch.hospitals WHERE code = $1`, code)
	if database.IsNoRows(err) {
		err = fault.NotFound("no_such_hospital", "There is no hospital %.40q.", "L'ospedale %.40q non esiste.", typed)
	}
	return h, err
}

// PutHospital adds or replaces a hospital.
func PutHospital(ctx context.Context, db *database.DB, h Hospital) (_ Hospital, err error) {
	if h.Code, err = naming.Code(h.Code); err != nil {
		return h, err
	}
	err = db.Transact(ctx, func(ctx context.Context) error {
		_, err := journal.Record(ctx, db, hospitalStream, journal.Change{
			Action: "hospital.set", Subject: h.Code, Detail: map[string]any{"hospital": h}, Text: i18n.T("Hospital %s saved", "Ospedale %s salvato", h.Code),
		})
		if err != nil {
			return err
		}
		old, err := GetHospital(ctx, db, h.Code)
		if err := workplace.CheckEdit(h.Code, h.Version, old.Version, err); err != nil {
			return err
		}
		h.Version++
		_, err = db.Exec(ctx, `INSERT INTO dispatch.hospitals VALUES ($1, $2, $3, $4, $5, $6, $7)
			ON CONFLICT (code) DO UPDATE SET name = $2, city = $3, lat = $4, lon = $5, retired = $6, version = $7`,
			h.Code, h.Name, h.City, h.Lat, h.Lon, h.Retired, h.Version)
		return err
	})
	return h, err
}
