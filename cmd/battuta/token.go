package main

import (
	"context"
	"fmt"
	"io"

	"battuta/internal/account"
	"battuta/internal/i18n"
)

type tokenCmd struct {
	Create tokenCreateCmd `cmd:"" help:"Print a new API token, which acts as its user. It is shown only this once."`
	List   tokenListCmd   `cmd:"" help:"List the API tokens."`
	Revoke tokenRevokeCmd `cmd:"" help:"Revoke an API token."`
}

type tokenCreateCmd struct {
	oneUser
	Name string `arg:"" help:"What the token is for, such as QGIS."`
}

func (c tokenCreateCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.withAccounts(ctx, func(ctx context.Context, accounts *account.Service) error {
		token, err := accounts.CreateToken(ctx, c.Username, c.Name)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(stdout, token.Secret)
		return err
	})
}

type tokenListCmd struct {
	storage
	Username string `arg:"" optional:"" help:"Only this user's."`
}

func (c tokenListCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.withAccounts(ctx, func(ctx context.Context, accounts *account.Service) error {
		tokens, err := accounts.Tokens(ctx, c.Username)
		if err != nil {
			return err
		}
		rows := "ID\tUSERNAME\tNAME\tCREATED\tLAST USED\n"
		for _, token := range tokens {
			used := "never"
			if token.LastUsedAt != nil {
				used = i18n.DateTime(*token.LastUsedAt)
			}
			rows += fmt.Sprintf("%d\t%s\t%s\t%s\t%s\n", token.ID, token.Username, token.Name, i18n.DateTime(token.CreatedAt), used)
		}
		return printColumns(stdout, rows)
	})
}

type tokenRevokeCmd struct {
	storage
	ID int64 `arg:"" help:"The token's number in the list."`
}

func (c tokenRevokeCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.withAccounts(ctx, func(ctx context.Context, accounts *account.Service) error {
		if err := accounts.RevokeToken(ctx, "", c.ID); err != nil {
			return err
		}
		_, err := fmt.Fprintf(stdout, "Token %d is revoked.\n", c.ID)
		return err
	})
}
