package httpapi

import (
	"encoding/json"
	"mime"
	"net/http"
)

// WriteJSON replies with a value.
func WriteJSON(w http.ResponseWriter, status int, value any) error {
	content, err := json.Marshal(value)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_, _ = w.Write(content) // Fails only when the caller has gone.
	return nil
}

// Download makes the reply a file to save, which a browser never runs as a page.
func Download(w http.ResponseWriter, filename, contentType string) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": filename}))
	w.Header().Set("X-Content-Type-Options", "nosniff")
}
