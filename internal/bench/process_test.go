package bench

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/kingpost-calc/kingpost/internal/testkit/tool"
)

// kingpost gives a command of the program that make bench has built.
func kingpost(b *testing.B, dir string, args ...string) *exec.Cmd {
	b.Helper()
	return programIn(b, "KINGPOST", dir, args...)
}

func programIn(b *testing.B, variable, dir string, args ...string) *exec.Cmd {
	b.Helper()
	program := os.Getenv(variable)
	if program == "" {
		b.Skipf("%s does not name the program; see docs/performance.md", variable)
	}
	c := exec.CommandContext(b.Context(), program, args...)
	c.Dir = dir
	return c
}

// folder writes files to a new folder.
func folder(b *testing.B, files map[string]string) string {
	b.Helper()
	dir := b.TempDir()
	for name, content := range files {
		require.NoError(b, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	return dir
}

// usage is what a process took. Its memory is the peak of its resident set.
type usage struct{ seconds, megabytes, cores float64 }

// notPassed is the exit status of a run that did all its work, and found a check that does not pass.
const notPassed = 1

// measure runs a command under GNU time, since a child of this process would inherit its peak of memory.
func measure(b *testing.B, c *exec.Cmd) (u usage) {
	b.Helper()
	report := filepath.Join(b.TempDir(), "usage")
	timed := exec.Command(tool.Find(b, "time"), append([]string{"-q", "-f", "%M %U %S", "-o", report, c.Path}, c.Args[1:]...)...)
	timed.Dir, timed.Env = c.Dir, c.Env
	start := time.Now()
	said, err := timed.CombinedOutput()
	u.seconds = time.Since(start).Seconds()
	if timed.ProcessState.ExitCode() != notPassed {
		require.NoError(b, err, "%s", said[max(0, len(said)-2000):])
	}
	text, err := os.ReadFile(report)
	require.NoError(b, err)
	var kilobytes, user, system float64
	_, err = fmt.Sscan(string(text), &kilobytes, &user, &system)
	require.NoError(b, err)
	u.megabytes, u.cores = kilobytes/1024, (user+system)/u.seconds
	return u
}

// median runs a command some times, and gives the run whose time lies in the middle.
func median(b *testing.B, runs int, command func() *exec.Cmd) usage {
	b.Helper()
	all := make([]usage, runs)
	for i := range all {
		all[i] = measure(b, command())
	}
	return middle(all)
}

func middle(all []usage) usage {
	slices.SortFunc(all, func(x, y usage) int { return int(1e6 * (x.seconds - y.seconds)) })
	return all[len(all)/2]
}

func (u usage) report(b *testing.B) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(u.seconds, "s")
	b.ReportMetric(u.megabytes, "MB")
	b.ReportMetric(u.cores, "cores")
}

// build gives a command that builds into a new folder, so that nothing is cached.
func build(b *testing.B, dir, path string) func() *exec.Cmd {
	return func() *exec.Cmd { return kingpost(b, dir, "build", path, "-o", b.TempDir()) }
}
