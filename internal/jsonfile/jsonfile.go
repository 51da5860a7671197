// Package jsonfile reads a JSON file that a person edited, such as a protocol or a plan.
package jsonfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"battuta/internal/fault"
	"battuta/internal/plain"
)

// Decode fills target, whatever the file's encoding. A field that target lacks is refused, since it is likely a misspelling.
func Decode(text []byte, target any) error {
	text = plain.JSON(text)
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(target)
	offset := decoder.InputOffset()
	if err == nil && offset == int64(len(text)) {
		return checkKeys(json.NewDecoder(bytes.NewReader(text)), text)
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	}
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fault.Invalid("invalid_json", "Line %d: %.100s cannot be a %.40s.", "Riga %d: %.100s non può essere di tipo %.40s.", line(text, mistyped.Offset), mistyped.Field, mistyped.Value)
	}
	if err == nil {
		return fault.Invalid("invalid_json", "Line %d: there is more text after the end.", "Riga %d: c'è altro testo dopo la fine.", line(text, offset))
	}
	if field, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown {
		return fault.Invalid("invalid_json", "Line %d: the field %.100s is not known.", "Riga %d: il campo %.100s non è previsto.", line(text, int64(bytes.Index(text, []byte(field)))), field)
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fault.Invalid("invalid_json", "The file is empty, or ends too soon.", "Il file è vuoto, o finisce troppo presto.")
	}
	return fault.Invalid("invalid_json", "Line %d is not valid JSON: %v.", "La riga %d non è JSON valido: %v.", line(text, offset), err)
}

// checkKeys refuses a key given twice in one object of valid JSON, since only the last would count.
func checkKeys(decoder *json.Decoder, text []byte) error {
	opening, err := decoder.Token()
	if _, nested := opening.(json.Delim); !nested {
		return err
	}
	for seen := map[json.Token]bool{}; decoder.More(); {
		if opening == json.Delim('{') {
			key, err := decoder.Token()
			if err != nil {
				return err
			}
			if seen[key] {
				return fault.Invalid("invalid_json", "Line %d: %.100q is given twice.", "Riga %d: %.100q compare due volte.", line(text, decoder.InputOffset()), key)
			}
			seen[key] = true
		}
		if err := checkKeys(decoder, text); err != nil {
			return err
		}
	}
	_, err = decoder.Token()
	return err
}

func line(text []byte, offset int64) int {
	return 1 + bytes.Count(text[:min(max(offset, 0), int64(len(text)))], []byte("\n"))
}
