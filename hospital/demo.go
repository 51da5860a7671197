package hospital

import (
	"context"

	"battuta/hospital/internal/demo"
)

// Demo adds a fictional hospital in the middle of a drill, unless it is there already.
func (m *Module) Demo(ctx context.Context) error { return demo.Add(ctx, m.db) }
