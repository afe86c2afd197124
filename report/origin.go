package report

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/report/site"
)

// origin is the files that a package was built from, the project file or PDF first. It is empty if they are not known.
type origin []inputFile

type inputFile struct {
	Path string `json:"path"` // from the site's folder, so that the two can move together
	Sum  string `json:"sum"`
}

// Protect names files that no package may replace or remove.
func (f *Folder) Protect(files ...string) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, file := range files {
		if info, err := os.Stat(file); err == nil {
			f.protected = append(f.protected, info)
		}
	}
}

// Claim says which files a package is built from, the project file first, and protects them. The register can then tell
// when they have changed or gone. It fails if the package would replace one of them, or that of another project.
func (f *Folder) Claim(name string, files ...string) error {
	if err := CheckName(name); err != nil {
		return err
	}
	f.Protect(files...)
	var from origin
	for _, file := range files {
		from = append(from, inputFile{f.relative(file), sumOf(file)})
	}
	old := f.readManifest(name)
	if err := errors.Join(f.spare(name, old, nil), f.vacant(name, old, from)); err != nil {
		return err
	}
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.origins[name] = from
	return nil
}

func (f *Folder) originOf(name string) origin {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	return f.origins[name]
}

// spare fails if a protected file is among those of the old package or the new.
func (f *Folder) spare(name string, old manifest, files map[string]uint32) error {
	f.mutex.Lock()
	protected := f.protected
	f.mutex.Unlock()
	entries, _ := os.ReadDir(filepath.Join(f.dir, name)) // a folder that is not there holds nothing to lose
	for _, entry := range entries {
		_, wasOurs := old.Files[entry.Name()]
		_, willBe := files[entry.Name()]
		if !wasOurs && !willBe {
			continue
		}
		file := filepath.Join(f.dir, name, entry.Name())
		if info, err := os.Lstat(file); err == nil && slices.ContainsFunc(protected, func(p fs.FileInfo) bool { return os.SameFile(p, info) }) {
			return fmt.Errorf("the package would replace %s, which this build reads; choose another folder with -o, "+
				"or move that file out of the site", file)
		}
	}
	return nil
}

// vacant fails if the folder holds the package of another project file that still exists.
func (f *Folder) vacant(name string, old manifest, from origin) error {
	if !f.differ(old.From, from) || f.gone(old.From) || old.From.isPDF() || from.isPDF() {
		return nil
	}
	return fmt.Errorf("%s holds the package of another project, %s; rename one, choose another folder with -o, or remove that package",
		filepath.Join(f.dir, name), f.shown(old.From))
}

// differ is true of two origins that are both known, and are not of one file.
func (f *Folder) differ(a, b origin) bool {
	if len(a) == 0 || len(b) == 0 || a[0].Path == b[0].Path {
		return false
	}
	first, _ := os.Stat(f.locate(a[0])) // nil is the same as no file
	second, _ := os.Stat(f.locate(b[0]))
	return !os.SameFile(first, second)
}

func (o origin) isPDF() bool { return len(o) > 0 && strings.EqualFold(filepath.Ext(o[0].Path), ".pdf") }

func (f *Folder) gone(o origin) bool {
	if len(o) == 0 {
		return false
	}
	_, err := os.Stat(f.locate(o[0]))
	return errors.Is(err, fs.ErrNotExist)
}

// judge marks an entry whose files have gone or changed since it was built.
func (f *Folder) judge(e *site.Entry, from origin) {
	changed := slices.IndexFunc(from, func(in inputFile) bool { return sumOf(f.locate(in)) != in.Sum })
	switch {
	case f.gone(from):
		e.Stale, e.Removed = true, true
		e.Error = filepath.Base(from[0].Path) + " has been renamed, moved or removed since this package was built."
	case changed >= 0 && e.Error == "":
		e.Stale, e.Error = true, filepath.Base(from[changed].Path)+" has changed since this package was built."
	}
}

func sumOf(file string) string {
	if info, err := os.Stat(file); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	hash := sha256.New()
	if copyFile(hash, file) != nil {
		return ""
	}
	return fmt.Sprintf("%.16x", hash.Sum(nil))
}

// realFolder gives the absolute path of a folder without links, as far as it exists.
func realFolder(dir string) string {
	if absolute, err := filepath.Abs(dir); err == nil {
		dir = absolute
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		return resolved
	}
	if parent := filepath.Dir(dir); parent != dir {
		return filepath.Join(realFolder(parent), filepath.Base(dir))
	}
	return dir
}

func (f *Folder) relative(file string) string {
	file = filepath.Join(realFolder(filepath.Dir(file)), filepath.Base(file))
	if relative, err := filepath.Rel(f.home, file); err == nil { // there is none to another drive
		file = relative
	}
	return filepath.ToSlash(file)
}

func (f *Folder) locate(in inputFile) string {
	if file := filepath.FromSlash(in.Path); filepath.IsAbs(file) {
		return file
	}
	return filepath.Join(f.home, in.Path)
}

// shown gives the path of a project file from the working folder.
func (f *Folder) shown(o origin) string {
	if relative, err := filepath.Rel(realFolder("."), f.locate(o[0])); err == nil {
		return relative
	}
	return f.locate(o[0])
}
