package main

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"mime"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/apitest"
	"battuta/internal/dbtest"
	"battuta/internal/identity"
)

const script = `<script>document.title = "prova"</script>`

// pageFiles are pages, and pages that pass for what a route wants.
func pageFiles(t *testing.T) []apitest.File {
	var picture bytes.Buffer
	if err := png.Encode(&picture, image.NewGray(image.Rect(0, 0, 8, 8))); err != nil {
		t.Fatal(err)
	}
	return []apitest.File{
		{Name: "a.html", Content: []byte("<!DOCTYPE html><html>" + script + "</html>")},
		{Name: "b.svg", Content: []byte(`<svg xmlns="http://www.w3.org/2000/svg">` + script + "</svg>")},
		{Name: "c.html", Content: append(picture.Bytes(), script...)},
		{Name: "d.svg", Content: []byte(`<gpx><extensions>` + script + `</extensions><trk><trkseg><trkpt lat="45.9" lon="9.4"/><trkpt lat="45.901" lon="9.4"/></trkseg></trk></gpx>`)},
	}
}

// openEverything makes what the uploads go to, and returns the values for their paths.
func openEverything(admin apitest.Client) map[string]string {
	var search struct{ ID string }
	admin.Post("/searches", `{"locality": "Valfinta"}`).OK(&search)
	path := "/searches/" + search.ID
	admin.Post(path+"/missions", `{"geometry": {"type": "Point", "coordinates": [9.4, 45.9]}}`).OK()
	admin.Post(path+"/teams", `{"type": "ELI", "ente_sar": "VVF"}`).OK()
	admin.Post(path+"/missions/P1/assign", `{"team": "ELI1"}`).OK()
	var links []struct{ URL string }
	admin.Get(path + "/missions/P1/team-links").OK(&links)
	_, token, _ := strings.Cut(links[0].URL, "#")
	admin.Put(chainRoom, `{"name": "SOREU finta", "members": []}`).OK()
	admin.Put(chainSite, `{"name": "Ospedale finto", "members": []}`).OK()
	admin.Post(chainSite+"/events", `{"drill": true, "level": 2}`).OK()
	admin.Post(chainSite+"/events/1/triages", `{"id": "prova-0001", "number": "7", "colour": "RED"}`).OK()
	return map[string]string{"id": search.ID, "code": "P1", "token": token, "room": "ALPI", "site": "H1", "patient": "prova-0001"}
}

func TestAnUploadNeverComesBackAsAPage(t *testing.T) {
	t.Parallel()
	api := wire(dbtest.New(t, migrations()...)).api
	admin := apitest.New(t, api).As(identity.Administrator)
	values, files := openEverything(admin), pageFiles(t)
	var returnedBy []string
	check := func(op *huma.Operation, reply apitest.Reply) {
		if !bytes.Contains(reply.Body, []byte(script)) {
			return
		}
		if returnedBy = append(returnedBy, op.Path); rendersAsPage(reply.Header) {
			t.Errorf("%s %s returns an upload with %v", op.Method, op.Path, reply.Header)
		}
	}
	for _, op := range operations(api) {
		if op.RequestBody == nil || op.RequestBody.Content["multipart/form-data"] == nil {
			continue
		}
		for i, file := range files {
			reply := admin.Upload(fillPath(op.Path, values), map[string]string{"id": fmt.Sprint("prova-000", i)}, file)
			if check(op, reply); reply.Status == http.StatusNotFound || reply.Status >= http.StatusInternalServerError {
				t.Errorf("%s did not get to judge %s: %s", op.Path, file.Name, reply.Body)
			}
		}
	}
	for _, op := range operations(api) {
		for _, path := range readings(op, values, len(files)) {
			check(op, admin.Get(path))
		}
	}
	for _, end := range []string{"/sar-form/files/{n}", "/{track}/original", "/{report}/photo", "/{patient}/photo"} {
		if !slices.ContainsFunc(returnedBy, func(path string) bool { return strings.HasSuffix(path, end) }) {
			t.Errorf("no upload came back from %s, only from %v", end, returnedBy)
		}
	}
}

// readings lists the ways to read a route, for each of so many numbered files. It leaves out streams, and prints, which are slow.
func readings(op *huma.Operation, values map[string]string, files int) (paths []string) {
	if op.Method != http.MethodGet || strings.HasSuffix(op.Path, ".pdf") || op.Responses["200"].Content["text/event-stream"] != nil {
		return nil
	}
	for n := range files {
		number := fmt.Sprint(n + 1)
		values["n"], values["track"], values["report"] = number, number, number
		if paths = append(paths, fillPath(op.Path, values)); strings.HasSuffix(op.Path, "/photo") {
			paths = append(paths, fillPath(op.Path, values)+"?original=true")
		}
	}
	return slices.Compact(paths)
}

// rendersAsPage is true unless the reply is a download of no page's type, or of a type that holds no script.
func rendersAsPage(header http.Header) bool {
	media, _, _ := mime.ParseMediaType(header.Get("Content-Type"))
	if strings.HasPrefix(header.Get("Content-Disposition"), "attachment") && header.Get("X-Content-Type-Options") == "nosniff" {
		return media == "" || strings.Contains(media, "html") || strings.Contains(media, "svg")
	}
	return media != "image/jpeg" && !strings.HasSuffix(media, "json")
}
