// Package portrait keeps the photos taken of patients at triage.
package portrait

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"strconv"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/original"
	"battuta/internal/photo"
)

const (
	maxBytes    = 30 << 20
	smallPixels = 800
)

// Portrait is a stored photo.
type Portrait struct {
	Sha256 string `json:"sha256" doc:"Of the original"`
}

type routes struct{ db *database.DB }

// Routes declares the routes of photos.
func Routes(api *httpapi.API, db *database.DB) {
	h := routes{db}
	httpapi.Upload(api, "POST "+patient.Base+"/photo", "Add a patient's photo", site.Clinicians(), nil, h.add, httpapi.MaxBytes(maxBytes))
	api.Raw("GET "+patient.Base+"/photo", "Show a patient's latest photo, small unless original=true; the reading is logged",
		site.Clinicians(), "image/jpeg", h.show, httpapi.Query("original"))
}

func eventOf(r *http.Request) event.Path {
	id, _ := strconv.ParseInt(r.PathValue("event"), 10, 64) // No event has the 0 that a bad number gives.
	return event.Path{Path: site.Path{Site: r.PathValue("site")}, Event: id}
}

func readFile(r *http.Request) ([]byte, error) {
	if len(r.MultipartForm.File["file"]) != 1 {
		return nil, fault.Invalid("one_file_required", `Send one photo, in the field "file".`, `Invia una sola foto, nel campo "file".`)
	}
	file, _, err := r.FormFile("file")
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(file)
	return content, errors.Join(err, file.Close())
}

// add shrinks the photo before it locks the site, so that triage does not wait for it.
func (h routes) add(r *http.Request) (Portrait, error) {
	content, err := readFile(r)
	if err != nil {
		return Portrait{}, err
	}
	copies, err := photo.Shrink(content, smallPixels)
	if err != nil {
		return Portrait{}, err
	}
	return event.Apply(r.Context(), h.db, eventOf(r), func(ctx context.Context, c *site.Change, e event.Event) (Portrait, error) {
		p, err := patient.Get(ctx, h.db, e, r.PathValue("patient"))
		if err != nil {
			return Portrait{}, err
		}
		return store(ctx, c, e, p, content, copies[0])
	})
}

func store(ctx context.Context, c *site.Change, e event.Event, p patient.Patient, whole, small []byte) (_ Portrait, err error) {
	var sums [2]string
	for i, content := range [][]byte{whole, small} {
		if sums[i], err = original.Put(ctx, c.DB, bytes.NewReader(content), int64(len(content))); err != nil {
			return Portrait{}, err
		}
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO hospital.portraits VALUES ($1, $2, $3, $4, $5) ON CONFLICT (patient, original) DO UPDATE SET at = $4`,
		p.ID, sums[0], sums[1], c.Now, c.By)
	if err != nil {
		return Portrait{}, err
	}
	return Portrait{sums[0]}, e.Record(ctx, c, journal.Change{
		Action: "patient.photographed", Detail: map[string]any{"patient": p.ID}, Text: i18n.T("Photo added to record %s", "Foto aggiunta alla scheda %s", p.Number),
	})
}

type stored struct{ Patient, Original, SmallCopy string }

// ofPatient looks in the records merged into the patient's too.
const ofPatient = ` FROM hospital.portraits JOIN hospital.patients p ON p.id = patient WHERE $1 IN (p.id, p.merged_into)`

// LatestAt tells when a patient's latest photo was added, if they have one.
func LatestAt(ctx context.Context, db *database.DB, p patient.Patient) (at *time.Time, err error) {
	err = db.QueryRow(ctx, `SELECT max(at)`+ofPatient, p.ID).Scan(&at)
	return at, err
}

func (h routes) latest(r *http.Request) (stored, error) {
	return event.Read(r.Context(), h.db, eventOf(r), func(ctx context.Context, _ site.Site, e event.Event) (stored, error) {
		p, err := patient.Get(ctx, h.db, e, r.PathValue("patient"))
		if err != nil {
			return stored{}, err
		}
		s, err := database.One[stored](ctx, h.db, `SELECT $1::text AS patient, original, small_copy`+ofPatient+` ORDER BY at DESC LIMIT 1`, p.ID)
		if database.IsNoRows(err) {
			err = fault.NotFound("no_photo", "This patient has no photo.", "Questo paziente non ha una foto.")
		}
		return s, err
	})
}

func (h routes) show(w http.ResponseWriter, r *http.Request) error {
	s, err := h.latest(r)
	if err != nil {
		return err
	}
	if err := patient.LogReading(r.Context(), h.db, eventOf(r).Event, s.Patient, "photo"); err != nil {
		return err
	}
	w.Header().Set("Cache-Control", "no-store")
	if r.URL.Query().Get("original") == "true" {
		httpapi.Download(w, "photo-"+s.Original[:8], "application/octet-stream")
		return original.Copy(r.Context(), h.db, w, s.Original)
	}
	w.Header().Set("Content-Type", "image/jpeg")
	return original.Copy(r.Context(), h.db, w, s.SmallCopy)
}
