package i18n

import (
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // Windows and small containers have no zone database.
)

// Zone is Italian civil time, in which every date is shown.
var Zone = sync.OnceValue(func() *time.Location {
	zone, err := time.LoadLocation("Europe/Rome")
	if err != nil {
		panic(err) // The zone database is compiled in.
	}
	return zone
})

// Date writes the local day of an instant: gg/mm/aaaa.
func Date(t time.Time) string { return t.In(Zone()).Format("02/01/2006") }

// ParseDateTime reads what DateTime writes, with or without the leading zeros of the date.
func ParseDateTime(text string) (time.Time, error) {
	return time.ParseInLocation("2/1/2006 15:04", strings.TrimSpace(text), Zone())
}

// DateTime writes an instant as the procedure does: gg/mm/aaaa hh:mm, local time.
func DateTime(t time.Time) string { return t.In(Zone()).Format("02/01/2006 15:04") }
