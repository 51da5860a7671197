// Package reply serves what is made from a view: compressed, cached under the view's version, with an ETag.
package reply

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"io"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/klauspost/compress/gzip"

	"battuta/internal/layer"
	"battuta/internal/memo"
)

// Content is one output of a view.
type Content struct {
	View layer.View
	// Name tells it from the view's other outputs: whatever else Write depends on belongs in it.
	Name      string
	MediaType string
	Write     func(context.Context, io.Writer) error
}

// Cache holds the replies most recently served.
type Cache struct {
	bodies      *memo.Cache[body]
	compressors sync.Pool
}

type body struct {
	content []byte
	// etag comes from the content, so that a change elsewhere in the search leaves a client's copy good.
	etag       string
	plainBytes int
}

func (b body) Bytes() int { return cap(b.content) }

// NewCache returns a cache of about so many bytes.
func NewCache(budget int) *Cache {
	return &Cache{
		bodies:      memo.NewCache[body](budget),
		compressors: sync.Pool{New: func() any { return gzip.NewWriter(nil) }},
	}
}

// Serve answers with the content. Clients may keep it, but must ask again before each use.
func (c *Cache) Serve(w http.ResponseWriter, r *http.Request, content Content) error {
	compressed := acceptsGzip(r.Header.Get("Accept-Encoding"))
	b, err := c.fetch(r.Context(), content, compressed)
	if err != nil {
		return err
	}
	header := w.Header()
	header.Set("Content-Type", content.MediaType)
	header.Set("Cache-Control", "private, no-cache")
	header.Set("Vary", "Accept-Encoding")
	header.Set("ETag", b.etag)
	if compressed {
		header.Set("Content-Encoding", "gzip")
	}
	// GDAL reads remote files by ranges.
	if r.Method == http.MethodHead || r.Header.Get("If-None-Match") != "" || r.Header.Get("Range") != "" {
		http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(b.content))
		return nil
	}
	header.Set("Content-Length", strconv.Itoa(len(b.content)))
	_, _ = w.Write(b.content) // Fails only when the caller has gone.
	return nil
}

func (c *Cache) fetch(ctx context.Context, content Content, compressed bool) (body, error) {
	view := content.View
	key := strings.Join([]string{view.Search, view.Version, strconv.FormatBool(view.Public), content.Name}, " ")
	packed, err := c.bodies.Fetch(ctx, "gzip "+key, func(ctx context.Context) (body, error) { return c.pack(ctx, content) })
	if err != nil || compressed {
		return packed, err
	}
	return c.bodies.Fetch(ctx, "plain "+packed.etag, func(context.Context) (body, error) { return unpack(packed) })
}

func (c *Cache) pack(ctx context.Context, content Content) (body, error) {
	var packed bytes.Buffer
	compressor := c.compressors.Get().(*gzip.Writer)
	compressor.Reset(&packed)
	defer func() {
		compressor.Reset(nil)
		c.compressors.Put(compressor)
	}()
	plain := &counter{Writer: compressor}
	if err := content.Write(ctx, plain); err != nil {
		return body{}, err
	}
	if err := compressor.Close(); err != nil {
		return body{}, err
	}
	sum := sha256.Sum256(packed.Bytes())
	return body{bytes.Clone(packed.Bytes()), `"` + hex.EncodeToString(sum[:16]) + `"`, plain.bytes}, nil
}

func unpack(packed body) (body, error) {
	reader, err := gzip.NewReader(bytes.NewReader(packed.content))
	if err != nil {
		return body{}, err
	}
	plain := body{content: make([]byte, packed.plainBytes), etag: `"plain-` + packed.etag[1:]}
	_, err = io.ReadFull(reader, plain.content)
	return plain, err
}

type counter struct {
	io.Writer
	bytes int
}

func (c *counter) Write(p []byte) (int, error) {
	c.bytes += len(p)
	return c.Writer.Write(p)
}

func acceptsGzip(header string) bool {
	for offer := range strings.SplitSeq(strings.ToLower(header), ",") {
		coding, weight, _ := strings.Cut(strings.ReplaceAll(offer, " ", ""), ";q=")
		if coding == "gzip" {
			q, err := strconv.ParseFloat(weight, 64)
			return err != nil || q > 0
		}
	}
	return false
}
