package httpapi_test

import (
	"context"
	"net/http"
	"strings"
	"sync"
	"testing"

	"battuta/internal/apitest"
	"battuta/internal/database"
	"battuta/internal/dbtest"
	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

type stored struct {
	ID   int    `json:"id"`
	Text string `json:"text"`
}

type notebook struct {
	t      *testing.T
	db     *database.DB
	client apitest.Client
}

// newNotebook serves routes that store a text, and then refuse it if it is "no".
func newNotebook(t *testing.T) notebook {
	t.Parallel()
	db := dbtest.New(t)
	if _, err := db.Exec(t.Context(), `CREATE TABLE notes (id serial, text text)`); err != nil {
		t.Fatal(err)
	}
	store := func(ctx context.Context, text string) (stored, error) {
		row, err := database.One[stored](ctx, db, `INSERT INTO notes (text) VALUES ($1) RETURNING *`, text)
		if text == "no" {
			return row, fault.Invalid("no", "No.", "No.")
		}
		return row, err
	}
	api := httpapi.New(db)
	httpapi.JSON(api, "POST /notes", "", identity.SignedIn(),
		func(ctx context.Context, in *noteRequest) (stored, error) { return store(ctx, in.Body.Text) }, httpapi.Created())
	httpapi.Upload(api, "POST /files", "", identity.SignedIn(), []string{"text"},
		func(r *http.Request) (stored, error) { return store(r.Context(), r.FormValue("text")) })
	return notebook{t, db, apitest.New(t, api).As(identity.Operator).With("Idempotency-Key", "one")}
}

func (n notebook) expect(want int, query string) {
	n.t.Helper()
	var got int
	if err := n.db.QueryRow(n.t.Context(), `SELECT count(*) FROM `+query).Scan(&got); err != nil || got != want {
		n.t.Errorf("%s: %d rows (%v), want %d", query, got, err, want)
	}
}

func TestSimultaneousTwinsHaveOneEffect(t *testing.T) {
	n := newNotebook(t)
	replies := make([]apitest.Reply, 40) // more than the pool has connections
	var twins sync.WaitGroup
	for i := range replies {
		twins.Go(func() { replies[i] = n.client.Post("/notes", note{"riservato"}) })
	}
	twins.Wait()
	originals := 0
	for _, reply := range replies {
		if reply.Status != http.StatusCreated || string(reply.Body) != string(replies[0].Body) || reply.Header.Get("Content-Type") != "application/json" {
			t.Fatalf("got %d %v %s, and first %s", reply.Status, reply.Header, reply.Body, replies[0].Body)
		}
		if reply.Header.Get("Idempotency-Replayed") == "" {
			originals++
		}
	}
	if originals != 1 {
		t.Errorf("%d replies are not marked as replays", originals)
	}
	n.expect(1, "notes")
	n.expect(1, "idempotent_replies WHERE position('riservato' IN sealed_body) = 0")
}

func TestAKeyBelongsToOneRequestOfOneUser(t *testing.T) {
	n := newNotebook(t)
	n.client.Post("/notes", note{"a"}).OK()
	n.client.Post("/notes", note{"b"}).Refused(422, "idempotency_key_reused")
	n.client.Post("/notes?x", note{"a"}).Refused(422, "idempotency_key_reused")
	n.expect(1, "notes")
	n.client.As(identity.DTS).Post("/notes", note{"a"}).OK()
	n.client.With("Idempotency-Key", "two").Post("/notes", note{"a"}).OK()
	n.expect(3, "notes")
}

func TestARefusalKeepsNothingAndFreesTheKey(t *testing.T) {
	n := newNotebook(t)
	n.client.Post("/notes", note{"no"}).Refused(422, "no")
	n.client.Post("/notes", note{"nul \x00"}).Refused(422, "invalid_text")
	n.expect(0, "notes")
	n.client.Post("/notes", note{"yes"}).OK()
	n.expect(1, "notes")
}

func TestUploadsAreComparedByTheirParts(t *testing.T) {
	n := newNotebook(t)
	fields := map[string]string{"text": "a"}
	file := apitest.File{Name: "Z1.gpx", Content: []byte(strings.Repeat("x", 5<<20))} // large enough to go to disk
	n.client.Upload("/files", fields, file).OK()
	n.client.Upload("/files", fields, file).OK()
	n.client.Upload("/files", fields, apitest.File{Name: "Z2.gpx", Content: file.Content}).Refused(422, "idempotency_key_reused")
	n.client.Upload("/files", map[string]string{"text": "b"}, file).Refused(422, "idempotency_key_reused")
	file.Content[0] = 'y'
	n.client.Upload("/files", fields, file).Refused(422, "idempotency_key_reused")
	n.expect(1, "notes")
}
