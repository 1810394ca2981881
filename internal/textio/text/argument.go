package text

import "strings"

// FileArgument splits the value of an --arg that names a file, as @path or text:@path.
func FileArgument(value string) (prefix, path string, isFile bool) {
	before, path, found := strings.Cut(value, "@")
	return before + "@", path, found && (before == "" || before == "text:")
}
