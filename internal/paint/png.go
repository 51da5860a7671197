package paint

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"io"

	"github.com/klauspost/compress/zlib"
)

// EncodePNG writes rows unfiltered. image/png tries five filters on each, which takes longer than drawing the map
// and gains little on lines over flat colour.
func EncodePNG(w io.Writer, drawn *image.RGBA) error {
	const bitsPerSample, colourWithAlpha = 8, 6
	size := drawn.Rect.Size()
	var packed bytes.Buffer
	compressor, err := zlib.NewWriterLevel(&packed, 2)
	if err != nil {
		return err
	}
	row := make([]byte, 1+4*size.X) // The first byte names the filter: none.
	for y := range size.Y {
		copy(row[1:], drawn.Pix[y*drawn.Stride:])
		straighten(row[1:])
		if _, err := compressor.Write(row); err != nil {
			return err
		}
	}
	if err := compressor.Close(); err != nil {
		return err
	}
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(size.X)), uint32(size.Y))
	_, err = io.WriteString(w, "\x89PNG\r\n\x1a\n")
	return errors.Join(err, writeChunk(w, "IHDR", append(header, bitsPerSample, colourWithAlpha, 0, 0, 0)),
		writeChunk(w, "IDAT", packed.Bytes()), writeChunk(w, "IEND", nil))
}

// straighten undoes the multiplication of colours by their opacity.
func straighten(pixels []byte) {
	for ; len(pixels) >= 4; pixels = pixels[4:] {
		if alpha := uint32(pixels[3]); alpha != 0 && alpha != 255 {
			scale := 255 << 16 / alpha
			for i, value := range pixels[:3] {
				pixels[i] = uint8(min((uint32(value)*scale+1<<15)>>16, 255))
			}
		}
	}
}

func writeChunk(w io.Writer, kind string, data []byte) error {
	chunk := append(append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), kind...), data...)
	_, err := w.Write(binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:])))
	return err
}
