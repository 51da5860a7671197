// Package disk tells how much room a filesystem has left.
package disk

// leastBytes is one segment of PostgreSQL's log, without which it stops.
const leastBytes = 16 << 20

// IsFull tells whether the filesystem that holds path has too little room left to work with. In doubt, it has not.
func IsFull(path string) bool {
	free, err := Free(path)
	return err == nil && free < leastBytes
}
