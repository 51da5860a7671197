package wms

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"io"
	"net/http"
	"runtime"
	"time"

	"golang.org/x/sync/semaphore"

	"battuta/internal/fault"
	"battuta/internal/i18n"
	"battuta/internal/paint"
	"battuta/internal/picture"
	"battuta/tiles/internal/access"
	"battuta/tiles/internal/reply"
)

const pngType, jpegType = "image/png", "image/jpeg"

func pictureFormats() []string { return []string{pngType, jpegType} }

// easel bounds drawing: a picture for each core, and between them no more pixels than the largest allowed.
type easel struct{ pixels, queue *semaphore.Weighted }

const easelPixels, longestQueue = maxSide * maxSide, 128

func newEasel() *easel {
	return &easel{semaphore.NewWeighted(easelPixels), semaphore.NewWeighted(longestQueue)}
}

func (e *easel) use(ctx context.Context, pixels int, work func() error) error {
	if !e.queue.TryAcquire(1) {
		return fault.TooMany(time.Second, "ServerBusy", "Too many pictures are waiting to be drawn. Try again shortly.", "Troppe immagini sono in attesa. Riprova tra poco.")
	}
	defer e.queue.Release(1)
	share := int64(max(pixels, easelPixels/runtime.GOMAXPROCS(0)))
	if err := e.pixels.Acquire(ctx, share); err != nil {
		return err
	}
	defer e.pixels.Release(share)
	return work()
}

func (s Service) getMap(w http.ResponseWriter, r access.Request, p params) error {
	chosen, err := p.selection("LAYERS")
	if err != nil {
		return err
	}
	frame, system, err := p.frame()
	if err != nil {
		return err
	}
	out, err := p.output()
	if err != nil {
		return err
	}
	name := fmt.Sprint("wms map ", chosen, system.code, frame.Box, frame.Width, frame.Height, frame.Density, out, i18n.From(r.Context()))
	if chosen.base {
		catalogue, err := s.drawer.Ground.Catalogue(r.Context())
		if err != nil {
			return err
		}
		name += " " + catalogue.Version
	}
	// No request tells whether its client joins tiles.
	request := picture.Request{View: r.View, Frame: frame, BaseMap: chosen.base, Layers: chosen.layers, Tiled: true}
	write := func(ctx context.Context, w io.Writer) error {
		return s.easel.use(ctx, frame.Width*frame.Height, func() error {
			drawn, err := s.drawer.Draw(ctx, request)
			if err != nil {
				return err
			}
			return out.encode(w, drawn.Canvas.Image)
		})
	}
	return s.replies.Serve(w, r.Request, reply.Content{View: r.View, Name: name, MediaType: out.format, Write: write})
}

// output is how a picture is sent.
type output struct {
	format     string
	background color.NRGBA
}

func (p params) output() (out output, err error) {
	if out.format, err = p.choice("FORMAT", pictureFormats()); err == nil {
		out.background, err = p.background(out.format)
	}
	return out, err
}

// encode changes the picture.
func (o output) encode(w io.Writer, drawn *image.RGBA) error {
	if o.background.A > 0 {
		under := [4]uint32{uint32(o.background.R), uint32(o.background.G), uint32(o.background.B), 255}
		for i := 0; i < len(drawn.Pix); i += 4 {
			pixel := drawn.Pix[i : i+4]
			through := 255 - uint32(pixel[3])
			for channel, value := range under {
				pixel[channel] += uint8(value * through / 255)
			}
		}
	}
	if o.format == jpegType {
		return jpeg.Encode(w, drawn, &jpeg.Options{Quality: 90})
	}
	return paint.EncodePNG(w, drawn)
}
