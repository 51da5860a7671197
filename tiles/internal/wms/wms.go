// Package wms serves a search as a Web Map Service, versions 1.1.1 and 1.3.0.
package wms

import (
	"encoding/xml"
	"fmt"
	"net/http"
	"strings"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/overlay"
	"battuta/tiles/internal/reply"
)

const path = "/wms"

// Service answers WMS requests.
type Service struct {
	drawer  overlay.Drawer
	replies *reply.Cache
	easel   *easel
}

// NewService returns the service.
func NewService(drawer overlay.Drawer, replies *reply.Cache) Service {
	return Service{drawer, replies, newEasel()}
}

// Routes adds the service's route.
func (s Service) Routes(router access.Router) {
	router.Get(path, "Answer a WMS 1.1.1 or 1.3.0 request", "text/xml", s.serve, httpapi.Query("SERVICE", "VERSION", "REQUEST", "seq"))
}

func (s Service) serve(w http.ResponseWriter, r access.Request) error {
	p := readParams(r.URL.RawQuery)
	err := s.answer(w, r, p)
	if refusal, ok := fault.As(err); ok {
		writeException(w, p.version(), refusal.Code, refusal.Message.For(r.Context()))
		return nil
	}
	return err
}

func (s Service) answer(w http.ResponseWriter, r access.Request, p params) error {
	if service := p["SERVICE"]; service != "" && !strings.EqualFold(service, "WMS") {
		return fault.Invalid("InvalidParameterValue", "This service is WMS, not %.40q.", "Questo servizio è WMS, non %.40q.", service)
	}
	switch strings.ToLower(p["REQUEST"]) {
	case "getcapabilities", "capabilities", "": // The bare address is what people try in a browser.
		return s.capabilities(w, r, p.version())
	case "getmap", "map":
		return s.getMap(w, r, p)
	case "getfeatureinfo":
		return s.featureInfo(w, r, p)
	case "getlegendgraphic":
		return s.legend(w, r, p)
	}
	return fault.Invalid("OperationNotSupported", "There is no request %.40q. The requests are: %s.", "La richiesta %.40q non esiste. Le richieste sono: %s.",
		p["REQUEST"], "GetCapabilities, GetMap, GetFeatureInfo, GetLegendGraphic")
}

const (
	exception111 = `<!DOCTYPE ServiceExceptionReport SYSTEM "http://schemas.opengis.net/wms/1.1.1/exception_1_1_1.dtd">
<ServiceExceptionReport version="1.1.1">`
	exception130 = `<ServiceExceptionReport version="1.3.0" xmlns="http://www.opengis.net/ogc" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
 xsi:schemaLocation="http://www.opengis.net/ogc http://schemas.opengis.net/wms/1.3.0/exceptions_1_3_0.xsd">`
)

// writeException answers with status 200, as WMS servers do: with any other, clients show the status and not the cause.
func writeException(w http.ResponseWriter, v version, code, message string) {
	mediaType, opening := "text/xml", exception130
	if v == v111 {
		mediaType, opening = "application/vnd.ogc.se_xml", exception111
	}
	w.Header().Set("Content-Type", mediaType)
	_, _ = fmt.Fprintf(w, "%s%s\n<ServiceException code=\"%s\">%s</ServiceException>\n</ServiceExceptionReport>\n", // Fails only when the caller has gone.
		xml.Header, opening, escaped(code), escaped(message))
}

func escaped(text string) string {
	var out strings.Builder
	_ = xml.EscapeText(&out, []byte(text)) // A Builder never fails.
	return out.String()
}
