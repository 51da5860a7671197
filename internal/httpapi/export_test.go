package httpapi

// ShrinkStrangersRoom spares a test hundreds of megabytes.
func ShrinkStrangersRoom(a *API, size int64) { a.rooms.strangers.size = size }
