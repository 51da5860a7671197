package main

import (
	"fmt"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/danielgtaylor/huma/v2"

	"battuta/internal/apitest"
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

// The API has no database here, so a refusal shows that the guard ran before the handler.
func TestEveryRouteKeepsToItsRoles(t *testing.T) {
	api, table := wire(nil).api, readRouteTable(t)
	nobody := apitest.New(t, api)
	for path, item := range api.OpenAPI().Paths {
		for _, op := range slices.DeleteFunc([]*huma.Operation{item.Get, item.Post, item.Put, item.Patch, item.Delete}, func(op *huma.Operation) bool { return op == nil }) {
			route := op.Method + " " + path
			allowed := table[route]
			delete(table, route)
			if declared := fmt.Sprint(op.Extensions["x-access"]); declared != fmt.Sprint(allowed) {
				t.Errorf("%s admits %s, and %s says %v", route, declared, routeTable, allowed)
			} else if allowed[0] != "anyone" {
				checkRefusals(t, nobody, op, allowed)
			}
		}
	}
	for route := range table {
		t.Errorf("%s is gone, but a released route keeps working", route)
	}
}

func checkRefusals(t *testing.T, nobody apitest.Client, op *huma.Operation, allowed []string) {
	path := regexp.MustCompile(`\{\w+\}`).ReplaceAllString(op.Path, "1")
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
