package tags

import (
	"fmt"
	"slices"
	"strings"

	"battuta/hospital/internal/plan"
	"battuta/hospital/internal/triage"
	"battuta/internal/i18n"
	"battuta/internal/pdf"
)

func (p paper) forms(current plan.Plan) {
	p.alarmForm(current)
	for _, method := range current.Methods {
		p.NewSection(p.t("Triage and patient sheet", "Triage e scheda paziente"))
		p.patientSheet(method)
	}
	p.NewSection(p.t("Patient map", "Mappa dei pazienti"))
	p.blankTable(24, pdf.Column{Title: p.t("Number", "Numero"), Share: 1}, pdf.Column{Title: p.t("Time", "Ora"), Share: 1},
		pdf.Column{Title: p.t("Name", "Nome"), Share: 3}, pdf.Column{Title: "MAF", Share: 0.7}, pdf.Column{Title: p.t("Colour", "Colore"), Share: 1},
		pdf.Column{Title: "Area", Share: 1.5}, pdf.Column{Title: p.t("Outcome", "Esito"), Share: 2})
}

func (p paper) blanks(labels ...string) {
	for _, label := range labels {
		p.Pairs(pdf.Pair{Label: label})
	}
}

// blankTable draws cells high enough for a pen.
func (p paper) blankTable(rows int, columns ...pdf.Column) {
	const height = 9
	p.Table(columns, nil)
	var total float64
	for _, column := range columns {
		total += column.Share
	}
	for range rows {
		p.Need(height)
		cell := pdf.Box{X: p.Body().X, Y: p.Y, H: height}
		for _, column := range columns {
			cell.W = p.Body().W * column.Share / total
			p.Rectangle(cell, 0.1)
			cell.X += cell.W
		}
		p.Y += height
	}
}

func (p paper) alarmForm(current plan.Plan) {
	p.blanks(p.t("Date and time", "Data e ora"), p.t("Caller and body", "Chiamante ed ente"), p.t("Confirmed with 118", "Confermato con il 118"),
		p.t("Kind of event", "Tipo di evento"), p.t("Place", "Luogo"), p.t("Estimated injured", "Feriti stimati"), p.t("How many are coming", "Quanti sono in arrivo"),
		p.t("Of them red", "Di cui rossi"), p.t("Trauma or not", "Trauma o no"), p.t("Minutes to arrival", "Minuti all'arrivo"), p.t("NBCR or not", "NBCR o no"),
		p.t("Level declared, and by whom", "Livello dichiarato, e da chi"))
	p.Heading(p.t("Levels", "Livelli"))
	p.Paragraph(i18n.T("Unknown numbers mean level %d. In doubt, activate.", "Con numeri ignoti vale il livello %d. Nel dubbio, attiva.", len(current.Levels)).In(p.language))
	for _, l := range current.Levels {
		p.Paragraph(i18n.T("Level %d, from %d expected or %d red. %s", "Livello %d, da %d attesi o %d rossi. %s", l.Level, l.ExpectedFrom, l.RedFrom, l.Brings).In(p.language))
	}
	p.Heading(p.t("At the end", "Alla fine"))
	var columns []pdf.Column
	for _, colour := range triage.Colours() {
		columns = append(columns, pdf.Column{Title: p.colour(colour), Share: 1})
	}
	p.blankTable(1, append(columns, pdf.Column{Title: p.t("Deaths", "Decessi"), Share: 1}, pdf.Column{Title: p.t("Dead on arrival", "Giunti cadavere"), Share: 1})...)
}

func (p paper) patientSheet(m triage.Method) {
	p.blanks(p.t("Kit number; MAF or not", "Numero del kit; MAF o no"), p.t("Arrival time, means, 118 number", "Ora di arrivo, mezzo, numero 118"),
		p.t("Name, age, marks", "Nome, età, segni particolari"), p.t("Done before arrival", "Fatto prima dell'arrivo"))
	p.Heading(m.Name.In(p.language))
	if m.ConfirmedBy == "" {
		p.Styled(pdf.Style{Bold: true}, p.t("Thresholds not confirmed by the medical direction.", "Soglie non confermate dalla direzione sanitaria."))
	}
	rule := p.t("The first finding decides.", "Decide il primo riscontro.")
	if m.WorstWins {
		rule = p.t("The worst finding decides.", "Decide il riscontro peggiore.")
	}
	p.Paragraph(rule + p.t(" With every step answered and no finding: ", " Con tutti i passi compilati e nessun riscontro: ") + p.colour(m.Otherwise) + ".")
	p.Table([]pdf.Column{{Title: p.t("Question", "Domanda"), Share: 4}, {Title: p.t("Findings", "Riscontri"), Share: 3}, {Title: p.t("Answer", "Risposta"), Share: 1.5}}, p.questions(m))
	p.Y += 2
	p.blanks(p.t("Colour, time, signature", "Colore, ora, firma"), p.t("Repeated triage", "Rivalutazione"))
	p.Heading(p.t("Findings, treatments, requests and answers", "Riscontri, trattamenti, richieste e risposte"))
	p.blankTable(8, pdf.Column{Title: p.t("Time", "Ora"), Share: 1}, pdf.Column{Title: p.t("What", "Cosa"), Share: 7}, pdf.Column{Title: p.t("Signature", "Firma"), Share: 2})
	p.Y += 2
	p.blanks(p.t("Theatre: in and out", "Sala operatoria: entrata e uscita"), p.t("Destination and time", "Destinazione e ora"))
}

func (p paper) questions(m triage.Method) (rows [][]string) {
	var earlier []triage.Question
	for n, step := range m.Steps {
		prefix := fmt.Sprintf("%d. ", n+1)
		for _, q := range earlier {
			if want, conditional := step.OnlyIf[q.Key]; conditional {
				prefix += fmt.Sprintf("(%s «%s» %s) ", p.t("Only if", "Solo se"), q.Text.In(p.language), p.answer(q, want))
			}
		}
		for _, q := range step.Questions {
			rows, earlier = append(rows, []string{prefix + q.Text.In(p.language), p.findings(q), ""}), append(earlier, q)
			prefix = p.t("or: ", "oppure: ")
		}
	}
	return rows
}

func (p paper) findings(q triage.Question) string {
	var parts []string
	for _, f := range q.Findings {
		when := p.answer(q, f.Is)
		if f.Above != nil {
			when = fmt.Sprintf("> %g %s", *f.Above, q.Unit)
		} else if f.Below != nil {
			when = fmt.Sprintf("< %g %s", *f.Below, q.Unit)
		}
		parts = append(parts, when+": "+p.colour(f.Colour))
	}
	return strings.Join(parts, "; ")
}

func (p paper) answer(q triage.Question, answer any) string {
	if i := slices.IndexFunc(q.Options, func(o triage.Option) bool { return o.Key == answer }); i >= 0 {
		return q.Options[i].Label.In(p.language)
	}
	if answer == true {
		return p.t("Yes", "Sì")
	}
	return "No"
}

func (p paper) colour(c triage.Colour) string {
	return p.t(string(c), map[triage.Colour]string{triage.White: "BIANCO", triage.Green: "VERDE", triage.Yellow: "GIALLO", triage.Red: "ROSSO", triage.NSV: "NSV"}[c])
}
