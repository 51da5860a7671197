package track

import (
	"errors"
	"io"
	"strconv"
)

// The limits hold for one call of Read, summed over the members of a zip.
const (
	// MaxBytes is the largest file that Read accepts, both as given and unpacked.
	MaxBytes = 250_000_000

	maxPoints       = 2_000_000
	maxItems        = 200_000 // tracks, waypoints and shapes: each costs far more memory than a point
	maxMembers      = 10_000
	maxArchiveDepth = 4

	maxNameBytes        = 250
	maxDescriptionBytes = 4_000
	maxAllDescriptions  = 20_000_000
)

// budget is what one call of Read has used of the limits.
type budget struct {
	bytes                                int64
	points, items, members, descriptions int
}

// exceeded returns the limit that was passed, or nil.
func (b *budget) exceeded() error {
	switch {
	case b.bytes > MaxBytes:
		return tooLarge()
	case b.points > maxPoints:
		return pastLimit(TooManyPoints, maxPoints)
	case b.items > maxItems:
		return pastLimit(TooManyItems, maxItems)
	}
	return nil
}

func tooLarge() Problem {
	return Problem{Code: TooLarge, Detail: strconv.Itoa(MaxBytes/1_000_000) + " MB"}
}

func pastLimit(code ProblemCode, limit int) Problem {
	return Problem{Code: code, Detail: strconv.Itoa(limit)}
}

// isLimit is true of the limits that are summed over a zip. Nesting is a fault of one member alone.
func isLimit(err error) bool {
	var p Problem
	return errors.As(err, &p) && (p.Code == TooLarge || p.Code == TooManyPoints || p.Code == TooManyItems)
}

// metered fails as soon as any limit is passed, which stops every parser within one buffer.
type metered struct {
	r    io.Reader
	used *budget
}

func (m metered) Read(p []byte) (int, error) {
	n, err := m.r.Read(p)
	m.used.bytes += int64(n)
	if over := m.used.exceeded(); over != nil {
		return 0, over
	}
	return n, err
}

// rationed fails once more than left bytes have been asked of it, until the ration is lifted.
type rationed struct {
	r      io.ReaderAt
	left   int
	lifted bool
}

func (r *rationed) ReadAt(p []byte, offset int64) (int, error) {
	if offset < 0 {
		return 0, io.EOF // a damaged directory can point anywhere
	}
	if !r.lifted {
		if r.left -= len(p); r.left < 0 {
			return 0, pastLimit(TooManyItems, maxMembers)
		}
	}
	return r.r.ReadAt(p, offset)
}
