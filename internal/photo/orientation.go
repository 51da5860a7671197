package photo

import (
	"bytes"
	"encoding/binary"
	"image"
)

// orientation reads the EXIF tag of a JPEG: 1 is upright, 2 to 8 are mirrored or turned.
func orientation(jpeg []byte) int {
	const app1, startOfScan = 0xe1, 0xda
	rest, isJPEG := bytes.CutPrefix(jpeg, []byte{0xff, 0xd8})
	for isJPEG && len(rest) >= 4 && rest[0] == 0xff && rest[1] != startOfScan {
		end := 2 + int(binary.BigEndian.Uint16(rest[2:]))
		if end < 4 || end > len(rest) {
			break
		}
		if tiff, isExif := bytes.CutPrefix(rest[4:end], []byte("Exif\x00\x00")); isExif && rest[1] == app1 {
			return tiffOrientation(tiff)
		}
		rest = rest[end:]
	}
	return 1
}

func tiffOrientation(tiff []byte) int {
	const header, entrySize, orientationTag = 8, 12, 0x0112
	if len(tiff) < header {
		return 1
	}
	var order binary.ByteOrder = binary.BigEndian
	if tiff[0] == 'I' {
		order = binary.LittleEndian
	}
	start := int64(order.Uint32(tiff[4:]))
	if start+2 > int64(len(tiff)) {
		return 1
	}
	entries := tiff[start+2:]
	for left := order.Uint16(tiff[start:]); left > 0 && len(entries) >= entrySize; left-- {
		if order.Uint16(entries) == orientationTag {
			return int(order.Uint16(entries[8:]))
		}
		entries = entries[entrySize:]
	}
	return 1
}

// upright undoes an EXIF orientation.
func upright(stored *image.RGBA, orientation int) *image.RGBA {
	if orientation < 2 || orientation > 8 {
		return stored
	}
	mirrorX := orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8
	mirrorY := orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7
	transposed := orientation >= 5
	w, h := stored.Rect.Dx(), stored.Rect.Dy()
	frame := stored.Rect
	if transposed {
		frame = image.Rect(0, 0, h, w)
	}
	shown := image.NewRGBA(frame)
	for y := range h {
		for x := range w {
			toX, toY := x, y
			if mirrorX {
				toX = w - 1 - x
			}
			if mirrorY {
				toY = h - 1 - y
			}
			if transposed {
				toX, toY = toY, toX
			}
			shown.SetRGBA(toX, toY, stored.RGBAAt(x, y))
		}
	}
	return shown
}
