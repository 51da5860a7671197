package hospital_test

import (
	"bytes"
	"image"
	"image/jpeg"
	"image/png"
	"net/http"
	"testing"

	"battuta/internal/apitest"
	"battuta/internal/database"
)

func TestAPhotoIsKeptWholeAndEachReadingIsLogged(t *testing.T) {
	d := newDepartment(t)
	var picture bytes.Buffer
	d.equal("encoding", png.Encode(&picture, image.NewGray(image.Rect(0, 0, 1000, 100))), nil)
	path, file := d.arrive("1", "RED")+"/photo", apitest.File{Name: "a.png", Content: picture.Bytes()}
	d.doctor.Get(path).Refused(http.StatusNotFound, "no_photo")
	d.nurse.Upload(path, nil, apitest.File{Name: "a.png", Content: []byte("text")}).Refused(http.StatusUnprocessableEntity, "not_a_photo")
	d.nurse.Upload(path, nil, file).OK()
	d.nurse.Upload(path, nil, file).OK()
	size, err := jpeg.DecodeConfig(bytes.NewReader(d.doctor.Get(path).OK().Body))
	d.equal("small copy", []any{size.Width, err}, []any{800, nil})
	d.equal("original", bytes.Equal(d.doctor.Get(path+"?original=true").OK().Body, file.Content), true)
	d.equal("desk and staff", []int{d.desk.Get(path).Status, d.staff.Get(path).Status}, []int{403, 403})
	readers, err := database.Column[string](t.Context(), d.db, `SELECT by FROM hospital.readings WHERE what = 'photo'`)
	d.equal("readers", []any{readers, err}, "[[doctor doctor] <nil>]")
}

func TestKitTagsRefuseABadRange(t *testing.T) {
	d := newDepartment(t)
	for _, query := range []string{"", "from=0&to=1", "from=5&to=4", "from=1&to=501", "from=99999&to=100000"} {
		d.staff.Get(sitePath+"/tags.pdf?"+query).Refused(http.StatusUnprocessableEntity, "invalid_range")
	}
	pages := func(path string) int {
		return bytes.Count(d.staff.Get(sitePath+path).OK().Body, []byte("/Type /Page\n"))
	}
	d.equal("a page for each kit", pages("/tags.pdf?from=7&to=9"), 3)
	d.equal("the alarm form, a sheet for each method, and the map", pages("/forms.pdf"), 6)
}
