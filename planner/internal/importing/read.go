package importing

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"battuta/geo/track"
	"battuta/internal/fault"
	"battuta/internal/geofile"
	"battuta/internal/httpapi"
	"battuta/internal/i18n"
	"battuta/planner/internal/recording"
)

// plan is a shape as a file gave it.
type plan struct {
	name, description string
	geometry          orb.Geometry
	// tipo and lineKind are set where the file follows the datasheets.
	tipo, lineKind string
}

func readPlans(ctx context.Context, file httpapi.File) ([]plan, error) {
	start := make([]byte, min(file.Size, 512))
	if _, err := io.ReadFull(file.Reader(), start); err != nil {
		return nil, err
	}
	if geofile.Sniff(start) {
		return readGeoJSON(file)
	}
	files, err := recording.Parse(ctx, file)
	var plans []plan
	for _, f := range files {
		plans = append(plans, plansOf(f)...)
	}
	return plans, err
}

func readGeoJSON(file httpapi.File) ([]plan, error) {
	text, err := io.ReadAll(io.LimitReader(file.Reader(), geofile.MaxBytes+1))
	if err != nil {
		return nil, err
	}
	features, err := geofile.Read(text)
	if refusal, ok := fault.As(err); ok {
		refusal.Message = i18n.T("%.100s: %s", "%.100s: %s", file.Name, refusal.Message)
	}
	plans := make([]plan, len(features))
	for i, f := range features {
		property := map[string]string{}
		for name, value := range f.Properties {
			if value != nil {
				property[strings.ToUpper(name)] = strings.TrimSpace(fmt.Sprint(value))
			}
		}
		plans[i] = plan{
			name: cmp.Or(property["NOME"], property["NAME"]), description: cmp.Or(property["DESCRIZIONE"], property["DESCRIPTION"]),
			geometry: f.Geometry, tipo: strings.ToUpper(property["TIPO"]), lineKind: property["DESCRIZIONE_L"],
		}
	}
	return plans, err
}

// plansOf takes shapes, waypoints and the tracks that nobody recorded.
func plansOf(file track.File) (plans []plan) {
	for _, s := range file.Shapes {
		plans = append(plans, plan{name: s.Name, description: s.Description, geometry: s.Geometry})
	}
	for _, t := range file.Tracks {
		if start, _ := track.Span(t); start.IsZero() || t.Planned {
			plans = append(plans, plan{name: t.Name, geometry: drawing(t)})
		}
	}
	for _, w := range file.Waypoints {
		plans = append(plans, plan{name: w.Name, description: w.Description, geometry: orb.Point{w.Fix.Lon, w.Fix.Lat}})
	}
	return plans
}

// drawing reads closed segments as a zone's outline, which is how a zone travels in GPX. A ring inside
// an earlier one is a hole.
func drawing(t track.Track) orb.Geometry {
	lines := recording.Lines(t)
	var zone orb.MultiPolygon
	for _, line := range lines {
		ring := orb.Ring(line)
		if len(ring) < 4 || !ring.Closed() {
			return lines
		}
		if last := len(zone) - 1; last >= 0 && planar.RingContains(zone[last][0], ring[0]) {
			zone[last] = append(zone[last], ring)
		} else {
			zone = append(zone, orb.Polygon{ring})
		}
	}
	return zone
}
