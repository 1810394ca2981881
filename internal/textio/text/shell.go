package text

import "strings"

// ShellCommand joins words so that a POSIX shell reads them back as they are.
func ShellCommand(words ...string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./@%"
	quoted := make([]string, len(words))
	for i, word := range words {
		// The first word could be taken for an assignment, and zsh expands a leading =.
		if word == "" || strings.Trim(word, plain) != "" || word[0] == '=' || i == 0 && strings.Contains(word, "=") {
			word = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
		quoted[i] = word
	}
	return strings.Join(quoted, " ")
}
