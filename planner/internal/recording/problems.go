package recording

import (
	"errors"

	"battuta/geo/track"
	"battuta/internal/fault"
	"battuta/internal/i18n"
)

// refusal turns the reader's error into a fault that names the file.
func refusal(filename string, err error) error {
	problem, ok := errors.AsType[track.Problem](err)
	if !ok {
		return err
	}
	kind := fault.KindInvalid
	if problem.Code == track.TooLarge || problem.Code == track.TooManyPoints || problem.Code == track.TooManyItems {
		kind = fault.KindTooLarge
	}
	return &fault.Error{Kind: kind, Code: string(problem.Code), Message: i18n.T("%.100s: %s", "%.100s: %s", filename, describe(problem))}
}

func describe(p track.Problem) i18n.Text {
	return i18n.Text{En: p.Error(), It: italian(p).It}
}

func italian(p track.Problem) i18n.Text {
	it := func(format string, args ...any) i18n.Text { return i18n.T(format, format, args...) }
	switch p.Code {
	case track.NotATrack:
		if p.Detail != "" {
			return it("non è un file di traccia: sembra %s", p.Detail)
		}
		return it("non è un file di traccia (GPX, KML, KMZ, TCX o FIT)")
	case track.EmptyFile:
		return it("il file è vuoto")
	case track.NoPositions:
		return it("il file %s non contiene posizioni", p.Detail)
	case track.Unreadable:
		return it("il file %s è troppo danneggiato per essere letto", p.Detail)
	case track.Encrypted:
		return it("l'archivio è protetto da password")
	case track.TooLarge:
		return it("il file supera il limite di %s, anche una volta decompresso", p.Detail)
	case track.TooManyPoints:
		return it("il file supera il limite di %s punti", p.Detail)
	case track.TooManyItems:
		return it("il file supera il limite di %s elementi", p.Detail)
	case track.TooDeep:
		return it("il file supera il limite di %s livelli di annidamento", p.Detail)
	case track.CutOff:
		return it("il file è troncato o danneggiato: è stato tenuto ciò che era leggibile")
	case track.BadChecksum:
		return it("il controllo di integrità non torna: il file potrebbe essere alterato")
	case track.PointsSkipped:
		return it("punti senza posizione valida, saltati: %d", p.Count)
	case track.NoTimeZone:
		return it("orari senza fuso, letti come UTC: %d; se erano in ora locale, sposta la traccia nel tempo", p.Count)
	case track.TimesDropped:
		return it("orari illeggibili o con un anno impossibile, scartati tenendo la posizione: %d", p.Count)
	case track.NoTimes:
		return it("tracce senza orari, che valgono solo se confermi che sono state percorse di giorno: %d", p.Count)
	case track.SomeTimesMissing:
		return it("punti senza orario: %d", p.Count)
	case track.TimesUnpaired:
		return it("tracce con un numero diverso di orari e posizioni, lette senza orari: %d", p.Count)
	case track.Rollover:
		return it("le date potrebbero essere indietro di 1.024 settimane (rollover GPS): puoi correggerle spostando la traccia nel tempo")
	case track.PlannedCourse:
		return it("percorsi pianificati, non registrazioni, che valgono solo se confermi che sono stati percorsi: %d", p.Count)
	case track.DuplicatePath:
		return it("linee che ripetono una traccia con orari, contate una volta sola: %d", p.Count)
	case track.LinkNotFollowed:
		return it("il file rimanda a dati esterni (NetworkLink), che non vengono mai aperti")
	case track.MemberSkipped:
		return it("%s, nell'archivio, non è stato letto", p.Detail)
	}
	return it("%s", p.Error())
}
