package unpack_test

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"github.com/pramlab/pramlab/graph"
	"github.com/pramlab/pramlab/graph/internal/graphtest"
	"github.com/pramlab/pramlab/graph/internal/unpack"
)

// konectTarBzip2 holds k/ent.k.name, k/meta.k, k/out.k and k/README.k. Go cannot write bzip2.
const konectTarBzip2 = "QlpoOTFBWSZTWcdbRlMAANhfgcuRQgH9kCYCFWB2656gBAAGCDAAubYakaA0AAAA0ABoNFE3qE9EMmmNAJskaDIwSiKeSPU9T1DINAAAA8pTh0SQNvgpAUBFFeiCIV5HjAvAY2lcgYFQIgoBZE38anyDwDAhct9Zu89sXGBCIQkphAIiYxrZAAEMkMyfW5WDWlkScA52fNKgMAFAKUSyOTDI5zmAC1HASAYNWC+MF54W2JMEvt90IzDa8BkeKvBoRUsfQJumFB7rQQP4u5IpwoSGOtoymA=="

func xzWith(config xz.WriterConfig, text string) string {
	var b strings.Builder
	w, _ := config.NewWriter(&b)
	io.WriteString(w, text)
	w.Close()
	return b.String()
}

func xzipped(text string) string { return xzWith(xz.WriterConfig{DictCap: 1 << 12}, text) }

func zstded(text string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(1<<16))
	return string(w.EncodeAll([]byte(text), nil))
}

// tarred and zipped take names and contents in turn.
func tarred(files ...string) string {
	var b strings.Builder
	w := tar.NewWriter(&b)
	w.WriteHeader(&tar.Header{Name: "folder.csv/", Typeflag: tar.TypeDir})
	for file := range slices.Chunk(files, 2) {
		w.WriteHeader(&tar.Header{Name: file[0], Size: int64(len(file[1]))})
		io.WriteString(w, file[1])
	}
	w.Close()
	return b.String()
}

func zipped(files ...string) string {
	var b strings.Builder
	w := zip.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		member, _ := w.Create(file[0])
		io.WriteString(member, file[1])
	}
	w.Close()
	return b.String()
}

const (
	twoArcs     = "10 20\n20 30\n"
	twoArcsRead = "3: 10>20:1 20>30:1"
)

func TestCompressions(t *testing.T) {
	konect, _ := base64.StdEncoding.DecodeString(konectTarBzip2)
	for _, c := range []struct{ content, compression, want string }{
		{xzipped(twoArcs), "xz", twoArcsRead},
		{xzipped(twoArcs[:3]) + "\x00\x00\x00\x00" + xzipped("") + xzipped(twoArcs[3:]), "xz", twoArcsRead},
		{xzWith(xz.WriterConfig{BlockSize: 5, CheckSum: xz.CRC32, DictCap: 1 << 12}, twoArcs), "xz", twoArcsRead},
		{xzWith(xz.WriterConfig{CheckSum: xz.SHA256, DictCap: 1 << 12}, twoArcs), "xz", twoArcsRead},
		{xzWith(xz.WriterConfig{NoCheckSum: true, DictCap: 1 << 12}, twoArcs), "xz", twoArcsRead},
		{zstded(twoArcs[:3]) + zstded(twoArcs[3:]), "zstd", twoArcsRead},
		{"\x50\x2a\x4d\x18\x00\x00\x00\x00" + zstded(twoArcs), "zstd", twoArcsRead},
		{zstded(tarred("g.el", twoArcs)), "tar+zstd", twoArcsRead},
		{zipped("g.el.xz", xzipped(twoArcs)), "xz+zip", twoArcsRead},
		{string(konect), "tar+bzip2", "3: 1>2:1 2>1:1 2>3:1 3>2:1"},
	} {
		g, err := graphtest.Read(c.content, graph.Options{})
		if got := graphtest.Outcome(g, err); got != c.want || g.Info().Compression != c.compression {
			t.Errorf("%s: got %s", c.compression, got)
		}
	}
}

