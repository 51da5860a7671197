import { defineConfig } from "vite";
import { listFilesForWorker } from "./offline-files.ts";

const WORKER = "sw.js";

export default defineConfig({
  // Relative addresses, so that the interface works under any path prefix.
  base: "./",
  // Inlined assets would need data: sources in the content security policy.
  build: {
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 900,
    reportCompressedSize: false,
    rolldownOptions: {
      input: { index: "index.html", team: "team.html", worker: "src/offline/worker.ts" },
      // A service worker's address must stay the same from build to build.
      output: { entryFileNames: ({ name }) => (name === "worker" ? WORKER : "assets/[name]-[hash].js") },
    },
  },
  plugins: [listFilesForWorker(WORKER)],
  server: { host: "127.0.0.1", proxy: { "/api": "http://127.0.0.1:8080" } },
});
