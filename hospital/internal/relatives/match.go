package relatives

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"battuta/hospital/internal/patient"
	"battuta/internal/i18n"
)

// An unidentified patient's age is a guess, so this many years either way still count as near.
const nearAge = 5

// description is a person's words, ready to compare.
type description struct {
	name, marks []string
	age         *int
	sex         string
}

func describe(p patient.Person) description {
	// Words that stand in for a name, and those too common to tell marks apart.
	const noName, fillers = "ignoto ignota sconosciuto sconosciuta unknown nn", "con sul sulla sullo del della dei una uno gli alla nel nella the and with has"
	keep := func(text string, shortest int, except string) []string {
		return slices.DeleteFunc(words(text), func(w string) bool { return len([]rune(w)) < shortest || slices.Contains(strings.Fields(except), w) })
	}
	// An initial says too little, but the casualties of a drill may differ by a digit alone.
	name := slices.DeleteFunc(keep(p.Name, 1, noName), func(w string) bool { return len([]rune(w)) == 1 && (w < "0" || w > "9") })
	return description{name, keep(p.Marks, 3, fillers), p.Age, p.Sex}
}

// words splits a text, without case, accents or apostrophes.
func words(text string) []string {
	plain := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) || strings.ContainsRune("'’`´", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
	return strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// alike allows one slip in a word of four letters or more: a letter wrong, added, dropped or swapped with the next.
func alike(first, second string) bool {
	a, b := []rune(first), []rune(second)
	if len(a) < len(b) {
		a, b = b, a
	}
	if len(a) < 4 || len(a)-len(b) > 1 {
		return first == second
	}
	for len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 || (len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0])
}

// shared returns the words of a that have one of their own in b. Two words may be written as one, as in De Prova.
func shared(a, b []string) (found []string) {
	b = slices.Clone(b)
	for i := 0; i < len(a); i++ {
		for j := range b {
			var inA, inB int
			switch {
			case alike(a[i], b[j]):
				inA, inB = 1, 1
			case i+1 < len(a) && alike(a[i]+a[i+1], b[j]):
				inA, inB = 2, 1
			case j+1 < len(b) && alike(a[i], b[j]+b[j+1]):
				inA, inB = 1, 2
			default:
				continue
			}
			found, b, i = append(found, strings.Join(a[i:i+inA], " ")), slices.Delete(b, j, j+inB), i+inA-1
			break
		}
	}
	return found
}

// compareNames scores two names, 0 for different people.
func compareNames(a, b []string) (int, i18n.Text) {
	common := len(shared(a, b))
	switch {
	case slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))) && len(a) > 1:
		return 100, i18n.T("Same name", "Stesso nome")
	case common > 1:
		return 80, i18n.T("Similar name", "Nome simile")
	case common == 1 && min(len(a), len(b)) == 1:
		return 30, i18n.T("Part of the name", "Parte del nome")
	}
	return 0, i18n.Text{}
}

// compare scores how well a patient fits the person sought, and says why. 0 is no suggestion.
func compare(sought, here description) (score int, reasons []i18n.Text) {
	named := len(sought.name) > 0 && len(here.name) > 0
	if named {
		points, reason := compareNames(sought.name, here.name)
		if points == 0 {
			return 0, nil
		}
		score, reasons = points, append(reasons, reason)
	}
	if marks := shared(sought.marks, here.marks); len(marks) > 0 {
		score, reasons = score+10*min(len(marks), 5), append(reasons, i18n.T("Marks in common: %s", "Segni in comune: %s", strings.Join(marks, ", ")))
	}
	otherSex := sought.sex != "" && here.sex != "" && sought.sex != here.sex
	if otherSex && !named {
		return 0, nil
	}
	if sought.age != nil && here.age != nil {
		switch gap := max(*sought.age-*here.age, *here.age-*sought.age); {
		case gap == 0:
			score, reasons = score+12, append(reasons, i18n.T("Same age", "Stessa età"))
		case gap <= nearAge:
			score, reasons = score+12-gap, append(reasons, i18n.T("Similar age", "Età vicina"))
		default:
			reasons = append(reasons, i18n.T("But the ages are %d years apart", "Ma l'età differisce di %d anni", gap))
		}
	}
	if otherSex {
		reasons = append(reasons, i18n.T("But the sex differs", "Ma il sesso è diverso"))
	}
	return score, reasons
}
