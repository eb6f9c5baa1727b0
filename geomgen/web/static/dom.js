export const byId = (id) => document.getElementById(id);

// Children that are strings become text, never markup.
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function svg(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function download(href, name) {
  element("a", { href, download: name }).click();
}

export async function ask(route, body) {
  const json = { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const request = body === undefined ? {} : { method: "POST", ...(body instanceof Blob ? { body } : json) };
  const answer = await fetch(`api/${route}`, request).catch(() => {
    throw new Error("The server does not answer. Start geomgen serve again; your edits are kept.");
  });
  if (!answer.ok) throw new Error((await answer.text()).slice(0, 400));
  return answer.json();
}
