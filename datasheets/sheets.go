// Package datasheets is the TAS data model: the objects of a search, their attributes, colours and names.
// Validation, forms, styles, legends and exports all read this one table.
package datasheets

import "slices"

// Label is a name for people, in English and Italian.
type Label struct {
	En string `json:"en"`
	It string `json:"it"`
}

// Sheet is one type of object.
type Sheet struct {
	DS    int    `json:"ds"`
	Type  string `json:"type" doc:"The value of TIPO"`
	Label Label  `json:"label"`
	// Layer is the name of the Layer that holds these objects.
	Layer string `json:"layer"`
	// State is set on missions only.
	State  string `json:"state,omitempty"`
	Colour string `json:"colour"`
	// Symbol is set on points only: circle, square, diamond, triangle, flag, house or cross.
	Symbol string `json:"symbol,omitempty"`
	// Personal objects never leave through a share link.
	Personal bool `json:"personal,omitempty"`
	// Attributes are those beside NOME, TIPO, DS and MODIFIED_DATA, which every object has.
	Attributes []Attribute `json:"attributes"`
}

// The states of a mission.
const (
	DaBattere = "DA_BATTERE"
	InBattuta = "IN_BATTUTA"
	Battuta   = "BATTUTA"
)

// Red, orange and yellow mean mission states and nothing else.
const (
	red    = "#d7191c"
	orange = "#f57c00"
	yellow = "#f2d600"
	blue   = "#1450c8"
	navy   = "#1f3a5f"
	purple = "#7b2fbe"
	green  = "#13803b"
	grey   = "#4a4f57"
	black  = "#111111"
)

