// Signed sheets and filled forms: uploading at once, and waiting for the worker.
const PAUSE_MS = 1500;
let hasTyped = false;
document.addEventListener("input", () => (hasTyped = true));

for (const form of document.querySelectorAll("[data-scans]")) {
  const [input, zone] = [form.elements.file, form.querySelector(".dropzone")];
  const send = () => {
    if (!input.files.length) return;
    form.querySelector("progress").hidden = false;
    form.submit();
  };
  input.addEventListener("change", send);
  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      event.preventDefault();
      zone.classList.toggle("active", type === "dragover");
      if (type !== "drop") return;
      input.files = event.dataTransfer.files;
      send();
    });
  }
  addEventListener("pageshow", () => {
    form.reset();
    form.querySelector("progress").hidden = true;
  });
}

// What such a form records is final, so only its button sends it.
document.querySelector("[data-no-enter]")?.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
});

async function reloadWhenDone(meter) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    const response = await fetch(meter.dataset.waiting).catch(() => null);
    if (!response || response.status >= 500) continue; // the server may be restarting
    if (!response.ok || !["reading", "learning"].includes((await response.json()).status)) break;
  }
  if (hasTyped) meter.querySelector("progress").value = 1;
  else location.reload();
}

document.querySelectorAll("[data-waiting]").forEach(reloadWhenDone);
