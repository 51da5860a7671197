import type { Plugin, Rollup } from "vite";

/** From public/, so no chunk lists it. */
const ICON = "icon.svg";

/** Tells the service worker which files each entry needs. The list changes its bytes, so browsers notice an upgrade. */
export function listFilesForWorker(worker: string): Plugin {
  return {
    name: "list-files-for-worker",
    enforce: "post",
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
      function collect(chunk: Rollup.OutputChunk, files: Set<string>): Set<string> {
        if (files.has(chunk.fileName)) return files;
        const { importedCss = [], importedAssets = [] } = chunk.viteMetadata ?? {};
        for (const file of [chunk.fileName, ...importedCss, ...importedAssets]) files.add(file);
        const imports = [...chunk.imports, ...chunk.dynamicImports];
        for (const other of chunks) if (imports.includes(other.fileName)) collect(other, files);
        return files;
      }
      const entries = chunks.filter(({ isEntry }) => isEntry);
      const files = Object.fromEntries(
        entries.map((entry) => [`${entry.name}.html`, [...collect(entry, new Set([ICON]))]]),
      );
      for (const chunk of entries) {
        if (chunk.fileName === worker) chunk.code = `const PAGE_FILES=${JSON.stringify(files)};${chunk.code}`;
      }
    },
  };
}
