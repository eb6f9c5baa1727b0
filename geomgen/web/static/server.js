// Talking to the server.

export const pause = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));

// Its error `isRefusal` if the server did answer.
export async function ask(route, body) {
  const json = { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const request =
    body === undefined ? {} : { method: "POST", ...(body instanceof Blob ? { body } : json) };
  const answer = await fetch(`api/${route}`, request).catch(() => {
    throw new Error("The server does not answer. Start geomgen serve again; your edits are kept.");
  });
  if (answer.ok) return answer.json();
  const words =
    answer.status === 500
      ? "geomgen itself failed on this design. Undo the last change."
      : await answer.text();
  throw Object.assign(new Error(words.slice(0, 400)), { isRefusal: true });
}

// Follows a build or a study to its end, and gives its result.
export async function finished(route, onProgress) {
  for (;;) {
    const run = await ask(route);
    if (run.state === "failed") throw new Error(run.message);
    if (run.state === "done") return { ...run, route };
    onProgress(run);
    await pause(250);
  }
}

// One call at a time, and one more if it was asked for meanwhile.
export function coalesced(action) {
  let [running, again] = [];
  return () => {
    again = true;
    running ??= (async () => {
      while (again) {
        again = false;
        await action();
      }
    })().finally(() => (running = null));
    return running;
  };
}
