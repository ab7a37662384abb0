import { computed } from '@preact/signals';
import {
  ChartColumn,
  Copy,
  Database,
  FolderOpen,
  ListChecks,
  Microscope,
  Search,
  ShieldCheck,
  SunMoon,
  Tags,
  Users,
  type LucideIcon,
} from 'lucide-preact';
import type { VNode } from 'preact';
import { LockButton } from '../passphrase/slots.tsx';
import type { View } from '../state/fragment.ts';
import { theme } from '../state/preferences.ts';
import { reviewInUse } from '../state/review.ts';
import { fragmentOf, navigate, route, view as current } from '../state/route.ts';

export const VIEW_NAMES: Record<View, [name: string, icon: LucideIcon]> = {
  search: ['Search', Search],
  review: ['Review', Tags],
  folders: ['Folders', FolderOpen],
  overview: ['Overview', ChartColumn],
  mentions: ['Who and what', Users],
  batch: ['Batch', ListChecks],
  duplicates: ['Duplicates', Copy],
  audit: ['Audit', ShieldCheck],
  analysis: ['Why not found', Microscope],
  storage: ['Storage', Database],
};

/** Reached from where they are needed. */
const UNLISTED: View[] = ['analysis'];

/** The addresses hold the query. As signals they follow each key without the rail being drawn again. */
const LINKS = (Object.keys(VIEW_NAMES) as View[])
  .filter((view) => !UNLISTED.includes(view))
  .map((view) => ({
    view,
    href: computed(() => fragmentOf({ ...route.value, view })),
  }));

/** Switches to the other theme, and follows the system again when that is the system's. */
function switchTheme(): void {
  const opposite = matchMedia('(prefers-color-scheme: dark)').matches ? 'light' : 'dark';
  theme.value = theme.value[0] === opposite ? [] : [opposite];
}

function go(event: MouseEvent, view: View): void {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  document.querySelector<HTMLElement>('#views:popover-open')?.hidePopover();
  navigate({ view });
}

/** A rail on a wide screen, and a drawer on a narrow one. */
export function Navigation(): VNode {
  return (
    <nav id="views" class="rail drawer" popover="auto" aria-label="Views">
      {LINKS.map(({ view, href }) => {
        if (view === 'review' && !reviewInUse.value && current.value !== view) return null;
        const [name, Icon] = VIEW_NAMES[view];
        return (
          <a
            href={href}
            aria-current={view === current.value ? 'page' : undefined}
            onClick={(event) => go(event, view)}
          >
            <Icon size={19} strokeWidth={1.75} aria-hidden />
            {name}
          </a>
        );
      })}
      <LockButton />
      <button type="button" title="Switch between light and dark" onClick={switchTheme}>
        <SunMoon size={19} strokeWidth={1.75} aria-hidden />
        Theme
      </button>
    </nav>
  );
}
