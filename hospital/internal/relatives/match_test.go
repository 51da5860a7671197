package relatives

import (
	"strings"
	"testing"

	"battuta/hospital/internal/patient"
	"battuta/internal/i18n"
)

func TestWhoIsSuggestedAndWhy(t *testing.T) {
	type person = patient.Person
	age := func(years int) *int { return &years }
	for _, c := range []struct {
		sought, here person
		want         string
	}{
		{person{Name: "Niccolò D'Esempio"}, person{Name: "DESEMPIO, niccolo'"}, "Same name"},
		{person{Name: "Prova Quattro"}, person{Name: "Quatro Prvoa"}, "Similar name"},
		{person{Name: "Uno De Prova"}, person{Name: "Deprova Uno"}, "Similar name"},
		{person{Name: "Deprova Uno"}, person{Name: "Uno De Prova"}, "Similar name"},
		{person{Name: "Paziente Finto 4"}, person{Name: "Paziente Finto 1"}, "Similar name"},
		{person{Name: "Prova Uno"}, person{Name: "Prova"}, "Part of the name"},
		{person{Name: "Prova Uno", Age: age(40)}, person{Name: "Prova Due", Age: age(40)}, ""},
		{person{Name: "Prova Uno", Age: age(40), Sex: "F"}, person{Name: "Prova Uno", Age: age(70), Sex: "M"}, "Same name; But the ages are 30 years apart; But the sex differs"},
		{person{Name: "Prova Uno", Age: age(40), Marks: "Tatuaggio sul polso"}, person{Name: "Ignoto", Age: age(45), Marks: "tatuagio sul collo"}, "Marks in common: tatuaggio; Similar age"},
		{person{Name: "Prova Uno", Age: age(40)}, person{Age: age(46)}, ""},
		{person{Name: "Prova Uno", Age: age(40), Sex: "F"}, person{Age: age(40), Sex: "M"}, ""},
		{person{Name: "Prova Uno"}, person{}, ""},
	} {
		var got []string
		if score, reasons := compare(describe(c.sought), describe(c.here)); score > 0 {
			for _, reason := range reasons {
				got = append(got, reason.In(i18n.English))
			}
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%+v and %+v: got %q, want %q", c.sought, c.here, got, c.want)
		}
	}
}
