package plan

import (
	"cmp"
	"regexp"
	"slices"

	"battuta/hospital/internal/triage"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/jsonfile"
)

const fileFormat = 1

// checker keeps the first problem.
type checker struct{ err error }

func (c *checker) need(holds bool, where, en, it string, args ...any) {
	if !holds {
		c.err = cmp.Or(c.err, fault.Invalid("invalid_plan", "The plan is not valid at %.200s: %s.", "Il piano non è valido in %.200s: %s.", where, i18n.T(en, it, args...)))
	}
}

var keyPattern = regexp.MustCompile(`^[A-Za-z0-9_-]{1,40}$`)

// keyed checks that each item of a list has a key of its own and a name, then hands it to each.
func keyed[T any](c *checker, list string, items []T, describe func(T) (key string, names []string), each func(where string, item T)) {
	seen := map[string]bool{}
	for _, item := range items {
		key, names := describe(item)
		where := list + "." + key
		c.need(keyPattern.MatchString(key) && !seen[key], where, "a key is up to 40 letters, digits, _ and -, used once", "una chiave ha fino a 40 lettere, cifre, _ e -, ed è unica")
		c.need(!slices.Contains(names, ""), where, "a name or a text is missing", "manca un nome o un testo")
		seen[key] = true
		each(where, item)
	}
}

func both(t i18n.Text) []string { return []string{t.En, t.It} }

// Parse reads and validates a plan file.
func Parse(text []byte) (p Plan, _ error) {
	if err := jsonfile.Decode(text, &p); err != nil {
		return p, err
	}
	c := &checker{}
	c.need(p.Format == fileFormat, "format", "this Battuta reads format %d", "questo Battuta legge il formato %d", fileFormat)
	c.need(p.Name != "", "name", "it is missing", "manca")
	for _, check := range []func(*checker){p.checkLevels, p.checkAreas, p.checkResources, p.checkRoles, p.checkCascade, p.checkMethods} {
		check(c)
	}
	return p, c.err
}

func (p Plan) checkLevels(c *checker) {
	c.need(len(p.Levels) == 3, "levels", "there are three", "sono tre")
	var below Level
	for _, l := range p.Levels {
		c.need(l.Level == below.Level+1 && l.ExpectedFrom > below.ExpectedFrom && l.RedFrom > below.RedFrom, "levels",
			"they run from 1, each with higher numbers than the last", "partono da 1, ognuno con numeri più alti del precedente")
		below = l
	}
	for _, share := range p.Mix {
		c.need(isColour(share.Colour) && share.From >= 0 && share.From <= share.To && share.To <= 100, "mix."+string(share.Colour),
			"a colour's share runs from 0 to 100", "la quota di un colore va da 0 a 100")
	}
	c.need(min(p.Targets.CascadeMin, p.Targets.CrisisUnitMin, p.Targets.BriefingMin) > 0, "targets", "each needs its minutes", "ognuno richiede i suoi minuti")
	c.need(p.Targets.CrisisUnitLevel >= 0 && p.Targets.CrisisUnitLevel <= len(p.Levels), "targets.crisis_unit_level", "it is no level", "non è un livello")
	for colour, minutes := range p.Targets.RetriageMin {
		c.need(isColour(colour) && minutes > 0, "targets.retriage_min", "it gives minutes by colour", "indica i minuti per colore")
	}
}

func isColour(colour triage.Colour) bool { return slices.Contains(triage.Colours(), colour) }

func (p Plan) checkAreas(c *checker) {
	needed := []string{"triage", "theatre", "ward", "discharge", "morgue"}
	kinds := append([]string{"treatment", "non_maf", "decontamination"}, needed...)
	keyed(c, "areas", p.Areas, func(a Area) (string, []string) { return a.Key, both(a.Name) }, func(where string, a Area) {
		c.need(slices.Contains(kinds, a.Kind), where, "its kind is one of %v", "il tipo è uno tra %v", kinds)
		c.need(a.Places >= 0 && !slices.ContainsFunc(a.Colours, func(colour triage.Colour) bool { return !isColour(colour) }), where,
			"its places or its colours are not valid", "i posti o i colori non sono validi")
		c.need(a.Kind != "morgue" || len(a.Colours) == 0, where, "triage sends nobody to the morgue: only a doctor records a death",
			"il triage non invia nessuno in camera mortuaria: solo un medico registra un decesso")
	})
	for _, kind := range needed {
		c.need(p.AreaOfKind(kind) != "", "areas", "one of the kind %s is missing", "ne manca una di tipo %s", kind)
	}
}

func (p Plan) checkResources(c *checker) {
	notNegative := func(where string, numbers ...int) {
		c.need(slices.Min(numbers) >= 0, where, "a number is negative", "un numero è negativo")
	}
	keyed(c, "wards", p.Wards, func(w Ward) (string, []string) { return w.Key, []string{w.Name} }, func(where string, w Ward) {
		notNegative(where, append([]int{w.EarlyDischarges}, w.ExtraBeds...)...)
		c.need(len(w.ExtraBeds) == 0 || len(w.ExtraBeds) == len(p.Levels), where, "extra_beds has a number for each level", "extra_beds ha un numero per livello")
	})
	keyed(c, "theatres", p.Theatres, func(t Theatre) (string, []string) { return t.Key, []string{t.Name} }, func(where string, t Theatre) { notNegative(where, t.ReadyAfterMin) })
	keyed(c, "kits", p.Kits, func(k Kit) (string, []string) { return k.Key, []string{k.Name} }, func(where string, k Kit) {
		c.need(k.CheckMonths > 0, where, "check_months is missing", "manca check_months")
	})
}

func (p Plan) checkFromLevel(c *checker, where string, level int) {
	c.need(level >= 0 && level <= len(p.Levels), where, "from_level is no level", "from_level non è un livello")
}

func (p Plan) checkRoles(c *checker) {
	keyed(c, "roles", p.Roles, func(r Role) (string, []string) { return r.Key, both(r.Name) }, func(role string, r Role) {
		keyed(c, role, r.Tasks, func(t Task) (string, []string) { return t.Key, both(t.Text) }, func(where string, t Task) {
			p.checkFromLevel(c, where, t.FromLevel)
			c.need(t.DueMin == nil || *t.DueMin >= 0, where, "due_min is negative", "due_min è negativo")
			for _, when := range t.When {
				c.need(when == "day" || when == "night" || when == "holiday", where, "when is day, night or holiday", "when è day, night o holiday")
			}
		})
	})
}

// checkCascade wants each caller listed before those they call, which also rules out a loop.
func (p Plan) checkCascade(c *checker) {
	c.need(!slices.Contains(both(p.Cascade.Message), ""), "cascade.message", "a text is missing", "manca un testo")
	listed := map[string]bool{"": true}
	keyed(c, "cascade.contacts", p.Cascade.Contacts, func(k Contact) (string, []string) { return k.Key, []string{k.Name} }, func(where string, k Contact) {
		c.need(listed[k.CalledBy], where, "called_by names no earlier contact", "called_by non indica un contatto precedente")
		p.checkFromLevel(c, where, k.FromLevel)
		listed[k.Key] = true
	})
}

func (p Plan) checkMethods(c *checker) {
	c.need(len(p.Methods) > 0, "methods", "there is none", "non ce n'è nessuno")
	keyed(c, "methods", p.Methods, func(m triage.Method) (string, []string) { return m.Key, both(m.Name) }, func(where string, m triage.Method) {
		key, problem := m.Problem()
		c.need(key == "", where+"."+key, "%s", "%s", problem)
	})
}
