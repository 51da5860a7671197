package sarform

import "battuta/internal/i18n"

// The parts of the form. Those of a person are filled in once for each member of a group.
const (
	partReport  = "report"
	partPerson  = "person"
	partClosing = "closing"
)

// Who may read a field besides the staff.
const (
	internal = "internal"
	teams    = "teams"
)

// field is one question. This table drives validation, the screen and the PDF.
type field struct {
	key, part, kind, audience string
	// counted fields give the statistics their value, or a coarser one.
	counted bool
	label   i18n.Text
	choices []choice
}

type choice struct {
	key   string
	label i18n.Text
}

func option(key, en, it string) choice { return choice{key, i18n.T(en, it)} }

func ask(part, key, kind, en, it string, choices ...choice) field {
	return field{key: key, part: part, kind: kind, audience: internal, label: i18n.T(en, it), choices: choices}
}

func disclosed(f field) field {
	f.audience = teams
	return f
}

func counted(f field) field {
	f.counted = true
	return f
}

func fields() []field {
	return append(append(reportFields(), personFields()...), closingFields()...)
}

func reportFields() []field {
	const p = partReport
	return []field{
		ask(p, "reporter", "line", "Reported by", "Richiedente"),
		ask(p, "reporter_phone", "line", "Reporter's phone", "Telefono del richiedente"),
		counted(ask(p, "channel", "choice", "How it was reported", "Modalità della segnalazione",
			option("police_report", "Police report", "Denuncia"), option("call", "Call", "Telefonata"),
			option("card_112", "112 card", "Scheda 112"), option("other_body", "Another body", "Altro ente"))),
		ask(p, "reported_at", "time", "Time of the report", "Data e ora della segnalazione"),
		ask(p, "formal_report", "choice", "Formally reported missing (law 203/2012)", "Denuncia di scomparsa (legge 203/2012)",
			option("yes", "Yes", "Sì"), option("no", "No", "No")),
		ask(p, "place", "line", "Place", "Luogo della scomparsa"),
		counted(ask(p, "last_seen_at", "time", "Time of the last sighting", "Data e ora dell'ultimo avvistamento")),
		ask(p, "last_contact_at", "time", "Time of the last contact", "Data e ora dell'ultimo contatto"),
		ask(p, "last_seen", "text", "Last sighting: where, by whom", "Ultimo avvistamento: dove, da chi"),
		ask(p, "last_contact", "text", "Last contact: how, with whom", "Ultimo contatto: come, con chi"),
		ask(p, "already_searching", "text", "Who is already searching", "Chi sta già cercando"),
		ask(p, "notes", "text", "Other information", "Altre informazioni"),
	}
}

func personFields() []field {
	const p = partPerson
	return []field{
		disclosed(ask(p, "name", "line", "Name", "Nome e cognome")),
		disclosed(counted(ask(p, "age", "age", "Age", "Età"))),
		disclosed(counted(ask(p, "sex", "choice", "Sex", "Sesso",
			option("male", "Male", "Maschio"), option("female", "Female", "Femmina"), option("other", "Other", "Altro")))),
		disclosed(ask(p, "description", "text", "Description", "Descrizione")),
		disclosed(ask(p, "clothing", "text", "Clothing and colours", "Abbigliamento e colori")),
		disclosed(ask(p, "team_notes", "text", "Notes for the teams", "Note per le squadre")),
		counted(ask(p, "category", "choice", "Category", "Categoria", categories()...)),
		ask(p, "home", "line", "Home", "Abitazione"),
		ask(p, "occupation", "line", "Occupation", "Professione"),
		ask(p, "phone", "line", "Phone", "Telefono"),
		ask(p, "imsi", "line", "IMSI", "IMSI"),
		ask(p, "imei", "line", "IMEI", "IMEI"),
		ask(p, "health", "text", "Health", "Stato di salute"),
		ask(p, "habits", "text", "Habits", "Abitudini"),
		ask(p, "knowledge", "text", "Knowledge of the place", "Conoscenza dei luoghi"),
		ask(p, "motives", "text", "Motives", "Motivazioni"),
	}
}

// categories are those of Koester's distance tables. Their keys are stored, and never change.
func categories() []choice {
	return []choice{
		option("hiker", "Hiker", "Escursionista"), option("dementia", "Dementia", "Demenza"),
		option("despondent", "Despondent", "Stato depressivo"), option("gatherer", "Gatherer (mushrooms)", "Raccoglitore (funghi)"),
		option("hunter", "Hunter", "Cacciatore"), option("child_1_3", "Child 1–3", "Bambino 1–3"),
		option("child_4_6", "Child 4–6", "Bambino 4–6"), option("child_7_9", "Child 7–9", "Bambino 7–9"),
		option("child_10_12", "Child 10–12", "Bambino 10–12"), option("youth_13_15", "Youth 13–15", "Ragazzo 13–15"),
		option("mental_illness", "Mental illness", "Malattia mentale"),
		option("intellectual_disability", "Intellectual disability", "Disabilità intellettiva"),
		option("autistic", "Autistic", "Autismo"), option("mountain_biker", "Mountain biker", "Ciclista (mountain bike)"),
		option("alpine_skier", "Alpine skier", "Sciatore"), option("angler", "Angler", "Pescatore"), option("other", "Other", "Altro"),
	}
}

func closingFields() []field {
	const p = partClosing
	return []field{
		counted(ask(p, "outcome", "choice", "Outcome", "Esito",
			option("found_alive", "Found alive", "Ritrovata in vita"), option("found_dead", "Found dead", "Ritrovata deceduta"),
			option("returned", "Came back unaided", "Rientrata da sola"), option("not_found", "Not found", "Non ritrovata"),
			option("false_alarm", "False alarm", "Falso allarme"))),
		counted(ask(p, "found_at", "time", "Time of the find", "Data e ora del ritrovamento")),
		counted(ask(p, "found_position", "position", "Position of the find", "Coordinate del ritrovamento")),
		ask(p, "found_place", "line", "Place of the find", "Luogo del ritrovamento"),
		counted(ask(p, "found_by", "choice", "Found by", "Ritrovata da",
			option("ground_team", "Ground team", "Squadra a terra"), option("dogs", "Dog team", "Cinofili"),
			option("aircraft", "Helicopter", "Elicottero"), option("drone", "Drone", "Drone"),
			option("water_team", "Water team", "Squadra acquatica"), option("police", "Police", "Forze dell'ordine"),
			option("family", "Family or friends", "Familiari o amici"), option("other", "Others", "Altri"))),
		counted(ask(p, "condition", "choice", "Condition", "Condizioni",
			option("unhurt", "Unhurt", "Illesa"), option("injured", "Injured or ill", "Ferita o malata"), option("dead", "Dead", "Deceduta"))),
		ask(p, "closing_notes", "text", "Closing notes", "Note di chiusura"),
	}
}

func fieldOf(key string) (field, bool) {
	for _, f := range fields() {
		if f.key == key {
			return f, true
		}
	}
	return field{}, false
}

// ChoiceLabel words one choice of a field. It is empty for any other value.
func ChoiceLabel(fieldKey, value string) i18n.Text {
	f, _ := fieldOf(fieldKey)
	for _, c := range f.choices {
		if c.key == value {
			return c.label
		}
	}
	return i18n.Text{}
}
