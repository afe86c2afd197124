package pdf

import (
	"cmp"
	"crypto/md5"
	"fmt"
	"hash"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/kingpost-calc/kingpost/report/doc"
)

var mediaType = regexp.MustCompile(`^[A-Za-z0-9.+-]+/[A-Za-z0-9.+-]+`)

// packedFile is an attachment that is ready to embed.
type packedFile struct {
	doc.File
	size   int
	sum    hash.Hash
	packed []byte
}

func (p *packedFile) Write(b []byte) (int, error) {
	p.size += len(b)
	return p.sum.Write(b)
}

func pack(files []doc.File) (packed []packedFile, err error) {
	defer func() { // it runs on its own, where a fault would end the program
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error in an attachment (%v); please report it with this file", fault)
		}
	}()
	for _, f := range files {
		p := packedFile{File: f, sum: md5.New()}
		p.packed, err = deflated(func(w io.Writer) error {
			if w = io.MultiWriter(w, &p); f.Write != nil {
				return f.Write(w)
			}
			_, err := w.Write(f.Content)
			return err
		})
		if err != nil {
			return nil, err
		}
		packed = append(packed, p)
	}
	return packed, nil
}

// attach embeds the files, and gives the catalog's entries for them.
func attach(o *objects, files []packedFile, date time.Time) string {
	if len(files) == 0 {
		return ""
	}
	var specs, names []string
	for i, name := range safeNames(files) {
		file := files[i]
		kind := strings.Replace(cmp.Or(mediaType.FindString(file.Type), "application/octet-stream"), "/", "#2F", 1)
		stream := o.addStream(fmt.Sprintf("/Type /EmbeddedFile /Subtype /%s /Filter /FlateDecode /Params <</Size %d /CheckSum <%X> /ModDate %s>>",
			kind, file.size, file.sum.Sum(nil), pdfDate(date)), file.packed)
		relation, description := "Data", resultRole
		if file.Source {
			relation, description = "Source", inputRole
		}
		if name != file.Name {
			description += pathMark + file.Name
		}
		spec := o.add("<</Type /Filespec /F <%X> /UF %s /AFRelationship /%s /EF <</F %d 0 R /UF %[4]d 0 R>> /Desc %s>>",
			name, textString(name), relation, stream, textString(description))
		specs, names = append(specs, fmt.Sprintf("%d 0 R", spec)), append(names, fmt.Sprintf("%s %d 0 R", textString(name), spec))
	}
	// A name tree is sorted by its keys, and a key comes before those that it begins.
	slices.SortFunc(names, func(a, b string) int {
		return strings.Compare(a[:strings.IndexByte(a, '>')], b[:strings.IndexByte(b, '>')])
	})
	return fmt.Sprintf("\n/AF [%s]\n/Names <</EmbeddedFiles <</Names [%s]>> >>", strings.Join(specs, " "), strings.Join(names, " "))
}

// An attachment's description is its role, and after the mark its path, where that is not its name.
const inputRole, resultRole, pathMark = "Input", "Results", ": "

var unsafeInName = regexp.MustCompile(`[\x00-\x1f<>:"|?*]|^[. ]+|[. ]+$`)

// safeNames gives each file a name of its own with no folder, since a viewer saves an attachment where its name leads.
// Results come first, so that they keep theirs.
func safeNames(files []packedFile) []string {
	names, taken := make([]string, len(files)), map[string]bool{}
	for _, sources := range []bool{false, true} {
		for i, file := range files {
			if file.Source != sources {
				continue
			}
			plain := unsafeInName.ReplaceAllString(path.Base(strings.ReplaceAll(file.Name, `\`, "/")), "_")
			names[i] = plain
			for n := 2; taken[strings.ToLower(names[i])]; n++ {
				names[i] = fmt.Sprint(strings.TrimSuffix(plain, path.Ext(plain)), "-", n, path.Ext(plain))
			}
			taken[strings.ToLower(names[i])] = true
		}
	}
	return names
}
