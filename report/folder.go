package report

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/kingpost-calc/kingpost/calc/sheet"
)

// assetsFolder holds the styles, scripts and font that the pages of a site share.
const assetsFolder = "assets"

// Folder is a site on disk: a folder for each package, and a register of them all. A package is replaced only by a
// whole one, and a file that the program did not write is never removed or replaced. It is safe for concurrent
// use, by several programs too.
type Folder struct {
	dir  string
	home string // the same, absolute and without links

	mutex     sync.Mutex
	problems  map[string]string // by project: why its last build failed; empty once it has built
	origins   map[string]origin
	protected []fs.FileInfo
	manifests sync.Map // by name, as last parsed
	unwritten sync.Map // the names of packages that could not be replaced, and are left just as they were
}

// NewFolder names the folder of a site, which need not exist yet.
func NewFolder(dir string) *Folder {
	return &Folder{dir: dir, home: realFolder(dir), problems: map[string]string{}, origins: map[string]origin{}}
}

// lockFile keeps two runs from writing in one site at the same time.
const lockFile = ".kingpost.lock"

// lock waits for other runs. Where the system has no locks, or the folder cannot be written, the work goes on without.
func (f *Folder) lock() (unlock func()) {
	if os.MkdirAll(f.dir, 0o777) == nil {
		if unlock, err := lockedfile.MutexAt(filepath.Join(f.dir, lockFile)).Lock(); err == nil {
			return unlock
		}
	}
	return func() {}
}

var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// CheckName tells why a project's name cannot be that of a folder on every system, or gives nil.
func CheckName(name string) error {
	switch {
	case strings.EqualFold(name, assetsFolder) || strings.EqualFold(name, "index.html") || deviceName.MatchString(name):
		return fmt.Errorf("the name %q is reserved; rename the file", name)
	case name == "" || len(name) > 200 || name[0] == '.' || strings.HasSuffix(name, ".") || strings.HasSuffix(name, " ") ||
		strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || strings.ContainsRune(`<>:"/\|?*`, r) }):
		return fmt.Errorf(`%q cannot name a folder on every system; rename the file, without <>:"/\|?* and without a dot at either end`, name)
	}
	return nil
}

// Put stores a package. The key stands for all that it was made from, and may be empty. What the user should know of the
// package that it replaces is added to its warnings.
func (f *Folder) Put(p *Package, key string) error {
	if err := CheckName(p.Name); err != nil {
		return err
	}
	p.keepOldLinks(filepath.Join(f.dir, p.Name))
	s, err := newStage(f.dir, p.Name)
	if err != nil {
		f.unwritten.Store(p.Name, true)
		return err
	}
	var old manifest
	defer func() { s.discard(old) }()
	printing, err := p.putIn(s)
	if unwritten := s.finish(); unwritten != nil {
		f.unwritten.Store(p.Name, true)
		return unwritten
	}
	if err != nil {
		return err
	}
	p.Warnings = slices.Concat(p.Warnings, printing)

	defer f.lock()()
	dir := filepath.Join(f.dir, p.Name)
	old = f.readManifest(p.Name)
	record := manifest{Key: key, Entry: &p.entry, Warnings: p.Warnings, Firm: &p.firm, From: f.originOf(p.Name), Since: p.since}
	if err := errors.Join(f.spare(p.Name, old, s.sums), f.vacant(p.Name, old, record.From)); err != nil {
		return err
	}
	warnings, err := keepStamped(dir, old, p.Name, s.sums)
	if err != nil {
		return err
	}
	if err := s.replace(dir, old, record, true); err != nil {
		f.unwritten.Store(p.Name, true)
		return err
	}
	if f.differ(old.From, record.From) && old.From[0].Sum != record.From[0].Sum {
		warnings = append(warnings, "this replaces the package that was built from "+f.shown(old.From))
	}
	if old.Since != "" && p.since == "" {
		warnings = append(warnings, fmt.Sprintf("the package that this replaces had a chapter of changes since %s; "+
			"to keep the chapter, name that issue in the project with the key since", old.Since))
	}
	p.Warnings = slices.Concat(p.Warnings, warnings)
	f.note(p.Name, "")
	return nil
}

// putIn writes the package's files, and gives the warnings of those that are made for the purpose.
func (p *Package) putIn(s *stage) (warnings []string, err error) {
	for name, content := range p.Files {
		if err := s.put(name, bytesOf(content)); err != nil {
			return nil, err
		}
	}
	if p.onDemand == nil {
		return nil, nil
	}
	return p.onDemand.make(s, p.entry.PDF)
}

// keepStamped copies aside a package's PDF that another program has saved in its place, as in signing it.
func keepStamped(dir string, old manifest, project string, fresh map[string]uint32) (warnings []string, err error) {
	name := project + ".pdf"
	file := filepath.Join(dir, name)
	sum, listed := old.Files[name]
	if listed && holds(file, sum) || holds(file, fresh[name]) || !listed && (old.Files != nil || !generated(dir)) {
		return nil, nil
	}
	content, _ := os.ReadFile(file) // one that cannot be read is no PDF
	if !bytes.HasPrefix(content, []byte("%PDF-")) {
		return nil, nil
	}
	kept := filepath.Join(dir, fmt.Sprintf("%s.kept-%08x.pdf", project, crc32.ChecksumIEEE(content)))
	if err := overwrite(kept, content); err != nil {
		return nil, err
	}
	return []string{fmt.Sprintf("%s is not as kingpost wrote it, and may be signed; it is kept as %s", name, kept)}, nil
}

// Current tells whether the folder holds, unaltered, the package that was stored under the key. If so it gives its verdict
// and warnings.
func (f *Folder) Current(name, key string) (status sheet.Status, warnings []string, ok bool) {
	if CheckName(name) != nil || key == "" {
		return sheet.NotVerified, nil, false
	}
	dir, m := filepath.Join(f.dir, name), f.readManifest(name)
	if m.Key != key || m.Entry == nil || !slices.Equal(m.From, f.originOf(name)) || !m.intact(dir) {
		return sheet.NotVerified, nil, false
	}
	f.note(name, "")
	return m.Entry.Status, m.Warnings, true
}

// Verdict gives the word on the cover of a stored package, and how much of the structure it speaks for.
func (f *Folder) Verdict(name string) (word, scope string) {
	if e := f.readManifest(name).Entry; e != nil {
		return e.Word, e.Scope
	}
	return "", ""
}

// Fail notes that a project could not be built. Any older package of it stays, and is marked out of date.
func (f *Folder) Fail(name string, why error) { f.note(name, why.Error()) }

func (f *Folder) note(name, problem string) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	f.problems[name] = problem
}
