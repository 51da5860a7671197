import { signal } from "@preact/signals";
import { upload } from "../api/upload";
import { type BaseMapStatus, baseMap } from "../map/offline";
import type { Bundle } from "./bundles";

export type Import = BaseMapStatus["imports"][number];

/** A dataset on its way to the server. Its files are kept afterwards, in case they must go again with a projection. */
export interface Upload {
  name: string;
  files: Bundle;
  /** From 0 to 1; undefined while it waits its turn. */
  sent?: number;
  error?: unknown;
  /** The imports that the server began: several, for an archive. */
  jobs?: number[];
  srs?: string;
}

/** They outlive the page, so that one can go back to a search while a large file is sent. */
export const uploads = signal<Upload[]>([]);

let queue = Promise.resolve();

function note(files: Bundle, changes: Partial<Upload>): void {
  uploads.value = uploads.peek().map((entry) => (entry.files === files ? { ...entry, ...changes } : entry));
}

export function forget(files: Bundle): void {
  uploads.value = uploads.peek().filter((entry) => entry.files !== files);
}

async function transfer(files: Bundle, srs: string | undefined): Promise<void> {
  try {
    note(files, { sent: 0 });
    const progress = (sent: number) => note(files, { sent });
    const { imports } = await upload<{ imports: Import[] }>("/basemap/imports", { srs, file: files }, progress);
    await baseMap.refetch();
    note(files, { jobs: imports.map(({ id }) => id) });
  } catch (error) {
    note(files, { error });
  }
}

/** Sends one dataset at a time, so that the first is usable before the last has gone. */
export function send(files: Bundle, srs?: string): void {
  forget(files);
  uploads.value = [...uploads.peek(), { name: files[0].name, files, srs }];
  queue = queue.then(() => transfer(files, srs));
}

addEventListener("beforeunload", (event) => {
  if (uploads.peek().some(({ jobs, error }) => !jobs && !error)) event.preventDefault();
});
