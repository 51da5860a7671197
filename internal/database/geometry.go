package database

import (
	"database/sql/driver"
	"encoding/hex"
	"fmt"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/ewkb"
)

const wgs84 = 4326

// Geometry carries a WGS84 shape to and from a PostGIS geometry value. NULL is the nil shape.
type Geometry struct {
	orb.Geometry
}

// Value writes the shape as a query argument.
func (g Geometry) Value() (driver.Value, error) {
	if g.Geometry == nil {
		return nil, nil
	}
	return ewkb.MarshalToHex(g.Geometry, wgs84)
}

// Scan reads a geometry column, or the bytes of ST_AsBinary, which are half as long on the wire.
func (g *Geometry) Scan(src any) (err error) {
	var data []byte
	switch value := src.(type) {
	case nil:
		g.Geometry = nil
		return nil
	case []byte:
		data = value
	case string:
		if data, err = hex.DecodeString(value); err != nil {
			return err
		}
	default:
		return fmt.Errorf("a %T is not a geometry", src)
	}
	g.Geometry, _, err = ewkb.Unmarshal(data)
	return err
}
