// Package verdict decides whether a mission may be called BATTUTA, and records the outcome that a person gives it.
package verdict

import (
	"slices"
	"time"

	"battuta/datasheets"
	"battuta/internal/i18n"
	"battuta/planner/internal/coverage"
	"battuta/planner/internal/team"
)

// facts are all that the rules look at. Teams and tracks are those of the sortie being judged:
// earlier sorties add to the covered share, but cannot stand in for this one.
type facts struct {
	state              string
	needsReview, water bool
	teamTypes          []string
	tracks             []evidence
	whollyRestricted   bool
	covered, threshold float64
}

// evidence is what one track proves.
type evidence struct {
	name             string
	ground           bool
	exported         bool
	awaitsWord       bool // It has no times, and the operator has not vouched for it.
	byDay, byNight   bool // It sweeps some of the mission.
	outsideTimes     bool // It sweeps some of the mission outside the sortie's times, and fitting them would count that.
	outFrom, outTill time.Time
}

type reason struct {
	code     string
	text     i18n.Text
	blocking bool
}

// ruling is what the rules allow.
type ruling struct {
	reasons []reason
	// onWord: a water team's leader vouches for it, in the note. belowThreshold: it takes the DTS and a note.
	onWord, belowThreshold bool
}

func (r ruling) blocked() bool {
	return slices.ContainsFunc(r.reasons, func(r reason) bool { return r.blocking })
}

func (r *ruling) add(blocking bool, code, en, it string, args ...any) {
	r.reasons = append(r.reasons, reason{code, i18n.T(en, it, args...), blocking})
}

// rule applies the procedure: BATTUTA needs a ground team, daylight and a GPS track.
func rule(f facts) (r ruling) {
	proved := slices.ContainsFunc(f.tracks, func(e evidence) bool { return e.ground && e.byDay })
	switch {
	case f.state == datasheets.DaBattere:
		r.add(true, "not_assigned", "No team is on this mission. Assign one first.", "Nessuna squadra è su questa mission. Prima assegnane una.")
	case f.state == datasheets.Battuta && !f.needsReview:
		r.add(true, "already_battuta", "It is already BATTUTA.", "È già BATTUTA.")
	case f.whollyRestricted:
		r.add(true, "wholly_restricted", "All of its ground is restricted.", "Tutto il suo terreno è interdetto.")
	case f.water && slices.ContainsFunc(f.teamTypes, team.IsWater):
		r.onWord = true
		r.add(false, "leader_word", "Work in water is judged by the team's own procedures: record its leader's word in the note.",
			"Il lavoro in acqua si valuta con le procedure della squadra: riporta nella nota la dichiarazione del capo squadra.")
	case !slices.ContainsFunc(f.teamTypes, team.IsGround):
		r.add(true, "no_ground_team", "No ground team (SAR or SAF) took part. Dogs, drones, helicopters and boats that find nothing leave a mission DA_BATTERE.",
			"Non ha partecipato una squadra a terra (SAR o SAF). Cinofili, droni, elicotteri e imbarcazioni con esito negativo lasciano la mission DA_BATTERE.")
	case !slices.ContainsFunc(f.tracks, func(e evidence) bool { return e.ground }):
		r.add(true, "no_track", "There is no GPS track from a ground team of this sortie.", "Non c'è una traccia GPS di una squadra a terra di questa uscita.")
	default:
		r.explainTracks(f.tracks, !proved)
		if r.belowThreshold = proved && f.covered < f.threshold; r.belowThreshold {
			r.add(false, "below_threshold", "Only %d %% is covered, under the %d %% set. BATTUTA needs the DTS and a note, and the gaps become new missions unless the DTS waives them.",
				"La copertura (%d %%) è sotto la soglia (%d %%). Per BATTUTA servono il DTS e una nota, e le lacune diventano nuove mission salvo rinuncia del DTS.",
				coverage.Percent(f.covered), coverage.Percent(f.threshold))
		}
	}
	return r
}

// explainTracks says why each ground track counts for less than it might. With no proof at all, each of these blocks.
func (r *ruling) explainTracks(tracks []evidence, blocking bool) {
	for _, e := range tracks {
		if !e.ground {
			continue
		}
		if e.outsideTimes {
			r.add(blocking, "outside_sortie", "%s was recorded from %s to %s, wholly or partly outside the sortie's times. If the paperwork was late, correct the times.",
				"%s è stata registrata dal %s al %s, in tutto o in parte fuori dagli orari dell'uscita. Se la registrazione è stata tardiva, correggi gli orari.",
				e.name, i18n.DateTime(e.outFrom), i18n.DateTime(e.outTill))
		}
		switch {
		case e.exported:
			r.add(blocking, "own_export", "%s is a mission exported from Battuta, not a walk.", "%s è una mission esportata da Battuta, non un cammino.", e.name)
		case e.awaitsWord:
			r.add(blocking, "untimed", "%s has no times and may be a mere plan. It counts only if you confirm that it was walked by day.",
				"%s non ha orari e potrebbe essere solo un piano. Conta solo se confermi che è stata percorsa di giorno.", e.name)
		case e.byNight && !e.byDay:
			r.add(blocking, "night", "%s was walked at night, and only daylight counts.", "%s è stata percorsa di notte, e conta solo la luce del giorno.", e.name)
		case e.byNight:
			r.add(false, "partly_night", "Part of %s was walked at night, and that part does not count.", "Parte di %s è stata percorsa di notte, e quella parte non conta.", e.name)
		case !e.byDay && !e.outsideTimes:
			r.add(blocking, "track_misses", "Nothing that counts of %s touches this mission. Check whose it is, its clock, and what cleaning dropped.",
				"Nessun tratto valido di %s tocca questa mission. Controlla di chi è, il suo orologio e che cosa ha scartato la pulizia.", e.name)
		}
	}
}
