package report

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"hash/crc32"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/kingpost-calc/kingpost/report/doc"
	"github.com/kingpost-calc/kingpost/report/site"
)

// Close writes the register and the assets, and marks the pages of each package that is out of date. It writes nothing
// if the folder holds no package.
func (f *Folder) Close() error {
	if !exists(f.dir) {
		return nil
	}
	if packages, err := f.packages(); err != nil || len(packages) == 0 {
		return err
	}
	defer f.lock()()
	packages, err := f.packages() // again, now that no other run can change them
	if err != nil {
		return err
	}
	earlier := f.readManifest("")
	record := f.failures(earlier, packages)
	var entries []site.Entry
	for name, problem := range record.Problems {
		if _, built := packages[name]; !built {
			entries = append(entries, site.Entry{Name: name, Error: problem})
		}
	}
	for name, m := range packages {
		e := *m.Entry
		e.Name, e.Error, e.Stale = name, record.Problems[name], record.Problems[name] != ""
		f.judge(&e, m.From)
		entries = append(entries, e)
		if _, left := f.unwritten.Load(name); !left {
			err = errors.Join(err, mark(filepath.Join(f.dir, name), m, e))
		}
	}
	slices.SortFunc(entries, func(a, b site.Entry) int { return cmp.Compare(a.Name, b.Name) })
	record.Firm = letterhead(entries, packages, earlier.Firm)
	return errors.Join(err, f.writeRegister(entries, record))
}

// packages gives the manifests of those in the folder, whichever run wrote them.
func (f *Folder) packages() (map[string]manifest, error) {
	found, err := os.ReadDir(f.dir)
	all := map[string]manifest{}
	for _, item := range found {
		if name := item.Name(); name[0] != '.' && !item.Type().IsRegular() {
			if m := f.readManifest(name); m.Entry != nil {
				all[name] = m
			}
		}
	}
	return all, err
}

// failures lists the projects whose last build failed, in this run or an earlier one. One that never had a package
// leaves the list when its file goes.
func (f *Folder) failures(earlier manifest, packages map[string]manifest) manifest {
	record := manifest{Problems: map[string]string{}, Failed: map[string]origin{}}
	maps.Copy(record.Problems, earlier.Problems)
	maps.Copy(record.Problems, f.problems)
	for name, problem := range record.Problems {
		from := earlier.Failed[name]
		if _, tried := f.problems[name]; tried {
			from = f.origins[name]
		}
		if _, built := packages[name]; problem == "" || !built && f.gone(from) {
			delete(record.Problems, name)
		} else if from != nil {
			record.Failed[name] = from[:1]
		}
	}
	return record
}

// letterhead is that of the first package by name that has one. A package that is out of date may have an old one, so it
// comes after all others.
func letterhead(entries []site.Entry, packages map[string]manifest, earlier *doc.Firm) *doc.Firm {
	for _, stale := range []bool{false, true} {
		for _, e := range entries {
			firm := packages[e.Name].Firm
			if firm != nil && !e.Removed && e.Stale == stale && (firm.Name != "" || firm.Logo != nil || firm.Colour != 0) {
				return firm
			}
		}
	}
	for _, m := range packages {
		if m.Firm == nil && earlier != nil { // an earlier release kept the letterhead with the register alone
			return earlier
		}
	}
	return &doc.Firm{}
}

func (f *Folder) writeRegister(entries []site.Entry, record manifest) (err error) {
	files := map[string][]byte{}
	if files["index.html"], err = site.Register(entries, *record.Firm); err != nil {
		return err
	}
	err = fs.WalkDir(site.Assets(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[assetsFolder+"/"+name], err = fs.ReadFile(site.Assets(), name)
		}
		return err
	})
	if err != nil {
		return err
	}
	s, err := newStage(f.dir, filepath.Base(f.dir))
	if err != nil {
		return err
	}
	defer s.discard(manifest{})
	record.Files = map[string]uint32{}
	for name, content := range files {
		if record.Files[name] = crc32.ChecksumIEEE(content); !holds(filepath.Join(f.dir, name), record.Files[name]) {
			if err := s.put(name, bytesOf(content)); err != nil {
				return err
			}
		}
	}
	return s.replace(f.dir, f.readManifest(""), record, false)
}

// mark puts a notice on every page of a package that is out of date, and takes it off one that no longer is.
func mark(dir string, m manifest, e site.Entry) error {
	notice := e.Notice()
	if notice == m.Notice {
		return nil
	}
	m.Files = maps.Clone(m.Files)
	for name, sum := range m.Files {
		if path.Ext(name) != ".html" {
			continue
		}
		page, err := os.ReadFile(filepath.Join(dir, name))
		if marked := e.Mark(page); err == nil && !bytes.Equal(marked, page) {
			if err := overwrite(filepath.Join(dir, name), marked); err != nil {
				return err
			}
			if crc32.ChecksumIEEE(page) == sum { // a page that someone else has altered must still show as altered
				m.Files[name] = crc32.ChecksumIEEE(marked)
			}
		}
	}
	m.Notice = notice
	listing, err := json.Marshal(m)
	if err != nil {
		return err
	}
	return overwrite(filepath.Join(dir, manifestFile), listing)
}

// overwrite leaves either the whole of the new file, or the old one.
func overwrite(file string, content []byte) error {
	aside := filepath.Join(filepath.Dir(file), stagePrefix+filepath.Base(file))
	_ = os.Remove(aside) // a killed run may have left it
	err := os.WriteFile(aside, content, 0o666)
	if err == nil {
		err = os.Rename(aside, file)
	}
	if err != nil {
		_ = os.Remove(aside)
		return unwritable(err)
	}
	return nil
}
