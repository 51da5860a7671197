import { apiUrl, commonHeaders, refusal } from "./client";
import { keyFor, settle } from "./idempotency";
import { unreachable } from "./problem";

type Fields = Record<string, string | File | File[] | undefined>;

function fingerprintOf(path: string, fields: Fields): string {
  const describeFile = (_: string, value: unknown) =>
    value instanceof File ? [value.name, value.size, value.lastModified] : value;
  return `${path} ${JSON.stringify(fields, describeFile)}`;
}

/** Posts a multipart form, leaving out empty fields, and reports progress from 0 to 1, which `fetch` cannot. */
export function upload<T>(path: string, fields: Fields, onProgress?: (share: number) => void): Promise<T> {
  const form = new FormData();
  for (const [name, values] of Object.entries(fields)) {
    for (const value of [values].flat()) if (value) form.append(name, value);
  }
  const fingerprint = fingerprintOf(path, fields);
  const headers = { ...commonHeaders(), "Idempotency-Key": keyFor(fingerprint) };

  return new Promise<string>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", apiUrl(path));
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.upload.onprogress = (event) => event.lengthComputable && onProgress?.(event.loaded / event.total);
    request.onerror = () => reject(unreachable());
    request.onload = () => {
      settle(fingerprint, request.status);
      if (request.status < 300) resolve(request.responseText);
      else reject(refusal(request.status, request.responseText));
    };
    request.send(form);
  }).then((body) => (body ? JSON.parse(body) : undefined) as T);
}
