// Starts the page that has the benchmark. src/ui/benchmark/loader.rs adds this script.

const MODULE = "./page/whole_page.js";

import(MODULE)
  .then((page) => page.default())
  .catch(() => document.getElementById("whole-page")?.dispatchEvent(new Event("error")));
