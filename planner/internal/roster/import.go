package roster

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"battuta/internal/i18n"
	"battuta/internal/table"
	"battuta/planner/internal/search"
)

func columns() []table.Column {
	return []table.Column{
		{Key: "name", Label: i18n.T("Name", "Nome"), Aliases: []string{
			"nominativo", "soccorritore", "cognome e nome", "nome e cognome", "cognome nome", "nome cognome", "full name", "first name", "rescuer",
		}},
		{Key: "surname", Label: i18n.T("Surname", "Cognome"), Aliases: []string{"last name", "family name"}},
		{Key: "body", Label: i18n.T("Body", "Ente"), Aliases: []string{
			"ente sar", "ente di appartenenza", "associazione", "organizzazione", "organisation", "organization", "agency",
		}},
		{Key: "qualification", Label: i18n.T("Qualification", "Qualifica"), Aliases: []string{"specializzazione", "abilitazione", "skills"}},
		{Key: "phone", Label: i18n.T("Phone", "Telefono"), Aliases: []string{
			"tel", "cell", "cellulare", "recapito", "recapito telefonico", "numero di telefono", "mobile", "telephone", "phone number",
		}},
	}
}

// entrant is a good row of a list. The rescuer has no number if the person is new.
type entrant struct {
	rescuer Rescuer
	person  Person
}

var (
	notDigit = regexp.MustCompile(`\D`)
	// A spreadsheet that took a phone for a number saves it as 3,9333E+11, and the digits are lost.
	roundedNumber = regexp.MustCompile(`\d[eE]\+\d+$`)
)

// samePhone is true unless both are known and differ. The last nine digits leave out the country's prefix.
func samePhone(a, b string) bool {
	const significant = 9
	a, b = notDigit.ReplaceAllString(a, ""), notDigit.ReplaceAllString(b, "")
	return a == "" || b == "" || a[max(0, len(a)-significant):] == b[max(0, len(b)-significant):]
}

func flaw(p Person) i18n.Text {
	length := utf8.RuneCountInString
	switch {
	case p.Name == "":
		return i18n.T("The name is missing.", "Manca il nome.")
	case max(length(p.Name), length(p.Body), length(p.Qualification)) > 120 || length(p.Phone) > 40:
		return i18n.T("A cell is too long: 120 characters at most, 40 for the phone.", "Una cella è troppo lunga: al massimo 120 caratteri, 40 per il telefono.")
	case roundedNumber.MatchString(p.Phone):
		return i18n.T("The spreadsheet rounded the phone number. Format the column as text.", "Il foglio di calcolo ha arrotondato il telefono. Formatta la colonna come testo.")
	}
	return i18n.Text{}
}

// sift marks each row, and returns the people to check in.
func sift(lang i18n.Language, all []Rescuer, rows []table.Row) (entrants []entrant) {
	known, listed := map[string][]Rescuer{}, map[string][]table.Row{}
	for _, r := range all {
		known[nameKey(r.Name)] = append(known[nameKey(r.Name)], r)
	}
	taken := map[int]bool{}
	for i := range rows {
		row, cells := &rows[i], rows[i].Cells
		p := Person{strings.TrimSpace(cells["name"] + " " + cells["surname"]), cells["body"], cells["qualification"], cells["phone"]}
		key, problem, e := nameKey(p.Name), flaw(p), entrant{person: p}
		earlier := slices.IndexFunc(listed[key], func(other table.Row) bool { return samePhone(other.Cells["phone"], p.Phone) })
		same := slices.IndexFunc(known[key], func(r Rescuer) bool { return !taken[r.N] && samePhone(r.Phone, p.Phone) })
		switch {
		case problem.En != "":
		case earlier >= 0:
			problem = i18n.T("Repeats row %d.", "Ripete la riga %d.", listed[key][earlier].Number)
		case same >= 0 && known[key][same].Present:
			problem = i18n.T("Already checked in.", "Già presente.")
		case same >= 0:
			e.rescuer, row.Note = known[key][same], i18n.T("Comes back", "Ritorna").In(lang)
			taken[e.rescuer.N] = true
		case len(known[key])+len(listed[key]) > 0:
			row.Note = i18n.T("Namesake: the phone differs", "Omonimo: il telefono è diverso").In(lang)
		}
		if row.Problem = problem.In(lang); row.Problem == "" {
			entrants, listed[key] = append(entrants, e), append(listed[key], *row)
		}
	}
	return entrants
}

// importList checks in everyone on a good row.
func importList(ctx context.Context, c *search.Change, rows []table.Row, store bool) error {
	all, err := List(ctx, c.DB, c.Search.ID)
	if err != nil {
		return err
	}
	entrants := sift(i18n.From(ctx), all, rows)
	if !store {
		return nil
	}
	for _, e := range entrants {
		if err := admit(ctx, c, &e.rescuer, e.person, e.rescuer.soonestReturn(c.Now)); err != nil {
			return err
		}
	}
	return nil
}
