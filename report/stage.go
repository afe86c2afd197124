package report

import (
	"bufio"
	"cmp"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

const stagePrefix = ".kingpost-new-"

// stage is a hidden folder in which files are written before they take the place of others.
type stage struct {
	dir string

	mutex   sync.Mutex
	sums    map[string]uint32 // CRC-32 by relative path
	folders map[string]bool   // that have been made
	syncs   sync.WaitGroup
	err     error // the first that the disk gave
}

// newStage also clears the stages that a killed run left an hour or more ago.
func newStage(home, name string) (*stage, error) {
	if err := os.MkdirAll(home, 0o777); err != nil {
		return nil, unwritable(err)
	}
	prefix := fmt.Sprintf("%s%08x-", stagePrefix, crc32.ChecksumIEEE([]byte(name)))
	entries, _ := os.ReadDir(home) // what cannot be listed is left
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), prefix) {
			continue
		}
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > time.Hour {
			_ = os.RemoveAll(filepath.Join(home, entry.Name())) // the next run tries again
		}
	}
	dir := filepath.Join(home, fmt.Sprintf("%s%d-%d", prefix, os.Getpid(), time.Now().UnixNano()))
	if err := os.Mkdir(dir, 0o777); err != nil {
		return nil, unwritable(err)
	}
	return &stage{dir: dir, sums: map[string]uint32{}, folders: map[string]bool{".": true}}, nil
}

// tally sums up what is written to a file, and keeps the disk's error apart from any of the writer's own.
type tally struct {
	file *os.File
	sum  uint32
	size int64
	err  error
}

func (t *tally) Write(b []byte) (int, error) {
	n, err := t.file.Write(b)
	t.sum, t.size, t.err = crc32.Update(t.sum, crc32.IEEETable, b[:n]), t.size+int64(n), cmp.Or(t.err, err)
	return n, err
}

var spools = sync.Pool{New: func() any { return bufio.NewWriterSize(nil, 32<<10) }}

// put waits for the disk to hold only the files at the top. One below that a power cut damages is found by its checksum or its
// stamp, and the next build mends it.
func (s *stage) put(name string, write content) error {
	file, err := s.create(name)
	if err != nil {
		return s.fail(err)
	}
	out, spool := &tally{file: file}, spools.Get().(*bufio.Writer)
	defer spools.Put(spool)
	spool.Reset(out)
	defer func() {
		if path.Dir(name) == "." {
			s.syncs.Go(func() { _ = s.fail(cmp.Or(file.Sync(), file.Close())) }) // finish gives the error
			return
		}
		_ = s.fail(file.Close())
		stamp(file.Name(), out.sum, out.size)
	}()
	err = cmp.Or(write(spool), spool.Flush())
	s.mutex.Lock()
	s.sums[name] = out.sum
	s.mutex.Unlock()
	return cmp.Or(s.fail(out.err), err)
}

func (s *stage) create(name string) (*os.File, error) {
	s.mutex.Lock()
	err := s.err
	if within := path.Dir(name); err == nil && !s.folders[within] {
		err, s.folders[within] = os.MkdirAll(filepath.Join(s.dir, within), 0o777), true
	}
	s.sums[name] = 0 // so that it is discarded
	s.mutex.Unlock()
	if err != nil {
		return nil, err
	}
	return os.OpenFile(filepath.Join(s.dir, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// fail notes an error of the disk, if it is one, and gives the first.
func (s *stage) fail(err error) error {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.err = cmp.Or(s.err, err); s.err == nil {
		return nil
	}
	return unwritable(s.err)
}

// finish waits until the disk holds what was put.
func (s *stage) finish() error {
	s.syncs.Wait()
	return s.fail(nil)
}

func (s *stage) get(name string) content {
	return func(w io.Writer) error { return copyFile(w, filepath.Join(s.dir, name)) }
}

// discard removes a stage, which after a swap holds the old package. Only listed files go, so one that a user saved there
// at that instant stays.
func (s *stage) discard(old manifest) {
	if s.syncs.Wait(); !exists(s.dir) {
		return
	}
	folders := []string{"."}
	remove := func(name string) {
		_ = os.Remove(filepath.Join(s.dir, name))
		for dir := path.Dir(name); !slices.Contains(folders, dir); dir = path.Dir(dir) {
			folders = append(folders, dir)
		}
	}
	remove(manifestFile)
	for name := range s.sums {
		remove(name)
	}
	for name := range old.Files {
		if _, removed := s.sums[name]; !removed {
			remove(name)
		}
	}
	slices.SortFunc(folders, func(a, b string) int { return len(b) - len(a) })
	for _, dir := range folders {
		_ = os.Remove(filepath.Join(s.dir, dir))
	}
}

// A package has a page for each sheet, and to read them all is most of the work of finding it unchanged. So the last digits of a
// page's time of modification are set from its checksum and size. Whatever writes to it sets another time, and so does a file
// system that keeps no such digits; the page is then read.
const (
	stampTick = 100 * time.Nanosecond // the finest that Windows keeps
	stampSpan = 100 * time.Millisecond
)

func stampOf(sum uint32, size int64) time.Duration {
	return time.Duration((int64(sum)+size)%int64(stampSpan/stampTick-1)+1) * stampTick
}

func stamp(file string, sum uint32, size int64) {
	at := time.Now().Truncate(stampSpan).Add(stampOf(sum, size) - stampSpan)
	_ = os.Chtimes(file, time.Time{}, at) // without it, the file is read
}

func stamped(file string, sum uint32) bool {
	info, err := os.Stat(file)
	return err == nil && time.Duration(info.ModTime().Nanosecond())%stampSpan == stampOf(sum, info.Size())
}
