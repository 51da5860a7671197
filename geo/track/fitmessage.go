package track

import (
	"bytes"
	"encoding/binary"
	"math"
	"strings"

	"github.com/muktihari/fit/profile/typedef"
)

// fitLayout is a FIT definition message: where each field lies in the data messages that follow it.
type fitLayout struct {
	kind      typedef.MesgNum
	bigEndian bool
	fields    [256]struct {
		offset uint16
		size   uint8
	}
}

// define takes a whole definition message.
func (l *fitLayout) define(message []byte) {
	*l = fitLayout{bigEndian: message[2] == 1}
	l.kind = typedef.MesgNum(l.order().Uint16(message[3:]))
	offset := uint16(1)
	for i := range int(message[5]) {
		number, size := message[6+3*i], message[7+3*i]
		l.fields[number].offset, l.fields[number].size = offset, size
		offset += uint16(size)
	}
}

func (l *fitLayout) order() binary.ByteOrder {
	if l.bigEndian {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// fitMessage is a data message with its layout.
type fitMessage struct {
	*fitLayout
	data []byte
}

func (m fitMessage) raw(field byte) []byte {
	at := m.fields[field]
	return m.data[at.offset:][:at.size]
}

// unsigned is not ok for a field that is absent or holds FIT's "no value", which is all ones.
func (m fitMessage) unsigned(field byte) (v uint32, ok bool) {
	switch b := m.raw(field); len(b) {
	case 1:
		return uint32(b[0]), b[0] != math.MaxUint8
	case 2:
		v = uint32(m.order().Uint16(b))
		return v, v != math.MaxUint16
	case 4:
		v = m.order().Uint32(b)
		return v, v != math.MaxUint32
	}
	return 0, false
}

func (m fitMessage) is(field byte, want uint32) bool {
	v, ok := m.unsigned(field)
	return ok && v == want
}

// degrees converts from semicircles, and gives NaN for no value.
func (m fitMessage) degrees(field byte) float64 {
	v, _ := m.unsigned(field)
	if m.fields[field].size != 4 || v == math.MaxInt32 {
		return math.NaN()
	}
	return float64(int32(v)) * 180 / (1 << 31)
}

// altitudeM takes the first of the fields that has a value, and gives NaN if none has.
func (m fitMessage) altitudeM(fields ...byte) float32 {
	for _, field := range fields {
		if v, ok := m.unsigned(field); ok {
			return metres(float64(v)/5 - 500)
		}
	}
	return float32(math.NaN())
}

func (m fitMessage) text(field byte) string {
	text, _, _ := bytes.Cut(m.raw(field), []byte{0})
	return strings.TrimSpace(strings.ToValidUTF8(string(text), ""))
}
