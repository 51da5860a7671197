// Package identity says who makes a request, and who may.
package identity

import (
	"context"
	"slices"
)

// Role is a set of duties. A user may hold several.
type Role string

// The roles.
const (
	Administrator Role = "administrator"
	DTS           Role = "dts"
	Operator      Role = "operator"
	Viewer        Role = "viewer"
	Dispatcher    Role = "dispatcher"
	Crew          Role = "crew"
	Gateway       Role = "gateway"
	Doctor        Role = "doctor"
	Nurse         Role = "nurse"
	HospitalStaff Role = "hospital_staff"
	RelativesDesk Role = "relatives_desk"
)

// Roles lists every role that an account can hold.
func Roles() []Role {
	return []Role{Administrator, DTS, Operator, Viewer, Dispatcher, Crew, Gateway, Doctor, Nurse, HospitalStaff, RelativesDesk}
}

// Principal is a caller who has proved who they are.
type Principal struct {
	// Username is what the journal records.
	Username string
	Roles    []Role
}

// Has tells whether the caller holds one of the roles. An administrator holds them all.
func (p Principal) Has(roles ...Role) bool {
	return slices.ContainsFunc(p.Roles, func(held Role) bool {
		return held == Administrator || slices.Contains(roles, held)
	})
}

// Among tells whether the caller is one of a workplace's members. An administrator works everywhere.
func (p Principal) Among(usernames []string) bool {
	return p.Has(Administrator) || slices.Contains(usernames, p.Username)
}

// Rule says who may call a route. Its zero value admits nobody.
type Rule struct {
	// Open routes need no account: they are public, or check a token in their own path.
	Open bool
	// AnyAccount admits whoever is signed in.
	AnyAccount bool
	Roles      []Role
}

// Anyone is the rule of a route that needs no account.
func Anyone() Rule { return Rule{Open: true} }

// SignedIn is the rule of a route for every account.
func SignedIn() Rule { return Rule{AnyAccount: true} }

// Only is the rule of a route for the given roles, and administrators.
func Only(roles ...Role) Rule { return Rule{Roles: roles} }

// Admits tells whether a signed-in caller passes the rule.
func (r Rule) Admits(p Principal) bool {
	return r.Open || r.AnyAccount || (len(r.Roles) > 0 && p.Has(r.Roles...))
}

type contextKey struct{}

// With names the caller of a request.
func With(ctx context.Context, p Principal) context.Context {
	return context.WithValue(ctx, contextKey{}, p)
}

// From returns the caller of a request, if there is one.
func From(ctx context.Context) (Principal, bool) {
	p, ok := ctx.Value(contextKey{}).(Principal)
	return p, ok
}
