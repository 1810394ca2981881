package formula

import "embed"

// Source holds the files that compiled packages need.
//
//go:embed formula.go param.go
var Source embed.FS
