// Package doctor checks that a machine is fit to run Battuta. It creates, starts and changes nothing.
package doctor

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"battuta/internal/database"
	"battuta/internal/i18n"
)

// patience bounds the checks of a subject that may hang: the database, and GDAL.
const patience = 30 * time.Second

// Status is how a check ended.
type Status string

// Only Fail means that Battuta would not work, or could lose or misdate a record.
const (
	OK      Status = "ok"
	Warn    Status = "warn"
	Fail    Status = "fail"
	Skipped Status = "skipped"
)

// Finding is the result of one check.
type Finding struct {
	Check  string `json:"check"`
	Status Status `json:"status"`
	Detail string `json:"detail"`
	Remedy string `json:"remedy,omitempty"`
}

// Setup is how the server is, or will be, run.
type Setup struct {
	Data, Backups string
	DatabaseURL   string // empty for the private database
	Migrations    []database.Migrations
	Built         time.Time // zero if unknown
}

// Examine runs every check that applies.
func Examine(ctx context.Context, setup Setup) []Finding {
	return slices.Concat(
		examineDatabase(ctx, setup),
		[]Finding{checkGDAL(ctx)},
		examineDisks(setup),
		[]Finding{checkBuildDate(time.Now(), setup.Built), checkSynchronised(synchronised()), checkZone(i18n.Zone(), time.Now().Year())},
	)
}

// check is a check's name, which scripts may rely on.
type check string

func (c check) found(status Status, format string, args ...any) Finding {
	// Other programs' errors may run over several lines.
	detail := strings.Join(strings.Fields(fmt.Sprintf(format, args...)), " ")
	return Finding{Check: string(c), Status: status, Detail: detail}
}

func (f Finding) remedy(format string, args ...any) Finding {
	f.Remedy = fmt.Sprintf(format, args...)
	return f
}
