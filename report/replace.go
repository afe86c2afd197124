package report

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/site"
)

// manifestFile lists what the program wrote in a folder, so that it touches nothing else.
const manifestFile = ".kingpost.json"

type manifest struct {
	Files map[string]uint32 `json:"files"` // CRC-32 by relative path

	Key      string      `json:"key,omitempty"`
	Entry    *site.Entry `json:"entry,omitempty"`
	Warnings []string    `json:"warnings,omitempty"`
	From     origin      `json:"from,omitempty"`
	Since    string      `json:"since,omitempty"`  // the issue that its chapter of changes compares with
	Notice   string      `json:"notice,omitempty"` // on its pages, that it is out of date

	Problems map[string]string `json:"problems,omitempty"` // of the site's projects
	Failed   map[string]origin `json:"failed,omitempty"`   // the files of those projects
	Firm     *doc.Firm         `json:"firm,omitempty"`
}

// readManifest gives an empty one where there is none that can be read.
// That of the site has no name. A build asks for each several times, so one whose text is unchanged is not parsed again,
// and its maps must not be changed.
func (f *Folder) readManifest(name string) (m manifest) {
	text, err := os.ReadFile(filepath.Join(f.dir, name, manifestFile))
	if err != nil {
		return manifest{}
	}
	if known, _ := f.manifests.Load(name); known != nil && bytes.Equal(known.(parsed).text, text) {
		return known.(parsed).manifest
	}
	if json.Unmarshal(text, &m) != nil {
		return manifest{}
	}
	maps.DeleteFunc(m.Files, func(name string, _ uint32) bool { return !filepath.IsLocal(filepath.FromSlash(name)) })
	f.manifests.Store(name, parsed{text, m})
	return m
}

type parsed struct {
	text []byte
	manifest
}

func (m manifest) intact(dir string) bool {
	for name, sum := range m.Files {
		if file := filepath.Join(dir, name); (path.Dir(name) == "." || !stamped(file, sum)) && !holds(file, sum) {
			return false
		}
	}
	return true
}

func holds(file string, sum uint32) bool {
	hash := crc32.NewIEEE()
	return copyFile(hash, file) == nil && hash.Sum32() == sum
}

func copyFile(to io.Writer, file string) error {
	f, err := os.Open(file)
	if err != nil {
		return err
	}
	defer f.Close()
	spool := spools.Get().(*bufio.Writer)
	defer spools.Put(spool)
	spool.Reset(to)
	_, err = spool.ReadFrom(f)
	return cmp.Or(err, spool.Flush())
}

// replace makes what was staged the program's whole content of a folder, with any files that the manifest already lists. A
// failure or a kill leaves what was there. If asked, and if the folder holds nothing of the user's, it is swapped in one step.
func (s *stage) replace(dir string, old, m manifest, swap bool) error {
	if m.Files == nil {
		m.Files = map[string]uint32{}
	}
	maps.Copy(m.Files, s.sums)
	// The PDF goes first: it is the file that a viewer may hold, and then nothing has changed.
	names := slices.SortedFunc(maps.Keys(s.sums), func(a, b string) int { return cmp.Or(order(a)-order(b), strings.Compare(a, b)) })
	fresh := !exists(dir)
	for _, name := range names {
		target := filepath.Join(dir, name)
		if _, listed := old.Files[name]; !fresh && !listed && exists(target) && !holds(target, m.Files[name]) &&
			(old.Files != nil || !generated(dir)) {
			return fmt.Errorf("%s was not written by kingpost and would be lost; move it, or choose another folder with -o", target)
		}
	}
	listing, err := json.Marshal(m)
	if err != nil {
		return err
	}
	if err := cmp.Or(s.put(manifestFile, bytesOf(listing)), s.finish()); err != nil {
		return err
	}
	if swap && (fresh && os.Rename(s.dir, dir) == nil || onlyOurs(dir, old) && exchange(s.dir, dir) == nil) {
		return nil
	}
	return moveIn(s.dir, dir, append(names, manifestFile), old, m)
}

func order(name string) int {
	return -slices.Index([]string{".html", ".json", ".pdf"}, path.Ext(name))
}

func moveIn(stage, dir string, names []string, old, current manifest) error {
	for _, name := range names {
		target := filepath.Join(dir, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(target), 0o777), os.Rename(filepath.Join(stage, name), target)); err != nil {
			return fmt.Errorf("cannot replace %s (%w); if a viewer has it open, close it and build again", target, errors.Unwrap(err))
		}
	}
	for name, sum := range old.Files {
		if _, kept := current.Files[name]; !kept && holds(filepath.Join(dir, name), sum) {
			if err := os.Remove(filepath.Join(dir, name)); err != nil {
				return fmt.Errorf("cannot remove the outdated %s (%w); close it and remove it", filepath.Join(dir, name), errors.Unwrap(err))
			}
			if within := path.Dir(name); within != "." {
				_ = os.Remove(filepath.Join(dir, within)) // it goes only once it is empty
			}
		}
	}
	return nil
}

func unwritable(err error) error {
	return fmt.Errorf("cannot write the package (%w); make room or choose another folder with -o. Any older package is as it was", err)
}

func exists(file string) bool {
	_, err := os.Lstat(file)
	return err == nil
}

// generated recognises a folder of ours that was copied without its hidden manifest.
func generated(dir string) bool {
	page, err := os.ReadFile(filepath.Join(dir, "index.html"))
	return err == nil && bytes.Contains(page[:min(len(page), 2048)], []byte(`name="generator" content="Kingpost`))
}

// onlyOurs is true for a real folder whose every file and subfolder is in its manifest.
func onlyOurs(dir string, m manifest) bool {
	folders := map[string]bool{".": true}
	for name := range m.Files {
		for within := path.Dir(name); !folders[within]; within = path.Dir(within) {
			folders[within] = true
		}
	}
	return m.Files != nil && filepath.WalkDir(dir, func(file string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		name, _ := filepath.Rel(dir, file)
		name = filepath.ToSlash(name)
		_, listed := m.Files[name]
		if name == manifestFile || listed && entry.Type().IsRegular() || folders[name] && entry.IsDir() {
			return nil
		}
		return fs.ErrExist
	}) == nil
}
