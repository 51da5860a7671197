package planner_test

import (
	"fmt"
	"testing"
)

// chances returns each mission's probability over that of the rest of the world, which renormalising leaves alone.
func (p post) chances() map[string]float64 {
	var reply struct {
		Rest     float64
		Missions []struct {
			Code        string
			Probability float64
		}
	}
	p.operator.Get(p.path + "/advice/priorities").OK(&reply)
	odds, total := map[string]float64{}, reply.Rest
	for _, m := range reply.Missions {
		odds[m.Code], total = m.Probability/reply.Rest, total+m.Probability
	}
	p.near("all probabilities", total, 1, 1e-9)
	return odds
}

func TestProbabilitiesFollowSweepsGapsAndWeights(t *testing.T) {
	p := newPost(t)
	p.equal("no missions", len(p.chances()), 0)
	code, brought := p.walked(halfZone(morning))
	var swept struct{ POD float64 }
	p.operator.Get(p.path + "/missions/" + code).OK(&swept)
	p.near("after a sweep", p.chances()[code], 3*(1-swept.POD), 1e-3)

	p.operator.Post(p.path+"/missions/"+code+"/gaps", fields{}).OK()
	odds := p.chances()
	p.near("the gap is undiscounted", odds["Z2"], 1.5, 0.05)
	p.near("handing over changes no total", odds[code]+odds["Z2"], 3*(1-swept.POD), 0.05)

	p.operator.Post(fmt.Sprintf("%s/tracks/%d/withdraw", p.path, brought.ID), nil).OK()
	p.near("with the track withdrawn", p.chances()[code], 1.5, 0.05)

	weight, double := p.path+"/missions/Z2/weight", fields{"factor": 2, "note": "Un testimone", "version": 0}
	p.equal("an operator's weight", p.operator.Post(weight, double).Status, 403)
	p.dts.Post(weight, double).OK()
	p.dts.Post(weight, double).Refused(409, "stale_version")
	p.near("weighed", p.chances()["Z2"], 2*odds["Z2"], 1e-6)

	p.plan(line(at(0, 500), at(300, 500)))
	p.equal("a line has a probability", p.chances()["L3"] > 0, true)
}
