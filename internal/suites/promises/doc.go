// Package promises tests today's tree against a frozen description of each release,
// in testdata/releases. docs/promises.md says what is promised, and how to add a release.
package promises
