package localca

import (
	"bytes"
	"crypto/rand"
	"crypto/x509"
	"testing"
	"time"
)

func TestTheAuthorityIsKeptForTheSameNames(t *testing.T) {
	dir := t.TempDir()
	issue := func(names ...string) []byte {
		issued, err := Issue(dir, names)
		if err != nil {
			t.Fatal(err)
		}
		return issued.Authority
	}
	first := issue("battuta.test", "127.0.0.2")
	if !bytes.Equal(issue("127.0.0.2", "Battuta.test"), first) || bytes.Equal(issue("battuta.test"), first) {
		t.Error("the authority does not follow the names")
	}
	for _, names := range [][]string{nil, {"it"}, {"*.test"}, {"battuta.test:8080"}} {
		if _, err := Issue(dir, names); err == nil {
			t.Errorf("%q was accepted", names)
		}
	}
}

func TestAStolenKeyVouchesForNoOtherName(t *testing.T) {
	for own, others := range map[string][]string{"battuta.test": {"bank.test", "127.0.0.2"}, "127.0.0.2": {"bank.test", "127.0.0.3", "::1"}} {
		h, _ := parseNames([]string{own})
		authority, err := loadOrCreate(t.TempDir(), h)
		if err != nil {
			t.Fatal(err)
		}
		roots := x509.NewCertPool()
		roots.AddCert(authority.Leaf)
		for _, name := range append(others, own) {
			claimed, _ := parseNames([]string{name})
			template := &x509.Certificate{DNSNames: claimed.dns, IPAddresses: claimed.ips, NotAfter: time.Now().Add(day)}
			signed, err := x509.CreateCertificate(rand.Reader, template, authority.Leaf, authority.Leaf.PublicKey, authority.PrivateKey)
			if err != nil {
				t.Fatal(err)
			}
			certificate, _ := x509.ParseCertificate(signed)
			if _, err := certificate.Verify(x509.VerifyOptions{Roots: roots, DNSName: name}); (err == nil) != (name == own) {
				t.Errorf("the authority of %s, for %s: %v", own, name, err)
			}
		}
	}
}
