package httpapi

import (
	"bytes"
	"context"
	"crypto/aes"
	"crypto/cipher"
	"crypto/hmac"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"slices"

	"battuta/internal/fault"
	"battuta/internal/identity"
)

var errRefused = errors.New("the handler refused the request")

// serveOnce stores the reply in the transaction of the change itself, so that no crash can separate them.
// A refusal stores nothing and may be tried again.
func (a *API) serveOnce(key string, content []byte, handler http.HandlerFunc, w http.ResponseWriter, req *http.Request) error {
	caller, _ := identity.From(req.Context())
	slot, err := newReplySlot(caller.Username, key)
	if err != nil {
		return err
	}
	request, err := slot.requestDigest(content, req)
	if err != nil {
		return err
	}
	reply := &bufferedReply{header: w.Header().Clone(), status: http.StatusOK}
	err = a.db.Transact(req.Context(), func(ctx context.Context) error {
		// A simultaneous twin waits here until the first has committed.
		claimed, err := a.db.Exec(ctx, `INSERT INTO idempotent_replies (key_digest, request_digest) VALUES ($1, $2)
			ON CONFLICT DO NOTHING`, slot.digest, request)
		if err != nil {
			return err
		}
		if claimed == 0 {
			return a.replay(ctx, slot, request, reply)
		}
		handler(reply, req.WithContext(ctx))
		if reply.status >= http.StatusBadRequest {
			return errRefused
		}
		return a.keep(ctx, slot, reply)
	})
	if err != nil && !errors.Is(err, errRefused) {
		return err
	}
	maps.Copy(w.Header(), reply.header)
	w.WriteHeader(reply.status)
	_, _ = w.Write(reply.Bytes()) // A caller who has gone repeats the request.
	return nil
}

func (a *API) keep(ctx context.Context, slot replySlot, reply *bufferedReply) error {
	_, err := a.db.Exec(ctx, `
		WITH expired AS (
			DELETE FROM idempotent_replies WHERE key_digest IN (
				SELECT key_digest FROM idempotent_replies WHERE created_at < now() - interval '7 days'
				LIMIT 10 FOR UPDATE SKIP LOCKED))
		UPDATE idempotent_replies SET status = $2, content_type = $3, sealed_body = $4 WHERE key_digest = $1`,
		slot.digest, reply.status, reply.header.Get("Content-Type"), slot.seal.Seal(nil, nil, reply.Bytes(), nil))
	return err
}

func (a *API) replay(ctx context.Context, slot replySlot, request []byte, reply *bufferedReply) error {
	var firstRequest, sealed []byte
	var contentType string
	// The first attempt may have been given up while it waited for the replica, and so be on the primary alone.
	// Only a transaction that writes waits for the replica, which then has all that came before.
	err := a.db.QueryRow(ctx, `UPDATE idempotent_replies SET status = status WHERE key_digest = $1
		RETURNING request_digest, status, content_type, sealed_body`, slot.digest).Scan(&firstRequest, &reply.status, &contentType, &sealed)
	if err != nil {
		return err
	}
	if !bytes.Equal(firstRequest, request) {
		return fault.Invalid("idempotency_key_reused", "This Idempotency-Key was used for a different request.",
			"Questa Idempotency-Key è già stata usata per una richiesta diversa.")
	}
	content, err := slot.seal.Open(nil, nil, sealed, nil)
	if err != nil {
		return err
	}
	reply.header.Set("Content-Type", contentType)
	reply.header.Set("Idempotency-Replayed", "true")
	_, err = reply.Write(content)
	return err
}

// replySlot is where one key's reply is kept. Replies may hold tokens and personal data, so they are
// encrypted under the key, which only the caller has.
type replySlot struct {
	secret []byte
	digest []byte
	seal   cipher.AEAD
}

func newReplySlot(username, key string) (replySlot, error) {
	secret := sha256.Sum256(fmt.Appendf(nil, "%q %q", username, key))
	digest := sha256.Sum256(secret[:])
	block, err := aes.NewCipher(secret[:])
	if err != nil {
		return replySlot{}, err
	}
	seal, err := cipher.NewGCMWithRandomNonce(block)
	return replySlot{secret: secret[:], digest: digest[:], seal: seal}, err
}

// requestDigest hashes a form by its parts, since its boundary changes from one attempt to the next.
// It is keyed, because a request may hold a password.
func (s replySlot) requestDigest(content []byte, req *http.Request) ([]byte, error) {
	digest := hmac.New(sha256.New, s.secret)
	digest.Write(fmt.Appendf(nil, "%s %s\n", req.Method, req.URL.RequestURI()))
	digest.Write(content)
	if form := req.MultipartForm; form != nil {
		digest.Write(fmt.Appendf(nil, "%q", form.Value))
		for _, field := range slices.Sorted(maps.Keys(form.File)) {
			for _, file := range form.File[field] {
				digest.Write(fmt.Appendf(nil, "%q %q %d\n", field, file.Filename, file.Size))
				if err := copyFile(digest, file); err != nil {
					return nil, err
				}
			}
		}
	}
	return digest.Sum(nil), nil
}

func copyFile(w io.Writer, header *multipart.FileHeader) error {
	file, err := header.Open()
	if err != nil {
		return err
	}
	_, err = io.Copy(w, file)
	return errors.Join(err, file.Close())
}

// bufferedReply holds a reply back until its transaction has committed.
type bufferedReply struct {
	bytes.Buffer
	header http.Header
	status int
}

func (b *bufferedReply) Header() http.Header    { return b.header }
func (b *bufferedReply) WriteHeader(status int) { b.status = status }
