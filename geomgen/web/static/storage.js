// The design, kept in the browser so that a reload loses nothing.

const EDITS = "geomgen.design";
const KEPT_SETS = 20;
// Of the history. The store holds a few megabytes.
const [KEPT_STEPS, LONGEST_STEP] = [30, 30_000];

// Text is stored at once. Files may be too large for that store, so they go to the cache, where
// `filesId` names this design's own set.
export function keep(state, pinned, earlier) {
  const bare = (own) => own && { ...own, files: undefined };
  const steps = earlier.slice(-KEPT_STEPS).filter(({ text }) => text.length < LONGEST_STEP);
  const kept = JSON.stringify({ ...bare(state), pinned: bare(pinned), earlier: steps.map(bare) });
  for (const store of [sessionStorage, localStorage]) store.setItem(EDITS, kept);
}

export async function keepFiles({ files, filesId }) {
  if (!Object.keys(files).length) return;
  const cache = await caches.open(EDITS);
  await cache.put(`files/${filesId}`, Response.json(files));
  for (const old of (await cache.keys()).slice(0, -KEPT_SETS)) await cache.delete(old);
}

// Each tab has its own design; a new tab starts from the latest.
export async function restore() {
  const kept = JSON.parse(sessionStorage.getItem(EDITS) ?? localStorage.getItem(EDITS));
  if (!kept) return null;
  const earlier = await Promise.all((kept.earlier ?? []).map(withFiles));
  return {
    ...(await withFiles(kept)),
    pinned: kept.pinned && (await withFiles(kept.pinned)),
    earlier,
  };
}

async function withFiles(kept) {
  const stored = await (
    await caches.open(EDITS)
  ).match(kept.filesId ? `files/${kept.filesId}` : "files");
  // A design kept without an id shares one set with all others, and takes only what it names.
  const own = Object.entries(stored ? await stored.json() : {}).filter(
    ([name]) => kept.filesId || kept.text.includes(name),
  );
  return { filesId: crypto.randomUUID(), ...kept, files: Object.fromEntries(own) };
}
