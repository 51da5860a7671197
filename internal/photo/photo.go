// Package photo makes small, upright JPEG copies of uploaded pictures. A copy carries none of the camera's metadata.
package photo

import (
	"bytes"
	"image"
	"image/jpeg"

	// The formats that Shrink reads, besides JPEG.
	_ "image/gif"
	_ "image/png"

	_ "golang.org/x/image/bmp"
	"golang.org/x/image/draw"
	_ "golang.org/x/image/webp"

	"battuta/internal/fault"
)

// maxPixels admits the 50-megapixel cameras of phones.
const maxPixels = 52_000_000

// Shrink returns a copy for each longest side in pixels, largest first. It never enlarges.
func Shrink(content []byte, sides ...int) ([][]byte, error) {
	size, _, err := image.DecodeConfig(bytes.NewReader(content))
	if err != nil || size.Width < 1 || size.Height < 1 {
		return nil, fault.Invalid("not_a_photo", "This is not a JPEG, PNG, WebP, GIF or BMP picture. Save a HEIC photo as JPEG first.",
			"Non è un'immagine JPEG, PNG, WebP, GIF o BMP. Una foto HEIC va prima salvata come JPEG.")
	}
	if size.Width > maxPixels/size.Height {
		return nil, fault.TooLarge("photo_too_large", "The photo has more than %d megapixels.", "La foto supera i %d megapixel.", maxPixels/1_000_000)
	}
	picture, _, err := image.Decode(bytes.NewReader(content))
	if err != nil {
		return nil, fault.Invalid("photo_damaged", "The photo is damaged or incomplete.", "La foto è danneggiata o incompleta.")
	}
	copies := make([][]byte, len(sides))
	for i, side := range sides {
		small := fit(picture, side)
		var encoded bytes.Buffer
		if err := jpeg.Encode(&encoded, upright(small, orientation(content)), &jpeg.Options{Quality: 85}); err != nil {
			return nil, err
		}
		picture, copies[i] = small, encoded.Bytes()
	}
	return copies, nil
}

// fit scales a picture down on to white, since JPEG has no transparency.
func fit(picture image.Image, side int) *image.RGBA {
	w, h := picture.Bounds().Dx(), picture.Bounds().Dy()
	longest := max(w, h, side)
	small := image.NewRGBA(image.Rect(0, 0, max(1, w*side/longest), max(1, h*side/longest)))
	draw.Draw(small, small.Rect, image.White, image.Point{}, draw.Src)
	draw.BiLinear.Scale(small, small.Rect, picture, picture.Bounds(), draw.Over, nil)
	return small
}
