//go:build linux

package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"mime/multipart"
	"net/http"
	"strings"
	"time"
)

const (
	roomPath  = "/dispatch/rooms/PROVA"
	sitePath  = "/hospital/sites/PROVA"
	eventPath = sitePath + "/events/1"
	username  = "prova"
)

// operation is a search, a control room and a hospital at work. Its paths are under a server's API.
type operation struct {
	search, tracker, team string
	began                 time.Time
}

func openOperation(ctx context.Context, s *site) (o operation, err error) {
	roles := []string{"administrator", "operator", "dispatcher", "doctor"}
	if _, err := runToEnd(s.command(ctx, append([]string{"user", "add", "--no-password", username}, roles...)...)); err != nil {
		return o, err
	}
	if s.client.token, err = runToEnd(s.command(ctx, "token", "create", username, "faults")); err != nil {
		return o, err
	}
	var made struct{ Code, URL string }
	ask := func(method, path string, body fields, into any) {
		err = errors.Join(err, s.client.ask(ctx, withJSON(method, s.servers[0].api(path), body), into))
	}
	var search struct{ ID string }
	o.began = time.Now().Add(-12 * time.Hour).Truncate(time.Second)
	ask(http.MethodPost, "/searches", fields{"locality": "Valfinta", "started_at": o.began}, &search)
	o.search = "/searches/" + search.ID
	ask(http.MethodPost, o.search+"/teams", team("Prova Zero", ""), &made)
	o.team = made.Code
	// The team is out, so that the servers fold its fixes into a track meanwhile.
	ask(http.MethodPost, o.search+"/missions", fields{"geometry": square(0)}, &made)
	ask(http.MethodPost, o.search+"/missions/"+made.Code+"/assign", fields{"team": o.team, "at": o.began}, new(any))
	ask(http.MethodPost, o.search+"/teams/"+o.team+"/trackers", fields{}, &made)
	_, o.tracker, _ = strings.Cut(made.URL, "/api/v1")
	ask(http.MethodPut, roomPath, fields{"name": "SOREU finta", "members": []string{username}}, new(any))
	ask(http.MethodPut, sitePath, fields{"name": "Ospedale Finto", "members": []string{username}}, new(any))
	ask(http.MethodPost, sitePath+"/events", fields{"drill": true, "level": 2}, new(any))
	return o, err
}

// kind is one sort of write. Each carries its own number, its mark, by which it is found again.
type kind struct {
	name string
	// request has a path in place of its URL.
	request func(o operation, mark int) request
	// codeField is where the reply has the code or number that the server handed out, if it hands one out.
	codeField string
	// stored selects the mark and the code of every such write.
	stored string
}

func kinds() []kind {
	return []kind{
		{"point", point, "name", `SELECT round((ST_Y(geom) - 46) * 1e5)::int AS mark, name AS code FROM planner.objects`},
		{"mission", func(o operation, mark int) request {
			return withJSON(http.MethodPost, o.search+"/missions", fields{"geometry": square(mark), "note": fmt.Sprint(mark)})
		}, "code", `SELECT note::int AS mark, code FROM planner.missions WHERE note <> ''`},
		{"team", func(o operation, mark int) request {
			return withJSON(http.MethodPost, o.search+"/teams", team(fmt.Sprint("Prova ", mark), fmt.Sprint(mark)))
		}, "code", `SELECT note::int AS mark, code FROM planner.teams WHERE note <> ''`},
		{"track", upload, "name", `SELECT source_name::int AS mark, name AS code FROM planner.tracks WHERE NOT live`},
		{"fix", fix, "", `SELECT round((lon - 11) * 1e6)::int AS mark FROM planner.live_fixes`},
		{"call", func(_ operation, mark int) request {
			return withJSON(http.MethodPost, roomPath+"/calls", fields{"details": fields{"place": fmt.Sprint(mark)}, "answers": fields{"conscious": "no", "breath": "no"}})
		}, "id", `SELECT (details->>'place')::int AS mark, id::text AS code FROM dispatch.calls`},
		{"patient", func(_ operation, mark int) request {
			return withJSON(http.MethodPost, eventPath+"/triages", fields{"id": fmt.Sprintf("prova-%06d", mark), "number": fmt.Sprint(mark), "colour": "GREEN", "note": fmt.Sprint(mark)})
		}, "number", `SELECT note::int AS mark, number AS code FROM hospital.triages JOIN hospital.patients p ON p.id = patient`},
		{"enquiry", func(_ operation, mark int) request {
			return withJSON(http.MethodPost, eventPath+"/enquiries", fields{
				"sought": fields{"name": "Prova Uno", "place": fmt.Sprint(mark)}, "relative": fields{"name": "Prova Due", "kinship": "other"},
			})
		}, "n", `SELECT (sought->>'place')::int AS mark, n::text AS code FROM hospital.enquiries`},
	}
}

func point(o operation, mark int) request {
	return withJSON(http.MethodPost, o.search+"/points", fields{"type": "UPN", "position": fmt.Sprintf("%.5f, 11.00000", 46+float64(mark)/1e5)})
}

// square is a zone that touches no other mark's.
func square(mark int) fields {
	west, south := 11+float64(mark%50)*0.002, 46+float64(mark/50)*0.002
	east, north := west+0.0015, south+0.0015
	return fields{"type": "Polygon", "coordinates": [][][2]float64{{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}}}
}

func team(leader, note string) fields {
	return fields{"type": "SAR", "ente_sar": "VVF", "note": note, "members": []fields{{"name": leader, "leader": true}, {"name": leader + " bis"}}}
}

func fix(o operation, mark int) request {
	at := o.began.Add(time.Duration(mark) * time.Second)
	return request{method: http.MethodPost, url: fmt.Sprintf("%s?lat=46.0007&lon=%.6f&timestamp=%d", o.tracker, 11+float64(mark)/1e6, at.UnixMilli())}
}

func upload(o operation, mark int) request {
	var body bytes.Buffer // Writing to it cannot fail.
	form := multipart.NewWriter(&body)
	file, _ := form.CreateFormFile("file", "prova.gpx")
	_, _ = fmt.Fprintf(file, `<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1"><trk><name>%d</name><trkseg>`, mark)
	for step := range 100 {
		at := o.began.Add(time.Duration(step) * 10 * time.Second).UTC().Format(time.RFC3339)
		_, _ = fmt.Fprintf(file, `<trkpt lat="%.6f" lon="%.6f"><time>%s</time></trkpt>`, 45.99-float64(mark)*3e-4, 11+float64(step)*1e-4, at)
	}
	_, _ = fmt.Fprint(file, `</trkseg></trk></gpx>`)
	_ = form.Close()
	return request{method: http.MethodPost, url: o.search + "/tracks", mediaType: form.FormDataContentType(), body: body.Bytes()}
}
