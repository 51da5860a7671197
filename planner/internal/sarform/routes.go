package sarform

import (
	"context"
	"net/http"
	"strconv"
	"time"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/original"
	"battuta/internal/pdf"
	"battuta/planner/internal/paper"
	"battuta/planner/internal/search"
)

const (
	base         = "/searches/{id}/sar-form"
	slowTransfer = 15 * time.Minute
)

type itemPath struct {
	search.Path
	N int `path:"n" minimum:"1" maximum:"1000000"`
}

type routes struct{ store *search.Store }

type step = func(context.Context, *search.Change) error

// Routes declares the form's routes. All are for staff, and each change answers with the whole form.
func Routes(api *httpapi.API, store *search.Store) {
	h, staff := routes{store}, search.Staff()
	httpapi.JSON(api, "GET "+base, "Show the SAR form", staff, func(ctx context.Context, in *search.Path) (Form, error) {
		return search.Read(ctx, store.DB, in.ID, func(ctx context.Context, s search.Search) (Form, error) { return Load(ctx, store.DB, s.ID) })
	})
	httpapi.JSON(api, "PATCH "+base, "Fill in some fields; on a closed search, closing data only", staff,
		func(ctx context.Context, in *search.Request[Filling]) (Form, error) {
			return change(ctx, store.ChangeEvenIfClosed, in.ID, func(ctx context.Context, c *search.Change) error { return Fill(ctx, c, in.Body) })
		})
	api.Raw("GET "+base+".pdf", "Download the whole form, internal fields included", staff, pdf.ContentType, h.document)
	httpapi.JSON(api, "POST "+base+"/persons", "Add a person to the group", staff, func(ctx context.Context, in *search.Path) (Form, error) {
		return change(ctx, store.Change, in.ID, addPerson)
	}, httpapi.Created())
	httpapi.JSON(api, "POST "+base+"/phone-positions", "Add a position at which a phone was located", staff,
		func(ctx context.Context, in *search.Request[PhoneDraft]) (Form, error) {
			return change(ctx, store.Change, in.ID, func(ctx context.Context, c *search.Change) error { return LocatePhone(ctx, c, in.Body) })
		}, httpapi.Created())
	httpapi.Upload(api, "POST "+base+"/files", "Add an attachment or, given a person, a photo", staff, []string{"person"}, h.receive,
		httpapi.Created(), httpapi.MaxBytes(maxFileBytes+1<<20), httpapi.Timeout(slowTransfer))
	api.Raw("GET "+base+"/files/{n}", "Download a file as it came", staff, "application/octet-stream", h.original, httpapi.Timeout(slowTransfer))
	api.Raw("GET "+base+"/files/{n}/screen.jpg", "Show a photo", staff, "image/jpeg", h.picture)

	toggle := func(path, summary string, on bool, set func(context.Context, *search.Change, int, bool) error) {
		httpapi.JSON(api, "POST "+base+path, summary, staff, func(ctx context.Context, in *itemPath) (Form, error) {
			return change(ctx, store.Change, in.ID, func(ctx context.Context, c *search.Change) error { return set(ctx, c, in.N, on) })
		})
	}
	toggle("/files/{n}/disclose", "Put a photo on the team print", true, choosePhoto)
	toggle("/files/{n}/conceal", "Take a photo off the team print", false, choosePhoto)
	for _, l := range []list{persons(), phonePositions(), files()} {
		toggle("/"+l.path+"/{n}/withdraw", "Withdraw a "+l.noun.En, true, l.setWithdrawn)
		toggle("/"+l.path+"/{n}/restore", "Undo the withdrawal of a "+l.noun.En, false, l.setWithdrawn)
	}
}

func change(ctx context.Context, door func(context.Context, string, step) error, id string, fn step) (f Form, err error) {
	err = door(ctx, id, func(ctx context.Context, c *search.Change) error {
		if err = fn(ctx, c); err == nil {
			f, err = Load(ctx, c.DB, id)
		}
		return err
	})
	return f, err
}

func (h routes) receive(r *http.Request) (Form, error) {
	person, err := strconv.Atoi("0" + r.FormValue("person"))
	if err != nil {
		return Form{}, fault.Invalid("invalid_person", "person must be the number of a person.", "person deve essere il numero di una persona.")
	}
	return httpapi.WithFile(r, func(file httpapi.File) (Form, error) {
		u, err := prepare(file, person)
		if err != nil {
			return Form{}, err
		}
		return change(r.Context(), h.store.Change, r.PathValue("id"), func(ctx context.Context, c *search.Change) error { return addFile(ctx, c, u) })
	})
}

func (h routes) file(r *http.Request) (File, error) {
	n := httpapi.PathNumber(r, "n")
	return getFile(r.Context(), h.store.DB, r.PathValue("id"), n)
}

func (h routes) original(w http.ResponseWriter, r *http.Request) error {
	f, err := h.file(r)
	if err != nil {
		return err
	}
	httpapi.Download(w, paper.SafeName(f.Filename), "application/octet-stream")
	return original.Copy(r.Context(), h.store.DB, w, f.Sha256)
}

func (h routes) picture(w http.ResponseWriter, r *http.Request) error {
	f, err := h.file(r)
	if err != nil {
		return err
	}
	if f.ScreenCopy == "" {
		return fault.NotFound("not_a_photo", "This file is an attachment, not a photo.", "Questo file è un allegato, non una foto.")
	}
	w.Header().Set("Content-Type", "image/jpeg")
	return original.Copy(r.Context(), h.store.DB, w, f.ScreenCopy)
}
