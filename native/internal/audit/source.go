package audit

import "embed"

// Source holds the files of this package, for native builds.
//
//go:embed audit.go helper.go
var Source embed.FS
