//go:build linux

package main

import (
	"bufio"
	"strings"
	"testing"

	"battuta/dispatch"
	"battuta/hospital"
	"battuta/internal/account"
	"battuta/internal/dbtest"
	"battuta/planner"
)

func expectFault(t *testing.T, err error, want string) {
	t.Helper()
	if want == "" && err != nil || want != "" && (err == nil || !strings.Contains(err.Error(), want)) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestTheCheckerCatchesEachFault(t *testing.T) {
	z1, z2, z2AsZ1 := record{"mission", 1, "Z1"}, record{"mission", 2, "Z2"}, record{"mission", 2, "Z1"}
	sound := []record{z1, z2, {"team", 1, "Z1"}, {"fix", 1, ""}, {"fix", 2, ""}}
	for want, c := range map[string]struct{ acknowledged, stored []record }{
		"":                                       {sound, sound},
		"mission 2 was acknowledged and is lost": {[]record{z1, z2}, []record{z1}},
		"mission 1 was applied 2 times":          {[]record{z1}, []record{z1, {"mission", 1, "Z2"}}},
		"the code Z1 is repeated":                {[]record{z1, z2AsZ1}, []record{z1, z2AsZ1}},
		"acknowledged as Z2 and is stored as Z1": {[]record{z2}, []record{z2AsZ1}},
		"never acknowledged":                     {[]record{z1}, []record{z1, z2}},
	} {
		expectFault(t, compare(c.acknowledged, c.stored), want)
	}
}

func TestTheCheckerReadsTheTables(t *testing.T) {
	db := dbtest.New(t, account.Migrations(), planner.Migrations(), dispatch.Migrations(), hospital.Migrations())
	expectFault(t, checkDatabase(t.Context(), db, nil), "")
	expectFault(t, checkDatabase(t.Context(), db, []record{{"call", 7, "1"}}), "call 7 was acknowledged and is lost")
	_, err := db.Exec(t.Context(), `INSERT INTO journal_streams VALUES ('a', 3);
		INSERT INTO journal SELECT 'a', n, now(), '', '', '', '', '', '', '', '' FROM unnest('{1, 3}'::int[]) n`)
	expectFault(t, err, "")
	expectFault(t, checkDatabase(t.Context(), db, nil), "have gaps: [a]")
}

func TestAnIdleRunProvesNothing(t *testing.T) {
	var busy []record
	for _, k := range kinds() {
		for mark := range 3 * leastEachRound {
			busy = append(busy, record{Kind: k.name, Mark: mark})
		}
	}
	expectFault(t, tally{acknowledged: busy, rounds: 3, midWrite: 2}.enough(true), "")
	expectFault(t, tally{acknowledged: busy, rounds: 3, midWrite: 1}.enough(true), "only 1 of 3 kills")
	expectFault(t, tally{acknowledged: busy[1:], rounds: 3, midWrite: 3}.enough(true), "writes of the kind point")
}

func TestAScreenCatchesAGapOrARepeat(t *testing.T) {
	for stream, want := range map[string]string{
		"id: 6\n\nid: 7\n\nid: 9": "",
		"id: 3\n\nid: 4\n\n":      "",
		"id: 7\n\n":               "from entry 5 to 7",
		"id: 6\n\nid: 6\n\n":      "from entry 6 to 6",
	} {
		var s screen
		s.seen.Store(5)
		expectFault(t, s.read(bufio.NewScanner(strings.NewReader(stream))), want)
	}
}
