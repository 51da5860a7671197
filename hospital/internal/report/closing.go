package report

import (
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"battuta/hospital/internal/event"
	"battuta/hospital/internal/patient"
	"battuta/hospital/internal/site"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/journal"
	"battuta/internal/pdf"
)

// Routes declares the register and the closing report.
func Routes(api *httpapi.API, db *database.DB) {
	for _, format := range []string{"pdf", "xlsx"} {
		Serve(api, db, "/register", format, "Download the register of patients; the reading is logged", site.Clinicians(),
			func(ctx context.Context, _ *http.Request, _ site.Site, e event.Event) (Paper, error) {
				return register(ctx, db, e)
			})
		Serve(api, db, "/report", format, "Download the closing report, which names no patient", site.Staff(),
			func(ctx context.Context, _ *http.Request, s site.Site, e event.Event) (Paper, error) {
				return closing(ctx, db, s, e)
			})
	}
}

func closing(ctx context.Context, db *database.DB, s site.Site, e event.Event) (Paper, error) {
	w := wordingOf(ctx)
	paper := Paper{Name: "relazione", Title: w.t("Closing report", "Relazione finale"), Date: time.Now()}
	if e.EndedAt == nil {
		paper.Title = w.t("Provisional report", "Relazione provvisoria")
	}
	patients, err := patient.List(ctx, db, e)
	if err != nil {
		return paper, err
	}
	entries, err := journal.List(ctx, db, site.Stream(s.Code), journal.Page{Except: "patient.changed"})
	if err != nil {
		return paper, err
	}
	targets, err := w.targets(ctx, db, e, paper.Date)
	paper.Parts = slices.Concat([]Part{w.form(e), Totals(ctx, patient.Count(patients))}, targets, []Part{w.timeline(e, entries, patients)})
	return paper, err
}

func (w wording) form(e event.Event) Part {
	f := e.Form
	nbcr := map[string]string{
		"no": "No", "nuclear": w.t("Nuclear", "Nucleare"), "biological": w.t("Biological", "Biologico"),
		"chemical": w.t("Chemical", "Chimico"), "radiological": w.t("Radiological", "Radiologico"),
	}
	return Part{Name: w.t("Alarm form", "Scheda di allarme"), Rows: [][]any{
		{w.t("Received", "Ricevuto"), known(f.ReceivedAt)},
		{w.t("Caller", "Chiamante"), f.Caller},
		{w.t("Body", "Ente"), f.Body},
		{w.t("Confirmation with 118 recorded", "Conferma con il 118 registrata"), w.yesNo(&f.ConfirmedWith118)},
		{w.t("Kind of event", "Tipo di evento"), f.Kind},
		{w.t("Place", "Luogo"), f.Place},
		{w.t("Estimated injured", "Feriti stimati"), known(f.Injured)},
		{w.t("Expected here", "Attesi qui"), known(f.Expected)},
		{w.t("Of them red", "Di cui codici rossi"), known(f.Red)},
		{"Trauma", w.yesNo(f.Trauma)},
		{w.t("Minutes to arrival", "Minuti all'arrivo"), known(f.MinutesToArrival)},
		{"NBCR", nbcr[f.NBCR]},
		{w.t("Last level", "Ultimo livello"), e.Level},
		{"Hospital Disaster Manager", e.Command.Manager},
		{w.t("Alarm (T0)", "Allarme (T0)"), known(e.T0)},
		{w.t("All-clear", "Cessato allarme"), known(e.EndedAt)},
		{w.t("Plan", "Piano"), w.t("%s, version %d", "%s, versione %d", e.Plan.Name, e.PlanVersion)},
	}}
}

// timeline uses only the journal's open texts, and leaves out what concerns one patient or one family.
func (w wording) timeline(e event.Event, entries []journal.Entry, patients []patient.Patient) Part {
	entries = slices.DeleteFunc(entries, func(entry journal.Entry) bool {
		return entry.Subject != e.Subject() || entry.Detail["patient"] != nil || strings.HasPrefix(entry.Action, "enquiry.")
	})
	slices.Reverse(entries)
	if len(patients) > 0 {
		entries = append(entries,
			journal.Entry{At: patients[0].ArrivedAt, Text: w.t("First patient arrived", "Arrivo del primo paziente")},
			journal.Entry{At: patients[len(patients)-1].ArrivedAt, Text: w.t("Last patient arrived", "Arrivo dell'ultimo paziente")})
	}
	slices.SortStableFunc(entries, func(a, b journal.Entry) int { return a.At.Compare(b.At) })
	part := Part{Name: w.t("Timeline", "Cronologia"), Columns: []pdf.Column{
		w.column(3, "Time", "Ora"), w.column(2, "Min from T0", "Min da T0"), w.column(11, "What", "Fatto"), w.column(3, "By", "Utente"),
	}}
	for _, entry := range entries {
		part.Rows = append(part.Rows, []any{entry.At, minutesFromT0(e, &entry.At), namingContact(e, entry), entry.Actor})
	}
	return part
}

// namingContact puts the name of a cascade's contact for their key. The journal has only the key, since a name could not be erased from it.
func namingContact(e event.Event, entry journal.Entry) string {
	call, _ := entry.Detail["call"].(map[string]any)
	for _, contact := range e.Plan.Cascade.Contacts {
		if call["contact"] == contact.Key {
			return strings.Replace(entry.Text, ", "+contact.Key+":", ", "+contact.Name+":", 1)
		}
	}
	return entry.Text
}

func minutesFromT0(e event.Event, at *time.Time) any {
	if e.T0 == nil || at == nil {
		return nil
	}
	return int(at.Sub(*e.T0).Minutes())
}
