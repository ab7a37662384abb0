// Chromium keeps the compiled code of what a worker loads by `import()`, but not of its first script.
const earlyCalls: MessageEvent[] = [];
const keep = (call: MessageEvent): void => void earlyCalls.push(call);

addEventListener('message', keep);
import('./serve-library.ts')
  .then(({ serveLibrary }) => {
    removeEventListener('message', keep);
    serveLibrary();
    for (const call of earlyCalls.splice(0)) dispatchEvent(call);
  })
  // The page hears of an error, but not of a rejection.
  .catch(reportError);
