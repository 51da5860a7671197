package main

import (
	"context"
	"sync"

	"battuta/dispatch"
	"battuta/hospital"
	"battuta/internal/account"
	"battuta/internal/backup"
	"battuta/internal/database"
	"battuta/internal/httpapi"
	"battuta/internal/journal"
	"battuta/planner"
	"battuta/tiles"
)

// migrations lists each module's tables, after those that they refer to.
func migrations() []database.Migrations {
	return []database.Migrations{
		account.Migrations(),
		planner.Migrations(),
		tiles.Migrations(),
		dispatch.Migrations(),
		hospital.Migrations(),
	}
}

// modules is the product, wired together.
type modules struct {
	api      *httpapi.API
	accounts *account.Service
	feed     *journal.Feed
	// backups are off until serve gives them a folder and an interval.
	backups *backup.Rotation
	// jobs run beside the server until their context ends.
	jobs []func(context.Context)
	// demos add the fictional exercise. They run at each start with --demo, and leave one that is there alone.
	demos []func(context.Context) error
}

// wire builds every module and registers its routes. It runs no query: db is nil when the API is only described.
func wire(db *database.DB) modules {
	api, feed := httpapi.New(db), journal.NewFeed(db)
	accounts := account.New(db)
	accounts.Routes(api)
	maps := tiles.New(db, planner.Layers(db))
	searches := planner.New(db, feed, maps.Pictures(), maps.Ground())
	searches.Routes(api)
	searches.TeamRoutes(api, maps)
	maps.Routes(api)
	ambulances := dispatch.New(db, feed)
	ambulances.Routes(api)
	hospitals := hospital.New(db, feed)
	hospitals.Routes(api)
	searches.UseDispatch(ambulances.Desk())
	hospitals.UseDispatch(ambulances.Desk())
	ambulances.UseHospitals(hospitals.Desk())
	backups := &backup.Rotation{}
	backups.Routes(api)
	return modules{
		backups:  backups,
		accounts: accounts,
		feed:     feed,
		api:      api,
		jobs:     []func(context.Context){feed.Run, backups.Run, accounts.Run, maps.Run, ambulances.Run, searches.Run},
		demos:    []func(context.Context) error{maps.Demo, searches.Demo, ambulances.Demo, hospitals.Demo},
	}
}

func (m modules) addDemos(ctx context.Context) error {
	for _, add := range m.demos {
		if err := add(ctx); err != nil {
			return err
		}
	}
	return nil
}

// start runs the jobs until the context ends or stop is called, which waits for them.
func (m modules) start(ctx context.Context) (stop func()) {
	var jobs sync.WaitGroup
	ctx, cancel := context.WithCancel(ctx)
	for _, job := range m.jobs {
		jobs.Go(func() { job(ctx) })
	}
	return func() { cancel(); jobs.Wait() }
}
