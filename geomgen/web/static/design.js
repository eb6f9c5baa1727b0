// The design and its history. The text is the design; form and diagrams only send edits to it.
import { ask, coalesced } from "./server.js";
import { keep, keepFiles } from "./storage.js";

const LONGEST_HISTORY = 500;

export class Design {
  // `state` has name, text, edits still to be made, files, and `filesId`, which names their set.
  state;
  pinned = null;
  // The last answer, and the state that it is of.
  preview = null;
  shown = null;
  // The form has to be made anew, since more has changed than the field being typed in.
  isFormStale = true;
  // Of a camshaft: the lobe that the pictures show.
  #lobe = 0;
  #earlier;
  #later = [];
  #gesture;

  constructor({ pinned = null, earlier = [], ...state }, { onPreview, onFailure, onBusy }) {
    this.#earlier = earlier;
    Object.assign(this, { state, pinned, onPreview, onFailure, onBusy });
  }

  get canUndo() {
    return this.#earlier.some((state) => !isSame(state, this.state));
  }

  get canRedo() {
    return this.#later.length > 0;
  }

  refresh = coalesced(async () => {
    const sent = this.state;
    try {
      this.onBusy(true);
      const answer = await ask("preview", { ...sent, pinned: this.pinned, lobe: this.#lobe });
      if (this.state.text !== sent.text || this.state.filesId !== sent.filesId) return;
      const own = Object.keys(answer.made).length
        ? await fileSet({ ...sent.files, ...answer.made })
        : {};
      const edits = this.state.edits.filter((edit) => !sent.edits.includes(edit));
      this.state = { ...this.state, ...own, text: answer.text, edits };
      [this.preview, this.shown] = [answer, { ...this.state, edits: [] }];
    } catch (error) {
      if (error.isRefusal) this.state = { ...this.state, edits: [] };
      return this.onFailure(error.message);
    } finally {
      this.onBusy(false);
    }
    keep(this.state, this.pinned, this.#earlier);
    this.onPreview(this.preview);
  });

  // Changes of one `gesture`, such as a drag or the typing of a number, are undone together.
  change(changes, { gesture, keepsForm = false } = {}) {
    if (!gesture || gesture !== this.#gesture)
      this.#earlier = [...this.#earlier.slice(-LONGEST_HISTORY), this.state];
    [this.#gesture, this.#later] = [gesture, []];
    this.isFormStale ||= !keepsForm;
    return this.#become({ ...this.state, ...changes });
  }

  edit(edits, options = {}) {
    const isOvertaken = (old) =>
      options.gesture &&
      !old.relative &&
      edits.some(({ key, action }) => key === old.key && action === old.action);
    return this.change(
      { edits: [...this.state.edits.filter((old) => !isOvertaken(old)), ...edits] },
      options,
    );
  }

  endGesture() {
    this.#gesture = undefined;
  }

  // They become the design's whole set, so that no other design's can stand in for one.
  async changeFiles(files, changes = {}, options = {}) {
    return this.change({ ...(await fileSet(files)), ...changes }, options);
  }

  open({ name, text, files = {} }, options = {}) {
    this.#lobe = 0;
    return this.changeFiles(files, { name, text, edits: [] }, options);
  }

  undo = () => this.#step(() => [this.#earlier, this.#later]);
  redo = () => this.#step(() => [this.#later, this.#earlier]);

  pin(state) {
    this.pinned = state;
    return this.refresh();
  }

  async showLobe(lobe) {
    if (lobe === this.#lobe) return;
    this.#lobe = lobe;
    await this.refresh();
  }

  async #step(stacks) {
    if (this.state.edits.length) await this.refresh();
    const [from, to] = stacks();
    while (from.length && isSame(from.at(-1), this.state)) from.pop();
    if (!from.length) return;
    to.push(this.state);
    this.endGesture();
    this.isFormStale = true;
    await Promise.all([this.#become(from.pop()), keepFiles(this.state)]);
  }

  #become(state) {
    this.state = state;
    keep(state, this.pinned, this.#earlier);
    return this.refresh();
  }
}

export function isSame(one, other) {
  return (
    one?.text === other.text &&
    one.filesId === other.filesId &&
    !one.edits.length &&
    !other.edits.length
  );
}

async function fileSet(files) {
  const own = { files, filesId: crypto.randomUUID() };
  await keepFiles(own);
  return own;
}
