package ogc

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/collection"
	"battuta/tiles/internal/scene"
)

func (s Service) items(w http.ResponseWriter, r access.Request) error {
	l, err := layerOf(r)
	if err != nil {
		return err
	}
	fields, given := fieldsOf(r, l), r.URL.Query()
	q, err := parseQuery(given, fields)
	if err != nil {
		return err
	}
	self := pageLink(r, l, given, "self")
	return s.features(w, r, self, func(shown *scene.Scene, w io.Writer) error {
		matched := slices.DeleteFunc(slices.Clone(shown.Features(l.Name)), func(f *scene.Feature) bool { return !q.matches(f) })
		page, more := q.page(matched)
		links := []link{self, linkTo(r, pathOf(l), "collection", jsonType)}
		if more {
			given.Del("offset")
			given.Set("after", strconv.FormatInt(page[len(page)-1].ID, 10))
			links = append(links, pageLink(r, l, given, "next"))
		}
		for i, feature := range page {
			page[i] = uniform(feature, l, fields)
		}
		return writePage(w, page, len(matched), links)
	})
}

func pageLink(r access.Request, l datasheets.Layer, given url.Values, rel string) link {
	address := url.URL{Path: pathOf(l) + "/items", RawQuery: given.Encode()}
	return linkTo(r, address.String(), rel, geoJSONType)
}

// page sorts the features and cuts one page out. Pages follow ids and not positions, so a withdrawal
// between two requests makes no other feature slip through.
func (q query) page(matched []*scene.Feature) (page []*scene.Feature, more bool) {
	slices.SortFunc(matched, func(a, b *scene.Feature) int { return cmp.Compare(a.ID, b.ID) })
	for len(matched) > 0 && matched[0].ID <= q.after {
		matched = matched[1:]
	}
	rest := matched[min(q.offset, int64(len(matched))):]
	page = rest[:min(q.limit, int64(len(rest)))]
	return page, len(rest) > len(page)
}

// uniform gives a copy with the layer's one type of geometry and all of its fields: QGIS guesses both from the first features.
func uniform(feature *scene.Feature, l datasheets.Layer, fields []datasheets.Attribute) *scene.Feature {
	copied := *feature
	copied.Shape.Multi = inParts(l) || len(feature.Shape.Parts) > 1
	copied.Properties = make(map[string]any, len(fields))
	for _, field := range fields {
		value := feature.Properties[field.Name]
		// Written as 25, an area of 25.0 would make its field an integer.
		if number, ok := value.(float64); ok && number == float64(int64(number)) {
			value = json.Number(strconv.FormatFloat(number, 'f', 1, 64))
		}
		copied.Properties[field.Name] = value
	}
	return &copied
}

func writePage(w io.Writer, page []*scene.Feature, matched int, links []link) error {
	linked, err := json.Marshal(links)
	if err != nil {
		return err
	}
	text := fmt.Appendf(nil, `{"type":"FeatureCollection","numberMatched":%d,"numberReturned":%d,"links":%s,"features":[`, matched, len(page), linked)
	for i, feature := range page {
		if i > 0 {
			text = append(text, ',')
		}
		if text, err = collection.AppendFeature(text, feature); err != nil {
			return err
		}
		if _, err := w.Write(text); err != nil {
			return err
		}
		text = text[:0]
	}
	_, err = w.Write(append(text, "]}\n"...))
	return err
}

func (s Service) item(w http.ResponseWriter, r access.Request) error {
	l, err := layerOf(r)
	if err != nil {
		return err
	}
	id := r.PathValue("feature")
	self := linkTo(r, pathOf(l)+"/items/"+url.PathEscape(id), "self", geoJSONType)
	return s.features(w, r, self, func(shown *scene.Scene, w io.Writer) error {
		features := shown.Features(l.Name)
		at := slices.IndexFunc(features, func(f *scene.Feature) bool { return strconv.FormatInt(f.ID, 10) == id })
		if at < 0 {
			return fault.NotFound("no_such_feature", "There is no feature %.40q here. An id changes with each edit.",
				"Qui non c'è l'elemento %.40q. L'id cambia a ogni modifica.", id)
		}
		text, err := collection.AppendFeature(nil, uniform(features[at], l, fieldsOf(r, l)))
		if err != nil {
			return err
		}
		linked, err := json.Marshal([]link{self, linkTo(r, pathOf(l), "collection", jsonType)})
		if err != nil {
			return err
		}
		// The links go in before the feature's closing brace.
		_, err = fmt.Fprintf(w, `%s,"links":%s}`, text[:len(text)-1], linked)
		return err
	})
}
