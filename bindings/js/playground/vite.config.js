export default {
  // Relative links let any host serve the page from any folder.
  base: "./",
  build: { modulePreload: false },
  worker: { format: "es" },
};
