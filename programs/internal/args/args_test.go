package args_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/programs"
)

func TestArguments(t *testing.T) {
	file, broken := filepath.Join(t.TempDir(), "a.txt"), filepath.Join(t.TempDir(), "b.txt")
	for path, text := range map[string]string{file: "\ufeff# sizes\r\n1, 2,\r\n\r\n3 4", broken: "1\n2\n3.5\n"} {
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for _, c := range []struct{ goType, text, want string }{
		{"int", "2^10", "1024"},
		{"float64", "1e-3", "0.001"},
		{"bool", "true", "true"},
		{"[]int", "3, -1,2", "[3,-1,2]"},
		{"[]int", "", "[]"},
		{"[]int", "[1,2]", "[1,2]"},
		{"[]int", "@" + file, "[1,2,3,4]"},
		{"[]float64", "iota:3", "[0,1,2]"},
		{"[]int", "random:3:1", "[0,0,0]"},
		{"[]bool", "1,false", "[true,false]"},
		{"int", "1,2", `error: "1,2" is not of type int`},
		{"int", "2^63", "error: too large"},
		{"[]int", "1,,2", "error: a value is missing"},
		{"[]int", "@" + broken, `error: b.txt:3: "3.5" is not of type int`},
		{"[]int", "iota:-1", "error: N ≥ 0"},
		{"[]int", "random:10^15", "error: --max-memory"},
		{"[][]int", "1,2", "error: not JSON for type [][]int"},
	} {
		checkArgument(t, c.goType, c.text, c.want)
	}
}

func TestArraysAsPeopleSaveThem(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.csv")
	for _, c := range []struct{ goType, text, want string }{
		{"[]int", "\xff\xfe1\x00\r\x00\n\x002\x00", "[1,2]"},
		{"[]int", "Gr\xf6\xdfen im Jahr 2024\r\r\"value\"\r\" 1\"\r,,\r2\r", "[1,2]"},
		{"[]int", "1;2;\n;;\n3\t4", "[1,2,3,4]"},
		{"[]int", "1.0\n1.5e+03\n\u22122", "[1,1500,-2]"},
		{"[]int", "100,200,300", "[100,200,300]"},
		{"[]int", "a,b\n1,2", "[1,2]"},
		{"[]int", "\ufeff[1, 2]\r\n", "[1,2]"},
		{"[]float64", "1,5;2\n-0,25", "[1.5,2,-0.25]"},
		{"[]float64", "x\n\"1,5\"\n2", "[1.5,2]"},
		{"[]float64", "1.5,2\n3,4", "[1.5,2,3,4]"},
		{"[]bool", "Flag\nTRUE\nfAlSe", "[true,false]"},
		{"int", "# size\nn\n12\n", "12"},

		{"[]float64", "2\n1,5\n", `error: a.csv:2: "1,5" may be one number or several`},
		{"[]float64", "1.234;5", `error: a.csv:1: "1.234" may have a decimal mark or a thousands separator`},
		{"[]int", "1,234\n56\n", `error: a.csv:1: "1,234" may be one number or several`},
		{"[]int", "1.000\n", `error: a.csv:1: "1.000" is not of type int`},
		{"[]int", "1\u00a0000\n", "error: is not of type int"},
		{"[]int", "id,value\n1,5\n2,7", "error: a.csv:1: this is a table of several columns"},
		{"[]int", "about 5\n6", "error: if the line is a title, start it with #"},
		{"[]int", "NA\n6", `error: a.csv:1: "NA" is not of type int`},
		{"[]int", "5\n#N/A\n6", `error: a.csv:2: "#N/A" is not of type int`},
		{"[]int", "5\n\"\"\n6", "error: a.csv:2: a value is missing"},
		{"[]int", "", "error: the file has no value"},
		{"[]int", "PK\x03\x04", "error: workbook"},
		{"[]int", strings.Repeat("1\n", 1<<16), "error: --max-memory"},
		{"int", "1 2", "error: the file has 2 values"},
	} {
		if err := os.WriteFile(path, []byte(c.text), 0o666); err != nil {
			t.Fatal(err)
		}
		checkArgument(t, c.goType, "@"+path, c.want)
	}
}

// checkArgument expects a value as JSON, or "error: " and a part of the message.
func checkArgument(t *testing.T, goType, text, want string) {
	t.Helper()
	p := enginetest.Load(t, "func Main(x "+goType+") (y "+goType+") { return x }")
	job, err := p.Bind(programs.Input{Args: map[string]string{"x": text}, Limits: programs.Limits{Memory: 1 << 20}})
	if message, fails := strings.CutPrefix(want, "error: "); err != nil || fails {
		if err == nil || !fails || !strings.Contains(err.Error(), message) {
			t.Errorf("%s %q: got error %v, want %s", goType, text, err, want)
		}
		return
	}
	job.Limits.Memory = 0
	if got := enginetest.Clean(t, job).Results[0].Value.String(); got != want {
		t.Errorf("%s %q: got %s, want %s", goType, text, got, want)
	}
}
