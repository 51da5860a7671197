package zoning

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// extent is the measures of some ground.
type extent struct{ areaM2, steepM2, perimeterM float64 }

// with adds other ground, of which sharedM of border then lies inside.
func (e extent) with(other extent, sharedM float64) extent {
	return extent{e.areaM2 + other.areaM2, e.steepM2 + other.steepM2, e.perimeterM + other.perimeterM - 2*sharedM}
}

// without is the inverse of with.
func (e extent) without(other extent, sharedM float64) extent {
	return extent{e.areaM2 - other.areaM2, e.steepM2 - other.steepM2, e.perimeterM - other.perimeterM + 2*sharedM}
}

// border is all that a node shares with one neighbour.
type border struct {
	to            int
	lengthM, cost float64
}

// node is a face, or several that are joined.
type node struct {
	extent
	water   bool
	borders []border
}

func (n *node) adjoin(b border) {
	for i := range n.borders {
		if known := &n.borders[i]; known.to == b.to {
			known.lengthM, known.cost = known.lengthM+b.lengthM, known.cost+b.cost
			return
		}
	}
	n.borders = append(n.borders, b)
}

type graph []node

// parts numbers the connected parts, and gives the area of each.
func (g graph) parts() (part []int, areasM2 []float64) {
	part = slices.Repeat([]int{-1}, len(g))
	for start := range g {
		if part[start] >= 0 {
			continue
		}
		part[start] = len(areasM2)
		area := 0.0
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			area += g[queue[0]].areaM2
			for _, b := range g[queue[0]].borders {
				if part[b.to] < 0 {
					part[b.to], queue = part[start], append(queue, b.to)
				}
			}
		}
		areasM2 = append(areasM2, area)
	}
	return part, areasM2
}

// contract makes one node of each group. Groups are numbered from 0, with no gaps.
func (g graph) contract(group []int) graph {
	joined := make(graph, slices.Max(group)+1)
	for i, n := range g {
		into := &joined[group[i]]
		into.extent, into.water = into.with(n.extent, 0), n.water
		for _, b := range n.borders {
			if b.to = group[b.to]; b.to == group[i] {
				into.perimeterM -= b.lengthM
			} else {
				into.adjoin(b)
			}
		}
	}
	return joined
}

// gather joins each node under leastM2, smallest first, to the neighbour across its worst border. Nodes join only
// within one region, and each join uses up one of that region's spare nodes. It returns each node's group.
func (g graph) gather(leastM2 float64, region, spare []int, random *rand.Rand) []int {
	leader, order, areas := count(len(g)), count(len(g)), make([]float64, len(g))
	for i, n := range g {
		areas[i] = n.areaM2
	}
	find := func(i int) int {
		for leader[i] != i {
			i = leader[i]
		}
		return i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(areas[a], areas[b]), a-b) })
	for _, i := range order {
		if areas[i] >= leastM2 || spare[region[i]] <= 0 {
			continue
		}
		best, bestScore := -1, math.Inf(-1)
		for _, b := range g[i].borders {
			other := find(b.to)
			score := (b.cost + 0.2*b.lengthM) * (1 + 0.5*random.Float64()) / math.Sqrt(leastM2+areas[other])
			if other != i && region[other] == region[i] && score > bestScore {
				best, bestScore = other, score
			}
		}
		if best >= 0 {
			leader[i], areas[best] = best, areas[best]+areas[i]
			spare[region[i]]--
		}
	}
	group, groups := make([]int, len(g)), 0
	for i := range g {
		if leader[i] == i {
			group[i], groups = groups, groups+1
		}
	}
	for i := range g {
		group[i] = group[find(i)]
	}
	return group
}

// count returns 0 to n-1.
func count(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// lift gives each group the label of its members, and lower each member the label of its group.
func lift(labels, group []int) []int {
	lifted := make([]int, slices.Max(group)+1)
	for i, label := range labels {
		lifted[group[i]] = label
	}
	return lifted
}

func lower(labels, group []int) []int {
	lowered := make([]int, len(group))
	for i := range group {
		lowered[i] = labels[group[i]]
	}
	return lowered
}
