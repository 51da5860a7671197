package account

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"
)

const (
	// hashesAtOnce keeps the memory of a crowd signing in to that of two hashes.
	hashesAtOnce = 2
	keyBytes     = 32
	hashPrefix   = "$argon2id$v=19$"
	costForm     = "m=%d,t=%d,p=%d"
)

// cost is stored with each hash, so that it can be raised without voiding old passwords.
type cost struct {
	memoryKiB, passes uint32
	threads           uint8
}

// hasher makes and checks argon2id hashes, in the PHC string format.
type hasher struct {
	cost  cost
	turns chan struct{}
}

func newHasher() hasher {
	return hasher{cost: cost{memoryKiB: 19 << 10, passes: 2, threads: 1}, turns: make(chan struct{}, hashesAtOnce)}
}

func (h hasher) derive(ctx context.Context, password string, salt []byte, c cost) ([]byte, error) {
	select {
	case h.turns <- struct{}{}:
		defer func() { <-h.turns }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	// Keyboards differ in how they compose accented letters.
	return argon2.IDKey([]byte(norm.NFKC.String(password)), salt, c.passes, c.memoryKiB, c.threads, keyBytes), nil
}

func (h hasher) hash(ctx context.Context, password string) (string, error) {
	salt, c := []byte(rand.Text()), h.cost
	key, err := h.derive(ctx, password, salt, c)
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf(hashPrefix+costForm+"$%s$%s", c.memoryKiB, c.passes, c.threads, encode(salt), encode(key)), err
}

// matches takes as long for an empty hash, which nothing matches, so that timing does not tell who has an account.
func (h hasher) matches(ctx context.Context, hash, password string) (bool, error) {
	if hash == "" {
		_, err := h.hash(ctx, password)
		return false, err
	}
	c, salt, want, err := parseHash(hash)
	if err != nil {
		return false, fmt.Errorf("reading a stored password hash: %w", err)
	}
	got, err := h.derive(ctx, password, salt, c)
	return err == nil && subtle.ConstantTimeCompare(got, want) == 1, err
}

func parseHash(hash string) (c cost, salt, key []byte, err error) {
	parts := strings.Split(strings.TrimPrefix(hash, hashPrefix), "$")
	if len(parts) != 3 {
		return c, nil, nil, errors.New("it is not argon2id")
	}
	_, costErr := fmt.Sscanf(parts[0], costForm, &c.memoryKiB, &c.passes, &c.threads)
	salt, saltErr := base64.RawStdEncoding.DecodeString(parts[1])
	key, keyErr := base64.RawStdEncoding.DecodeString(parts[2])
	return c, salt, key, errors.Join(costErr, saltErr, keyErr)
}
