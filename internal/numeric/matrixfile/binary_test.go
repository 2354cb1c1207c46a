package matrixfile

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"runtime"
	"strings"
	"testing"

	kit "krylov/internal/test/testkit"
)

func encode(order binary.ByteOrder, values ...any) string {
	var b bytes.Buffer
	for _, v := range values {
		if err := binary.Write(&b, order, v); err != nil {
			panic(err)
		}
	}
	return b.String()
}

func npyFile(dtype, shape string, values ...any) string {
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }\n", dtype, shape)
	return npyMagic + "\x01\x00" + encode(binary.LittleEndian, uint16(len(header)), []byte(header)) + encode(binary.LittleEndian, values...)
}

// csrFile is an .npz file of order 2 with two entries, in which parts replace members.
func csrFile(t kit.T, parts ...string) string {
	members := map[string]string{"format": npyFile("|S3", "", []byte("csr")), "shape": npyFile("<i8", "2,", []int64{2, 2}),
		"indptr": npyFile("<i4", "3,", []int32{0, 1, 2}), "indices": npyFile("<i4", "2,", []int32{1, 0}), "data": npyFile("<f8", "2,", []float64{5, 6})}
	for k := 0; k < len(parts); k += 2 {
		members[parts[k]] = parts[k+1]
	}
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for name, data := range members {
		w, err := z.CreateHeader(&zip.FileHeader{Name: name + ".npy"})
		kit.Must(t, err)
		_, _ = w.Write([]byte(data))
	}
	kit.Must(t, z.Close())
	return b.String()
}

// matFile is a big-endian .mat file with one array.
func matFile(flags uint32, rows, cols int32, parts ...string) string {
	body := element(6, flags, uint32(0)) + element(5, rows, cols) + element(1, []byte("A")) + strings.Join(parts, "")
	return fmt.Sprintf("%-124s\x01\x00MI", "MATLAB 5.0 MAT-file") + element(arrayElement, []byte(body))
}

func element(kind uint32, values ...any) string {
	data := encode(binary.BigEndian, values...)
	return encode(binary.BigEndian, kind, uint32(len(data))) + data + strings.Repeat("\x00", -len(data)&7)
}

// MATLAB does things that Octave and SciPy do not.
func TestMATLABsEconomies(t *testing.T) {
	pattern := element(5, []int32{1, 0, 0}) + element(5, []int32{0, 1, 2})
	for file, want := range map[string]string{
		matFile(6, 2, 2, "\x00\x04\x00\x02\x01\x02\x03\xff"):                                  "1 3; 2 255", // doubles stored as bytes, in the tag
		matFile(sparseClass, 2, 2, pattern, element(9, []float64{5, 6, 7})):                   "0 6; 5 0",   // spare room
		matFile(sparseClass|logicalFlag, 2, 2, pattern, element(9, []byte{1, 1})):             "0 1; 1 0",
		encode(binary.BigEndian, []uint32{1030, 1, 1, 1, 2}, []byte("A\x00"), []int16{-3, 4}): "-3+4i",
	} {
		if got := outcome(Options{}.Read(strings.NewReader(file), true)); got != want {
			t.Errorf("%s; want %s", got, want)
		}
	}
}

func TestEachStructOfAnArrayCanBeChosen(t *testing.T) {
	array := func(class uint32, cols int32, name string, parts ...string) string {
		body := element(6, class, uint32(0)) + element(5, int32(1), cols) + element(1, []byte(name)) + strings.Join(parts, "")
		return element(arrayElement, []byte(body))
	}
	mat := fmt.Sprintf("%-124s\x01\x00MI", "MATLAB 5.0 MAT-file") + array(structClass, 2, "S",
		element(5, int32(2)), element(1, []byte("A\x00")), array(6, 1, "", element(9, 5.0)), array(6, 1, "", element(9, 7.0)))
	octave := "# name: x\n# type: scalar\n1\n# name: S\n# type: struct\n# ndims: 2\n 1 2\n# length: 1\n" +
		"# name: A\n# type: cell\n# rows: 1\n# columns: 2\n" +
		"# name: <cell-element>\n# type: scalar\n5\n\n# name: <cell-element>\n# type: scalar\n7\n"
	for _, file := range []string{mat, octave} {
		for name, want := range map[string]string{"S(1).A": "5", "S(2).A": "7", "S(3).A": "--variable"} {
			if got := outcome(Options{Variable: name}.Read(strings.NewReader(file), true)); !strings.HasPrefix(got, want) {
				t.Errorf("%s is %s, want %s", name, got, want)
			}
		}
	}
}

