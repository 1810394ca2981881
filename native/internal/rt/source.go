package rt

import "embed"

// Source holds the files of this package, for native builds and compiled packages.
//
//go:embed task.go pool.go lanes.go arena.go overlap.go failure.go wire.go process.go call.go copy.go message.go print.go
var Source embed.FS
