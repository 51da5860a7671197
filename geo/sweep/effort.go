package sweep

import "math"

// effort is a local effort in fixed point, so that a sum does not depend on the order of its terms.
// It stops at 16, where detection is already certain to seven places.
type effort uint16

const effortUnit = 4096

func (e *effort) add(amount float64) {
	*e = effort(min(int(*e)+int(amount*effortUnit+0.5), math.MaxUint16))
}

// detection is the probability of detection under random search.
func (e effort) detection() float64 {
	if e == 0 {
		return 0
	}
	return 1 - math.Exp(-float64(e)/effortUnit)
}
