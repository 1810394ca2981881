package arith

import "embed"

// Source holds the files that native builds need.
//
//go:embed arith.go elementary.go pair.go trig.go
var Source embed.FS
