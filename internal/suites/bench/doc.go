// Package bench holds the benchmarks behind docs/reference/performance.md. Each reports
// medians as ratios to a baseline that is timed in the same run.
package bench
