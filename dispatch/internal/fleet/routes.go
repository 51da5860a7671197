package fleet

import (
	"context"

	"battuta/dispatch/internal/room"
	"battuta/internal/database"
	"battuta/internal/httpapi"
)

// Routes declares the routes of the fleet. The board lists a room's vehicles and stands.
func Routes(api *httpapi.API, db *database.DB) {
	importRoutes(api, db)
	room.Post(api, db, "/stands", "Add or change a stand", PutStand)
	room.Post(api, db, "/vehicles", "Add or change a vehicle", PutVehicle)
	httpapi.JSON(api, "GET /dispatch/hospitals", "List the hospitals", room.Dispatchers(), func(ctx context.Context, _ *struct{}) ([]Hospital, error) {
		return Hospitals(ctx, db)
	})
	httpapi.JSON(api, "POST /dispatch/hospitals", "Add or change a hospital", room.Dispatchers(), func(ctx context.Context, in *struct{ Body Hospital }) (Hospital, error) {
		return PutHospital(ctx, db, in.Body)
	})
}
