package importer

import (
	"context"
	"errors"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"time"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/tiles/internal/basemap"
)

const (
	mostUploadBytes = 4 << 30
	mostUploads     = 8
)

// queue owns the background imports.
type queue struct {
	// life ends when the server stops.
	life    context.Context
	end     context.CancelFunc
	slots   chan struct{}
	running sync.WaitGroup
}

func newQueue() *queue {
	life, end := context.WithCancel(context.Background())
	return &queue{life: life, end: end, slots: make(chan struct{}, mostUploads)}
}

// Run waits for its context to end, then interrupts the uploads' imports and waits for them to clear up.
func (im *Importer) Run(ctx context.Context) {
	<-ctx.Done()
	im.uploads.end()
	im.uploads.running.Wait()
}

// Accepted lists the imports that an upload began: one for each file that is not a side file.
type Accepted struct {
	Imports []basemap.Import `json:"imports"`
}

// Routes adds the upload.
func (im *Importer) Routes(api *httpapi.API) {
	httpapi.Upload(api, "POST /basemap/imports", "Import map files in the background; GET /basemap shows the progress", basemap.Editors(),
		[]string{"as", "srs", "credit"}, im.accept,
		httpapi.Status(http.StatusAccepted), httpapi.MaxBytes(mostUploadBytes), httpapi.Timeout(time.Hour), httpapi.Heavy(httpapi.Archives))
}

func (im *Importer) accept(r *http.Request) (accepted Accepted, err error) {
	options, err := Options{As: r.FormValue("as"), SRS: r.FormValue("srs"), Credit: r.FormValue("credit")}.checked()
	if err != nil {
		return accepted, err
	}
	select {
	case im.uploads.slots <- struct{}{}:
	default:
		return accepted, fault.TooMany(time.Minute, "too_many_imports", "%d uploads are being imported. Wait for one to end.",
			"Sono in corso %d importazioni. Attendi che una finisca.", mostUploads)
	}
	var inputs []input
	dir, err := os.MkdirTemp("", "battuta-upload-")
	// Whatever was recorded as begun is carried out, and the folder outlives the request until then.
	defer func() {
		jobs := accepted.Imports
		im.uploads.running.Go(func() {
			im.runUploads(jobs, inputs, options)
			_ = os.RemoveAll(dir) // The system clears what is left of its temporary folder.
			<-im.uploads.slots
		})
	}()
	if err != nil {
		return accepted, err
	}
	if inputs, err = saveUploads(dir, r.MultipartForm.File["file"]); err != nil {
		return accepted, err
	}
	for _, in := range inputs {
		job, err := im.store.BeginImport(r.Context(), in.name, waiting())
		if err != nil {
			return accepted, err
		}
		accepted.Imports = append(accepted.Imports, job)
	}
	return accepted, nil
}

func (im *Importer) runUploads(jobs []basemap.Import, inputs []input, options Options) {
	var all sync.WaitGroup
	for i, job := range jobs {
		all.Go(func() { _, _ = im.runJob(im.uploads.life, job.ID, inputs[i], options) }) // The job's record has the outcome.
	}
	all.Wait()
}

// saveUploads refuses at once what is plainly no map file.
func saveUploads(dir string, parts []*multipart.FileHeader) ([]input, error) {
	if len(parts) == 0 || len(parts) > mostMembers {
		return nil, fault.Invalid("file_required", "Send from 1 to %d files.", "Invia da 1 a %d file.", mostMembers)
	}
	var files []input
	for i, part := range parts {
		file := input{name: part.Filename, path: filepath.Join(dir, strconv.Itoa(i))}
		content, err := part.Open()
		if err != nil {
			return nil, err
		}
		_, err = writeFile(file.path, content)
		if err := errors.Join(err, content.Close()); err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	inputs, err := group(files)
	for _, in := range inputs {
		if _, err := identify(in); err != nil {
			return nil, err
		}
	}
	return inputs, err
}
