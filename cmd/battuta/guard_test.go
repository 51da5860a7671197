package main

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/apitest"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

// routeTable says who may call each route. A person adds a new route's line, having decided that it is right.
const routeTable = "testdata/routes.txt"

func readRouteTable(t *testing.T) map[string][]string {
	text, err := os.ReadFile(routeTable)
	if err != nil {
		t.Fatal(err)
	}
	table := map[string][]string{}
	for line := range strings.Lines(string(text)) {
		words := strings.Fields(line)
		table[words[0]+" "+words[1]] = words[2:]
	}
	return table
}

// operations lists every route, by path.
func operations(api *httpapi.API) (all []*huma.Operation) {
	paths := api.OpenAPI().Paths
	for _, path := range slices.Sorted(maps.Keys(paths)) {
		item := paths[path]
		all = append(all, item.Get, item.Post, item.Put, item.Patch, item.Delete)
	}
	return slices.DeleteFunc(all, func(op *huma.Operation) bool { return op == nil })
}

var pathParameter = regexp.MustCompile(`\{\w+\}`)

// fillPath gives a path's parameters their values, or else 1.
func fillPath(path string, values map[string]string) string {
	return pathParameter.ReplaceAllStringFunc(path, func(name string) string { return cmp.Or(values[strings.Trim(name, "{}")], "1") })
}

// The API has no database here, so a refusal shows that the guard ran before the handler.
func TestEveryRouteKeepsToItsRoles(t *testing.T) {
	api, table := wire(nil).api, readRouteTable(t)
	nobody := apitest.New(t, api)
	for _, op := range operations(api) {
		route := op.Method + " " + op.Path
		allowed := table[route]
		delete(table, route)
		if declared := fmt.Sprint(op.Extensions["x-access"]); declared != fmt.Sprint(allowed) {
			t.Errorf("%s admits %s, and %s says %v", route, declared, routeTable, allowed)
		} else if allowed[0] != "anyone" {
			checkRefusals(t, nobody, op, allowed)
		}
	}
	for route := range table {
		t.Errorf("%s is gone, but a released route keeps working", route)
	}
}

func checkRefusals(t *testing.T, nobody apitest.Client, op *huma.Operation, allowed []string) {
	path := fillPath(op.Path, nil)
	if got := nobody.Do(op.Method, path, nil).Status; got != http.StatusUnauthorized {
		t.Errorf("%s %s answers a stranger with %d", op.Method, op.Path, got)
	}
	for _, role := range identity.Roles() {
		if role == identity.Administrator || allowed[0] == "signed_in" || slices.Contains(allowed, string(role)) {
			continue
		}
		if got := nobody.As(role).Do(op.Method, path, nil).Status; got != http.StatusForbidden {
			t.Errorf("%s %s answers the role %s with %d", op.Method, op.Path, role, got)
		}
	}
}
