package wms

import (
	"context"
	_ "embed"
	"encoding/xml"
	"fmt"
	"image"
	"net/http"
	"slices"
	"strings"
	"text/template"

	"github.com/paulmach/orb"

	"battuta/datasheets"
	"battuta/internal/ground"
	"battuta/internal/i18n"
	"battuta/internal/picture"
	"battuta/tiles/internal/access"
)

//go:embed capabilities.xml
var capabilitiesTemplate string

// description is what the template reads.
type description struct {
	Modern                      bool
	Title, Address              string
	MaxSide, MaxLayers          int
	PictureFormats, InfoFormats []string
	Root                        describedLayer
}

type describedLayer struct {
	Modern, Queryable   bool
	Name, Title, Credit string
	Systems             []string
	Degrees             orb.Bound
	Boxes               []describedBox
	LegendURL           string
	LegendSize          image.Point
	Children            []describedLayer
}

type describedBox struct {
	System string
	orb.Bound
}

func (s Service) capabilities(w http.ResponseWriter, r access.Request, v version) error {
	root, err := s.describe(r, v)
	if err != nil {
		return err
	}
	number := func(value float64) string { return fmt.Sprintf("%.7f", value) }
	page, err := template.New("").Funcs(template.FuncMap{"xml": escaped, "number": number}).Parse(capabilitiesTemplate)
	if err != nil {
		return err
	}
	var text strings.Builder
	err = page.Execute(&text, description{v == v130, root.Title, r.SameMoment(r.Link(path) + "?"), maxSide, maxLayers, pictureFormats(), infoFormats(), root})
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", map[version]string{v111: "application/vnd.ogc.wms_xml", v130: "text/xml"}[v])
	_, _ = fmt.Fprint(w, xml.Header, text.String()) // Fails only when the caller has gone.
	return nil
}

func (s Service) describe(r access.Request, v version) (root describedLayer, err error) {
	ctx := r.Context()
	shown, err := s.drawer.Scenes.Scene(ctx, r.View)
	if err != nil {
		return root, err
	}
	catalogue, err := s.drawer.Ground.Catalogue(ctx)
	if err != nil {
		return root, err
	}
	extent := room(shown.Bounds(datasheets.Layers()))
	layer := func(name string, title i18n.Text, shows ...picture.Layer) describedLayer {
		l := describedLayer{Modern: v == v130, Queryable: len(shows) > 0, Name: name, Title: title.For(ctx)}
		if len(shows) > 0 {
			l.LegendURL = fmt.Sprintf("%s?SERVICE=WMS&VERSION=%s&REQUEST=GetLegendGraphic&FORMAT=image/png&LAYER=%s", r.Link(path), v, name)
			l.LegendSize = legendSize(ctx, s.drawer.Legend(shows), 1)
		}
		return l.within(extent, v)
	}
	search := layer(searchLayer, i18n.T("Search", "Ricerca"), picture.Layers()...)
	for _, l := range picture.Layers() {
		search.Children = append(search.Children, layer(string(l), titleOf(l), l))
	}
	base := describeBase(ctx, catalogue, extent, v)
	root = layer(rootLayer, i18n.T("Battuta: %s", "Battuta: %s", r.View.Title), picture.Layers()...)
	// A style is inherited, and may not be defined again below: only the leaves have one.
	root.LegendURL, search.LegendURL = "", ""
	root.Children = []describedLayer{base, search}
	for _, system := range systems() {
		root.Systems = append(root.Systems, system.code)
	}
	return root, nil
}

// room is the extent of every layer. Clients keep it and ask for nothing outside it, while a search grows and
// an empty layer fills, so it reaches about 5 km past all that there is. An empty search may start anywhere in Italy.
func room(bounds orb.Bound, found bool) orb.Bound {
	if !found {
		return orb.Bound{Min: orb.Point{6.5, 35.3}, Max: orb.Point{18.7, 47.2}}
	}
	return orb.Bound{
		Min: orb.Point{max(bounds.Left()-0.06, -180), max(bounds.Bottom()-0.045, -90)},
		Max: orb.Point{min(bounds.Right()+0.06, 180), min(bounds.Top()+0.045, 90)},
	}
}

func describeBase(ctx context.Context, catalogue ground.Catalogue, extent orb.Bound, v version) describedLayer {
	var credits []string
	for _, set := range catalogue.Datasets {
		extent = extent.Union(set.Bound)
		if set.Credit != "" && !slices.Contains(credits, set.Credit) {
			credits = append(credits, set.Credit)
		}
	}
	title := i18n.T("Base map", "Mappa di base").For(ctx)
	return describedLayer{Modern: v == v130, Name: baseLayer, Title: title, Credit: strings.Join(credits, "; ")}.within(extent, v)
}

func (l describedLayer) within(degrees orb.Bound, v version) describedLayer {
	l.Degrees = degrees
	for _, system := range systems() {
		l.Boxes = append(l.Boxes, describedBox{system.code, system.ordered(system.bound(degrees), v)})
	}
	return l
}
