import { useLayoutEffect, useState } from 'preact/hooks';

/**
 * Counts from 0 up to `parts`, a task at a time, and from 0 again for each new `subject`. Then it gives Infinity, as it
 * does at once without a subject. What is drawn by it makes only short tasks, and a key can come between them.
 */
export function useInstalments(subject: unknown, parts: number): number {
  const [drawn, setDrawn] = useState<{ subject: unknown; due: number }>();
  const due = !subject ? Infinity : drawn?.subject === subject ? drawn.due : 0;
  useLayoutEffect(() => {
    // Forces a layout, or that of all the parts would be left for one task.
    if (subject) void document.body.offsetHeight;
    if (due === Infinity) return;
    const timer = setTimeout(() => setDrawn({ subject, due: due + 1 < parts ? due + 1 : Infinity }));
    return () => clearTimeout(timer);
  }, [subject, due, parts]);
  return due;
}
