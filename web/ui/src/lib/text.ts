/** The parts that are there, on one line. */
export const listed = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join(" · ");

const plain = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Whether every word typed is in one of the texts, whatever the case and accents. */
export function matches(query: string, ...texts: (string | undefined)[]): boolean {
  const all = plain(texts.join(" "));
  return plain(query)
    .split(/\s+/)
    .every((word) => all.includes(word));
}

/** The options of a select, from names by value. */
export function optionsOf<Value extends string>(names: Record<Value, string>): { value: Value; label: string }[] {
  return (Object.keys(names) as Value[]).map((value) => ({ value, label: names[value] }));
}
