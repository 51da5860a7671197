package planner_test

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"battuta/internal/apitest"
)

const archivedData = "FILE VARI/BATTUTA/"

func (p post) archive() []byte { return p.operator.Get(p.path + "/archive.zip").OK().Body }

func (p post) takeIn(archive []byte) apitest.Reply {
	return p.operator.Upload("/searches/import", nil, apitest.File{Name: "a.zip", Content: archive})
}

// headquarters is an empty server, with the path of this post's search.
func (p post) headquarters() post {
	other := emptyPost(p.t)
	other.id, other.path = p.id, p.path
	return other
}

// unzip returns an archive's folder, and its files by their path inside it.
func unzip(t *testing.T, archive []byte) (root string, files map[string][]byte) {
	packed, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	files = map[string][]byte{}
	for _, f := range packed.File {
		var name string
		if root, name, _ = strings.Cut(f.Name, "/"); strings.HasSuffix(name, "/") {
			continue
		}
		content, err := f.Open()
		if err == nil {
			files[name], err = io.ReadAll(content)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return root, files
}

func rezip(files map[string][]byte) []byte {
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	for name, content := range files {
		entry, _ := packer.Create("copia/" + name)
		_, _ = entry.Write(content)
	}
	_ = packer.Close()
	return archive.Bytes()
}

func resum(files map[string][]byte) {
	var sums []byte
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if name != "SHA256SUMS" {
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(files[name]), name)
		}
	}
	files["SHA256SUMS"] = sums
}

func TestAnArchiveMovesASearchWhole(t *testing.T) {
	p := newPost(t)
	p.operator.Patch(p.path, fields{"version": 1, "locality": "../Val d'Ìnventa <b>", "started_at": morning}).OK()
	p.operator.Post(p.path+"/points", fields{"type": "PUA", "position": "46.2 11.1", "attributes": fields{"NOTE": "a\tb\n\\.\n=1+1"}}).OK()
	zone, _ := p.walked(halfZone(morning))
	p.upload("../x.gpx", []byte(waypointsAndRoute))
	p.fillForm("Prova")
	sheet := p.operator.Get(p.path + "/missions/Z1/sheet.pdf").OK().Body
	p.operator.Post(p.path+"/shares", fields{}).OK()
	first := p.archive()
	root, files := unzip(t, first)
	p.equal("folder", root, "20260610_VAL_D_ÌNVENTA_B_RICERCA")
	p.equal("original", bytes.Equal(files["DATI IN INGRESSO/GPX/Z1_SAR1_GPS1.gpx"], halfZone(morning)), true)
	p.equal("print", bytes.Equal(files["STAMPE/Z1.pdf"], sheet), true)
	p.equal("share links", files[archivedData+"shares.tsv"] != nil, false)

	hq := p.headquarters()
	var imported struct{ Result string }
	take := func(archive []byte) string { hq.takeIn(archive).OK(&imported); return imported.Result }
	p.equal("results", []string{take(first), take(rezip(files))}, []string{"created", "unchanged"})
	p.equal("the same bytes again", bytes.Equal(hq.archive(), first), true)
	p.equal("coverage", hq.review(zone).Covered, p.review(zone).Covered)

	p.outcome(p.dts, zone, fields{"state": "BATTUTA", "note": "rovi"}).OK()
	p.equal("the next day's copy", []any{take(p.archive()), hq.mission(zone).State}, []any{"updated", "BATTUTA"})
	hq.takeIn(first).Refused(409, "search_diverged")
	p.equal("work goes on there", hq.zone(), "Z3")
	p.zone()
	p.zone()
	hq.takeIn(p.archive()).Refused(409, "search_diverged")
}

func TestATamperedArchiveIsRefused(t *testing.T) {
	p := newPost(t)
	p.walked(halfZone(morning))
	_, sound := unzip(t, p.archive())
	hq := p.headquarters()
	const gpx = "DATI IN INGRESSO/GPX/Z1_SAR1_GPS1.gpx"
	replace := func(name, old, with string, sumsToo bool) func(map[string][]byte) {
		return func(files map[string][]byte) {
			if files[name] = bytes.Replace(files[name], []byte(old), []byte(with), 1); sumsToo {
				resum(files)
			}
		}
	}
	for name, tamper := range map[string]func(map[string][]byte){
		"a track":                   replace(gpx, "46.2", "46.3", false),
		"a track and its checksum":  replace(gpx, "46.2", "46.3", true),
		"an entry and its checksum": replace(archivedData+"journal.tsv", "SAR1", "SAR7", true),
		"a state and its checksum":  replace(archivedData+"missions.tsv", "IN_BATTUTA", "BATTUTA", true),
		"a row that fits no other":  replace(archivedData+"teams.tsv", "\t1\tSAR1", "\t9\tSAR1", true),
		"a column":                  replace(archivedData+"teams.tsv", "code", `code") FROM PROGRAM 'x' --`, true),
		"a missing file":            func(files map[string][]byte) { delete(files, gpx) },
		"an added file":             func(files map[string][]byte) { files["STAMPE/Z1.pdf"] = []byte("x") },
	} {
		files := maps.Clone(sound)
		tamper(files)
		t.Log(name, ":", hq.takeIn(rezip(files)).Refused(422, "archive_altered"))
	}
	hq.takeIn(halfZone(morning)).Refused(422, "not_an_archive")
	replace(archivedData+"manifest.json", `"format": 1`, `"format": 2`, true)(sound)
	hq.takeIn(rezip(sound)).Refused(422, "archive_too_new")
	hq.operator.Get(hq.path).Refused(404, "no_such_search")
}
