package account

import (
	"cmp"
	"context"
	"net/http"

	"battuta/internal/fault"
	"battuta/internal/httpapi"
	"battuta/internal/identity"
)

type tokenDraft struct {
	Name     string `json:"name"`
	Username string `json:"username,omitempty" doc:"An administrator may name another user"`
}

type tokenQuery struct {
	Username string `query:"username" doc:"An administrator may name another user"`
}

type tokenPath struct {
	ID int64 `path:"id"`
}

func (s *Service) tokenRoutes(api *httpapi.API) {
	httpapi.JSON(api, "GET /tokens", "List one's API tokens", identity.SignedIn(),
		func(ctx context.Context, in *tokenQuery) ([]Token, error) {
			owner, err := tokenHolder(ctx, in.Username)
			if err != nil {
				return nil, err
			}
			return s.Tokens(ctx, owner)
		})
	httpapi.JSON(api, "POST /tokens", "Create an API token, which is shown only this once", identity.SignedIn(),
		func(ctx context.Context, in *struct{ Body tokenDraft }) (Token, error) {
			owner, err := tokenHolder(ctx, in.Body.Username)
			if err != nil {
				return Token{}, err
			}
			return s.CreateToken(ctx, owner, in.Body.Name)
		}, httpapi.Created())
	httpapi.Typed(api, "DELETE /tokens/{id}", "Revoke an API token", identity.SignedIn(),
		func(ctx context.Context, in *tokenPath) (*struct{}, error) {
			caller, _ := identity.From(ctx)
			owner := caller.Username
			if caller.Has(identity.Administrator) {
				owner = ""
			}
			return &struct{}{}, s.RevokeToken(ctx, owner, in.ID)
		}, httpapi.Status(http.StatusNoContent))
}

// tokenHolder is the user whom a request names, or else the caller.
func tokenHolder(ctx context.Context, named string) (string, error) {
	caller, _ := identity.From(ctx)
	holder := cmp.Or(canonical(named), caller.Username)
	if holder != caller.Username && !caller.Has(identity.Administrator) {
		return "", fault.Forbidden("role_required", "Only an administrator manages other users' tokens.", "Solo un amministratore gestisce i token degli altri utenti.")
	}
	return holder, nil
}
