{{- define "link"}}<OnlineResource xmlns:xlink="http://www.w3.org/1999/xlink" xlink:type="simple" xlink:href="{{xml .}}"/>{{end}}
{{- define "get"}}<DCPType><HTTP><Get>{{template "link" .}}</Get></HTTP></DCPType>{{end}}
{{- define "formats"}}{{range .}}<Format>{{.}}</Format>{{end}}{{end}}
{{- define "corners"}}minx="{{number .Left}}" miny="{{number .Bottom}}" maxx="{{number .Right}}" maxy="{{number .Top}}"{{end}}

{{- define "layer"}}{{$system := "SRS"}}{{if .Modern}}{{$system = "CRS"}}{{end}}
<Layer queryable="{{if .Queryable}}1{{else}}0{{end}}">
  <Name>{{.Name}}</Name>
  <Title>{{xml .Title}}</Title>
  {{- range .Systems}}
  <{{$system}}>{{.}}</{{$system}}>
  {{- end}}
  {{- if .Modern}}
  <EX_GeographicBoundingBox>
    <westBoundLongitude>{{number .Degrees.Left}}</westBoundLongitude>
    <eastBoundLongitude>{{number .Degrees.Right}}</eastBoundLongitude>
    <southBoundLatitude>{{number .Degrees.Bottom}}</southBoundLatitude>
    <northBoundLatitude>{{number .Degrees.Top}}</northBoundLatitude>
  </EX_GeographicBoundingBox>
  {{- else}}
  <LatLonBoundingBox {{template "corners" .Degrees}}/>
  {{- end}}
  {{- range .Boxes}}
  <BoundingBox {{$system}}="{{.System}}" {{template "corners" .Bound}}/>
  {{- end}}
  {{- with .Credit}}
  <Attribution><Title>{{xml .}}</Title></Attribution>
  {{- end}}
  {{- if .LegendURL}}
  <Style>
    <Name>default</Name>
    <Title>{{xml .Title}}</Title>
    <LegendURL width="{{.LegendSize.X}}" height="{{.LegendSize.Y}}"><Format>image/png</Format>{{template "link" .LegendURL}}</LegendURL>
  </Style>
  {{- end}}
  {{- range .Children}}{{template "layer" .}}{{end}}
</Layer>
{{- end}}

{{- if .Modern -}}
<WMS_Capabilities version="1.3.0" xmlns="http://www.opengis.net/wms" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
 xsi:schemaLocation="http://www.opengis.net/wms http://schemas.opengis.net/wms/1.3.0/capabilities_1_3_0.xsd">
{{- else -}}
<!DOCTYPE WMT_MS_Capabilities SYSTEM "http://schemas.opengis.net/wms/1.1.1/WMS_MS_Capabilities.dtd">
<WMT_MS_Capabilities version="1.1.1">
{{- end}}
<Service>
  <Name>{{if .Modern}}WMS{{else}}OGC:WMS{{end}}</Name>
  <Title>{{xml .Title}}</Title>
  {{template "link" .Address}}
  {{- if .Modern}}
  <LayerLimit>{{.MaxLayers}}</LayerLimit>
  <MaxWidth>{{.MaxSide}}</MaxWidth>
  <MaxHeight>{{.MaxSide}}</MaxHeight>
  {{- end}}
</Service>
<Capability>
<Request>
  <GetCapabilities><Format>{{if .Modern}}text/xml{{else}}application/vnd.ogc.wms_xml{{end}}</Format>{{template "get" .Address}}</GetCapabilities>
  <GetMap>{{template "formats" .PictureFormats}}{{template "get" .Address}}</GetMap>
  <GetFeatureInfo>{{template "formats" .InfoFormats}}{{template "get" .Address}}</GetFeatureInfo>
  {{- if not .Modern}}
  <GetLegendGraphic>{{template "formats" .PictureFormats}}{{template "get" .Address}}</GetLegendGraphic>
  {{- end}}
</Request>
<Exception><Format>{{if .Modern}}XML{{else}}application/vnd.ogc.se_xml{{end}}</Format></Exception>
{{- template "layer" .Root}}
</Capability>
</{{if .Modern}}WMS_Capabilities{{else}}WMT_MS_Capabilities{{end}}>
