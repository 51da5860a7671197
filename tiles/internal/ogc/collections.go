package ogc

import (
	"slices"
	"strings"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/scene"
)

const (
	crs84     = "http://www.opengis.net/def/crs/OGC/1.3/CRS84"
	relations = "http://www.opengis.net/def/rel/ogc/1.0/"
)

func layerOf(r access.Request) (datasheets.Layer, error) {
	name, layers := r.PathValue("layer"), datasheets.Layers()
	at := slices.IndexFunc(layers, func(l datasheets.Layer) bool { return l.Name == name })
	if at < 0 {
		return datasheets.Layer{}, fault.NotFound("no_such_collection", "There is no collection %.40q. The collections are: %s.",
			"La collezione %.40q non esiste. Le collezioni sono: %s.", name, strings.Join(scene.Names(layers), ", "))
	}
	return layers[at], nil
}

func pathOf(l datasheets.Layer) string { return "/collections/" + l.Name }

func wording(r access.Request, label datasheets.Label) string {
	return i18n.Text(label).For(r.Context())
}

func (s Service) collections(r access.Request) (object, error) {
	shown, err := s.Scenes.Scene(r.Context(), r.View)
	if err != nil {
		return nil, err
	}
	var all []object
	for _, l := range datasheets.Layers() {
		all = append(all, describe(r, shown, l))
	}
	return object{"collections": all, "links": []link{linkTo(r, "/collections", "self", jsonType)}}, nil
}

func (s Service) collection(r access.Request) (object, error) {
	l, err := layerOf(r)
	if err != nil {
		return nil, err
	}
	shown, err := s.Scenes.Scene(r.Context(), r.View)
	if err != nil {
		return nil, err
	}
	return describe(r, shown, l), nil
}

func describe(r access.Request, shown *scene.Scene, l datasheets.Layer) object {
	path := pathOf(l)
	return object{
		"id": l.Name, "title": wording(r, l.Label), "itemType": "feature", "crs": []string{crs84},
		"itemCount": len(shown.Features(l.Name)),
		"extent":    object{"spatial": object{"bbox": [][4]float64{extent(shown, l)}, "crs": crs84}},
		"links": []link{
			linkTo(r, path, "self", jsonType),
			linkTo(r, path+"/items", "items", geoJSONType),
			linkTo(r, path+"/schema.xsd", "describedby", xmlType),
			linkTo(r, path+"/schema.xsd", "describedBy", xmlType), // GDAL 3.6 knows only this spelling.
			linkTo(r, path+"/schema", relations+"schema", schemaType),
			linkTo(r, path+"/queryables", relations+"queryables", schemaType),
		},
	}
}

// extent bounds a layer. An empty one takes the search's bounds, or the world's, since QGIS needs some.
func extent(shown *scene.Scene, l datasheets.Layer) [4]float64 {
	for _, layers := range [][]datasheets.Layer{{l}, datasheets.Layers()} {
		if box, found := shown.Bounds(layers); found {
			return [4]float64{max(box.Left(), -180), box.Bottom(), min(box.Right(), 180), box.Top()}
		}
	}
	return [4]float64{-180, -90, 180, 90}
}
