package matrixfile

import (
	"fmt"
	"strings"
	"testing"
)

func TestLabelsOfAnySpellingThatTheFileRepeats(t *testing.T) {
	rows := []string{"2,1,0", "1,3,1", "0,1,7"}
	for _, labels := range [][]string{
		{"18-24", "25-34", "35+"}, {"1/x", "b", "c"}, {"-a", "b", "c"}, {"2nd", "b", "c"}, {"a", "#n", "%fat"}, {"<5", "5", ">5"},
	} {
		names := strings.Join(labels, ",")
		unnamed, named, last, stacked := ","+names+"\n", "term,"+names+"\n", names+",name\n", ",,0\n"
		for i, label := range labels {
			unnamed, named = unnamed+label+","+rows[i]+"\n", named+label+","+rows[i]+"\n"
			last += rows[i] + "," + label + "\n"
			for j, entry := range strings.Split(rows[i], ",") {
				stacked += fmt.Sprintf("%s,%s,%s\n", label, labels[j], entry)
			}
		}
		for _, file := range []string{unnamed, named, last, stacked, stacked + "# was a,b,9\n"} {
			if got := outcome(Options{}.Read(strings.NewReader(file), true)); got != "2 1 0; 1 3 1; 0 1 7" {
				t.Errorf("%s gives %s", file, got)
			}
		}
	}
}