func TestDamageAndFalseClaimsAreRefusedInLittleMemory(t *testing.T) {
	const octave = "# name: A\n# type: "
	zero := 0.0
	files := map[string]string{
		npyFile("<f8", "20000, 20000"):                                             "cut short",
		npyFile("<f8", "900000, 900000"):                                           "too large",
		npyFile("<f8", "99999999999999999999, 1"):                                  "too large",
		npyFile("<f8", "100000000, 3"):                                             "cut short",
		npyFile("<f8", "5, 7"):                                                     "5×7, which is not square",
		npyFile("<f8", "2, 2, 2"):                                                  "3 dimensions",
		npyFile("<f8", "0, 0"):                                                     "empty",
		npyFile("<f16", "2, 2"):                                                    "astype",
		npyFile("<f8", "1, 1", zero/zero):                                          "row 1 and column 1",
		npyFile("<f8", "1, 1", 1.0, 2.0):                                           "more after",
		npyMagic + "\x02\x00\xff\xff\xff\xff":                                      "claims",
		csrFile(t):                                                                 "0 5; 6 0",
		csrFile(t, "indices", npyFile("<i4", "2,", []int32{1, 2})):                 "outside",
		csrFile(t, "indptr", npyFile("<i4", "3,", []int32{0, 3, 2})):               "do not fit",
		csrFile(t, "indices", npyFile("<i4", "400000000,")):                        "cut short",
		csrFile(t, "indices", npyFile("<i4", "9000000000,")):                       "too large",
		csrFile(t, "shape", npyFile("<i8", "2,", []int64{1e12, 1e12})):             "too large",
		csrFile(t, "shape", npyFile("<i8", "2,", []int64{-2, -2})):                 "negative",
		matFile(6, 20000, 20000, encode(binary.BigEndian, []uint32{9, 3.2e9})):     "cut short",
		matFile(6, 2, 2, element(9, 1.0)):                                          "has 1 entries",
		matFile(sparseClass, 2e9, 2e9):                                             "too large",
		matFile(4, 1, 1):                                                           "no matrix of numbers",
		encode(binary.LittleEndian, []uint32{0, 2e9, 2e9, 1, 2}, []byte("A\x00")):  "too large",
		encode(binary.LittleEndian, []uint32{2, 4e8, 3, 0, 2}, []byte("A\x00")):    "cut short",
		octave + "matrix\n# rows: 20000\n# columns: 20000\n":                       "cut short",
		octave + "matrix\n# rows: 1\n# columns: 1\n1\n2":                           "line 6: there are more",
		octave + "diagonal matrix\n# rows: 99999999\n# columns: 99999999\n":        "too large",
		octave + "sparse matrix\n# nnz: 400000000\n# rows: 9\n# columns: 9\n1 1 1": "cut short",
		octave + "sparse matrix\n# nnz: 1\n# rows: 2\n# columns: 2\n1 3 1":         `line 6: the column index "3"`,
		octave + "complex matrix\n# rows: 1\n# columns: 1\n(1,Inf)":                "NaN or Inf",
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for file, want := range files {
		kit.Contains(t, outcome(Options{}.Read(strings.NewReader(file), true)), want)
	}
	runtime.ReadMemStats(&after)
	kit.Small(t, "MB", float64(after.TotalAlloc-before.TotalAlloc)/1e6, 10)
}
