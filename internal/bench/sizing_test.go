package bench

import (
	"os/exec"
	"testing"
)

// BenchmarkSize takes each brief to a design that passes. The release finds an answer only to the first, so it runs
// beside that alone.
func BenchmarkSize(b *testing.B) {
	dir := func(name string) string {
		return folder(b, map[string]string{"p.yaml": testdata(b, "testdata/"+name+".yaml")})
	}
	b.Run("sizej4", func(b *testing.B) { besideRelease(b, 3, dir("sizej4"), words("size", "p.yaml")) })
	for _, name := range []string{"sizej40", "hall-brief", "size-hall", "angle-brief"} {
		b.Run(name, func(b *testing.B) {
			in := dir(name)
			median(b, 3, func() *exec.Cmd { return kingpost(b, in, "size", "p.yaml", "-o", "sized.yaml", "--force") }).report(b)
			testdata(b, in+"/sized.yaml") // it is written only if it passes
		})
	}
}
