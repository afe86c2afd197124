package bench

import (
	"os"
	"testing"
)

// releaseVariable names the program of the last release.
const releaseVariable = "KINGPOST_RELEASE"

// besideRelease reports what a command takes and, if the last release is at hand, what it takes there. The two take turns,
// since the machine's speed drifts. The arguments are asked for at each run, with the variable that names the program.
func besideRelease(b *testing.B, runs int, dir string, args func(program string) []string) (now, released usage) {
	b.Helper()
	run := func(program string) usage { return measure(b, programIn(b, program, dir, args(program)...)) }
	var ours, theirs []usage
	for range runs {
		if ours = append(ours, run("KINGPOST")); os.Getenv(releaseVariable) != "" {
			theirs = append(theirs, run(releaseVariable))
		}
	}
	now = middle(ours)
	now.report(b)
	if theirs == nil {
		return now, released
	}
	released = middle(theirs)
	b.ReportMetric(released.seconds, "s-release")
	b.ReportMetric(released.megabytes, "MB-release")
	b.ReportMetric(now.seconds*now.cores/(released.seconds*released.cores), "cpu/release")
	return now, released
}

// words gives arguments that are the same at each run.
func words(args ...string) func(string) []string { return func(string) []string { return args } }
