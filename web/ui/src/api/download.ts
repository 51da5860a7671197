import { apiUrl, commonHeaders, refusal } from "./client";
import { unreachable } from "./problem";

/** Long enough for the browser to have begun saving. */
const KEEP_MS = 60_000;

function filenameOf(disposition: string): string {
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  return encoded ? decodeURIComponent(encoded) : (/filename="?([^";]+)/.exec(disposition)?.[1] ?? "");
}

/** Saves a file that takes a while to make. Unlike a link, it can be awaited, and a refusal is thrown. */
export async function download(path: string): Promise<void> {
  const response = await fetch(apiUrl(path), { headers: commonHeaders() }).catch(() => Promise.reject(unreachable()));
  if (!response.ok) throw refusal(response.status, await response.text());
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await response.blob().catch(() => Promise.reject(unreachable())));
  link.download = filenameOf(response.headers.get("Content-Disposition") ?? "");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

/** Saves what the page already holds, as a file that a person can edit. */
export function saveJson(name: string, content: unknown): void {
  const link = document.createElement("a");
  link.href = `data:application/json;charset=utf-8,${encodeURIComponent(JSON.stringify(content, null, 2))}`;
  link.download = name;
  link.click();
}