// All returns every sheet. The caller may change the result.
func All() []Sheet {
	a := newAttributes()
	sighting := []Attribute{a.time, a.description, a.note}
	post := []Attribute{a.time, a.note}
	mission := []Attribute{a.state, a.sweeps, a.teams, computed(a.time), a.covered, a.review, a.description, a.note}
	zone := append(slices.Clone(mission), a.hectares)
	line := append(slices.Clone(mission), a.lineKind, a.metres)
	waypoint := []Attribute{a.team, computed(a.body), a.time, a.description, a.note}
	track := []Attribute{a.mission, a.team, computed(a.body), computed(a.time), a.day, a.metres, a.valid}
	return []Sheet{
		{DS: 200, Type: "PUA", Label: Label{"Last seen (PUA)", "Ultimo avvistamento (PUA)"}, Layer: "places", Colour: purple, Symbol: "diamond", Attributes: sighting},
		{DS: 201, Type: "UPN", Label: Label{"Last known point (UPN)", "Ultimo punto noto (UPN)"}, Layer: "places", Colour: purple, Symbol: "triangle", Attributes: sighting},
		{DS: 1, Type: "PCA", Label: Label{"Command post (PCA)", "Posto di comando (PCA)"}, Layer: "places", Colour: navy, Symbol: "flag", Attributes: post},
		{DS: 6, Type: "UCL", Label: Label{"Command van (UCL)", "Unità di comando (UCL)"}, Layer: "places", Colour: navy, Symbol: "square", Attributes: []Attribute{a.command, a.time, a.note}},
		{DS: 7, Type: "SUPPORTO", Label: Label{"Support point", "Punto di supporto"}, Layer: "places", Colour: navy, Symbol: "circle", Attributes: sighting},
		{DS: 203, Type: "ABITAZIONE", Label: Label{"Home", "Abitazione"}, Layer: "places", Colour: grey, Symbol: "house", Personal: true, Attributes: []Attribute{a.description, a.note}},
		{DS: 2, Type: "SALVATAGGI", Label: Label{"Rescue", "Salvataggio"}, Layer: "places", Colour: green, Symbol: "cross", Attributes: []Attribute{a.time, a.india, a.rescued, a.distinction, a.note}},
		{DS: 3, Type: "RITROVAMENTI", Label: Label{"Found dead", "Ritrovamento"}, Layer: "places", Colour: black, Symbol: "cross", Attributes: []Attribute{a.time, a.distinction, a.note}},
		{DS: 202, Type: "AREA_RICERCA", Label: Label{"Search area", "Area di ricerca"}, Layer: "areas", Colour: purple, Attributes: []Attribute{a.centre, a.radius, a.hectares, a.time, a.description, a.note}},
		{DS: 217, Type: "RESTRICTED_AREA", Label: Label{"Restricted area", "Area interdetta"}, Layer: "restricted", Colour: grey, Attributes: []Attribute{a.hectares, a.time, a.description, a.note}},
		{DS: 206, Type: "ZONA_DA_BATTERE", Label: Label{"Zone to search", "Zona da battere"}, Layer: "zones", State: DaBattere, Colour: red, Attributes: zone},
		{DS: 209, Type: "ZONA_IN_BATTUTA", Label: Label{"Zone being searched", "Zona in battuta"}, Layer: "zones", State: InBattuta, Colour: orange, Attributes: zone},
		{DS: 212, Type: "ZONA_BATTUTA", Label: Label{"Zone searched", "Zona battuta"}, Layer: "zones", State: Battuta, Colour: yellow, Attributes: zone},
		{DS: 205, Type: "PERCORSO_DA_BATTERE", Label: Label{"Route to search", "Percorso da battere"}, Layer: "lines", State: DaBattere, Colour: red, Attributes: line},
		{DS: 208, Type: "PERCORSO_IN_BATTUTA", Label: Label{"Route being searched", "Percorso in battuta"}, Layer: "lines", State: InBattuta, Colour: orange, Attributes: line},
		{DS: 211, Type: "PERCORSO_BATTUTO", Label: Label{"Route searched", "Percorso battuto"}, Layer: "lines", State: Battuta, Colour: yellow, Attributes: line},
		{DS: 204, Type: "PUNTO_DA_BATTERE", Label: Label{"Point to search", "Punto da battere"}, Layer: "points", State: DaBattere, Colour: red, Symbol: "circle", Attributes: mission},
		{DS: 207, Type: "PUNTO_IN_BATTUTA", Label: Label{"Point being searched", "Punto in battuta"}, Layer: "points", State: InBattuta, Colour: orange, Symbol: "circle", Attributes: mission},
		{DS: 210, Type: "PUNTO_BATTUTO", Label: Label{"Point searched", "Punto battuto"}, Layer: "points", State: Battuta, Colour: yellow, Symbol: "circle", Attributes: mission},
		{DS: 214, Type: "TRACCIA_SQUADRA_ORDINARIA", Label: Label{"Track, ordinary team", "Traccia, squadra ordinaria"}, Layer: "tracks", Colour: blue, Attributes: track},
		{DS: 216, Type: "TRACCIA_SQUADRA_SPECIALIZZATA", Label: Label{"Track, specialised team", "Traccia, squadra specializzata"}, Layer: "tracks", Colour: "#b0209a", Attributes: track},
		{DS: 213, Type: "PUNTO_SQUADRA_ORDINARIA", Label: Label{"Waypoint, ordinary team", "Waypoint, squadra ordinaria"}, Layer: "waypoints", Colour: blue, Symbol: "circle", Attributes: waypoint},
		{DS: 215, Type: "PUNTO_SQUADRA_SPECIALIZZATA", Label: Label{"Waypoint, specialised team", "Waypoint, squadra specializzata"}, Layer: "waypoints", Colour: "#b0209a", Symbol: "circle", Attributes: waypoint},
	}
}

// ByType finds the sheet whose TIPO is given.
func ByType(name string) (Sheet, bool) {
	return find(func(s Sheet) bool { return s.Type == name })
}

// ForMission finds the sheet of a mission from its layer (zones, lines or points) and state.
func ForMission(layer, state string) (Sheet, bool) {
	return find(func(s Sheet) bool { return s.State != "" && s.Layer == layer && s.State == state })
}

func find(match func(Sheet) bool) (Sheet, bool) {
	sheets := All()
	if i := slices.IndexFunc(sheets, match); i >= 0 {
		return sheets[i], true
	}
	return Sheet{}, false
}
