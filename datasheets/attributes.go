package datasheets

import (
	"slices"
	"strings"
)

// Attribute is one field of a sheet.
type Attribute struct {
	Name  string `json:"name"`
	Label Label  `json:"label"`
	// Kind is text, integer, number, choice, or time (gg/mm/aaaa hh:mm, local).
	Kind   string   `json:"kind" enum:"text,integer,number,choice,time"`
	Values []string `json:"values,omitempty"`
	// Default is the value of a new object that gives none.
	Default any `json:"default,omitempty"`
	// Computed attributes are filled in by the product, never typed.
	Computed bool `json:"computed,omitempty"`
	// Personal attributes may name a person or tell of their health, and never leave through a share link.
	Personal bool `json:"personal,omitempty"`
}

// Choice returns the allowed value that text stands for, whatever its case and spacing.
func (a Attribute) Choice(text string) (string, bool) {
	value := strings.Join(strings.Fields(strings.ToUpper(text)), "_")
	// The procedure spells these two both ways.
	switch value {
	case "FLUVIALE":
		value = "FIUME_TORRENTE"
	case "ALTRI":
		value = "ALTRO"
	}
	return value, slices.Contains(a.Values, value)
}

// Attribute finds one of the sheet's attributes.
func (s Sheet) Attribute(name string) (Attribute, bool) {
	if i := slices.IndexFunc(s.Attributes, func(a Attribute) bool { return a.Name == name }); i >= 0 {
		return s.Attributes[i], true
	}
	return Attribute{}, false
}

// EnteSAR is the body that a team's leader belongs to.
func EnteSAR() Attribute { return newAttributes().body }

type attributes struct {
	time, description, note, command, india, rescued, distinction, lineKind, body               Attribute
	centre, radius, hectares, metres, state, sweeps, teams, covered, review, mission, team, day Attribute
	valid                                                                                       Attribute
}

func computed(a Attribute) Attribute {
	a.Computed = true
	return a
}

func newAttributes() attributes {
	figure := func(name, kind, en, it string) Attribute {
		return Attribute{Name: name, Kind: kind, Label: Label{en, it}, Computed: true}
	}
	return attributes{
		time:        Attribute{Name: "DATA_ORA", Kind: "time", Label: Label{"Date and time", "Data e ora"}},
		description: Attribute{Name: "DESCRIZIONE", Kind: "text", Label: Label{"Description", "Descrizione"}, Personal: true},
		note:        Attribute{Name: "NOTE", Kind: "text", Label: Label{"Notes", "Note"}, Personal: true},
		command:     Attribute{Name: "COMANDO", Kind: "text", Label: Label{"Fire command", "Comando"}},
		india: Attribute{
			Name: "CODICE_SANITARIO", Kind: "choice", Label: Label{"Health code", "Codice sanitario"},
			Values: []string{"INDIA0", "INDIA1", "INDIA2", "INDIA3"}, Personal: true,
		},
		rescued: Attribute{Name: "NUMERO_SALVATI", Kind: "integer", Label: Label{"Number rescued", "Numero salvati"}, Default: 1},
		distinction: Attribute{
			Name: "DISTINZIONE", Kind: "choice", Label: Label{"People or animals", "Distinzione"},
			Values: []string{"PERSONE", "ANIMALI"}, Default: "PERSONE",
		},
		lineKind: Attribute{
			Name: "DESCRIZIONE_L", Kind: "choice", Label: Label{"Kind of route", "Tipo di percorso"},
			Values: []string{"STRADA", "SENTIERO", "FIUME_TORRENTE"},
		},
		body: Attribute{
			Name: "ENTE_SAR", Kind: "choice", Label: Label{"Leader's body", "Ente del capo squadra"},
			Values: []string{"VVF", "FORZE_ORDINE", "VOLONTARI", "FORZE_MILITARI", "CNSAS", "118", "GUARDIA_COSTIERA", "ALTRO"},
		},
		centre:   figure("CENTRO", "text", "Centre", "Centro"),
		radius:   figure("RAGGIO_M", "number", "Radius (m)", "Raggio (m)"),
		hectares: figure("AREA_HA", "number", "Area (ha)", "Superficie (ha)"),
		metres:   figure("LUNGHEZZA_M", "number", "Length (m)", "Lunghezza (m)"),
		state:    figure("STATO", "text", "State", "Stato"),
		sweeps:   figure("NUMERO_BATTUTE", "integer", "Sweep number", "Numero battute"),
		teams:    figure("SQUADRE", "text", "Teams", "Squadre"),
		covered:  figure("COPERTURA", "integer", "Covered (%)", "Copertura (%)"),
		review:   figure("DA_RIVEDERE", "text", "Up for review (SI or NO)", "Da rivedere"),
		mission:  figure("MISSION", "text", "Mission", "Mission"),
		team:     figure("SQUADRA", "text", "Team", "Squadra"),
		day:      figure("GIORNO", "text", "Day (gg/mm/aaaa)", "Giorno"),
		valid:    figure("PERCORSA", "text", "Counts as travelled (SI or NO)", "Vale come percorsa"),
	}
}
