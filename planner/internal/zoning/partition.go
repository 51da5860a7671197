package zoning

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	// rounds and sweeps fix the effort, so that the result never depends on the machine's speed.
	rounds, sweeps = 8, 60
	// roundShape is the perimeter over the root of the area that costs nothing: a square has 4.
	roundShape = 4.3
)

// partitioner groups faces into zones. Its costs are in metres of border.
type partitioner struct {
	targetM2 float64
	random   *rand.Rand
}

func newPartitioner(targetM2 float64) partitioner {
	return partitioner{targetM2, rand.New(rand.NewPCG(1, 1))}
}

// penalty is what a zone costs for its size, for a straggling shape, and for mixing steep ground with easy.
func (p partitioner) penalty(e extent, water bool) float64 {
	off := math.Abs(e.areaM2/p.targetM2 - 1)
	far := max(0, off-0.38)
	cost := 1.2*off*off + 3*far + 20*far*far
	if !water {
		straggle := max(0, e.perimeterM/math.Sqrt(max(e.areaM2, 1))-roundShape)
		cost += 0.2*straggle + 0.2*straggle*straggle + 2*min(e.steepM2, e.areaM2-e.steepM2)/p.targetM2
	}
	return cost * math.Sqrt(p.targetM2)
}

func (p partitioner) cost(g graph, zone []int) (total float64) {
	for _, z := range g.contract(zone) {
		total += p.penalty(z.extent, z.water)
		for _, b := range z.borders {
			total += b.cost / 2
		}
	}
	return total
}

// partition returns each face's zone.
func (p partitioner) partition(ctx context.Context, g graph) ([]int, error) {
	best := p.grow(g, math.Inf(1))
	bestCost := p.cost(g, best)
	for round := range rounds {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		zone := p.improve(g, slices.Clone(best), p.targetM2/128, 0.7*(1-float64(round)/rounds))
		if cost := p.cost(g, zone); cost < bestCost {
			best, bestCost = zone, cost
		}
	}
	return best, nil
}

// grow joins faces until each connected part has as many zones as its area calls for, or none is under enoughM2.
func (p partitioner) grow(g graph, enoughM2 float64) []int {
	part, areas := g.parts()
	spare, zone := make([]int, len(areas)), count(len(g))
	for _, n := range part {
		spare[n]++
	}
	for n, area := range areas {
		spare[n] -= max(1, int(math.Round(area/p.targetM2)))
	}
	for least := p.targetM2 / 128; slices.Max(spare) > 0; least = min(1.3*least, enoughM2) {
		group := g.gather(least, part, spare, p.random)
		if least == enoughM2 && slices.Max(group)+1 == len(g) {
			break
		}
		g, part, zone = g.contract(group), lift(part, group), lower(group, zone)
	}
	return zone
}

// improve moves large blocks between zones first, so that a border can jump from one path to the next, and then smaller ones.
func (p partitioner) improve(g graph, zone []int, blockM2, heat float64) []int {
	if blockM2 < p.targetM2/4 {
		group := g.gather(blockM2, zone, slices.Repeat([]int{len(g)}, slices.Max(zone)+1), p.random)
		zone = lower(p.improve(g.contract(group), lift(zone, group), 2*blockM2, heat), group)
	}
	a := annealing{partitioner: p, graph: g, zone: zone, zones: g.contract(zone), seen: make([]int, len(g))}
	turns := sweeps * int(1+16*blockM2/p.targetM2)
	for turn := range turns {
		temperature := heat * blockM2 / math.Sqrt(p.targetM2) * max(0, 1-float64(turn+3)/float64(turns))
		for i := range g {
			a.tryMove(i, temperature)
		}
	}
	return zone
}

// annealing moves nodes between zones, at times for the worse.
type annealing struct {
	partitioner
	graph, zones graph
	zone         []int
	seen, queue  []int
	visit        int
}

func (a *annealing) tryMove(i int, temperature float64) {
	n := &a.graph[i]
	if len(n.borders) == 0 {
		return
	}
	from, to := a.zone[i], a.zone[n.borders[a.random.IntN(len(n.borders))].to]
	if from == to {
		return
	}
	var opened, closed border
	for _, b := range n.borders {
		switch a.zone[b.to] {
		case from:
			opened.lengthM, opened.cost = opened.lengthM+b.lengthM, opened.cost+b.cost
		case to:
			closed.lengthM, closed.cost = closed.lengthM+b.lengthM, closed.cost+b.cost
		}
	}
	giver, taker := &a.zones[from].extent, &a.zones[to].extent
	shrunk, grown := giver.without(n.extent, opened.lengthM), taker.with(n.extent, closed.lengthM)
	change := opened.cost - closed.cost + a.penalty(shrunk, n.water) + a.penalty(grown, n.water) - a.penalty(*giver, n.water) - a.penalty(*taker, n.water)
	if change < temperature*a.random.ExpFloat64() && a.holdsWithout(i) {
		a.zone[i], *giver, *taker = to, shrunk, grown
	}
}

// holdsWithout tells whether a node's zone would still be there, and in one piece, without it.
func (a *annealing) holdsWithout(i int) bool {
	a.visit += 2
	wanted, reached, missing := a.visit-1, a.visit, 0
	for _, b := range a.graph[i].borders {
		if a.zone[b.to] == a.zone[i] {
			a.seen[b.to], a.queue = wanted, append(a.queue[:0], b.to)
			missing++
		}
	}
	if missing == 0 {
		return false
	}
	a.seen[i], a.seen[a.queue[0]] = reached, reached
	missing--
	for next := 0; next < len(a.queue) && missing > 0; next++ {
		for _, b := range a.graph[a.queue[next]].borders {
			if a.zone[b.to] != a.zone[i] || a.seen[b.to] == reached {
				continue
			}
			if a.seen[b.to] == wanted {
				missing--
			}
			a.seen[b.to], a.queue = reached, append(a.queue, b.to)
		}
	}
	return missing == 0
}