func TestWhatTheToolsCompress(t *testing.T) {
	var text strings.Builder
	r := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		fmt.Fprintln(&text, 100+r.IntN(900), 100+r.IntN(900))
	}
	want := graphtest.Outcome(graphtest.Read(text.String(), graph.Options{}))
	for _, command := range [][]string{{"xz", "-9"}, {"xz", "-T2", "--block-size=50000"}, {"zstd"}} {
		tool := exec.Command(command[0], command[1:]...)
		tool.Stdin = strings.NewReader(text.String())
		packed, err := tool.Output()
		if err != nil {
			t.Skip(err)
		}
		if got := graphtest.Outcome(graphtest.Read(string(packed), graph.Options{MaxMemory: 16 << 20})); got != want {
			t.Errorf("%s: got %.200s", command, got)
		}
	}
}

func TestTheGraphInAnArchiveIsFound(t *testing.T) {
	const (
		matrix, matrixRead = graphtest.Banner + "coordinate pattern general\n2 2 1\n1 2\n", "2: 1>2:1"
		vector             = graphtest.Banner + "array real general\n2 1\n5\n6\n"
	)
	t.Chdir(t.TempDir()) // for a file that has the name of a pipe
	for _, c := range []struct {
		files        []string
		member, want string
	}{
		{[]string{"m/m.mtx", matrix, "m/m_b.mtx", vector, "m/m_rowname.txt", "a"}, "m/m.mtx", matrixRead},
		{[]string{"./m/m_coord.mtx", vector, "./m/m_Z.mtx", matrix, "./m/m.mtx", matrix}, "m/m.mtx", matrixRead},
		{[]string{"m_b.mtx", vector, "m.mtx", matrix, "readme.html", "<html>"}, "m.mtx", matrixRead},
		{[]string{"k/README.k", "", "k/ent.k.graph", "a", "k/meta.k", "", "k/out.k", twoArcs, "k/rel.k.txt", "b"}, "k/out.k", twoArcsRead},
		{[]string{"n.txt", "The file n.gml has", "n.gml", "graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]"}, "n.gml", matrixRead},
		{[]string{"README.txt", "1 2", "g.labels", "1 2", "g.txt", twoArcs, "__MACOSX/._g.txt", "\x00", "LICENSE.txt", ""}, "g.txt", twoArcsRead},
		{[]string{"README", "1 2", "links", twoArcs}, "links", twoArcsRead},
		{[]string{"README", "1 2", "AUTHORS.txt", "a b", "citation_network.el", twoArcs}, "citation_network.el", twoArcsRead},
		{[]string{"authors.csv", "1,2", "g.el", twoArcs}, "g.el", twoArcsRead},
		{[]string{"authors.csv", "1,2", "links", twoArcs}, "links", twoArcsRead},
		{[]string{"g.graph", "3 3\n2 3\n1 3\n1 2\n"}, "g.graph", "3: 1>2:1 1>3:1 2>1:1 2>3:1 3>1:1 3>2:1"},
		{[]string{"g\x1b.el", twoArcs}, "g\ufffd.el", twoArcsRead},

		{[]string{"m/m.mtx", matrix, "m/other.mtx", matrix}, "", "error stdin: the archive holds several graphs: m/m.mtx, m/other.mtx;"},
		{[]string{"m.mtx", matrix, "m_large.mtx", matrix}, "", "error stdin: the archive holds several graphs: m.mtx, m_large.mtx;"},
		{[]string{"nodes.csv", "\x00", "README", "", "edges.txt", twoArcs}, "", "error stdin: the archive holds several graphs: nodes.csv, edges.txt;"},
		{[]string{"README", twoArcs, "plot.png", ""}, "", "error stdin: the archive holds no file that is named like a graph, only README, plot.png;"},
		{[]string{"x", twoArcs, "y", twoArcs, "z", twoArcs}, "", "error stdin: the archive holds no file that is named like a graph, only x, y, z;"},
		{nil, "", "error stdin: the archive holds no graph"},
		{[]string{"inner", zipped("g.el", twoArcs)}, "", "error stdin:inner: this is a zip archive"},
		{[]string{"g.gr", "p sp 2 1\na 1 3 1"}, "", "error stdin:g.gr:2: vertex 3 is beyond"},
		{[]string{"g.gr", "p sp 2 1\na 1 2 x"}, "g.gr", `weights stdin:g.gr:2: weight "x"`},
	} {
		for kind, content := range map[string]string{"tar": tarred(c.files...), "tar.gz": graphtest.Gzipped(tarred(c.files...)), "zip": zipped(c.files...)} {
			if err := os.WriteFile("stdin", []byte(content), 0o666); err != nil {
				t.Fatal(err)
			}
			g, err := graph.Open("stdin", 1)
			if got, piped := graphtest.Outcome(g, err), graphtest.Outcome(graphtest.Read(content, graph.Options{})); !(graphtest.Case{Want: c.want}).Matches(got) || piped != got {
				t.Errorf("%s of %q:\n got %s\npiped %s\nwant %s", kind, c.files, got, piped, c.want)
			} else if err == nil && !slices.Contains(g.Info().Warnings, "stdin: read the member "+c.member) {
				t.Errorf("%s of %q: got the warnings %q", kind, c.files, g.Info().Warnings)
			}
		}
	}
}

