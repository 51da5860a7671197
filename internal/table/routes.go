package table

import (
	"net/http"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// Take sets the Problem of each row that it refuses, in the request's language. It stores the others if store is set.
type Take func(r *http.Request, rows []Row, store bool) error

// ImportRoutes declares "POST path/preview" and "POST path", the pair that the interface's TableImport calls.
func ImportRoutes(api *httpapi.API, path, summary string, rule identity.Rule, columns []Column, take Take) {
	handler := func(store bool) func(*http.Request) (List, error) {
		return func(r *http.Request) (List, error) {
			list, err := httpapi.WithFile(r, func(file httpapi.File) (List, error) { return Read(file.Reader(), columns) })
			if err != nil {
				return list, err
			}
			return list, take(r, list.Rows, store)
		}
	}
	httpapi.Upload(api, "POST "+path+"/preview", summary+": show the rows, store nothing", rule, nil, handler(false), httpapi.Replayable(false))
	httpapi.Upload(api, "POST "+path, summary, rule, nil, handler(true))
}
