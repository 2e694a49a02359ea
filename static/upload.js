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
    request.open("POST", words.api);
    request.responseType = "json";
    request.setRequestHeader("X-CSRFToken", form.elements.csrfmiddlewaretoken.value);
    request.upload.onprogress = (event) => (bar.value = event.loaded / (event.total || 1));
    request.onloadend = () => resolve({ ok: request.status === 201, answer: request.response });
    request.send(body);
  });
}

async function add(files) {
  const row = document.getElementById("upload-row").content.firstElementChild.cloneNode(true);
  const [name, label, bar, link] = ["strong", "small", "progress", "a"].map((tag) => row.querySelector(tag));
  const finish = (failure) => {
    bar.remove();
    label.textContent = failure || words.done;
    label.className = failure ? "error" : "success";
    link.hidden = Boolean(failure);
  };
  name.textContent = files.map((file) => file.name).join(", ");
  label.textContent = words.uploading;
  document.getElementById("uploads").append(row);

  unsent += 1;
  const { ok, answer } = await (queue = queue.then(() => post(files, bar)));
  unsent -= 1;
  if (!ok) return finish(answer?.detail ?? words.lost);
  link.href = `${words.documents}${answer.id}/`;
  label.textContent = words.queued;
  bar.removeAttribute("value");
  finish((await followReading(`${words.api}${answer.id}/progress/`, bar, label, words.reading)).failure_message);
}

function take(list) {
  const files = [...list];
  if (form.elements.combine.checked && files.length) {
    add(files.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true })));
  } else {
    for (const file of files) add([file]);
  }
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
  if (unsent) event.preventDefault();
});
