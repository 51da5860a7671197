import { signal } from "@preact/signals";

interface Route {
  /** The decoded parts of the path: `#/searches/7` gives ["searches", "7"]. */
  path: string[];
  query: URLSearchParams;
}

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function current(): Route {
  const [path = "", ...query] = location.hash.slice(1).split("?");
  return { path: path.split("/").filter(Boolean).map(decode), query: new URLSearchParams(query.join("?")) };
}

export const route = signal(current());

addEventListener("hashchange", () => {
  route.value = current();
});

/** The link to a screen: `href("searches", 7)` gives `#/searches/7`. */
export function href(...path: (string | number)[]): string {
  return `#/${path.map(encodeURIComponent).join("/")}`;
}

export function navigate(link: string, { replace = false } = {}): void {
  if (replace) location.replace(link);
  else location.assign(link);
}
