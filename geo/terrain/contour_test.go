package terrain_test

import (
	"math"
	"testing"

	"github.com/paulmach/orb"

	"battuta/geo/terrain"
)

func surface(height func(col, row float64) float64) *terrain.Grid {
	g := &terrain.Grid{Bound: orb.Bound{Min: orb.Point{11, 46}, Max: orb.Point{11.01, 46.01}}, Cols: 41, Rows: 41}
	for i := range g.Cols * g.Rows {
		g.Heights = append(g.Heights, float32(height(float64(i%g.Cols), float64(i/g.Cols))))
	}
	return g
}

func cone(col, row float64) float64 { return 195 - 10*math.Hypot(col-20, row-20) }

func TestContoursRingAHillAtTheirHeights(t *testing.T) {
	hill, rings := surface(cone), 0
	for _, contour := range hill.Contours(50) {
		for _, p := range contour.Line {
			if got := hill.At(p); math.Abs(got-contour.HeightM) > 0.01 {
				t.Fatalf("the contour of %v m passes through %v m", contour.HeightM, got)
			}
		}
		if ring := orb.Ring(contour.Line); ring.Closed() {
			rings++
			if ring.Orientation() != orb.CCW {
				t.Errorf("the contour of %v m has the hill on its right", contour.HeightM)
			}
		}
	}
	if rings != 4 {
		t.Errorf("%d rings, want those of 0, 50, 100 and 150 m", rings)
	}
}

func TestContoursStopAtAVoid(t *testing.T) {
	ramp := surface(func(col, _ float64) float64 { return 51 + 2*col })
	for col := range ramp.Cols {
		ramp.Heights[20*ramp.Cols+col] = float32(math.NaN())
	}
	if got := ramp.Contours(100); len(got) != 2 || len(got[0].Line) != 20 || len(got[1].Line) != 20 {
		t.Errorf("got %v, want one line each side of the void", got)
	}
}

func TestGradientsOfAPlane(t *testing.T) {
	stepEast, stepSouth := surface(cone).StepM()
	east, north := surface(func(col, row float64) float64 { return 0.5*col*stepEast + 0.25*row*stepSouth }).Gradients()
	for i := range east.Heights {
		if math.Abs(float64(east.Heights[i])-0.5) > 1e-4 || math.Abs(float64(north.Heights[i])+0.25) > 1e-4 {
			t.Fatalf("sample %d rises %v eastwards and %v northwards", i, east.Heights[i], north.Heights[i])
		}
	}
}
