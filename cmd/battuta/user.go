package main

import (
	"context"
	"fmt"
	"io"
	"text/tabwriter"

	"battuta/internal/account"
	"battuta/internal/database"
	"battuta/internal/identity"
)

type userCmd struct {
	Add      userAddCmd      `cmd:"" help:"Add a user. Asks for the password, or reads it from standard input."`
	List     userListCmd     `cmd:"" help:"List the users."`
	Roles    userRolesCmd    `cmd:"" help:"Replace a user's roles."`
	Password userPasswordCmd `cmd:"" help:"Set a user's password and sign them out. Asks for it, or reads it from standard input."`
	Disable  userDisableCmd  `cmd:"" help:"Sign a user out, and stop their password and tokens from working."`
	Enable   userEnableCmd   `cmd:"" help:"Let a disabled user in again."`
	Link     userLinkCmd     `cmd:"" help:"Print a link that signs a user in once and lets them choose a password."`
}

// withAccounts runs use on the accounts, signing the journal as the command line.
func (s storage) withAccounts(ctx context.Context, use func(context.Context, *account.Service) error) error {
	return s.withDatabase(ctx, func(db *database.DB) error {
		return use(identity.With(ctx, identity.Principal{Username: account.CommandLineActor}), account.New(db))
	})
}

// oneUser is the flags and first argument of the commands about one user.
type oneUser struct {
	storage
	Username string `arg:"" help:"The name with which the user signs in."`
}

func (c oneUser) edit(ctx context.Context, stdout io.Writer, edit account.Edit) error {
	return c.withAccounts(ctx, func(ctx context.Context, accounts *account.Service) error {
		user, err := accounts.User(ctx, c.Username)
		if err != nil {
			return err
		}
		edit.Version = user.Version
		if user, err = accounts.EditUser(ctx, c.Username, edit); err != nil {
			return err
		}
		return printUsers(stdout, user)
	})
}

func printUsers(stdout io.Writer, users ...account.User) error {
	rows := "USERNAME\tNAME\tROLES\tSTATE\n"
	for _, user := range users {
		state := "enabled"
		if user.Disabled {
			state = "disabled"
		} else if !user.HasPassword {
			state = "no password"
		}
		rows += fmt.Sprintf("%s\t%s\t%s\t%s\n", user.Username, user.Name, account.JoinRoles(user.Roles), state)
	}
	return printColumns(stdout, rows)
}

// printColumns aligns lines whose cells are separated by tabs.
func printColumns(stdout io.Writer, rows string) error {
	table := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(table, rows); err != nil {
		return err
	}
	return table.Flush()
}

type userAddCmd struct {
	oneUser
	Roles      []identity.Role `arg:"" name:"role" help:"One or more of: ${roles}."`
	Name       string          `help:"The person's full name."`
	NoPassword bool            `help:"Set no password: for a program's account, or a user who will get a link."`
}

func (c userAddCmd) Run(ctx context.Context, stdout io.Writer) (err error) {
	draft := account.Draft{Username: c.Username, Name: c.Name, Roles: c.Roles}
	if !c.NoPassword {
		if draft.Password, err = readPassword(ctx); err != nil {
			return err
		}
	}
	return c.withAccounts(ctx, func(ctx context.Context, accounts *account.Service) error {
		user, err := accounts.AddUser(ctx, draft)
		if err != nil {
			return err
		}
		return printUsers(stdout, user)
	})
}

type userListCmd struct{ storage }

func (c userListCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.withAccounts(ctx, func(ctx context.Context, accounts *account.Service) error {
		users, err := accounts.Users(ctx)
		if err != nil {
			return err
		}
		return printUsers(stdout, users...)
	})
}

type userRolesCmd struct {
	oneUser
	Roles []identity.Role `arg:"" name:"role" help:"One or more of: ${roles}."`
}

func (c userRolesCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.edit(ctx, stdout, account.Edit{Roles: c.Roles})
}

type userDisableCmd struct{ oneUser }

func (c userDisableCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.edit(ctx, stdout, account.Edit{Disabled: new(true)})
}

type userEnableCmd struct{ oneUser }

func (c userEnableCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.edit(ctx, stdout, account.Edit{Disabled: new(false)})
}

type userPasswordCmd struct{ oneUser }

func (c userPasswordCmd) Run(ctx context.Context, stdout io.Writer) error {
	password, err := readPassword(ctx)
	if err != nil {
		return err
	}
	return c.withAccounts(ctx, func(ctx context.Context, accounts *account.Service) error {
		if err := accounts.SetPassword(ctx, c.Username, password); err != nil {
			return err
		}
		_, err := fmt.Fprintf(stdout, "%s has a new password, and is signed out everywhere.\n", c.Username)
		return err
	})
}

type userLinkCmd struct {
	oneUser
	BaseURL baseURL `name:"base-url" default:"http://127.0.0.1:8080" placeholder:"URL" help:"Where the user's browser finds the server. Default: ${default}."`
}

func (c userLinkCmd) Run(ctx context.Context, stdout io.Writer) error {
	return c.withAccounts(ctx, func(ctx context.Context, accounts *account.Service) error {
		link, err := accounts.NewLink(ctx, string(c.BaseURL), c.Username)
		if err != nil {
			return err
		}
		_, err = fmt.Fprintln(stdout, link.URL)
		return err
	})
}
