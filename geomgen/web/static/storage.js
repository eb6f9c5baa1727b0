// The design, kept in the browser so that a reload loses nothing.

const EDITS = "geomgen.design";

// Text is stored at once. Files may be too large for that store, so they go to the cache.
export function keep({ name, text, edits }) {
  for (const store of [sessionStorage, localStorage]) store.setItem(EDITS, JSON.stringify({ name, text, edits }));
}

export async function keepFiles(files) {
  await (await caches.open(EDITS)).put("files", Response.json(files));
}

// Each tab has its own design; a new tab starts from the latest.
export async function restore() {
  const kept = JSON.parse(sessionStorage.getItem(EDITS) ?? localStorage.getItem(EDITS));
  const files = await (await caches.open(EDITS)).match("files");
  return kept && { ...kept, files: files ? await files.json() : {} };
}
