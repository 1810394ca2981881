// Package manual tests the links of the Markdown pages, and that they describe the whole
// library once. The tests of cmd/pramlab run the pages' examples.
package manual
