package account

import (
	"context"
	"net/http"

	"battuta/internal/httpapi"
	"battuta/internal/identity"
	"battuta/internal/journal"
)

// Role is a role as the interface shows it, in the language of the request.
type Role struct {
	Role   identity.Role `json:"role"`
	Label  string        `json:"label"`
	Duties string        `json:"duties"`
}

type userPath struct {
	Username string `path:"username"`
}

type editRequest struct {
	Username string `path:"username"`
	Body     Edit
}

type passwordReset struct {
	Password string `json:"password"`
}

type resetRequest struct {
	Username string `path:"username"`
	Body     passwordReset
}

func (s *Service) userRoutes(api *httpapi.API) {
	administrators := identity.Only(identity.Administrator)
	httpapi.JSON(api, "GET /roles", "List the roles that a user can hold", identity.SignedIn(), listRoles)
	httpapi.JSON(api, "GET /users", "List the users", administrators,
		func(ctx context.Context, _ *struct{}) ([]User, error) { return s.Users(ctx) })
	httpapi.JSON(api, "POST /users", "Add a user", administrators,
		func(ctx context.Context, in *struct{ Body Draft }) (User, error) { return s.AddUser(ctx, in.Body) }, httpapi.Created())
	httpapi.JSON(api, "PATCH /users/{username}", "Change a user's name or roles, or disable them", administrators,
		func(ctx context.Context, in *editRequest) (User, error) { return s.EditUser(ctx, in.Username, in.Body) })
	httpapi.Typed(api, "PUT /users/{username}/password", "Reset a user's password, and sign them out", administrators,
		func(ctx context.Context, in *resetRequest) (*struct{}, error) {
			return &struct{}{}, s.SetPassword(ctx, in.Username, in.Body.Password)
		}, httpapi.Status(http.StatusNoContent))
	httpapi.JSON(api, "POST /users/{username}/link", "Make a link that signs a user in once", administrators,
		func(ctx context.Context, in *userPath) (Link, error) {
			return s.NewLink(ctx, httpapi.BaseURL(ctx), in.Username)
		}, httpapi.Created())
	httpapi.JSON(api, "GET /accounts/journal", "List changes to accounts, newest first", administrators,
		func(ctx context.Context, page *journal.Page) ([]journal.Entry, error) {
			return journal.List(ctx, s.db, Stream, *page)
		})
}

func listRoles(ctx context.Context, _ *struct{}) ([]Role, error) {
	var roles []Role
	for _, role := range identity.Roles() {
		label, duties := role.Describe()
		roles = append(roles, Role{Role: role, Label: label.For(ctx), Duties: duties.For(ctx)})
	}
	return roles, nil
}
