package grade

// This file scales down photos. The results hold each one several times, are
// written again during marking, and must fit a platform's limit on uploads.

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"image"
	"image/jpeg"
	_ "image/png" // for image.Decode
	"slices"
	"strings"

	"golang.org/x/image/draw"
)

const (
	// photoSide is 170 dots to the inch on a sheet of A4.
	photoSide  = 2000
	smallPhoto = 512 << 10
	mostPixels = 64 << 20
)

// shrinking bounds the memory that decoded photos take.
var shrinking = make(chan struct{}, 4)

// shrink returns a data URI as it is, unless it can make a shorter one.
func shrink(uri string) string {
	_, encoded, _ := strings.Cut(uri, ",")
	data, err := base64.StdEncoding.DecodeString(encoded)
	if err != nil || len(data) <= smallPhoto {
		return uri
	}
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	// A long scroll of a tablet's pages would become too narrow to read.
	scale := max(photoSide/float64(max(size.Width, size.Height)), 0.7*photoSide/float64(min(size.Width, size.Height)))
	if err != nil || int64(size.Width)*int64(size.Height) > mostPixels || scale >= 1 {
		return uri
	}
	shrinking <- struct{}{}
	defer func() { <-shrinking }()
	photo, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return uri
	}
	small := image.NewRGBA(image.Rect(0, 0, int(scale*float64(size.Width)), int(scale*float64(size.Height))))
	draw.Draw(small, small.Rect, image.White, image.Point{}, draw.Src)
	draw.BiLinear.Scale(small, small.Rect, photo, photo.Bounds(), draw.Over, nil)
	var b bytes.Buffer
	if jpeg.Encode(&b, small, &jpeg.Options{Quality: 80}) != nil || b.Len() >= len(data) {
		return uri
	}
	return "data:image/jpeg;base64," + base64.StdEncoding.EncodeToString(slices.Insert(b.Bytes(), 2, exif(data)...))
}

// exif returns the segment of a JPEG file that tells a browser which way is up, if it has one.
func exif(data []byte) []byte {
	rest, isJPEG := bytes.CutPrefix(data, []byte{0xff, 0xd8})
	for isJPEG && len(rest) > 4 && rest[0] == 0xff {
		segment := rest[:min(len(rest), 2+int(binary.BigEndian.Uint16(rest[2:])))]
		if rest[1] == 0xe1 && bytes.HasPrefix(rest[4:], []byte("Exif\x00")) {
			return segment
		}
		rest = rest[len(segment):]
	}
	return nil
}
