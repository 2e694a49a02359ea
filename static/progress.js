const PAUSE_MS = 1000;

/** Show a document's reading in a bar and a label, and return its last state. */
export async function followReading(url, bar, label, wording) {
  for (;;) {
    // A restarting server is no reason to give up.
    const response = await fetch(url).catch(() => null);
    if (response?.ok) {
      const state = await response.json();
      if (!["queued", "reading"].includes(state.status)) return state;
      if (state.status === "reading") {
        label.textContent = wording.replace("{done}", state.pages_read).replace("{total}", state.page_count);
        if (state.pages_read) bar.value = state.pages_read / state.page_count;
      }
    } else if (response && response.status < 500) {
      location.reload();
      return new Promise(() => {});
    }
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  }
}
