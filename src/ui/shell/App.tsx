import { useSignalEffect } from '@preact/signals';
import { Menu } from 'lucide-preact';
import type { ComponentType, VNode } from 'preact';
import { folderQuestions } from '../folders/which-folder.ts';
import { Button } from '../kit/Button.tsx';
import { lazy } from '../kit/lazy.tsx';
import { Failure, Loading } from '../kit/states.tsx';
import { PassphraseDialogs, Unlock } from '../passphrase/slots.tsx';
import { ReviewDialogs } from '../review/slots.tsx';
import { SearchBox } from '../search/SearchBox.tsx';
import { SearchView } from '../search/SearchView.tsx';
import type { View } from '../state/fragment.ts';
import { busy, failure, folders } from '../state/library.ts';
import { showsUnlock } from '../state/passphrase.ts';
import { inUse, theme } from '../state/preferences.ts';
import { navigate, view } from '../state/route.ts';
import { DropTarget } from './DropTarget.tsx';
import { Messages } from './Messages.tsx';
import { Navigation, VIEW_NAMES } from './Navigation.tsx';
import { Shortcuts } from './shortcuts.tsx';
import { StatusBar } from './StatusBar.tsx';
import { Welcome } from './Welcome.tsx';
import './shell.css';

const VIEWS: Record<View, ComponentType> = {
  search: SearchView,
  review: lazy(async () => (await import('../review/ReviewView.tsx')).ReviewView),
  folders: lazy(async () => (await import('../folders/FoldersView.tsx')).FoldersView),
  overview: lazy(async () => (await import('../overview/OverviewView.tsx')).OverviewView),
  mentions: lazy(async () => (await import('../mentions/MentionsView.tsx')).MentionsView),
  batch: lazy(async () => (await import('../batch/BatchView.tsx')).BatchView),
  duplicates: lazy(async () => (await import('../hashes/DuplicatesView.tsx')).DuplicatesView),
  audit: lazy(async () => (await import('../hashes/AuditView.tsx')).AuditView),
  analysis: lazy(async () => (await import('../inspector/Inspector.tsx')).Inspector),
  storage: lazy(async () => (await import('../storage/StorageView.tsx')).StorageView),
};

const WhichFolder = lazy(async () => (await import('../folders/WhichFolder.tsx')).WhichFolder);

const USEFUL_WITHOUT_FOLDERS: View[] = ['review', 'analysis', 'storage'];

function CurrentView(): VNode {
  const Current = VIEWS[view.value];
  if (USEFUL_WITHOUT_FOLDERS.includes(view.value)) return <Current />;
  if (failure.value) {
    return (
      <Failure title="The library cannot be opened" error={failure.value} retry={() => location.reload()}>
        <Button onClick={() => navigate({ view: 'storage' })}>Repair, restore or erase</Button>
      </Failure>
    );
  }
  if (!folders.value && inUse.value.length > 0) return <Loading>Opening the library…</Loading>;
  return folders.value?.length || busy.value ? <Current /> : <Welcome />;
}

export function App(): VNode {
  useSignalEffect(() => {
    document.documentElement.dataset.theme = theme.value[0] ?? 'system';
  });
  // The query stays out of the title, which a window switcher or a shared screen would show.
  useSignalEffect(() => {
    document.title = view.value === 'search' ? 'Onceover' : `${VIEW_NAMES[view.value][0]} – Onceover`;
  });
  if (showsUnlock.value) return <Unlock />;
  return (
    <div class="app">
      <header class="top-bar">
        <Button class="menu-button" icon={Menu} label="Menu" popovertarget="views" />
        <h1>
          <img src="./icon.svg" alt="" width={28} height={28} />
          <span>Onceover</span>
        </h1>
        <SearchBox />
      </header>
      <Navigation />
      <main key={view.value}>
        <CurrentView />
      </main>
      <StatusBar />
      <Messages />
      <Shortcuts />
      <ReviewDialogs />
      <PassphraseDialogs />
      <DropTarget />
      {folderQuestions.value.length > 0 && <WhichFolder />}
    </div>
  );
}
