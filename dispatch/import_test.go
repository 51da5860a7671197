package dispatch_test

import (
	"os"
	"strings"
	"testing"

	"battuta/internal/apitest"
	"battuta/internal/refdata"
	"battuta/internal/table"
)

// imported uploads a list, and checks what is said of each row: the start of its problem or its note.
func (c console) imported(path, content string, remarks ...string) []table.Row {
	c.t.Helper()
	var list table.List
	c.dispatcher.With("Accept-Language", "en").Upload(path, nil, apitest.File{Name: "list.csv", Content: []byte(content)}).OK(&list)
	for i, want := range remarks {
		if row := list.Rows[i]; row.Number != i+2 || !strings.HasPrefix(row.Problem+row.Note, want) {
			c.t.Errorf("row %d: got %+v, want %q", i+2, row, want)
		}
	}
	return list.Rows
}

func TestStandsAndVehiclesImport(t *testing.T) {
	c := newConsole(t)
	var board struct {
		Stands []struct {
			Code     string
			Lat, Lon float64
		}
		Vehicles []struct {
			Code, Kind, Stand, Radio string
			Operative                bool
			Crew                     []string
		}
	}
	const stands = "Codice;Nome;Latitudine;Longitudine\nsud;Pian di Prova;46,15;11,12\nNORD;Valfinta;46,25;11,1\n" +
		"A;A;11,1;46,2\nB;B;461;11\nC;C;0;0\nD;D;NaN;11\nE;;46;11\nSUD;Ancora;46;11\n;F;46;11\nG;G;46\n"
	remarks := []string{
		"New", "Updates NORD", "Latitude and longitude are swapped", "“461” is not a latitude", "The position is far", "“NaN” is not",
		"The name is missing", "Row 2 has the code SUD", "The code is missing", "The longitude is missing",
	}
	c.imported(roomPath+"/stands/import/preview", stands, remarks...)
	c.dispatcher.Get(roomPath + "/board").OK(&board)
	c.equal("stands after the preview", board.Stands, "[{NORD 46.2 11.1}]")
	c.imported(roomPath+"/stands/import", stands, remarks...)
	c.imported(roomPath+"/stands/import", stands, "Unchanged", "Unchanged")

	c.admin.Put("/dispatch/rooms/LAGHI", fields{"name": "Altra"}).OK()
	c.admin.Post("/dispatch/rooms/LAGHI/stands", fields{"code": "L", "name": "L", "lat": 46, "lon": 9}).OK()
	c.admin.Post("/dispatch/rooms/LAGHI/vehicles", fields{"code": "L1", "kind": "MSB", "stand": "L", "operative": true}).OK()
	c.imported(roomPath+"/vehicles/import", "Mezzo,Tipo,Postazione,Radio,Operativo\nMSB1,msb,pian di prova,007,\nZ1,MSA,sud,,No\n"+
		"Z2,ELI,SUD\nZ3,MSB,OVEST\nZ4,MSB,SUD,,forse\nL1,MSB,SUD\n",
		"Updates MSB1", "New", "The kind must", "There is no stand", "“forse” is neither", "L1 belongs to another")
	c.dispatcher.Get(roomPath + "/board").OK(&board)
	c.equal("stands", board.Stands, "[{NORD 46.25 11.1} {SUD 46.15 11.12}]")
	c.equal("vehicles", board.Vehicles, "[{MSA1 MSA NORD  true []} {MSB1 MSB SUD 007 true [crew]} {MSB2 MSB NORD  true []} {Z1 MSA SUD  false []}]")
}

func TestEurostatHospitalsImportAsTheyAre(t *testing.T) {
	content, err := os.ReadFile(refdata.Path(t, "hospitals_IT_eurostat.csv"))
	if err != nil {
		t.Fatal(err)
	}
	c := newConsole(t)
	for _, want := range []string{"New", "Unchanged"} {
		for _, row := range c.imported("/dispatch/hospitals/import", string(content)) {
			if row.Note != want {
				t.Fatalf("got %+v, want %s", row, want)
			}
		}
	}
	var hospitals []struct {
		Code, City string
		Lat, Lon   float64
	}
	c.dispatcher.Get("/dispatch/hospitals").OK(&hospitals)
	c.equal("hospitals, with the one that was there", len(hospitals), 1283+1)
	found := map[string]any{}
	for _, h := range hospitals {
		found[h.Code] = h
	}
	c.equal("an id that ends in a dash", found["321-30363-"], "{321-30363- OPERA 45.39391 9.21044}")
}
