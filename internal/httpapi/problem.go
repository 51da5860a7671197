package httpapi

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"maps"
	"math"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/jackc/pgx/v5/pgconn"

	"battuta/internal/fault"
	"battuta/internal/i18n"
)

const problemType = "application/problem+json"

// Problem is an RFC 9457 error reply.
type Problem struct { //nolint:errname // The RFC's name, and the schema's.
	Title  string `json:"title"`
	Status int    `json:"status"`
	Code   string `json:"code" doc:"Stable name of the cause"`
	Detail string `json:"detail" doc:"The cause, in the language of Accept-Language"`

	wait time.Duration
}

func newProblem(status int, code, detail string) *Problem {
	return &Problem{Title: http.StatusText(status), Status: status, Code: code, Detail: detail}
}

func (p *Problem) Error() string { return p.Detail }

// GetStatus tells huma the status.
func (p *Problem) GetStatus() int { return p.Status }

// GetHeaders tells huma the headers.
func (p *Problem) GetHeaders() http.Header {
	if p.wait <= 0 {
		return nil
	}
	return http.Header{"Retry-After": {strconv.Itoa(int(math.Ceil(p.wait.Seconds())))}}
}

// ContentType tells huma the media type.
func (p *Problem) ContentType(string) string { return problemType }

// configureHuma sets what huma offers only as package variables.
var configureHuma = sync.OnceFunc(func() {
	huma.DefaultArrayNullable = false
	huma.NewError = func(status int, message string, causes ...error) huma.StatusError {
		return malformed(context.Background(), status, message, causes)
	}
	huma.NewErrorWithContext = func(ctx huma.Context, status int, message string, causes ...error) huma.StatusError {
		return malformed(ctx.Context(), status, message, causes)
	}
})

// malformed reports a request that does not fit its schema, without echoing the values.
func malformed(ctx context.Context, status int, message string, causes []error) *Problem {
	var parts []string
	for _, cause := range causes {
		if detail, ok := errors.AsType[*huma.ErrorDetail](cause); ok {
			parts = append(parts, strings.TrimPrefix(detail.Location, "body.")+": "+detail.Message)
		} else if cause != nil {
			parts = append(parts, cause.Error())
		}
	}
	const mostListed = 5
	if len(parts) > 0 {
		message = strings.Join(parts[:min(len(parts), mostListed)], "; ")
	}
	return newProblem(status, "invalid_request", i18n.T("Invalid request: %s.", "Richiesta non valida: %s.", message).For(ctx))
}

var statusOfKind = map[fault.Kind]int{
	fault.KindInvalid:         http.StatusUnprocessableEntity,
	fault.KindMalformed:       http.StatusBadRequest,
	fault.KindNotFound:        http.StatusNotFound,
	fault.KindConflict:        http.StatusConflict,
	fault.KindUnauthenticated: http.StatusUnauthorized,
	fault.KindForbidden:       http.StatusForbidden,
	fault.KindTooLarge:        http.StatusRequestEntityTooLarge,
	fault.KindTooMany:         http.StatusTooManyRequests,
	fault.KindUnavailable:     http.StatusServiceUnavailable,
}

func problemOf(ctx context.Context, err error) *Problem {
	if refusal, ok := fault.As(explain(ctx, err)); ok {
		problem := newProblem(statusOfKind[refusal.Kind], refusal.Code, refusal.Message.For(ctx))
		problem.wait = refusal.Wait
		return problem
	}
	slog.ErrorContext(ctx, "request failed", "error", err)
	detail := i18n.T("The server failed; its log has the cause. Try again.", "Errore del server; la causa è nel suo registro. Riprova.")
	return newProblem(http.StatusInternalServerError, "internal_error", detail.For(ctx))
}

// explain turns the failures whose cause a user can understand into faults.
func explain(ctx context.Context, err error) error {
	if fault.CodeOf(err) != "" {
		return err
	}
	if ctx.Err() != nil {
		return fault.Unavailable("timed_out", "The request took too long and was stopped.", "La richiesta ha impiegato troppo ed è stata interrotta.")
	}
	if outage := explainOutage(ctx, err); outage != nil {
		return outage
	}
	if pgErr, ok := errors.AsType[*pgconn.PgError](err); ok && (pgErr.Code == "22021" || pgErr.Code == "22P05") {
		return fault.Invalid("invalid_text", "The text holds a NUL or a broken character.", "Il testo contiene un carattere nullo o non valido.")
	}
	return err
}

// WriteError replies with the problem that err stands for.
func WriteError(w http.ResponseWriter, r *http.Request, err error) {
	writeProblem(w, problemOf(r.Context(), err))
}

func writeProblem(w http.ResponseWriter, problem *Problem) {
	for _, ofTheIntendedReply := range []string{"Content-Disposition", "Content-Encoding", "Content-Length", "ETag"} {
		w.Header().Del(ofTheIntendedReply)
	}
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("Content-Type", problemType)
	maps.Copy(w.Header(), problem.GetHeaders())
	w.WriteHeader(problem.Status)
	_ = json.NewEncoder(w).Encode(problem) // Fails only when the caller has gone.
}
