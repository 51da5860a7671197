package triage

import (
	"slices"

	"battuta/internal/i18n"
)

// Problem returns what is wrong with a method and under which key, or an empty key.
func (m Method) Problem() (key string, problem i18n.Text) {
	if len(m.Steps) == 0 || !m.Otherwise.isSuggestible() {
		return "steps", i18n.T("a method needs steps, and a colour other than WHITE for when they find nothing",
			"un metodo richiede dei passi, e un colore diverso da WHITE per quando non trovano nulla")
	}
	asked := map[string]Question{}
	for _, step := range m.Steps {
		for key := range step.OnlyIf {
			if asked[key].Kind != "yes_no" {
				return "only_if." + key, i18n.T("it names no earlier yes-or-no question", "non indica una precedente domanda sì o no")
			}
		}
		if len(step.Questions) == 0 {
			return "steps", i18n.T("a step has no question", "un passo non ha domande")
		}
		for _, q := range step.Questions {
			if _, repeated := asked[q.Key]; repeated || q.Key == "" || !q.isWhole() {
				return "questions." + q.Key, i18n.T("a question needs its own key, both texts, and its kind with its most or its options",
					"una domanda richiede una chiave propria, entrambi i testi, e il tipo con il massimo o le opzioni")
			}
			if asked[q.Key] = q; slices.ContainsFunc(q.Findings, func(f Finding) bool { return !f.fits(q) }) {
				return "questions." + q.Key, i18n.T("a finding needs a possible answer or threshold, and a colour other than WHITE",
					"un riscontro richiede una risposta o una soglia possibile, e un colore diverso da WHITE")
			}
		}
	}
	return "", i18n.Text{}
}

func (c Colour) isSuggestible() bool { return c.rank() > White.rank() }

func (q Question) isWhole() bool {
	return q.Text.En != "" && q.Text.It != "" && (q.Kind == "yes_no" || (q.Kind == "number" && q.Most > 0) || (q.Kind == "choice" && len(q.Options) > 1))
}

func (f Finding) fits(q Question) bool {
	if q.Kind == "number" {
		return f.Colour.isSuggestible() && f.Is == nil && (f.Above != nil) != (f.Below != nil)
	}
	return f.Colour.isSuggestible() && f.Above == nil && f.Below == nil && q.accepts(f.Is)
}
