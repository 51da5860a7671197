package teampage

import (
	"context"
	"net/http"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/paulmach/orb"

	"battuta/internal/database"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/internal/journal"
	"battuta/internal/original"
	"battuta/internal/photo"
	"battuta/internal/plain"
	"battuta/planner/internal/live"
	"battuta/planner/internal/recording"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

const (
	maxReportBytes = 30 << 20
	maxTextRunes   = 2000
	mostReports    = 200 // For each assignment.
	screenPixels   = 1400
)

// Acknowledgement tells a team that the post has its report.
type Acknowledgement struct {
	N int `json:"id"`
}

// draft is a report as the phone sent it.
type draft struct {
	id, text          string
	place             shape.Shape
	accuracyM         *float64
	writtenAt         time.Time
	photo, screenCopy []byte
}

func readDraft(r *http.Request) (d draft, err error) {
	d.id = r.PostFormValue("id")
	d.text = strings.TrimSpace(plain.Storable(r.PostFormValue("text")))
	d.text = strings.ReplaceAll(d.text, "\r\n", "\n")
	switch {
	case !isIdentifier(d.id):
		return d, fault.Invalid("invalid_report_id", "A report needs an id of 8 to 64 letters, digits or hyphens.", "Una segnalazione richiede un id di 8-64 lettere, cifre o trattini.")
	case utf8.RuneCountInString(d.text) > maxTextRunes:
		return d, fault.Invalid("report_too_long", "A report's text is at most %d characters.", "Il testo di una segnalazione è al massimo di %d caratteri.", maxTextRunes)
	}
	d.writtenAt, _ = time.Parse(time.RFC3339, r.PostFormValue("at")) // A bad clock must not cost a report.
	if d.place, err = readPlace(r.PostFormValue("lon"), r.PostFormValue("lat")); err != nil {
		return d, err
	}
	if metres, err := strconv.ParseFloat(r.PostFormValue("accuracy_m"), 64); err == nil && metres >= 0 && metres < 1e7 {
		d.accuracyM = &metres
	}
	if len(r.MultipartForm.File["file"]) > 0 {
		d.photo, err = httpapi.FormBytes(r)
		// Nor must a photo that cannot be shown: it is kept, to download.
		if copies, unreadable := photo.Shrink(d.photo, screenPixels); unreadable == nil {
			d.screenCopy = copies[0]
		}
	}
	if err == nil && d.text == "" && d.place.IsZero() && len(d.photo) == 0 {
		err = fault.Invalid("empty_report", "A report needs a text, a position or a photo.", "Una segnalazione richiede un testo, una posizione o una foto.")
	}
	return d, err
}

func readPlace(lonText, latText string) (shape.Shape, error) {
	if lonText == "" && latText == "" {
		return shape.Shape{}, nil
	}
	lon, errLon := strconv.ParseFloat(lonText, 64)
	lat, errLat := strconv.ParseFloat(latText, 64)
	if errLon == nil && errLat == nil && lon >= -180 && lon <= 180 && lat >= -90 && lat <= 90 {
		return shape.Of(orb.Point{lon, lat}), nil
	}
	return shape.Shape{}, fault.Invalid("invalid_position", "lat and lon must both be decimal degrees.", "lat e lon devono essere entrambi in gradi decimali.")
}

func (h routes) report(r *http.Request) (Acknowledgement, error) {
	p, err := admit(r.Context(), h.store.DB, r.PathValue("token"))
	if err != nil {
		return Acknowledgement{}, err
	}
	d, err := readDraft(r)
	if err != nil {
		return Acknowledgement{}, err
	}
	return act(r.Context(), h.store, p, func(ctx context.Context, c *search.Change) (a Acknowledgement, err error) {
		var count int
		err = c.DB.QueryRow(ctx, `SELECT count(*), coalesce(max(n) FILTER (WHERE phone_id = $3), 0) FROM planner.team_reports
			WHERE search_id = $1 AND assignment = $2`, p.SearchID, p.Assignment, d.id).Scan(&count, &a.N)
		if err != nil || a.N != 0 {
			return a, err
		}
		if count >= mostReports {
			return a, fault.Conflict("too_many_reports", "This team has sent %d reports. Use the radio.", "Questa squadra ha inviato %d segnalazioni. Usa la radio.", mostReports)
		}
		a.N, err = addReport(ctx, c, p, d)
		return a, err
	})
}

func addReport(ctx context.Context, c *search.Change, p pass, d draft) (n int, err error) {
	if n, err = c.Next(ctx, "team report"); err != nil {
		return 0, err
	}
	var sums [2]string
	for i, content := range [][]byte{d.photo, d.screenCopy} {
		if sums[i], err = keep(ctx, c.DB, content); err != nil {
			return 0, err
		}
	}
	if d.writtenAt.Before(c.Search.StartedAt) || d.writtenAt.After(c.Now) {
		d.writtenAt = c.Now
	}
	_, err = c.DB.Exec(ctx, `INSERT INTO planner.team_reports VALUES ($1, $2, $3, $4, $5, $6, $7, nullif($8, ''), nullif($9, ''), $10, $11)`,
		p.SearchID, n, p.Assignment, d.id, d.text, d.place, d.accuracyM, sums[0], sums[1], d.writtenAt, c.Now)
	if err != nil {
		return 0, err
	}
	err = c.Record(ctx, journal.Change{
		Action: "team_report.received", Subject: strconv.Itoa(n), Private: d.text, Detail: map[string]any{"team": p.Team, "mission": p.Mission},
		Text: i18n.T("%s reports a find on %s (report %d)", "%s segnala un ritrovamento su %s (segnalazione %d)", p.Team, p.Mission, n),
	})
	if err != nil {
		return 0, err
	}
	// The alarm gets no position, because viewers see alarms.
	return n, live.Raise(ctx, c, live.Cause{Kind: live.Find, Team: p.Team, Key: strconv.Itoa(n)})
}

func keep(ctx context.Context, db *database.DB, content []byte) (string, error) {
	if len(content) == 0 {
		return "", nil
	}
	return original.PutBytes(ctx, db, content)
}

// Delivery tells a team what its file held.
type Delivery struct {
	Tracks    int `json:"tracks"`
	Waypoints int `json:"waypoints"`
}

// track gives the file to the token's team and mission, whatever its names say.
func (h routes) track(r *http.Request) (Delivery, error) {
	p, err := admit(r.Context(), h.store.DB, r.PathValue("token"))
	if err != nil {
		return Delivery{}, err
	}
	return httpapi.WithFile(r, func(file httpapi.File) (_ Delivery, err error) {
		upload := recording.Upload{File: file, Label: recording.Label{Mission: p.Mission, Team: p.Team}, IgnoreNames: true}
		if upload.Files, err = recording.Parse(r.Context(), file); err != nil {
			return Delivery{}, err
		}
		return act(r.Context(), h.store, p, func(ctx context.Context, c *search.Change) (Delivery, error) {
			receipt, err := recording.Receive(ctx, c, upload)
			return Delivery{len(receipt.Tracks), receipt.Waypoints}, err
		})
	})
}
