package plan_test

import (
	"fmt"
	"testing"

	"battuta/hospital/internal/plan"
)

func TestLevelsAtEveryBoundary(t *testing.T) {
	const unknown = -1
	known := func(n int) *int {
		if n == unknown {
			return nil
		}
		return &n
	}
	example, err := plan.Example()
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ expected, red, level int }{
		{unknown, unknown, 3}, {unknown, 0, 3}, {0, 0, 0},
		{14, unknown, 0}, {15, unknown, 1}, {20, unknown, 1}, {21, unknown, 2}, {30, unknown, 2}, {31, unknown, 3},
		{14, 3, 0}, {14, 4, 1}, {14, 5, 2}, {14, 10, 2}, {14, 11, 3}, {20, 4, 1}, {15, 5, 2}, {21, 4, 2}, {30, 11, 3}, {31, 0, 3},
	} {
		if s, err := example.Suggest(plan.Numbers{Expected: known(c.expected), Red: known(c.red)}); err != nil || s.Level != c.level {
			t.Errorf("%+v: got level %d, %v", c, s.Level, err)
		}
	}
	if _, err := example.Suggest(plan.Numbers{Expected: known(3), Red: known(4)}); err == nil {
		t.Error("more red than expected was accepted")
	}
	s, err := example.Suggest(plan.Numbers{Expected: known(100)})
	if got := fmt.Sprint(s.Mix); err != nil || got != "[{RED 5 7 6} {YELLOW 12 15 0} {GREEN 33 35 0} {WHITE 50 57 0}]" {
		t.Errorf("the mix of 100: got %s, %v", got, err)
	}
}
