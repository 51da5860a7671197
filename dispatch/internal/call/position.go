package call

import (
	"context"

	"battuta/dispatch/internal/fleet"
	"battuta/internal/typedplace"
)

type typedPosition struct {
	Text string `query:"text" required:"true" maxLength:"2000"`
}

func readPosition(_ context.Context, in *typedPosition) (fleet.Place, error) {
	parsed, err := typedplace.Parse(in.Text, nil)
	return fleet.Place{Lat: parsed.Point.Lat(), Lon: parsed.Point.Lon()}, err
}
