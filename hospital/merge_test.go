package hospital_test

import (
	"encoding/json"
	"path"
	"testing"

	"battuta/hospital/internal/sheet"
	"battuta/internal/apitest"
)

func (d department) merge(absorbed, kept string) {
	d.nurse.Post(absorbed+"/merge", fields{"into": path.Base(kept)}).OK()
}

func (d department) unmerge(kept string) apitest.Reply {
	return d.nurse.Post(kept+"/merge/undo", fields{"merge": d.sheetOf(kept).Merge.ID})
}

// contents is a sheet without the traces that merging and unmerging must leave.
func (d department) contents(p string) string {
	s := d.sheetOf(p)
	written := []sheet.Note{}
	for _, n := range s.Notes {
		if n.Kind != "merge" && n.Kind != "unmerge" {
			written = append(written, n)
		}
	}
	s.Notes, s.Patient.Version = written, 0
	text, err := json.Marshal(s)
	if err != nil {
		d.t.Fatal(err)
	}
	return string(text)
}

func TestUndoingMergesGivesEachRecordBackWhatItHad(t *testing.T) {
	d := newDepartment(t)
	kept, second, third := d.arrive("7", "GREEN"), d.arrive("7", "YELLOW"), d.arrive("7", "RED")
	d.nurse.Put(third+"/person", fields{"version": 1, "person": fields{"name": "Prova Uno", "age": 40}}).OK()
	d.nurse.Post(third+"/requests", fields{"kind": "ct"}).OK()
	d.nurse.Put(third+"/admission", fields{}).OK()
	d.nurse.Post(second+"/theatre", fields{"state": "queued"}).OK()
	d.nurse.Post(second+"/theatre", fields{"state": "cancelled"}).OK()
	before := map[string]string{kept: d.contents(kept), second: d.contents(second), third: d.contents(third)}

	d.merge(third, second)
	d.merge(second, kept)
	merged := d.sheetOf(kept)
	d.equal("merged", []any{merged.Patient.Area, merged.Patient.Person.Name, merged.Admission != nil}, []any{"red", "Prova Uno", true})
	d.unmerge(kept).OK()
	d.nurse.Post(kept+"/merge/undo", fields{"merge": merged.Merge.ID}).Refused(409, "not_last_merge")
	d.equal("the earlier merge holds", d.sheetOf(third).Patient.ID, path.Base(second))
	d.unmerge(second).OK()
	for p, want := range before {
		d.equal("sheet", d.contents(p), want)
	}
}

func TestWhatWasRecordedAfterAMergeStaysOnTheKeptSheet(t *testing.T) {
	d := newDepartment(t)
	kept, other := d.arrive("7", "GREEN"), d.arrive("7", "RED")
	d.nurse.Put(other+"/person", fields{"version": 1, "person": fields{"name": "Prova Uno", "sex": "F"}}).OK()
	d.merge(other, kept)
	d.nurse.Put(kept+"/person", fields{"version": 2, "person": fields{"name": "Prova Due", "sex": "F"}}).OK()
	d.nurse.Post(eventPath+"/triages", fields{"id": "triaged-again", "patient": path.Base(kept), "colour": "RED"}).OK()

	d.desk.Post(eventPath+"/enquiries", fields{"sought": fields{"name": "Prova Uno"}, "relative": fields{"name": "Prova Tre", "kinship": "child"}}).OK()
	d.desk.Post(eventPath+"/enquiries/1/matches", fields{"patient": path.Base(kept), "confirmed": true}).OK()
	d.unmerge(kept).Refused(409, "matched_since")
	d.desk.Post(eventPath+"/enquiries/1/matches", fields{"patient": path.Base(kept), "confirmed": false}).OK()
	d.unmerge(kept).OK()

	p := d.sheetOf(kept).Patient
	d.equal("kept", []any{p.Person.Name, p.Person.Sex, p.Colour, p.Area, p.Clash}, []any{"Prova Due", "", "RED", "red", true})
	d.equal("given back", d.sheetOf(other).Patient.Person.Name, "Prova Uno")
}
