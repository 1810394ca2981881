package heap

import "embed"

// Source holds the files that native builds and compiled packages need.
//
//go:embed heap.go default.go cgroup.go ulimit.go huge.go huge_linux.go huge_other.go
var Source embed.FS
