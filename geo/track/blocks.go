package track

import "io"

const blockBytes = 32 << 10

// blocks holds a stream for random access. Unlike one growing slice, it never needs twice its size.
type blocks [][]byte

// readBlocks keeps whatever r gives before it ends or fails.
func readBlocks(r io.Reader) (held blocks, size int64) {
	for {
		block := make([]byte, blockBytes)
		n, err := io.ReadFull(r, block)
		held, size = append(held, block[:n]), size+int64(n)
		if err != nil {
			return held, size
		}
	}
}

func (b blocks) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		at := offset + int64(n)
		index, within := at/blockBytes, int(at%blockBytes)
		if at < 0 || index >= int64(len(b)) || within >= len(b[index]) {
			return n, io.EOF
		}
		n += copy(p[n:], b[index][within:])
	}
	return n, nil
}
