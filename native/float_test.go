package native_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/sys/cpu"

	"github.com/pramlab/pramlab/internal/suites/enginetest"
	"github.com/pramlab/pramlab/models"
	"github.com/pramlab/pramlab/native"
	"github.com/pramlab/pramlab/programs"
)

// Go turns a division by a power of two into a product, which it may then fuse.
const floatProgram = `
//pram:param k=n^(1/3)*ln(n)+log(n)
func Main(n, k int, tiny float64) (folded, root int, underflow float64, all []float64) {
	all = make([]float64, 5*n)
	for i := range pardo(n) {
		x := float64(i+1) / 7
		all[5*i], all[5*i+1], all[5*i+2] = ln(x), log2(x), exp(x/9)+sin(x*x)*cos(x)-atan2(x, 3)
		all[5*i+3], all[5*i+4] = pow(x, 1.0/3), x*x-sqrt(x)*float64(k)
	}
	return int(pow(50653, 1.0/3)), int(pow(float64(50653+n-n), 1.0/3)), tiny/2 + tiny, all
}`

func TestFloatsDoNotDependOnTheProcessor(t *testing.T) {
	job := enginetest.Bind(t, enginetest.Load(t, floatProgram), programs.Input{}, "n=2000", "tiny=5e-324")
	settings := []string{"GODEBUG=cpu.fma=off"}
	if runtime.GOARCH == "amd64" && cpu.X86.HasAVX2 && cpu.X86.HasFMA && cpu.X86.HasBMI2 {
		settings = append(settings, "GOAMD64=v1", "GOAMD64=v3")
	}
	for _, setting := range settings {
		t.Run(setting, func(t *testing.T) {
			name, value, _ := strings.Cut(setting, "=")
			t.Setenv(name, value)
			results := enginetest.Both(t, job).Results
			if folded, root := results[0].Value.Int(), results[1].Value.Int(); folded != 36 || root != 36 {
				t.Errorf("got %d and %d, want 36", folded, root)
			}
		})
	}
}

// A compiled package holds the generated code, the built-ins and the formulas.
func TestNothingIsFusedOnARM64(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "floats")
	compileTo(t, enginetest.Load(t, floatProgram), dir, native.CompileOptions{})
	command := exec.CommandContext(t.Context(), "go", "build", "-gcflags=-S")
	command.Dir = dir
	command.Env = append(command.Environ(), "GOOS=linux", "GOARCH=arm64", "GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false")
	assembly, err := command.CombinedOutput()
	if err != nil || !strings.Contains(string(assembly), "FMULD") {
		t.Fatalf("%v\n%.3000s", err, assembly)
	}
	for _, fused := range regexp.MustCompile(`.*\tFN?M(ADD|SUB)D\t.*`).FindAll(assembly, -1) {
		t.Errorf("%s", fused)
	}
}

// The sign of 0/0 depends on the processor, so it must not decide a conflict.
func TestAllNaNsAreOneValue(t *testing.T) {
	p := enginetest.Load(t, `func Main(zero float64) (same bool) {
		nans, cell := []float64{zero / zero, -(zero / zero), ln(zero - 1), sqrt(zero - 1)}, make([]float64, 1)
		for i := range pardo(len(nans)) { cell[0] = nans[i] }
		return cell[0] == cell[0]
	}`)
	enginetest.Clean(t, enginetest.Bind(t, p, programs.Input{Model: models.CRCWCommon}, "zero=0"))
}
