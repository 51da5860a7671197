package photo

import (
	"bytes"
	"image"
	"image/draw"
	"image/jpeg"
	"slices"
	"testing"

	"battuta/internal/fault"
)

// marked is 80 by 40 and black, but for its top left corner.
func marked(t *testing.T, orientation byte) []byte {
	picture := image.NewGray(image.Rect(0, 0, 80, 40))
	draw.Draw(picture, image.Rect(0, 0, 16, 16), image.White, image.Point{}, draw.Src)
	var plain bytes.Buffer
	if err := jpeg.Encode(&plain, picture, nil); err != nil {
		t.Fatal(err)
	}
	exif := "\xff\xd8\xff\xe1\x00\x22Exif\x00\x00MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00"
	return slices.Concat([]byte(exif), []byte{orientation, 0, 0, 0, 0, 0, 0}, plain.Bytes()[2:])
}

func TestCopiesAreSmallAndUpright(t *testing.T) {
	for i, corner := range []image.Point{{2, 2}, {37, 2}, {37, 17}, {2, 17}, {2, 2}, {17, 2}, {17, 37}, {2, 37}} {
		copies, err := Shrink(marked(t, byte(i+1)), 1000, 40)
		if err != nil {
			t.Fatal(err)
		}
		small, err := jpeg.Decode(bytes.NewReader(copies[1]))
		if err != nil {
			t.Fatal(err)
		}
		size := []image.Point{{40, 20}, {20, 40}}[i/4]
		if red, _, _, _ := small.At(corner.X, corner.Y).RGBA(); red < 0xc000 || small.Bounds().Size() != size {
			t.Errorf("orientation %d: %v, with %#x at %v", i+1, small.Bounds(), red, corner)
		}
		if bytes.Contains(copies[0], []byte("Exif")) {
			t.Error("the copy kept its metadata")
		}
	}
}

func TestRefusals(t *testing.T) {
	whole := marked(t, 1)
	for code, content := range map[string][]byte{
		"not_a_photo": []byte("<svg/>"), "photo_damaged": whole[:len(whole)-20], "photo_too_large": []byte("GIF89a\xff\xff\xff\xff\x00\x00\x00"),
	} {
		if _, err := Shrink(content, 40); fault.CodeOf(err) != code {
			t.Errorf("got %v, want %s", err, code)
		}
	}
}
