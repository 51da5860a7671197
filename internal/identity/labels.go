package identity

import "battuta/internal/i18n"

// Describe returns what the role is called on screen, and what it is for.
func (r Role) Describe() (label, duties i18n.Text) {
	switch r {
	case Administrator:
		return i18n.T("Administrator", "Amministratore"),
			i18n.T("Manages users, and may do all that the other roles do.", "Gestisce gli utenti e può fare tutto ciò che fanno gli altri ruoli.")
	case DTS:
		return i18n.T("DTS", "DTS"),
			i18n.T("Directs the search and decides what counts as searched.", "Dirige la ricerca e decide che cosa è stato battuto.")
	case Operator:
		return i18n.T("Operator", "Operatore"),
			i18n.T("Draws the map, sends teams out and loads their tracks.", "Disegna la mappa, invia le squadre e ne carica le tracce.")
	case Viewer:
		return i18n.T("Viewer", "Osservatore"),
			i18n.T("Follows the search and changes nothing.", "Segue la ricerca senza modificare nulla.")
	case Dispatcher:
		return i18n.T("Dispatcher", "Operatore SOREU"),
			i18n.T("Takes calls and sends vehicles, in their own control rooms.", "Riceve le chiamate e invia i mezzi, nelle proprie SOREU.")
	case Crew:
		return i18n.T("Crew", "Equipaggio"),
			i18n.T("Sees their vehicle's mission and sends its states.", "Vede la missione del proprio mezzo e ne invia gli stati.")
	case Gateway:
		return i18n.T("Gateway", "Gateway"),
			i18n.T("A program that relays states from terminals or radios.", "Un programma che inoltra gli stati di terminali o radio.")
	case Doctor:
		return i18n.T("Doctor", "Medico"),
			i18n.T("Treats the patients of their hospital, and alone records a death.", "Cura i pazienti del proprio ospedale ed è l'unico a registrare un decesso.")
	case Nurse:
		return i18n.T("Nurse", "Infermiere"),
			i18n.T("Does triage and keeps the patients' sheets.", "Esegue il triage e tiene le schede dei pazienti.")
	case HospitalStaff:
		return i18n.T("Hospital staff", "Personale ospedaliero"),
			i18n.T("Runs the cascade, action cards and beds, with no clinical data.", "Segue cascata, action card e posti letto, senza dati clinici.")
	case RelativesDesk:
		return i18n.T("Relatives' desk", "Sportello familiari"),
			i18n.T("Records who is looking for whom, with no clinical data.", "Registra chi cerca chi, senza dati clinici.")
	}
	return i18n.Text{}, i18n.Text{}
}

// Labels lists roles as users know them.
func Labels(roles []Role) i18n.Text {
	labels := make([]i18n.Text, len(roles))
	for i, role := range roles {
		labels[i], _ = role.Describe()
	}
	return i18n.Join(", ", labels)
}
