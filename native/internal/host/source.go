// Package host is what a compiled package does around a run: it checks the input,
// fills in defaults, and turns a failure into an error. It is copied into each
// such package, where it builds with Go 1.22 or later.
package host

import "embed"

// Source holds the files to copy.
//
//go:embed run.go params.go graph.go
var Source embed.FS
