package gestionale

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"battuta/internal/i18n"
	"battuta/internal/table"
	"battuta/planner/internal/roster"
	"battuta/planner/internal/shift"
	"battuta/planner/internal/sortie"
	"battuta/planner/internal/team"
)

// book is one shift's workbook. It is a document of the procedure, so always in Italian.
type book struct {
	records
	shift shift.Shift
}

func (b book) write(w io.Writer) error {
	sheets := []table.Sheet{b.rescuerSheet(), b.teamSheet(), b.sortieSheet(), b.shiftSheet()}
	place := b.search.Locality
	if b.search.Exercise {
		place += " · ESERCITAZIONE"
	}
	for i := range sheets {
		sheets[i].Title = fmt.Sprintf("%s · %s\nTurno %s, dal %s al %s", sheets[i].Name, place, b.shift.Name, i18n.DateTime(b.shift.Start), i18n.DateTime(b.shift.End))
	}
	return table.WriteXLSX(w, sheets...)
}

// served is how much of a period has so far fallen in the shift.
func (b book) served(from time.Time, to *time.Time) time.Duration {
	return b.shift.Overlap(from, *cmp.Or(to, &b.now))
}

func hours(d time.Duration) float64 { return math.Round(d.Hours()*100) / 100 }

func (b book) stints(r roster.Rescuer) []roster.Stint {
	return slices.DeleteFunc(slices.Clone(r.Stints), func(s roster.Stint) bool { return !b.shift.Touches(s.InAt, s.OutAt) })
}

// rescuer returns the zero value for a number that is nobody's.
func (b book) rescuer(n int) (r roster.Rescuer) {
	if i, found := slices.BinarySearchFunc(b.Rescuers, n, func(r roster.Rescuer, n int) int { return r.N - n }); found {
		r = b.Rescuers[i]
	}
	return r
}

func (b book) rescuerSheet() table.Sheet {
	sheet := table.Sheet{Name: "ELENCO SOCCORRITORI", Header: []string{"N.", "Nominativo", "Ente", "Qualifica", "Telefono", "Ingresso", "Uscita", "Ore nel turno", "Note"}}
	for _, r := range b.Rescuers {
		for _, s := range b.stints(r) {
			var notes []string
			if r.Namesake {
				notes = append(notes, "omonimo")
			}
			if s.ByClosing {
				notes = append(notes, "uscita alla chiusura")
			}
			sheet.Rows = append(sheet.Rows, []any{
				r.N, r.Name, r.Body, r.Qualification, r.Phone, s.InAt, s.OutAt, hours(b.served(s.InAt, s.OutAt)), strings.Join(notes, ", "),
			})
		}
	}
	return sheet
}

// outings yields the assignments that fall in the shift.
func (b book) outings(yield func(sortie.Sortie, sortie.Assignment) bool) {
	for _, s := range b.sorties {
		for _, a := range s.Assignments {
			if b.shift.Touches(a.LeftAt, a.BackAt) && !yield(s, a) {
				return
			}
		}
	}
}

// shiftTeams were out during the shift, held equipment in it, or stand ready with all their people there.
func (b book) shiftTeams() []team.Team {
	active := map[string]bool{}
	for _, a := range b.outings {
		active[a.Team] = true
	}
	for _, l := range b.Equipment {
		active[l.Team] = active[l.Team] || b.shift.Touches(l.IssuedAt, l.ReturnedAt)
	}
	away := func(m team.Member) bool { return len(b.stints(b.rescuer(m.Rescuer))) == 0 }
	return slices.DeleteFunc(slices.Clone(b.teams), func(t team.Team) bool {
		return !active[t.Code] && (t.Disbanded || len(t.Members) == 0 || slices.ContainsFunc(t.Members, away))
	})
}

func (b book) carried(code, kind string) string {
	var labels []string
	for _, l := range b.Equipment {
		if l.Team != code || l.Kind != kind || !b.shift.Touches(l.IssuedAt, l.ReturnedAt) {
			continue
		}
		if l.ReturnedAt == nil {
			l.Label += " (da restituire)"
		}
		labels = append(labels, l.Label)
	}
	return strings.Join(labels, ", ")
}

func (b book) teamSheet() table.Sheet {
	sheet := table.Sheet{Name: "COMPOSIZIONE SQUADRE", Header: []string{"Squadra", "Ente SAR", "Nominativo", "Incarico", "Qualifica", "Telefono", "GPS", "Radio", "Carte"}}
	for _, t := range b.shiftTeams() {
		members := t.Members
		if len(members) == 0 {
			members = []team.Member{{}}
		}
		for i, m := range members {
			row := []any{t.Code, t.EnteSAR, m.Name, "", b.rescuer(m.Rescuer).Qualification, m.Phone, "", "", ""}
			if m.Leader {
				row[3] = "Capo squadra"
			}
			if i == 0 {
				copy(row[6:], []any{b.carried(t.Code, "gps"), b.carried(t.Code, "radio"), b.carried(t.Code, "map")})
			}
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	return sheet
}

func (b book) sortieSheet() table.Sheet {
	sheet := table.Sheet{Name: "RIEPILOGO SQUADRE", Header: []string{"Squadra", "Capo squadra", "Mission", "Partenza", "Rientro", "Ore nel turno", "Esito", "Note"}}
	leaders := map[string]string{}
	for _, t := range b.teams {
		if i := slices.IndexFunc(t.Members, func(m team.Member) bool { return m.Leader }); i >= 0 {
			leaders[t.Code] = t.Members[i].Name
		}
	}
	for s, a := range b.outings {
		sheet.Rows = append(sheet.Rows, []any{
			a.Team, leaders[a.Team], a.Mission, a.LeftAt, a.BackAt, hours(b.served(a.LeftAt, a.BackAt)), cmp.Or(s.Outcome, "IN_BATTUTA"), s.Note,
		})
	}
	return sheet
}

func (b book) shiftSheet() table.Sheet {
	sheet := table.Sheet{Name: "RIEPILOGO TURNO", Header: []string{"Funzione", "Nominativo", "Ente", "Telefono", "Registrato il"}}
	for _, role := range b.Roles {
		before := len(sheet.Rows)
		for _, a := range b.Appointments {
			if r := b.rescuer(a.Rescuer); a.Shift == b.shift.Name && a.Role == role.Key {
				sheet.Rows = append(sheet.Rows, []any{role.Label.It, cmp.Or(r.Name, "–"), r.Body, r.Phone, a.MadeAt})
			}
		}
		if len(sheet.Rows) == before {
			sheet.Rows = append(sheet.Rows, []any{role.Label.It, "–", nil, nil, nil})
		}
	}
	sheet.Rows = append(append(sheet.Rows, nil, table.Headings("Ente", "Soccorritori", "Ore di servizio")), b.hoursByBody()...)
	return sheet
}

// hoursByBody ends with the total.
func (b book) hoursByBody() (rows [][]any) {
	people, served := map[string]int{}, map[string]time.Duration{}
	for _, r := range b.Rescuers {
		body := cmp.Or(strings.ToUpper(r.Body), "Non indicato")
		for i, s := range b.stints(r) {
			if served[body] += b.served(s.InAt, s.OutAt); i == 0 {
				people[body]++
			}
		}
	}
	everyone, total := 0, time.Duration(0)
	for _, body := range slices.Sorted(maps.Keys(people)) {
		rows = append(rows, []any{body, people[body], hours(served[body])})
		everyone, total = everyone+people[body], total+served[body]
	}
	return append(rows, []any{"TOTALE", everyone, hours(total)})
}
