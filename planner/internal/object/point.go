package object

import (
	"context"
	"regexp"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/planner/internal/position"
	"battuta/planner/internal/search"
	"battuta/planner/internal/shape"
)

// PointDraft is a point to mark.
type PointDraft struct {
	Type            string         `json:"type" doc:"PUA, UPN, PCA, UCL, SUPPORTO, ABITAZIONE, SALVATAGGI or RITROVAMENTI"`
	Position        string         `json:"position" doc:"In any form: degrees, DMS, UTM, MGRS or a map link"`
	ConfirmPosition bool           `json:"confirm_position,omitempty" doc:"Use a position that is far from the search"`
	Attributes      map[string]any `json:"attributes,omitempty" doc:"By the names in the type's datasheet"`
}

// singulars name the objects whose sheets have a plural name. These are numbered from the first.
var singulars = map[string]string{"SALVATAGGI": "SALVATAGGIO", "RITROVAMENTI": "RITROVAMENTO"}

// MarkPoint puts a typed position on the map.
func MarkPoint(ctx context.Context, c *search.Change, draft PointDraft) (Object, error) {
	sheet, err := placeSheet(draft.Type)
	if err != nil {
		return Object{}, err
	}
	at, err := position.Resolve(ctx, c, draft.Position, draft.ConfirmPosition)
	if err != nil {
		return Object{}, err
	}
	return addPoint(ctx, c, sheet, at, draft.Attributes)
}

func placeSheet(typed string) (datasheets.Sheet, error) {
	typed = strings.ToUpper(strings.TrimSpace(typed))
	var types []string
	for _, sheet := range datasheets.All() {
		if sheet.Layer != "places" {
			continue
		}
		if typed == sheet.Type || (typed != "" && typed == singulars[sheet.Type]) {
			return sheet, nil
		}
		types = append(types, sheet.Type)
	}
	return datasheets.Sheet{}, fault.Invalid("unknown_point_type", "%.40q is not a type of point. Use one of %s.",
		"%.40q non è un tipo di punto. Usa uno tra %s.", typed, strings.Join(types, ", "))
}

func addPoint(ctx context.Context, c *search.Change, sheet datasheets.Sheet, at orb.Point, typed map[string]any) (o Object, err error) {
	o = Object{Type: sheet.Type}
	if o.Geometry, err = shape.Check(ctx, c.DB, at); err != nil {
		return o, err
	}
	if o.Attributes, err = newAttributes(sheet, typed, c.Now); err != nil {
		return o, err
	}
	if o.Name, err = nextName(ctx, c, o); err != nil {
		return o, err
	}
	return commit(ctx, c, o, "object.created", "%s marked", "%s segnato")
}

var notInName = regexp.MustCompile(`[^\p{L}]+`)

// nextName gives PUA, PUA2, PUA3; a second van takes its command's name.
func nextName(ctx context.Context, c *search.Change, o Object) (string, error) {
	n, err := c.Next(ctx, o.Type)
	if err != nil {
		return "", err
	}
	if singular, ok := singulars[o.Type]; ok {
		return singular + strconv.Itoa(n), nil
	}
	command, _ := o.Attributes["COMANDO"].(string)
	command = strings.Trim(notInName.ReplaceAllString(strings.ToUpper(command), "_"), "_")
	const longestCommand = 40
	stem := o.Type
	if n > 1 && command != "" && len(command) <= longestCommand {
		stem += "_" + command
		if n, err = c.Next(ctx, stem); err != nil {
			return "", err
		}
	}
	if n == 1 {
		return stem, nil
	}
	return stem + strconv.Itoa(n), nil
}
