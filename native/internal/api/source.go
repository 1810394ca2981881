// Package api holds the declarations that every compiled package exports. They
// are copied there with their comments, so users depend on each of them.
package api

import "embed"

// Source holds the files to copy.
//
//go:embed api.go graph.go
var Source embed.FS
