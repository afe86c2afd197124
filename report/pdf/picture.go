package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	_ "image/jpeg" // the two formats of doc.Image
	_ "image/png"
	"strconv"

	"github.com/kingpost-calc/kingpost/report/doc"
)

// mostPixels bounds the memory that a small file can claim.
const mostPixels = 40_000_000

// picture is an image as PDF holds it. gofpdf's own images are not used: it refuses some PNGs, passes CMYK, which
// PDF/A forbids beside an sRGB intent, and writes images of one width in a random order.
type picture struct {
	source        []byte
	name          string
	width, height int
	space, filter string
	data          []byte
}

// picture gives nil for an image that has not been entered.
func (s *setter) picture(from doc.Image) *picture {
	for _, p := range s.pictures {
		if bytes.Equal(p.source, from.Content) {
			return p
		}
	}
	return nil
}

// enter gives nil, with a warning, for an image that cannot be read.
func (s *setter) enter(from doc.Image, what string) *picture {
	if p := s.picture(from); p != nil {
		return p
	}
	p, err := readPicture(from.Content)
	if err != nil {
		s.warnings = append(s.warnings, fmt.Sprintf("%s is left out of the PDF: %v; save it again as a PNG or JPEG", what, err))
		return nil
	}
	p.name = "Picture" + strconv.Itoa(len(s.pictures)+1)
	s.pictures = append(s.pictures, p)
	return p
}

func readPicture(content []byte) (*picture, error) {
	config, format, err := image.DecodeConfig(bytes.NewReader(content))
	if err != nil {
		return nil, err
	}
	if pixels := int64(config.Width) * int64(config.Height); pixels <= 0 || pixels > mostPixels {
		return nil, errors.New("it must have between one and 40 million pixels")
	}
	decoded, _, err := image.Decode(bytes.NewReader(content))
	if err != nil {
		return nil, err
	}
	p := &picture{source: content, width: config.Width, height: config.Height, space: "DeviceRGB", filter: "DCTDecode", data: content}
	switch {
	case format == "jpeg" && config.ColorModel == color.GrayModel:
		p.space = "DeviceGray"
	case format != "jpeg" || config.ColorModel != color.YCbCrModel:
		p.filter, p.data = "FlateDecode", deflate(onWhite(decoded))
	}
	return p, nil
}

// onWhite gives three bytes for each pixel, as it looks on paper.
func onWhite(from image.Image) []byte {
	flat := image.NewRGBA(from.Bounds())
	draw.Draw(flat, flat.Rect, image.White, image.Point{}, draw.Src)
	draw.Draw(flat, flat.Rect, from, flat.Rect.Min, draw.Over)
	rgb := flat.Pix[:0]
	for i := 0; i < len(flat.Pix); i += 4 {
		rgb = append(rgb, flat.Pix[i:i+3]...)
	}
	return rgb
}

// box is as large as the room allows, and hangs below its origin.
func (p *picture) box(width, height float64) box {
	scale := min(width/float64(p.width), height/float64(p.height))
	return box{w: scale * float64(p.width), down: scale * float64(p.height), extra: &extra{picture: p}}
}
