package tiles

import (
	"context"

	"battuta/internal/simulate"
)

// Demo adds the exercise's invented valley to a base map that is still empty.
func (m *Module) Demo(ctx context.Context) error {
	const credit = "Valfinta: carta inventata, solo per esercitazione"
	catalogue, err := m.ground.Catalogue(ctx)
	if err != nil || len(catalogue.Datasets) > 0 {
		return err
	}
	if _, err := m.ground.PutElevation(ctx, "Valfinta, quote", credit, simulate.ValleyHeights()); err != nil {
		return err
	}
	_, err = m.ground.PutFeatures(ctx, "Valfinta", credit, simulate.ValleyFeatures())
	return err
}
