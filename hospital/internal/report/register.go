package report

import (
	"cmp"
	"context"
	"strings"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/triage"
	"battuta/internal/database"
	"battuta/internal/pdf"
)

func register(ctx context.Context, db *database.DB, e event.Event) (Paper, error) {
	patients, err := patient.List(ctx, db, e)
	if err != nil {
		return Paper{}, err
	}
	w := wordingOf(ctx)
	list := Part{Name: w.t("Patients", "Pazienti"), Columns: []pdf.Column{
		w.column(3, "Number", "Numero"), w.column(7, "Name", "Nome"), w.column(2, "MAF", "MAF"), w.column(4, "Arrival", "Arrivo"),
		w.column(3, "First colour", "Primo colore"), w.column(3, "Last colour", "Ultimo colore"), w.column(5, "Area", "Area"),
		w.column(6, "Outcome", "Esito"), w.column(4, "Time of outcome", "Ora dell'esito"),
	}}
	for _, p := range patients {
		triages, err := patient.Triages(ctx, db, p)
		if err != nil {
			return Paper{}, err
		}
		area, err := e.Plan.Area(p.Area)
		if err != nil {
			return Paper{}, err
		}
		if p.Clash {
			p.Number = w.t("%s (used twice)", "%s (doppio)", p.Number)
		}
		maf := !p.Arrival.NotMAF
		list.Rows = append(list.Rows, []any{
			p.Number, cmp.Or(p.Person.Name, w.t("Unidentified", "Non identificato")), w.yesNo(&maf), p.ArrivedAt,
			w.colour(triages[0].Colour), w.colour(p.Colour), area.Name.For(ctx), w.outcome(p), known(p.OutcomeAt),
		})
	}
	return Paper{
		Name: "registro", Title: w.t("Register of patients (confidential)", "Registro dei pazienti (riservato)"), Date: time.Now(), Wide: true,
		Parts:  []Part{list, Totals(ctx, patient.Count(patients))},
		Logged: func(ctx context.Context) error { return patient.LogReading(ctx, db, e.ID, "", "register") },
	}, nil
}

func (w wording) colour(c triage.Colour) string {
	return cmp.Or(map[triage.Colour]string{
		triage.Red: w.t("Red", "Rosso"), triage.Yellow: w.t("Yellow", "Giallo"), triage.Green: w.t("Green", "Verde"), triage.White: w.t("White", "Bianco"),
	}[c], string(c))
}

func (w wording) outcome(p patient.Patient) string {
	name := map[string]string{
		"ward": w.t("Admitted", "Ricovero"), "transfer": w.t("Transferred", "Trasferimento"), "discharge": w.t("Discharged", "Dimissione"),
		patient.Death: w.t("Died", "Decesso"), patient.DeadOnArrival: w.t("Dead on arrival", "Giunto cadavere"),
	}[p.Outcome]
	return strings.Trim(name+": "+p.Destination, ": ")
}

// Totals words the counts, alike on every paper.
func Totals(ctx context.Context, t patient.Totals) Part {
	w := wordingOf(ctx)
	rows := [][]any{{w.t("Patients", "Pazienti"), t.Patients}}
	for _, colour := range []triage.Colour{triage.Red, triage.Yellow, triage.Green, triage.White} {
		rows = append(rows, []any{w.colour(colour), t.ByColour[colour]})
	}
	rows = append(rows,
		[]any{w.t("NSV, awaiting a doctor", "NSV, in attesa del medico"), t.ByColour[triage.NSV]},
		[]any{w.t("Deaths in the department", "Deceduti in pronto soccorso"), t.Deaths},
		[]any{w.t("Dead on arrival", "Giunti cadavere"), t.DeadOnArrival},
		[]any{w.t("Of the total, not from the event (non-MAF)", "Sul totale, estranei all'evento (non MAF)"), t.NotMAF})
	if t.Clashes > 0 {
		rows = append(rows, []any{w.t("Records sharing a number, perhaps counted twice", "Schede con lo stesso numero, forse contate due volte"), t.Clashes})
	}
	return Part{Name: w.t("Totals", "Totali"), Rows: rows}
}
