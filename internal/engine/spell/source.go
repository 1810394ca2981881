package spell

import "embed"

// Source holds the files that native builds need.
//
//go:embed spell.go
var Source embed.FS