func TestZipsThatAreNotRead(t *testing.T) {
	_, err := graphtest.Read(zipped("[Content_Types].xml", "", "xl/workbook.xml", ""), graph.Options{})
	graphtest.WantError(t, err, "stdin: this is a workbook")

	var b strings.Builder
	w := zip.NewWriter(&b)
	w.CreateRaw(&zip.FileHeader{Name: "g.el", Flags: 1})
	w.Close()
	_, err = graphtest.Read(b.String(), graph.Options{})
	graphtest.WantError(t, err, "stdin: g.el is encrypted")
}

func TestTruncationIsNoticed(t *testing.T) {
	for what, whole := range map[string]string{
		"xz data":   xzWith(xz.WriterConfig{BlockSize: 6, DictCap: 1 << 12}, twoArcs),
		"zstd data": zstded(twoArcs),
		"gzip data": graphtest.Gzipped(tarred("g.el", twoArcs, "README", "")),
		"zip":       zipped("g.el", twoArcs),
	} {
		for size := len(unpack.XZMagic); size < len(whole); size++ {
			if got := graphtest.Outcome(graphtest.Read(whole[:size], graph.Options{})); !(graphtest.Case{Want: "error stdin…the " + what + "…is truncated"}).Matches(got) {
				t.Errorf("%d of %d bytes of %s: got %s", size, len(whole), what, got)
			}
		}
	}
	_, err := graphtest.Read(tarred("g.el", twoArcs)[:1024+6], graph.Options{})
	graphtest.WantError(t, err, "stdin: the tar archive is truncated")
}

// A flipped bit may hit what does not matter, but never gives another graph.
func TestDamageIsNoticed(t *testing.T) {
	for _, whole := range []string{xzipped(twoArcs), zstded(twoArcs), zipped("g.el", twoArcs), graphtest.Gzipped(tarred("g.el", twoArcs))} {
		for i := len(unpack.XZMagic); i < len(whole); i++ {
			damaged := []byte(whole)
			damaged[i] ^= 1
			if g, err := graphtest.Read(string(damaged), graph.Options{}); err == nil && graphtest.Outcome(g, err) != twoArcsRead {
				t.Errorf("byte %d of %q: got %s", i, whole, graphtest.Outcome(g, err))
			}
		}
	}
}

