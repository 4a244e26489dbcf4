// Keeps a page up to date by fetching it again and changing only what differs. Pages work without it too.
/* global document, location, history, alert, confirm, getSelection, DOMParser */
import morphdom from './morphdom.js';

const INTERVAL = 1000;
const GONE = 'The application has ended. This page shows its last known state.';
const CUT_OFF = 'The server has ended, or cannot be reached just now. This page shows its last known state.';
const PAUSED = 'Updates are paused while text is selected.';

const page = document.getElementById('page');
const message = document.getElementById('message');
let latestRequest = 0;
/** The last request failed. Later ones are still made, since a tunnel or a laptop may only have been asleep. */
let isCutOff = false;

function say(text) {
  if (message.textContent !== text) message.textContent = text;
}

function hasSelection() {
  return !getSelection().isCollapsed;
}

function markStale(label, reason) {
  page.classList.add('ended');
  const state = document.getElementById('state');
  if (state) Object.assign(state, { textContent: label, className: 'badge ended' });
  say(reason);
}

function stopFollowing() {
  page.dataset.follows = '';
  markStale('ended', GONE);
}

function cutOff() {
  isCutOff = true;
  // So that the next answer is a whole page, which takes the marks away again.
  page.dataset.version = '';
  if (page.dataset.follows) markStale('offline', CUT_OFF);
  else say(CUT_OFF);
}

function show(next) {
  // An element that is moved forgets its focus and how far it was scrolled.
  const focused = document.activeElement;
  const scrolled = [...page.querySelectorAll('.scroll, pre')].map((box) => [
    box,
    box.scrollLeft,
    box.scrollTop,
  ]);
  morphdom(page, next, {
    onBeforeElUpdated(shown, fresh) {
      if (shown.tagName === 'DETAILS') fresh.open = shown.open;
      return shown.tagName !== 'INPUT' && !shown.isEqualNode(fresh);
    },
  });
  for (const [box, left, top] of scrolled) if (left || top) box.scrollTo(left, top);
  if (focused !== document.activeElement) focused?.focus({ preventScroll: true });
}

/** `asked` is for what the user did, which shows at once and whatever is selected. */
async function refresh(asked) {
  const request = ++latestRequest;
  const { follows, version } = page.dataset;
  if (asked) page.dataset.version = '';
  let text;
  try {
    const response = await fetch(location.href, { headers: asked ? {} : { 'X-Shown-Version': version } });
    if (response.status === 204) return;
    text = await response.text();
  } catch {
    return cutOff();
  }
  if (request !== latestRequest || (!asked && hasSelection())) return;
  const next = new DOMParser().parseFromString(text, 'text/html').getElementById('page');
  // Such as a proxy's page of error.
  if (!next) return cutOff();
  // Another application may have taken over the port.
  if (next.dataset.follows && next.dataset.follows !== follows) return stopFollowing();
  isCutOff = false;
  show(next);
  say(
    follows && !page.dataset.follows && document.getElementById('state') ? 'The application has ended.' : '',
  );
}

async function follow() {
  if (!page.dataset.follows) return;
  const start = performance.now();
  if (!isCutOff) say(hasSelection() ? PAUSED : '');
  if (!document.hidden && !hasSelection()) await refresh(false);
  // The application's own thread makes the page, so one that is slow to make is asked for less often.
  setTimeout(follow, Math.min(10 * INTERVAL, Math.max(INTERVAL, 10 * (performance.now() - start))));
}

document.addEventListener('click', (event) => {
  const link = event.target.closest('a[data-in-place]');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.replaceState(null, '', link.href);
  refresh(true);
});

document.addEventListener('submit', async (event) => {
  event.preventDefault();
  const { action, dataset } = event.target;
  if (!confirm(dataset.confirm)) return;
  const response = await fetch(action, { method: 'POST' }).catch(() => undefined);
  if (response?.ok === false) alert(await response.text());
  else await refresh(true);
});

// A graph that is wider than the page starts at its first box rather than at an empty corner.
for (const view of document.querySelectorAll('.graph .scroll')) {
  const boxes = [...view.querySelectorAll('.box')].map((box) => box.getBoundingClientRect());
  const downwards = view.parentElement.classList.contains('TB');
  const first = boxes.reduce((best, box) =>
    (downwards ? box.top < best.top : box.left < best.left) ? box : best,
  );

  view.scrollLeft = first.left + (first.width - view.clientWidth) / 2;
}

setTimeout(follow, INTERVAL);
