// Explains a blank page. This is the only script that still runs when WebAssembly cannot.

/** @param {string} message */
function showProblem(message) {
  // The element is gone once the app has started.
  const show = () => document.getElementById("boot-problem")?.replaceChildren(message);
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", show);
  else show();
}

if (typeof WebAssembly === "undefined") {
  showProblem(
    "This page needs WebAssembly, which this browser lacks or has turned off, as some security modes do.",
  );
} else {
  for (const kind of ["error", "unhandledrejection"]) {
    const message =
      "The page's code could not be loaded. Check the connection and reload, or try a newer browser.";
    addEventListener(kind, () => showProblem(message), true);
  }
}
