package track

import (
	"encoding/binary"
	"io"

	"github.com/muktihari/fit/decoder"
	"github.com/muktihari/fit/kit/hash/crc16"
	"github.com/muktihari/fit/profile/typedef"
	"github.com/muktihari/fit/profile/untyped/fieldnum"
	"github.com/muktihari/fit/proto"
)

const (
	fitEpochUnix = 631_065_600
	// Smaller timestamps count seconds since the device was switched on.
	fitFirstDate = 0x10000000

	// Garmin's saved locations are not in the published profile.
	fitLocation            = 29
	fitLocationName        = 0
	fitLocationLat         = 1
	fitLocationLon         = 2
	fitLocationAltitude    = 4
	fitLocationDescription = 6
)

// fitReader picks positions out of raw FIT messages. The library's full decoder would build every field
// of every message, and gives up at faults in fields that are of no use here.
type fitReader struct {
	*builder
	layouts   [proto.LocalMesgNumMask + 1]fitLayout
	timestamp uint32 // the last one seen, which compressed headers count from
	label     label
	segments  [][]Fix
	segment   []Fix
}

// readFIT reads every file of a chain, and returns what stopped it early.
func readFIT(b *builder, r io.Reader) error {
	f := &fitReader{builder: b}
	sum := crc16.New()
	_, err := decoder.NewRaw().Decode(r, func(flag decoder.RawFlag, data []byte) error {
		switch flag {
		case decoder.RawFlagFileHeader:
			f.endTrack()
			sum.Reset()
		case decoder.RawFlagMesgDef:
			if data[2] > 1 { // no such byte order: the stream is out of step, and would give invented positions
				return Problem{Code: CutOff}
			}
			f.layouts[data[0]&proto.LocalMesgNumMask].define(data)
		case decoder.RawFlagMesgData:
			f.message(fitMessage{&f.layouts[proto.LocalMesgNum(data[0])], data})
		case decoder.RawFlagCRC:
			if binary.LittleEndian.Uint16(data) != sum.Sum16() {
				b.warn(BadChecksum, 0)
			}
		}
		_, err := sum.Write(data)
		return err
	})
	f.endTrack()
	return err
}

func (f *fitReader) message(m fitMessage) {
	timed := f.advanceClock(m)
	switch m.kind {
	case typedef.MesgNumRecord:
		f.record(m, timed)
	case typedef.MesgNumEvent:
		if stopsTimer(m) {
			f.endSegment()
		}
	case typedef.MesgNumFileId:
		f.planned = m.is(fieldnum.FileIdType, uint32(typedef.FileCourse))
	case typedef.MesgNumCourse:
		f.label.name = f.label.noted(m.text(fieldnum.CourseName))
	case typedef.MesgNumCoursePoint:
		fix := blankFix()
		fix.Lat, fix.Lon = m.degrees(fieldnum.CoursePointPositionLat), m.degrees(fieldnum.CoursePointPositionLong)
		f.waypoint(fix, m.text(fieldnum.CoursePointName), "")
	case fitLocation:
		fix := Fix{Lat: m.degrees(fitLocationLat), Lon: m.degrees(fitLocationLon), ElevationM: m.altitudeM(fitLocationAltitude)}
		fix.UnixMilli = f.unixMilli(timed)
		f.waypoint(fix, m.text(fitLocationName), m.text(fitLocationDescription))
	default:
	}
}

// advanceClock reports whether the message has a time of its own.
func (f *fitReader) advanceClock(m fitMessage) bool {
	if stamp, ok := m.unsigned(proto.FieldNumTimestamp); ok {
		f.timestamp = stamp
		return true
	}
	header := m.data[0]
	if header&proto.MesgCompressedHeaderMask == 0 {
		return false
	}
	f.timestamp += (uint32(header) - f.timestamp) & proto.CompressedTimeMask
	return true
}

func (f *fitReader) unixMilli(timed bool) int64 {
	if !timed {
		return 0
	}
	if f.timestamp < fitFirstDate {
		f.warn(TimesDropped, 1)
		return 0
	}
	return f.plausible((int64(f.timestamp) + fitEpochUnix) * 1000)
}

func (f *fitReader) record(m fitMessage, timed bool) {
	fix := Fix{
		Lat:        m.degrees(fieldnum.RecordPositionLat),
		Lon:        m.degrees(fieldnum.RecordPositionLong),
		ElevationM: m.altitudeM(fieldnum.RecordEnhancedAltitude, fieldnum.RecordAltitude),
	}
	if fix.placed() {
		fix.UnixMilli = f.unixMilli(timed)
	}
	if accuracy, ok := m.unsigned(fieldnum.RecordGpsAccuracy); ok {
		fix.setAccuracy(float64(accuracy))
	}
	f.segment = f.appendFix(f.segment, fix)
}

func (f *fitReader) waypoint(fix Fix, name, description string) {
	if f.accept(fix) {
		exported := f.label.exported || hasExportMark(name) || hasExportMark(description)
		f.addWaypoint(label{name, description, exported}, fix)
	}
}

func stopsTimer(m fitMessage) bool {
	if !m.is(fieldnum.EventEvent, uint32(typedef.EventTimer)) {
		return false
	}
	kind, _ := m.unsigned(fieldnum.EventEventType)
	return kind == uint32(typedef.EventTypeStop) || kind == uint32(typedef.EventTypeStopAll) ||
		kind == uint32(typedef.EventTypeStopDisable) || kind == uint32(typedef.EventTypeStopDisableAll)
}

func (f *fitReader) endSegment() {
	f.segments, f.segment = appendSegment(f.segments, f.segment), nil
}

func (f *fitReader) endTrack() {
	f.endSegment()
	f.addTrack(f.label, f.segments, false)
	f.label, f.segments, f.timestamp, f.planned = label{}, nil, 0, false
}
