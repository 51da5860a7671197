package pdf

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"strconv"

	"codeberg.org/go-pdf/fpdf"
	"github.com/boombuler/barcode"
	"github.com/boombuler/barcode/code128"
	"github.com/boombuler/barcode/qr"
)

// Line draws a black line of a thickness.
func (d *Document) Line(x1, y1, x2, y2, thickness float64) {
	d.file.SetLineWidth(thickness)
	d.file.Line(x1, y1, x2, y2)
}

// Rectangle outlines a box in black.
func (d *Document) Rectangle(box Box, thickness float64) {
	d.file.SetLineWidth(thickness)
	d.file.Rect(box.X, box.Y, box.W, box.H, "D")
}

// Fill paints a box in a grey, from black at 0 to white at 255.
func (d *Document) Fill(box Box, grey uint8) { d.FillColour(box, color.RGBA{grey, grey, grey, 255}) }

// FillColour paints a box.
func (d *Document) FillColour(box Box, colour color.RGBA) {
	d.file.SetFillColor(int(colour.R), int(colour.G), int(colour.B))
	d.file.Rect(box.X, box.Y, box.W, box.H, "F")
	d.file.SetFillColor(0, 0, 0)
}

// Polygon paints a black shape, whose corners are x and y.
func (d *Document) Polygon(corners ...[2]float64) {
	points := make([]fpdf.PointType, len(corners))
	for i, corner := range corners {
		points[i] = fpdf.PointType{X: corner[0], Y: corner[1]}
	}
	d.file.Polygon(points, "F")
}

// Fit returns the largest box of a picture's proportions at the top left of another.
func Fit(box Box, picture image.Image) Box {
	size := picture.Bounds().Size()
	scale := min(box.W/float64(size.X), box.H/float64(size.Y))
	return Box{box.X, box.Y, scale * float64(size.X), scale * float64(size.Y)}
}

// Image stretches a picture over a box, on white. Only its compressed bytes are kept.
func (d *Document) Image(box Box, picture image.Image) {
	size := picture.Bounds().Size()
	// The library orders pictures by width, and ties at random: a margin, clipped away, makes each width unique.
	width := size.X
	for d.imageWidths[width] {
		width++
	}
	d.imageWidths[width] = true
	if rgba, ok := picture.(*image.RGBA); !ok || width != size.X || !rgba.Opaque() {
		flat := image.NewRGBA(image.Rect(0, 0, width, size.Y))
		draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(flat, flat.Rect, picture, picture.Bounds().Min, draw.Over)
		picture = flat
	}
	var encoded bytes.Buffer
	if err := jpeg.Encode(&encoded, picture, &jpeg.Options{Quality: 88}); err != nil {
		d.file.SetError(err)
		return
	}
	name, options := strconv.Itoa(width), fpdf.ImageOptions{ImageType: "JPEG"}
	d.file.RegisterImageOptionsReader(name, options, &encoded)
	d.file.ClipRect(box.X, box.Y, box.W, box.H, false)
	d.file.ImageOptions(name, box.X, box.Y, box.W*float64(width)/float64(size.X), box.H, false, options, 0, "")
	d.file.ClipEnd()
}

// QR draws a QR code in a square box. Leave 2 mm of white round it.
func (d *Document) QR(box Box, text string) {
	code, err := qr.Encode(text, qr.M, qr.Auto)
	d.modules(box, code, err)
}

// Barcode draws ASCII text as Code 128. Leave 5 mm of white at each end.
func (d *Document) Barcode(box Box, text string) {
	code, err := code128.Encode(text)
	d.modules(box, code, err)
}

// modules draws a code as one path, which stays sharp on any printer and shows no seams.
func (d *Document) modules(box Box, code barcode.Barcode, err error) {
	if err != nil {
		d.file.SetError(err)
		return
	}
	size := code.Bounds().Size()
	w, h := box.W/float64(size.X), box.H/float64(size.Y)
	for row := range size.Y {
		for column := range size.X {
			if red, _, _, _ := code.At(column, row).RGBA(); red == 0 {
				x, y := box.X+float64(column)*w, box.Y+float64(row)*h
				d.file.MoveTo(x, y)
				d.file.LineTo(x+w, y)
				d.file.LineTo(x+w, y+h)
				d.file.LineTo(x, y+h)
				d.file.ClosePath()
			}
		}
	}
	d.file.DrawPath("F")
}
