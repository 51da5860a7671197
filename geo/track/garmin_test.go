package track

import (
	"bytes"
	"encoding/binary"
	"math"
	"testing"

	"github.com/muktihari/fit/kit/hash/crc16"
)

func tcxCases() []outlineCase {
	return []outlineCase{
		{"laps", tcxOf("Activity", "<Lap><Track>"+trackpoint(1)+"<Trackpoint/>"+trackpoint(2)+"</Track></Lap><Lap><Track>"+
			trackpoint(3)+"</Track></Lap>"), "1,46@1 2,46@2 | 3,46@3 !points_skipped*1"},
		{"course", tcxOf("Course", "<Track>"+trackpoint(1)+"</Track>"), "1,46@1 !planned_course*1"},
	}
}

func TestTCX(t *testing.T) { checkOutlines(t, tcxCases()) }

// Definitions of local messages 0 (a record), 1 (a big-endian record without a timestamp), 2 (an event) and 3 (the file's id).
const fitDefinitions = "\x40\x00\x00\x14\x00\x05\xfd\x04\x86\x00\x04\x85\x01\x04\x85\x02\x02\x84\x1f\x01\x02" +
	"\x41\x00\x01\x00\x14\x02\x00\x04\x85\x01\x04\x85" +
	"\x42\x00\x00\x15\x00\x02\x00\x01\x00\x01\x01\x00" +
	"\x43\x00\x00\x00\x00\x01\x00\x01\x00"

const (
	fitTimerStop = "\x02\x00\x04"
	fitCourseID  = "\x03\x06"
)

func fitOf(t testing.TB, messages ...string) string {
	body := bytes.NewBufferString(fitDefinitions)
	for _, m := range messages {
		body.WriteString(m)
	}
	file := binary.LittleEndian.AppendUint32([]byte("\x0c\x10\x00\x08"), uint32(body.Len()))
	file = append(append(file, ".FIT"...), body.Bytes()...)
	sum := crc16.New()
	_, err := sum.Write(file)
	must(t, err)
	return string(binary.LittleEndian.AppendUint16(file, sum.Sum16()))
}

func semicircles(degrees float64) uint32 { return uint32(int32(math.Round(degrees / 180 * (1 << 31)))) }

func fitStamp(unixMilli int64) uint32 { return uint32(unixMilli/1000 - fitEpochUnix) }

// fitRecord is at 900 m, with an accuracy of 7 m.
func fitRecord(stamp, lat, lon uint32) string {
	record := []byte{0}
	for _, v := range []uint32{stamp, lat, lon} {
		record = binary.LittleEndian.AppendUint32(record, v)
	}
	return string(append(binary.LittleEndian.AppendUint16(record, (900+500)*5), 7))
}

func fitRecords(fixes []Fix) (records []string) {
	for _, f := range fixes {
		records = append(records, fitRecord(fitStamp(f.UnixMilli), semicircles(f.Lat), semicircles(f.Lon)))
	}
	return records
}

func fitCases(t testing.TB) []outlineCase {
	noon, lat := fitStamp(noonMilli), semicircles(46)
	at := func(n uint32) string { return fitRecord(noon+n, lat, semicircles(float64(n))) }
	compressed := binary.BigEndian.AppendUint32([]byte{0xa0 | byte((noon+32)&31)}, lat)
	compressed = binary.BigEndian.AppendUint32(compressed, semicircles(-2))
	one := fitOf(t, at(1))
	return []outlineCase{
		{"a pause", fitOf(t, at(1), at(2), fitTimerStop, at(3)), "1,46@1 2,46@2 | 3,46@3"},
		{"no value", fitOf(t, fitRecord(noon, math.MaxInt32, math.MaxInt32), at(1)), "1,46@1 !points_skipped*1"},
		{"compressed time, big-endian, west", fitOf(t, at(1), string(compressed)), "1,46@1 -2,46@32"},
		{"time since power-on", fitOf(t, fitRecord(1e8, lat, lat)), "46,46 !no_times*1 !times_dropped*1"},
		{"bad checksum", one[:len(one)-2] + "xx", "1,46@1 !bad_checksum"},
		{"out of step", fitOf(t, at(1), "\x41\x00\x07\x14\x00\x00", at(2)), "1,46@1 !cut_off"},
		{"chained", one + fitOf(t, at(2)), "1,46@1 ; 2,46@2"},
		{"course", fitOf(t, fitCourseID, at(1)), "1,46@1 !planned_course*1"},
	}
}

func TestFIT(t *testing.T) {
	checkOutlines(t, fitCases(t))
	if f := mustRead(t, fitOf(t, fitRecords(walk(1))...)).Tracks[0].Segments[0][0]; f.ElevationM != 900 || f.AccuracyM != 7 {
		t.Errorf("got %+v", f)
	}
}
