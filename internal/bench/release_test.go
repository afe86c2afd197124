package bench

import (
	"os"
	"os/exec"
	"testing"
)

// releaseVariable names the program of the last release.
const releaseVariable = "KINGPOST_RELEASE"

// besideRelease reports what a command takes and, if the last release is at hand, what it takes there. The arguments
// are asked for at each run, so that each can have a new folder for its output.
func besideRelease(b *testing.B, runs int, dir string, args func() []string) (now, released usage) {
	b.Helper()
	now = median(b, runs, func() *exec.Cmd { return kingpost(b, dir, args()...) })
	now.report(b)
	if os.Getenv(releaseVariable) == "" {
		return now, released
	}
	released = median(b, runs, func() *exec.Cmd { return programIn(b, releaseVariable, dir, args()...) })
	b.ReportMetric(released.seconds, "s-release")
	b.ReportMetric(released.megabytes, "MB-release")
	b.ReportMetric(now.seconds*now.cores/(released.seconds*released.cores), "cpu/release")
	return now, released
}

// words gives arguments that are the same at each run.
func words(args ...string) func() []string { return func() []string { return args } }
