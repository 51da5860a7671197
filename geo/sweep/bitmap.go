package sweep

import "math/bits"

// bitmap holds one bit for each sample of a grid. Sample x, y lies at exactly those coordinates of the plane.
type bitmap struct {
	width, height int
	stride        int // words in a row
	words         []uint64
}

func newBitmap(width, height int) *bitmap {
	stride := (width + 63) / 64
	return &bitmap{width: width, height: height, stride: stride, words: make([]uint64, stride*height)}
}

func (b *bitmap) has(x, y int) bool { return b.words[y*b.stride+x>>6]>>(x&63)&1 != 0 }

func (b *bitmap) row(y int) []uint64 { return b.words[y*b.stride : (y+1)*b.stride] }

// set turns on the samples of row y from first to last, both included.
func (b *bitmap) set(y, first, last int) {
	i, j := y*b.stride+first>>6, y*b.stride+last>>6
	mask := ^uint64(0) << (first & 63)
	for ; i < j; i++ {
		b.words[i] |= mask
		mask = ^uint64(0)
	}
	b.words[j] |= mask & (^uint64(0) >> (^last & 63))
}

// unset turns off the samples of row y from first to last, both included.
func (b *bitmap) unset(y, first, last int) {
	i, j := y*b.stride+first>>6, y*b.stride+last>>6
	mask := ^uint64(0) << (first & 63)
	for ; i < j; i++ {
		b.words[i] &^= mask
		mask = ^uint64(0)
	}
	b.words[j] &^= mask & (^uint64(0) >> (^last & 63))
}

func (b *bitmap) count() int {
	n := 0
	for _, word := range b.words {
		n += bits.OnesCount64(word)
	}
	return n
}

func (b *bitmap) intersect(other *bitmap) {
	for i, word := range other.words {
		b.words[i] &= word
	}
}

func (b *bitmap) without(other *bitmap) *bitmap {
	out := newBitmap(b.width, b.height)
	for i, word := range b.words {
		out.words[i] = word &^ other.words[i]
	}
	return out
}

// appendChanges appends each x of row y whose sample differs from the one before it.
func (b *bitmap) appendChanges(xs []int32, y int) []int32 {
	var carry uint64
	for i, word := range b.row(y) {
		for changes := word ^ (word<<1 | carry); changes != 0; changes &= changes - 1 {
			xs = append(xs, int32(i<<6+bits.TrailingZeros64(changes)))
		}
		carry = word >> 63
	}
	return xs
}
