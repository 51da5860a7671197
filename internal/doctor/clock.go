package doctor

import (
	"context"
	"time"

	"battuta/internal/database"
)

const (
	// Clocks further apart than these misdate the journal enough to notice, and enough to matter.
	noticeableDrift = 5 * time.Second
	harmfulDrift    = time.Minute

	// A release older than this more likely means a clock that has jumped ahead.
	plausibleYears = 10

	setClock = "set the clock by a GPS receiver or a phone (Linux: sudo date -s 'YYYY-MM-DD HH:MM:SS')"
)

func stamp(t time.Time) string { return t.UTC().Format("2006-01-02 15:04:05 UTC") }

// checkBuildDate catches a clock whose battery has died, with no network to ask.
func checkBuildDate(now, built time.Time) Finding {
	const c check = "clock"
	switch {
	case built.IsZero():
		return c.found(Skipped, "it reads %s; this build carries no date to compare", stamp(now))
	case now.Before(built.Add(-harmfulDrift)):
		return c.found(Fail, "it reads %s, before this release was made (%s)", stamp(now), stamp(built)).remedy(setClock)
	case now.After(built.AddDate(plausibleYears, 0, 0)):
		return c.found(Warn, "it reads %s, over %d years after this release was made", stamp(now), plausibleYears).remedy(setClock)
	}
	return c.found(OK, "it reads %s, after this release was made", stamp(now))
}

// checkDatabaseClock is given what the database's clock read at some moment between two readings of ours.
func checkDatabaseClock(theirs, asked, answered time.Time) Finding {
	const c check = "clock-database"
	drift := max(asked.Sub(theirs), theirs.Sub(answered))
	if drift <= noticeableDrift {
		return c.found(OK, "the database's clock agrees with this machine's")
	}
	status := Warn
	if drift > harmfulDrift {
		status = Fail
	}
	return c.found(status, "the database's clock reads %s, %s from this machine's", stamp(theirs), drift.Round(time.Second)).
		remedy("give both machines the same time server")
}

func checkJournalClock(ctx context.Context, db *database.DB, now func() time.Time) Finding {
	const c check = "clock-journal"
	var newest *time.Time
	exists, err := db.HasTable(ctx, "journal")
	if exists {
		err = db.QueryRow(ctx, `SELECT max(at) FROM journal`).Scan(&newest)
	}
	switch {
	case err != nil:
		return c.found(Fail, "the journal cannot be read: %v", err).remedy("battuta verify")
	case newest == nil:
		return c.found(Skipped, "the journal is empty")
	case newest.After(now().Add(harmfulDrift)):
		return c.found(Fail, "the newest journal entry is in the future, at %s: the clock is wrong now, or was then", stamp(*newest)).remedy(setClock)
	}
	return c.found(OK, "the newest journal entry is in the past, at %s", stamp(*newest))
}

// checkSynchronised only warns, since a van has no time server.
func checkSynchronised(synchronised bool, err error) Finding {
	const c check = "clock-sync"
	switch {
	case err != nil:
		return c.found(Skipped, "this system does not say whether its clock is synchronised")
	case !synchronised:
		return c.found(Warn, "the system says that its clock is not synchronised").
			remedy("with a network, timedatectl set-ntp true; without, compare it with a GPS receiver")
	}
	return c.found(OK, "the system says that its clock is synchronised")
}

// checkZone looks at the rules in use, which are the system's where it has any, and the program's own otherwise.
func checkZone(italy *time.Location, year int) Finding {
	const c check = "time-zone"
	hoursAhead := func(month time.Month) float64 {
		_, seconds := time.Date(year, month, 15, 12, 0, 0, 0, italy).Zone()
		return float64(seconds) / 3600
	}
	winter, summer := hoursAhead(time.January), hoursAhead(time.July)
	if winter != 1 || summer != 2 {
		return c.found(Fail, "Italian time is taken as UTC%+g in January and UTC%+g in July, not +1 and +2", winter, summer).
			remedy("reinstall the system's zone data (Debian, Ubuntu: tzdata), and unset ZONEINFO")
	}
	return c.found(OK, "Italian time is UTC+1 in January and UTC+2 in July")
}
