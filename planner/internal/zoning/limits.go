package zoning

import (
	"github.com/paulmach/orb/geo"

	"battuta/internal/fault"
)

const (
	hectare       = 10_000
	leastTargetHa = 2
	mostTargetHa  = 500
	// mostAreaHa holds the square round a circle of 6 km radius.
	mostAreaHa = 15_000
	mostZones  = 1000
)

func (j job) check() error {
	switch {
	case j.targetM2 < leastTargetHa*hectare || j.targetM2 > mostTargetHa*hectare:
		return fault.Invalid("target_out_of_range", "The size of a zone must be between %d and %d ha, not %g.",
			"La dimensione di una zona deve essere tra %d e %d ha, non %g.", leastTargetHa, mostTargetHa, j.targetM2/hectare)
	case geo.Area(j.area.Orb) > mostAreaHa*hectare:
		return fault.Invalid("area_too_large", "Zones are proposed for up to %d ha, and this area has %.0f. Draw a smaller one and begin there.",
			"Le zone si propongono fino a %d ha, e quest'area ne ha %.0f. Tracciane una più piccola e comincia da lì.", mostAreaHa, geo.Area(j.area.Orb)/hectare)
	case j.free.IsZero():
		return fault.Conflict("ground_already_planned", "All of this area is already in zones, or restricted.", "Tutta quest'area è già divisa in zone, o interdetta.")
	case geo.Area(j.free.Orb) > mostZones*j.targetM2:
		return fault.Invalid("too_many_zones", "That would make more than %d zones. Choose larger zones, or a smaller area.",
			"Ne verrebbero più di %d zone. Scegli zone più grandi, o un'area più piccola.", mostZones)
	}
	return nil
}
