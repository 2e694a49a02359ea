import { PhotoTray } from "./photos.js";
import { followReading } from "./progress.js";

const form = document.getElementById("upload");
const zone = form.querySelector(".dropzone");
const words = form.dataset;
let queue = Promise.resolve(); // one request at a time keeps the order and spares a slow line
let unsent = 0;

function post(files, bar) {
  const body = new FormData();
  for (const file of files) body.append("file", file);
  return new Promise((resolve) => {
    const request = new XMLHttpRequest(); // fetch reports no upload progress
    request.open("POST", words.versions ?? words.api);
    request.responseType = "json";
    request.setRequestHeader("X-CSRFToken", form.elements.csrfmiddlewaretoken.value);
    request.upload.onprogress = (event) => (bar.value = event.loaded / (event.total || 1));
    request.onloadend = () => resolve({ status: request.status, answer: request.response });
    request.send(body);
  });
}

async function add(files) {
  const row = document.getElementById("upload-row").content.firstElementChild.cloneNode(true);
  const [name, label, bar, link] = ["strong", "small", "progress", "a"].map((tag) => row.querySelector(tag));
  const finish = (tone, message) => {
    bar.remove();
    label.textContent = message;
    label.className = tone;
    link.hidden = !link.href;
    if (tone !== "success") link.textContent = words.open;
  };
  name.textContent = files.map((file) => file.name).join(", ");
  label.textContent = words.uploading;
  document.getElementById("uploads").append(row);

  unsent += 1;
  const { status, answer } = await (queue = queue.then(() => post(files, bar)));
  unsent -= 1;
  if (status === 413) return finish("error", words.tooLarge);
  if (status !== 200 && status !== 201) return finish("error", answer?.detail ?? words.lost);
  link.href = `${words.documents}${answer.id}/`;
  if (status === 200) return finish("warning", words.twin.replace("{title}", () => answer.title));
  label.textContent = words.queued;
  bar.removeAttribute("value");
  const state = await followReading(`${words.api}${answer.id}/progress/`, bar, label, words.reading);
  if (state.failure) finish("error", state.scan_warning || state.failure_message);
  else finish(state.scan_warning ? "warning" : "success", state.scan_warning || words.done);
}

const tray = new PhotoTray(document.getElementById("photos"), add);
const isPhoto = (file) => file.type.startsWith("image/") || /\.hei[cf]$/i.test(file.name);

function take(list) {
  const files = [...list];
  const photos = files.filter(isPhoto);
  const mayBePages = photos.length > 1 || !tray.isEmpty;
  if (mayBePages) tray.put(photos);
  for (const file of files) if (!(mayBePages && isPhoto(file))) add([file]);
}

form.elements.file.addEventListener("change", ({ target }) => {
  take(target.files);
  target.value = "";
});
for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    zone.classList.toggle("active", type === "dragover");
    if (type === "drop") take(event.dataTransfer.files);
  });
}
addEventListener("beforeunload", (event) => {
  if (unsent || !tray.isEmpty) event.preventDefault();
});
