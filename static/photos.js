/** Photos that wait for the uploader to say whether they are one document, and in which order. */
export class PhotoTray {
  #files = new WeakMap();

  constructor(section, upload) {
    this.section = section;
    this.list = section.querySelector("ol");
    section.addEventListener("click", ({ target }) => {
      const button = target.closest("button");
      if (!button) return;
      const row = button.closest("li");
      if ("earlier" in button.dataset) {
        row.previousElementSibling?.before(row);
        button.focus();
      } else if ("remove" in button.dataset) {
        row.remove();
      } else {
        const files = [...this.list.children].map((row) => this.#files.get(row));
        this.list.replaceChildren();
        for (const group of "join" in button.dataset ? [files] : files.map((file) => [file])) upload(group);
      }
      section.hidden = this.isEmpty;
    });
  }

  get isEmpty() {
    return !this.list.children.length;
  }

  async put(files) {
    const rows = files
      .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))
      .map((file) => {
        const row = document.getElementById("photo-row").content.firstElementChild.cloneNode(true);
        row.querySelector("small").textContent = file.name;
        this.#files.set(row, file);
        return row;
      });
    this.list.append(...rows);
    this.section.hidden = this.isEmpty;
    for (const row of rows) await drawThumbnail(this.#files.get(row), row.querySelector("canvas"));
  }
}

async function drawThumbnail(file, canvas) {
  // Browsers cannot decode TIFF or HEIC. The name will do for those.
  const image = await createImageBitmap(file, { resizeWidth: 240, resizeQuality: "high" }).catch(() => null);
  if (!image) return;
  Object.assign(canvas, { width: image.width, height: image.height });
  canvas.getContext("2d").drawImage(image, 0, 0);
}
