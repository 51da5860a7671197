package handover

import (
	"testing"
	"time"
)

func TestCompare(t *testing.T) {
	noon := time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)
	after := func(seconds int) *time.Time { return new(noon.Add(time.Duration(seconds) * time.Second)) }
	for _, c := range []struct {
		hospital, crew *time.Time
		want           string
	}{
		{nil, nil, Neither}, {&noon, nil, HospitalOnly}, {nil, &noon, CrewOnly},
		{&noon, after(300), Agree}, {&noon, after(-300), Agree}, {&noon, after(301), Differ}, {&noon, after(-301), Differ},
	} {
		if got := Compare(c.hospital, c.crew).Result; got != c.want {
			t.Errorf("%v against %v: got %s, want %s", c.hospital, c.crew, got, c.want)
		}
	}
}
