import { followReading } from "./progress.js";

for (const meter of document.querySelectorAll(".meter[data-reading]")) {
  const { reading, label } = meter.dataset;
  followReading(reading, meter.querySelector("progress"), meter.querySelector("small"), label).then(() => {
    if (document.activeElement.matches("input, textarea")) meter.querySelector("progress").value = 1;
    else location.reload();
  });
}

function closeMenus(except) {
  for (const menu of document.querySelectorAll("[data-menu][open]")) menu.open = menu.contains(except);
}

document.addEventListener("click", (event) => {
  closeMenus(event.target);
  const question = event.target.closest("[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

for (const button of document.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", () => {
    button.previousElementSibling.select();
    // navigator.clipboard exists only over HTTPS.
    if (document.execCommand("copy")) button.lastChild.textContent = button.dataset.copy;
  });
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeMenus(null);
});

document.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-all]")) return;
  for (const box of target.closest("[data-choices]").querySelectorAll("[type=checkbox]")) box.checked = target.checked;
});

document.querySelector(".navigation [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
