package sweep

import "github.com/paulmach/orb"

// gate is a stretch of the line from sample x, y to its neighbour at dx, dy, which an outline must cross.
type gate struct {
	x, y              int32
	dx, dy            int8
	near, vertex, far float32 // as shares of the way to the neighbour
}

func (g *gate) at(share float32) vec {
	return vec{float64(g.x) + float64(share)*float64(g.dx), float64(g.y) + float64(share)*float64(g.dy)}
}

// straighten draws a ring through all the gates, the last being the first again, with few vertices.
//
// A ring that passes every gate in order leaves each sample on its own side and stays within the squares of the
// grid that the staircase crossed. So it can touch neither itself nor another ring: it is valid by construction.
func straighten(gates []gate) orb.Ring {
	ring := orb.Ring{gates[0].at(gates[0].vertex).point()}
	for i := 0; i < len(gates)-1; {
		i += furthestInSight(gates[i:])
		ring = append(ring, gates[i].at(gates[i].vertex).point())
	}
	return ring
}

// furthestInSight finds the last gate whose vertex can be seen from the first through all those between.
func furthestInSight(gates []gate) int {
	eye := gates[0].at(gates[0].vertex)
	left, right := sub(gates[1].at(gates[1].near), eye), sub(gates[1].at(gates[1].far), eye)
	furthest := 1
	for i := 2; i < len(gates); i++ {
		g := &gates[i]
		near, far := sub(g.at(g.near), eye), sub(g.at(g.far), eye)
		if cross(near, left) > 0 {
			left = near
		}
		if cross(right, far) > 0 {
			right = far
		}
		if cross(right, left) <= 0 {
			break
		}
		if v := sub(g.at(g.vertex), eye); cross(right, v) >= 0 && cross(v, left) >= 0 {
			furthest = i
		}
	}
	return furthest
}
