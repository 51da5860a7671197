// Package lostperson holds the arithmetic of where a missing person may be. It reads no database.
package lostperson

import "math"

// The terrains of the distance table.
const (
	Mountain = "mountain"
	Flat     = "flat"
)

// Distances is one row of the table: the kilometres within which each of Shares was found.
type Distances struct {
	Km    [4]float64
	Cases int
}

// Shares are the shares of cases that the table's distances hold.
func Shares() [4]float64 { return [4]float64{0.25, 0.5, 0.75, 0.95} }

// Lookup returns the row for a category of the SAR form, from Koester, Lost Person Behavior (2008), temperate regions.
func Lookup(category, terrain string) (d Distances, ok bool) {
	row := func(a, b, c, d float64, cases int) Distances { return Distances{[4]float64{a, b, c, d}, cases} }
	d = map[string]map[string]Distances{
		"hiker":                   {Mountain: row(1.1, 3.1, 5.8, 18.3, 568), Flat: row(0.6, 1.8, 3.2, 9.9, 274)},
		"dementia":                {Mountain: row(0.3, 0.8, 1.9, 8.3, 95), Flat: row(0.3, 1.0, 2.4, 12.8, 175)},
		"despondent":              {Mountain: row(0.3, 1.1, 3.2, 21.6, 103), Flat: row(0.3, 0.8, 2.3, 17.3, 193)},
		"gatherer":                {Mountain: row(1.5, 3.2, 6.4, 12.9, 94)},
		"hunter":                  {Mountain: row(1.0, 2.1, 4.8, 17.2, 355), Flat: row(0.6, 1.6, 3.1, 13.7, 465)},
		"child_1_3":               {Mountain: row(0.2, 0.3, 0.6, 4.5, 58), Flat: row(0.2, 0.3, 1.0, 3.2, 61)},
		"child_4_6":               {Mountain: row(0.2, 0.8, 1.5, 3.7, 38), Flat: row(0.2, 0.6, 1.5, 6.6, 90)},
		"child_7_9":               {Mountain: row(0.8, 1.6, 3.2, 11.3, 38), Flat: row(0.2, 0.8, 2.0, 8.0, 79)},
		"child_10_12":             {Mountain: row(0.8, 1.6, 3.2, 9.0, 72), Flat: row(0.4, 1.6, 4.8, 10.0, 57)},
		"youth_13_15":             {Mountain: row(0.8, 2.1, 4.8, 21.4, 74), Flat: row(0.6, 1.3, 3.2, 10.0, 80)},
		"mental_illness":          {Mountain: row(0.6, 2.3, 8.3, 14.6, 23), Flat: row(0.8, 1.0, 2.3, 8.1, 23)},
		"intellectual_disability": {Mountain: row(0.6, 1.6, 3.2, 11.3, 31), Flat: row(0.3, 1.0, 2.1, 11.8, 36)},
		"autistic":                {Mountain: row(0.6, 1.6, 3.7, 15.2, 20), Flat: row(0.6, 1.6, 3.7, 15.2, 20)},
		"mountain_biker":          {Mountain: row(3.1, 4.0, 11.3, 25.0, 25)},
		"alpine_skier":            {Mountain: row(1.1, 2.7, 4.8, 15.2, 16)},
		"angler":                  {Mountain: row(0.3, 1.5, 5.5, 9.9, 25), Flat: row(0.8, 1.6, 3.9, 14.9, 62)},
	}[category][terrain]
	return d, d.Cases > 0
}

// Density is the probability per square metre at a distance from the last point. It is even inside the first ring;
// further out each ring's share is spread evenly over its distances, and the last 5 % fade exponentially.
func (d Distances) Density(distanceM float64) float64 {
	const m2PerKm2 = 1e6
	km, shares := distanceM/1000, Shares()
	if km <= d.Km[0] {
		return shares[0] / (math.Pi * d.Km[0] * d.Km[0] * m2PerKm2)
	}
	round := 2 * math.Pi * km * m2PerKm2
	for i := 1; i < len(shares); i++ {
		if km <= d.Km[i] {
			return (shares[i] - shares[i-1]) / (d.Km[i] - d.Km[i-1]) / round
		}
	}
	fadeKm := d.Km[3] - d.Km[2]
	return (1 - shares[3]) / fadeKm * math.Exp((d.Km[3]-km)/fadeKm) / round
}
