// Package i18n holds what users read, in English and Italian side by side.
package i18n

import (
	"context"
	"fmt"
	"strings"

	"golang.org/x/text/language"
)

// Language is one of the two that the product speaks.
type Language string

// The languages. English is what a client gets when it asks for none.
const (
	English Language = "en"
	Italian Language = "it"
)

// Text is one message in both languages.
type Text struct {
	En string `json:"en"`
	It string `json:"it"`
}

// T formats a message as fmt.Sprintf does. An argument that is a Text appears in each language in turn.
func T(en, it string, args ...any) Text {
	if len(args) == 0 {
		return Text{En: en, It: it}
	}
	return Text{En: fmt.Sprintf(en, resolve(English, args)...), It: fmt.Sprintf(it, resolve(Italian, args)...)}
}

func resolve(lang Language, args []any) []any {
	resolved := make([]any, len(args))
	for i, arg := range args {
		if text, ok := arg.(Text); ok {
			arg = text.In(lang)
		}
		resolved[i] = arg
	}
	return resolved
}

// Join joins texts, in each language.
func Join(separator string, texts []Text) Text {
	var en, it []string
	for _, text := range texts {
		en, it = append(en, text.En), append(it, text.It)
	}
	return Text{En: strings.Join(en, separator), It: strings.Join(it, separator)}
}

// Decimal writes a number with each language's decimal mark.
func Decimal(value float64, places int) Text {
	en := fmt.Sprintf("%.*f", places, value)
	return Text{En: en, It: strings.Replace(en, ".", ",", 1)}
}

// In picks one language.
func (t Text) In(lang Language) string {
	if lang == Italian {
		return t.It
	}
	return t.En
}

// For picks the language of the request.
func (t Text) For(ctx context.Context) string { return t.In(From(ctx)) }

// Negotiate reads an Accept-Language header.
func Negotiate(header string) Language {
	tags, _, _ := language.ParseAcceptLanguage(header) // A malformed header gives no tags, so English.
	for _, tag := range tags {
		base, _ := tag.Base()
		if lang := Language(base.String()); lang == Italian || lang == English {
			return lang
		}
	}
	return English
}

type contextKey struct{}

// With sets the language of a request.
func With(ctx context.Context, lang Language) context.Context {
	return context.WithValue(ctx, contextKey{}, lang)
}

// From returns the language of a request.
func From(ctx context.Context) Language {
	if lang, ok := ctx.Value(contextKey{}).(Language); ok {
		return lang
	}
	return English
}
