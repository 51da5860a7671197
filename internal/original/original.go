// Package original keeps uploaded files in the database, byte for byte, under their SHA-256.
package original

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"

	"battuta/internal/database"
)

const chunkBytes = 1 << 20

// ErrAltered is a stored file that no longer matches its SHA-256.
var ErrAltered = errors.New("is missing or was altered")

// Put stores a file, unless it is already there, and returns its SHA-256 in hexadecimal.
func Put(ctx context.Context, db *database.DB, file io.ReaderAt, size int64) (string, error) {
	hash := sha256.New()
	if _, err := io.Copy(hash, io.NewSectionReader(file, 0, size)); err != nil {
		return "", err
	}
	sum := hex.EncodeToString(hash.Sum(nil))
	return sum, db.Transact(ctx, func(ctx context.Context) error {
		added, err := db.Exec(ctx, `INSERT INTO originals VALUES ($1, $2) ON CONFLICT DO NOTHING`, sum, size)
		if err != nil || added == 0 {
			return err
		}
		content := io.NewSectionReader(file, 0, size)
		buffer := make([]byte, min(size, chunkBytes))
		for n := int64(0); n*chunkBytes < size; n++ {
			chunk := buffer[:min(chunkBytes, size-n*chunkBytes)]
			if _, err := io.ReadFull(content, chunk); err != nil {
				return err
			}
			if _, err := db.Exec(ctx, `INSERT INTO original_chunks VALUES ($1, $2, $3)`, sum, n, chunk); err != nil {
				return err
			}
		}
		return nil
	})
}

// PutBytes is Put for a file in memory.
func PutBytes(ctx context.Context, db *database.DB, content []byte) (string, error) {
	return Put(ctx, db, bytes.NewReader(content), int64(len(content)))
}

// Copy writes a stored file to w. It fails, after writing, if the bytes are not those that were stored.
func Copy(ctx context.Context, db *database.DB, w io.Writer, sum string) error {
	hash := sha256.New()
	for n := 0; ; n++ {
		// A query for each chunk, so that a slow reader holds no connection.
		var chunk []byte
		err := db.QueryRow(ctx, `SELECT bytes FROM original_chunks WHERE sha256 = $1 AND n = $2`, sum, n).Scan(&chunk)
		if database.IsNoRows(err) {
			break
		}
		if err != nil {
			return err
		}
		if _, err := io.MultiWriter(w, hash).Write(chunk); err != nil {
			return err
		}
	}
	if hex.EncodeToString(hash.Sum(nil)) != sum {
		return fmt.Errorf("the stored file %s %w", sum, ErrAltered)
	}
	return nil
}

// Release erases the files that no row refers to any more. Another search may have the same bytes.
func Release(ctx context.Context, db *database.DB, sums ...string) error {
	for _, sum := range sums {
		err := db.Transact(ctx, func(ctx context.Context) error {
			_, err := db.Exec(ctx, `DELETE FROM originals WHERE sha256 = $1`, sum)
			return err
		})
		if err != nil && !database.IsReferenced(err) {
			return err
		}
	}
	return nil
}
