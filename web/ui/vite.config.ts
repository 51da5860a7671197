import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses, so that the interface works under any path prefix.
  base: "./",
  // Inlined assets would need data: sources in the content security policy.
  build: { assetsInlineLimit: 0, chunkSizeWarningLimit: 900, reportCompressedSize: false },
  server: { host: "127.0.0.1", proxy: { "/api": "http://127.0.0.1:8080" } },
});
