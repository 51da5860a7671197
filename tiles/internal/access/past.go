package access

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"
	"time"

	"battuta/internal/fault"
	"battuta/internal/layer"
)

// momentOf reads ?seq= or ?at=, and is zero for the present. Some WMS clients put names in capitals.
func momentOf(r *http.Request) (moment layer.Moment, err error) {
	query := r.URL.Query()
	seq, at := cmp.Or(query.Get("seq"), query.Get("SEQ")), query.Get("at")
	switch {
	case seq != "" && at != "":
		return moment, fault.Invalid("invalid_moment", "Give seq or at, not both.", "Indica seq oppure at, non entrambi.")
	case seq != "":
		if moment.Seq, err = strconv.ParseInt(seq, 10, 64); err != nil || moment.Seq < 1 {
			return moment, fault.Invalid("invalid_moment", "%.40q is not a journal number.", "%.40q non è un numero del registro.", seq)
		}
	case at != "":
		// The plus of an offset that was not escaped arrives as a space.
		if moment.At, err = time.Parse(time.RFC3339, strings.ReplaceAll(at, " ", "+")); err != nil || moment.At.IsZero() {
			return moment, fault.Invalid("invalid_moment", "%.40q is not a time such as 2026-06-10T14:30:00+02:00.",
				"%.40q non è un orario come 2026-06-10T14:30:00+02:00.", at)
		}
	}
	return moment, nil
}

func (router Router) accountView(r *http.Request, id string) (layer.View, error) {
	switch moment, err := momentOf(r); {
	case err != nil:
		return layer.View{}, err
	case moment == layer.Moment{}:
		return router.Source.Search(r.Context(), id)
	default:
		return router.Source.Past(r.Context(), id, moment)
	}
}

// sharedView refuses the past, which holds what was withdrawn on purpose.
func (router Router) sharedView(r *http.Request, token string) (layer.View, error) {
	if moment, err := momentOf(r); err != nil || moment != (layer.Moment{}) {
		return layer.View{}, fault.Invalid("present_only", "A share link shows only the present.", "Un link di condivisione mostra solo il presente.")
	}
	return router.Source.Shared(r.Context(), token)
}

// SameMoment makes a link lead to the moment that this request shows.
func (r Request) SameMoment(link string) string {
	if r.View.SeenFrom == "" {
		return link
	}
	address, query, open := strings.Cut(link, "?")
	if link = address + "?seq=" + strconv.FormatInt(r.View.Seq, 10); open {
		return link + "&" + query
	}
	return link
}
