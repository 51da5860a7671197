package wms

import (
	"slices"
	"strings"

	"battuta/datasheets"
	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/picture"
)

// The layers that are not a picture.Layer.
const (
	rootLayer   = "map"
	searchLayer = "search"
	baseLayer   = "basemap"
)

// selection is what a list of names asks for. Its layers are in their own order, each once.
type selection struct {
	base   bool
	layers []picture.Layer
}

func (p params) selection(names ...string) (chosen selection, err error) {
	list, err := p.required(names...)
	if err != nil {
		return chosen, err
	}
	if strings.Count(list, ",") >= maxLayers {
		return chosen, fault.Invalid("InvalidParameterValue", "%s may name %d layers at most.", "%s può indicare al massimo %d livelli.", names[0], maxLayers)
	}
	wanted := map[string]bool{}
	for given := range strings.SplitSeq(list, ",") {
		name := strings.ToLower(strings.TrimSpace(given))
		if name != rootLayer && name != searchLayer && name != baseLayer && !slices.Contains(picture.Layers(), picture.Layer(name)) {
			return chosen, fault.Invalid("LayerNotDefined", "There is no layer %.40q. GetCapabilities lists the layers.",
				"Il livello %.40q non esiste. GetCapabilities elenca i livelli.", given)
		}
		wanted[name] = true
	}
	chosen.base = wanted[rootLayer] || wanted[baseLayer]
	chosen.layers = slices.DeleteFunc(picture.Layers(), func(l picture.Layer) bool {
		return !wanted[rootLayer] && !wanted[searchLayer] && !wanted[string(l)]
	})
	return chosen, p.checkStyles()
}

func (p params) checkStyles() error {
	for style := range strings.SplitSeq(p.first("STYLES", "STYLE"), ",") {
		if style != "" && !strings.EqualFold(style, "default") {
			return fault.Invalid("StyleNotDefined", "There is no style %.40q. Each layer has only its default.",
				"Lo stile %.40q non esiste. Ogni livello ha solo quello predefinito.", style)
		}
	}
	return nil
}

func titleOf(l picture.Layer) i18n.Text {
	switch l {
	case picture.DaBattere:
		return i18n.T("To search (DA_BATTERE)", "Da battere")
	case picture.InBattuta:
		return i18n.T("Being searched (IN_BATTUTA)", "In battuta")
	case picture.Battuta:
		return i18n.T("Searched (BATTUTA)", "Battuta")
	}
	return i18n.Text(sheetLayer(string(l)).Label)
}

func sheetLayer(name string) datasheets.Layer {
	for _, l := range datasheets.Layers() {
		if l.Name == name {
			return l
		}
	}
	return datasheets.Layer{}
}