func TestPackedBombsAreRefused(t *testing.T) {
	const limit = 1 << 24
	bomb := strings.Repeat("1 2\n", 1<<16)
	for what, content := range map[string]string{
		"xz":             xzipped(bomb),
		"zstd":           zstded(bomb),
		"zip":            zipped("g.el", bomb),
		"tar":            graphtest.Gzipped(tarred("g.el", bomb)),
		"beside a graph": graphtest.Gzipped(tarred("g.el", twoArcs, "README", bomb)),
		"in a member":    tarred("g.el.gz", graphtest.Gzipped(bomb)),
		"idle member":    tarred("g.el", twoArcs+strings.Repeat("\n", 1<<20)),
		"zstd window":    unpack.ZstdMagic + "\x00\x88\x01\x00\x00", // 128 MiB
	} {
		graphtest.WantLimit(t, what, strings.NewReader(content), limit)
	}
	start := tarred("g.el", twoArcs)[:3*512]
	graphtest.WantLimit(t, "endless members", graphtest.Endless(start, tarred("README", strings.Repeat("x", 1<<16))[:2*512+1<<16]), limit)
	graphtest.WantLimit(t, "endless tar padding", graphtest.Endless(start, "\x00"), limit)
	graphtest.WantLimit(t, "endless xz padding", graphtest.Endless(xzipped(twoArcs), "\x00"), limit)
	graphtest.WantLimit(t, "endless zip", graphtest.Endless("PK\x03\x04", "x"), limit)

	_, err := graph.Load(t.Context(), "-", graph.Options{Stdin: graphtest.Endless(start, start)})
	graphtest.WantError(t, err, "g.el, g.el and more;")
}

func TestAnXZDictionaryIsGrantedOnlyWithinTheLimit(t *testing.T) {
	content := []byte(xzipped(twoArcs))
	header := content[12:24]
	header[bytes.IndexByte(header, 0x21)+2] = 40 // 4 GiB
	binary.LittleEndian.PutUint32(header[8:], crc32.ChecksumIEEE(header[:8]))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got := graphtest.Outcome(graphtest.Read(string(content), graph.Options{MaxMemory: 1 << 20}))
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; got != twoArcsRead || taken > 16<<20 {
		t.Errorf("got %s, for %d bytes", got, taken)
	}
}

func FuzzArchive(f *testing.F) {
	files := []string{"m/m_b.mtx", "1", "m/m.mtx", graphtest.Banner + "coordinate pattern general\n2 2 1\n1 2\n", "README", "r"}
	f.Add(tarred(files...))
	graphtest.Fuzz(f, "", []graphtest.Case{
		{Text: xzipped(twoArcs)}, {Text: xzWith(xz.WriterConfig{NoCheckSum: true, DictCap: 1 << 12}, strings.Repeat(twoArcs, 9))},
		{Text: zstded(strings.Repeat(twoArcs, 9))}, {Text: zipped(files...)}, {Text: graphtest.Gzipped(tarred(files...))},
	})
}

func TestProgressCountsTheBytes(t *testing.T) {
	text := strings.Repeat("1000 2000\n", unpack.ProgressStep/4)
	var reports []int64
	_, err := graph.Load(t.Context(), "-", graph.Options{Stdin: strings.NewReader(text), Progress: func(done, _ int64) { reports = append(reports, done) }})
	if err != nil || len(reports) != 3 || reports[2] != int64(len(text)) {
		t.Errorf("got reports %v, error %v", reports, err)
	}
}

func TestBrokenGzipIsRefused(t *testing.T) {
	whole := graphtest.Gzipped("10 20\n20 30\n30 40\n")
	for size := len(unpack.GzipMagic); size < len(whole); size++ {
		_, err := graphtest.Read(whole[:size], graph.Options{})
		graphtest.WantError(t, err, "the gzip data is truncated")
	}
	badChecksum := []byte(whole)
	badChecksum[len(whole)-8] ^= 1
	_, err := graphtest.Read(string(badChecksum), graph.Options{})
	graphtest.WantError(t, err, "the gzip data is damaged")
}
