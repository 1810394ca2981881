package experiments

import (
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
)

func TestDeepTOMLIsRefused(t *testing.T) {
	const many = 1 << 20
	for name, text := range map[string]string{
		"lists":          "x = " + strings.Repeat("[", many),
		"inline tables":  "x = " + strings.Repeat("{a=", many),
		"dotted key":     strings.Repeat("a.", many) + "a = 1",
		"quoted key":     strings.Repeat(`"" . `, many) + "a = 1",
		"header":         "[" + strings.Repeat("a.", many) + "a]",
		"array header":   "[[" + strings.Repeat("a.", many) + "a]]",
		"all a little":   "x = " + strings.Repeat("[1, {b=1, a.a.a.a.a.a=", 8),
		"long header":    "[" + strings.Repeat("a", many) + "]",
		"behind strings": `x = ['\', "\"]", """]"""", ''']''''', ` + strings.Repeat("[", many),
	} {
		if _, err := parseTOML("e.toml", "title = 'x' # \"\n"+text); err == nil || !strings.HasPrefix(err.Error(), "e.toml:2: ") || !strings.Contains(err.Error(), " than ") {
			t.Errorf("%s gave %.200v", name, err)
		}
	}
	deep := strings.Repeat("[{a.", 2000)
	wide := "a = '" + deep + "' # " + deep + "\nb = \"\"\"\n" + deep + "\"\"\"\nc = [" + strings.Repeat("1.5, [2.5], {x.y = 0.5},\n", 2000) + "]\n" + strings.Repeat("[[d.e]]\nf.g = 1.5\n", 2000)
	if _, err := parseTOML("e.toml", wide); err != nil {
		t.Error(err)
	}
}

func (n node) depth() (most int) {
	inner, err := n.members()
	if _, isTables := n.value.([]map[string]any); isTables || n.isArray() {
		inner = n.items()
	} else if err != nil {
		return 0
	}
	for _, member := range inner {
		most = max(most, member.depth())
	}
	return most + 1
}

// The two measures of depth differ by at most a factor of two, as either may count
// a key and its brackets apart.
func FuzzNesting(f *testing.F) {
	f.Add("[a.b]\nc = [[1.5], {d.'e' = \"\"\"]\"\"\"\"}] # [\n[[f]]")
	f.Add("a = ['', \"\\\\\", " + strings.Repeat("[", 70) + strings.Repeat("]", 71))
	f.Add("a = {\nb = " + strings.Repeat("{c.d=", 40) + "1" + strings.Repeat("}", 41))
	f.Fuzz(func(t *testing.T, text string) {
		_, refusal := checkNesting(text)
		var root map[string]any
		if len(text) > maxKeyPath || toml.Unmarshal([]byte(text), &root) != nil {
			return
		}
		depth := node{file: &tomlFile{lines: []string{""}}, line: 1, value: root}.depth()
		if refusal == nil && depth > 2*maxNesting+1 || refusal != nil && depth < maxNesting/2 {
			t.Errorf("a depth of %d gave %v", depth, refusal)
		}
	})
}
