package value

import (
	"bytes"
	"time"
)

// Time parses an ISO 8601 date with a time of day. Without a zone it is UTC, and zoned is false.
// A date alone is not ok: it says nothing about daylight.
func Time(b []byte) (unixMilli int64, zoned, ok bool) {
	if len(b) < len("2006-01-02T15:04") || (b[4] != '-' && b[4] != '/') || b[7] != b[4] ||
		(b[10]|0x20 != 't' && b[10] != ' ') {
		return 0, false, false
	}
	century, year, month, day := twoDigits(b), twoDigits(b[2:]), twoDigits(b[5:]), twoDigits(b[8:])
	if century < 0 || year < 0 || month < 1 || month > 12 || day < 1 {
		return 0, false, false
	}
	date := time.Date(century*100+year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if day > 28 && date.Day() != day {
		return 0, false, false
	}
	ms, rest, clockOK := clock(b[11:])
	offsetMin, zoneOK := zone(rest)
	return date.UnixMilli() + int64(ms-offsetMin*60_000), len(rest) > 0, clockOK && zoneOK
}

// clock reads hh:mm, with optional seconds and fraction, as milliseconds since midnight.
// Italian settings of Windows once wrote hh.mm.ss, and programs copied them into files.
func clock(b []byte) (ms int, rest []byte, ok bool) {
	hour, minute, second := twoDigits(b), twoDigits(b[3:]), 0
	rest = b[5:]
	if len(rest) > 0 && rest[0] == b[2] {
		second = twoDigits(rest[1:])
		rest = rest[min(3, len(rest)):]
		if len(rest) > 0 && (rest[0] == '.' || rest[0] == ',') {
			rest = rest[1:]
			for unit := 100; len(rest) > 0 && rest[0]-'0' <= 9; unit /= 10 {
				ms += unit * int(rest[0]-'0')
				rest = rest[1:]
			}
		}
	}
	ok = (b[2] == ':' || b[2] == '.') && min(hour, minute, second) >= 0 && minute < 60 && second <= 60 &&
		(hour < 24 || hour == 24 && minute+second == 0)
	return ms + 1000*(hour*3600+minute*60+second), rest, ok
}

// zone reads nothing, Z, UTC, +02, +0200 or +02:00 as minutes east of Greenwich.
func zone(b []byte) (minutes int, ok bool) {
	b = bytes.TrimPrefix(b, []byte(" "))
	switch string(b) {
	case "", "Z", "z", "UTC", "GMT":
		return 0, true
	}
	hour, minute := twoDigits(b[1:]), -1
	switch {
	case len(b) == 3:
		minute = 0
	case len(b) == 5, len(b) == 6 && b[3] == ':':
		minute = twoDigits(b[len(b)-2:])
	}
	if hour < 0 || hour > 14 || minute < 0 || minute > 59 {
		return 0, false
	}
	if b[0] == '-' {
		return -hour*60 - minute, true
	}
	return hour*60 + minute, b[0] == '+'
}

// twoDigits returns -1 unless b starts with two digits.
func twoDigits(b []byte) int {
	if len(b) < 2 || b[0]-'0' > 9 || b[1]-'0' > 9 {
		return -1
	}
	return int(b[0]-'0')*10 + int(b[1]-'0')
}
