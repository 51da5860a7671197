package original

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"math/rand/v2"
	"testing"

	"battuta/internal/dbtest"
)

func TestFilesComeBackByteForByte(t *testing.T) {
	db := dbtest.New(t)
	for _, size := range []int{0, 1, chunkBytes, 2*chunkBytes + 1} {
		content := make([]byte, size)
		_, _ = rand.NewChaCha8([32]byte{}).Read(content)
		for range 2 { // The second time it is already there.
			sum, err := Put(t.Context(), db, bytes.NewReader(content), int64(size))
			if err != nil || sum != fmt.Sprintf("%x", sha256.Sum256(content)) {
				t.Fatalf("%d bytes: stored as %s (%v)", size, sum, err)
			}
			var back bytes.Buffer
			if err := Copy(t.Context(), db, &back, sum); err != nil || !bytes.Equal(back.Bytes(), content) {
				t.Errorf("%d bytes came back as %d (%v)", size, back.Len(), err)
			}
		}
	}
}

func TestAFileShorterThanItsSizeIsNotStored(t *testing.T) {
	if _, err := Put(t.Context(), dbtest.New(t), bytes.NewReader([]byte("short")), 100); err == nil {
		t.Error("it was stored")
	}
}

func TestDamageIsFound(t *testing.T) {
	db := dbtest.New(t)
	for _, damage := range []string{
		`UPDATE original_chunks SET bytes = set_byte(bytes, 0, 1) WHERE sha256 = $1 AND n = 1`,
		`DELETE FROM original_chunks WHERE sha256 = $1 AND n = 1`,
		`DELETE FROM originals WHERE sha256 = $1`,
	} {
		content := append(make([]byte, chunkBytes), damage...)
		sum, err := Put(t.Context(), db, bytes.NewReader(content), int64(len(content)))
		if err == nil {
			_, err = db.Exec(t.Context(), damage, sum)
		}
		if err != nil {
			t.Fatal(err)
		}
		if Copy(t.Context(), db, io.Discard, sum) == nil {
			t.Errorf("not found: %s", damage)
		}
	}
}
