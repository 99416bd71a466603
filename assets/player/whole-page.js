/** For the one player that a page is about: it has the address's `step`, the idle keys, and the window's height. */

/** @import { Player } from "./player.js" */

const WRITE_MS = 150; // Browsers limit how often the address may change.
const REPAIR_MS = 500;

/**
 * @param {Player} player
 * @param {() => boolean} isActive
 */
export function takeOverPage(player, isActive) {
  const write = () => {
    const { moment } = player.runView;
    if (!moment || !isActive() || !player.element.isConnected) return;
    const address = new URL(location.href);
    const step = moment.index === moment.replay.last ? null : String(moment.index);
    if (address.searchParams.get("step") === step) return;
    if (step === null) address.searchParams.delete("step");
    else address.searchParams.set("step", step);
    history.replaceState(history.state, "", address);
  };
  let timer = 0;
  player.stepped.listen(() => {
    clearTimeout(timer);
    timer = setTimeout(write, WRITE_MS);
  });
  // Streamlit rewrites the address from its own copy, and no event tells of it.
  setInterval(write, REPAIR_MS);

  document.addEventListener("keydown", (event) => {
    const isIdle = /** @type {Element} */ (event.target).matches?.("body, section");
    if (isIdle && player.element.isConnected && (isActive() || window.parent !== window)) player.press(event);
  });
}

/** Let an element reach down to the window's lower edge. @param {HTMLElement} root */
export function fillWindow(root) {
  let top = root.getBoundingClientRect().top;
  for (
    let node = /** @type {Node | null} */ (root);
    node;
    node = node instanceof ShadowRoot ? node.host : node.parentNode
  ) {
    if (node instanceof Element) top += node.scrollTop;
  }
  root.style.height = `clamp(500px, 100dvh - ${Math.round(Math.min(top, 260)) + 12}px, 1100px)`;
}
