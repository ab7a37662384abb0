import { signal } from '@preact/signals';
import { ChevronDown, ChevronUp, List } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { FileDetails } from '../../library/types/onceover.ts';
import { api } from '../api.ts';
import { Button } from '../kit/Button.tsx';
import { messageOf } from '../../document/errors.ts';
import { formatCount, formatPlace } from '../kit/format.ts';
import { isShortcut } from '../kit/keys.ts';
import { lazy } from '../kit/lazy.tsx';
import { Failure, Loading, Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { waiting } from '../passwords/asking.ts';
import { SelectionMenu } from '../quoting/SelectionMenu.tsx';
import type { SearchRequest } from '../search/results.ts';
import { focusArea, sideBySide } from '../state/layout.ts';
import { revision } from '../state/library.ts';
import { OriginalContent, StoredContent } from './Content.tsx';
import { passToScroller } from './keyboard.ts';
import { MatchList } from './MatchList.tsx';
import { Attachments } from './Members.tsx';
import { outlineOf, type Outline } from './outline.ts';
import { backToHits, PreviewHeader } from './PreviewHeader.tsx';
import { tabsOf, type Tab } from './tabs.ts';
import { useMatches, type Matches } from './useMatches.ts';
import './preview.css';

const Details = lazy(async () => (await import('./Details.tsx')).Details);
const PasswordDialog = lazy(async () => (await import('../passwords/PasswordDialog.tsx')).PasswordDialog);
const Conversation = lazy(async () => (await import('../mail/Conversation.tsx')).Conversation);

/** Stays as it is from one file to the next. */
const listingMatches = signal(false);
let readingConversations = false;

function Tabs({ tabs, tab, onChoice }: { tabs: Tab[]; tab: Tab; onChoice: (tab: Tab) => void }): VNode {
  function onKeyDown({ key }: KeyboardEvent): void {
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const next = tabs[(tabs.indexOf(tab) + (key === 'ArrowLeft' ? tabs.length - 1 : 1)) % tabs.length];
    onChoice(next);
    document.getElementById(`tab-${next}`)?.focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label="Views of the file" onKeyDown={onKeyDown}>
      {tabs.map((name) => (
        <button
          type="button"
          role="tab"
          id={`tab-${name}`}
          aria-selected={name === tab}
          tabIndex={name === tab ? 0 : -1}
          onClick={() => onChoice(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

function Stepper({ matches: { page, index, current }, step }: { matches: Matches; step: (by: number) => void }): VNode {
  const place = current && formatPlace(current);
  return (
    <div class="stepper" role="group" aria-label="Matches">
      <span class="truncate" role="status">
        {place && <bdi class="match-place">{place} · </bdi>}
        {formatCount(index + 1)} of {formatCount(page.total)}
      </span>
      <Button icon={ChevronUp} label="Previous match" aria-keyshortcuts="p" onClick={() => step(-1)} />
      <Button icon={ChevronDown} label="Next match" aria-keyshortcuts="n" onClick={() => step(1)} />
      <Button
        icon={List}
        label="List all matches"
        aria-pressed={listingMatches.value}
        onClick={() => (listingMatches.value = !listingMatches.value)}
      />
    </div>
  );
}

/** How many matches a key steps by. */
function stepOf({ key, shiftKey, target }: KeyboardEvent): number {
  const onText = target instanceof Element && target.closest('#preview') && !target.closest('button, summary, a');
  if (key === 'Enter' && onText) return shiftKey ? -1 : 1;
  return key === 'n' ? 1 : key === 'p' ? -1 : 0;
}

function Body({ file, outline, request }: { file: FileDetails; outline: Outline; request: SearchRequest }): VNode {
  const matches = useMatches(file, request);
  const tabs = tabsOf(outline);
  const [chosen, setTab] = useState<Tab | undefined>(readingConversations ? 'Conversation' : undefined);
  const tab = tabs.find((name) => name === chosen) ?? tabs[0];
  const hasMatches = matches.page.total > 0;
  const isMail = tabs.includes('Conversation');
  if (isMail) readingConversations = tab === 'Conversation';
  // Linking a large mailbox's threads takes a moment, which passes while the message is read.
  useEffect(() => void (isMail && matches.ready && api.thread(file.path).catch(() => {})), [isMail, matches.ready]);

  function step(by: number): void {
    if (tab === 'Details') setTab(tabs[0]);
    matches.step(by);
  }

  useLayoutEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      if (!isShortcut(event) || !stepOf(event) || !hasMatches) return;
      event.preventDefault();
      step(stepOf(event));
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });

  function panel(): VNode {
    if (tab === 'Details') return <Details file={file} request={request} />;
    if (tab === 'Conversation')
      return <Conversation path={file.path} request={request} current={matches.current?.start} />;
    if (!matches.ready) return <Loading />;
    if (tab === 'Pages' || tab === 'Picture' || tab === 'Layout')
      return <OriginalContent outline={outline} matches={matches} request={request} />;
    return <StoredContent outline={outline} matches={matches} view={tab === 'Contents' ? 'Text' : tab} />;
  }

  return (
    <>
      <div class="preview-bar">
        <Tabs tabs={tabs} tab={tab} onChoice={setTab} />
        {hasMatches && <Stepper matches={matches} step={step} />}
      </div>
      {file.members.length > 0 && tab !== 'Details' && tab !== 'Contents' && (
        <Attachments members={file.members} onMore={() => setTab('Details')} />
      )}
      <div class="preview-panel" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        {matches.error !== undefined && <Notice tone="warning">{messageOf(matches.error)}</Notice>}
        {panel()}
      </div>
      <SelectionMenu path={file.path} current={matches.current} />
      {hasMatches && listingMatches.value && tab !== 'Details' && <MatchList file={file} matches={matches} />}
    </>
  );
}

function onPreviewKey(event: KeyboardEvent): void {
  passToScroller(event);
  const inside =
    event.target instanceof Element && (event.target.closest('#preview') || event.target === document.body);
  if (event.key === 'Escape' && inside && isShortcut(event)) backToHits();
}

export function Preview({ path, request }: { path: string; request: SearchRequest }): VNode {
  const details = useAsync(() => api.details(path), [path, revision.value]);
  const file = details.value;
  // The details change with every commit, and the text only when the file is read again.
  const outline = useAsync(
    async () => file && outlineOf(file),
    [path, file?.readAt, file?.textLength, file?.members.length],
  );
  const { error, retry } = details.error ? details : outline;
  useEffect(() => {
    // The element that had the focus is covered, or was a link in the preview before this one.
    if (!sideBySide.value || document.activeElement === document.body) focusArea('preview');
    addEventListener('keydown', onPreviewKey);
    return () => removeEventListener('keydown', onPreviewKey);
  }, []);
  return (
    <>
      <PreviewHeader path={path} file={file} />
      {waiting.value?.path === path && <PasswordDialog {...waiting.value} />}
      {file && outline.value ? (
        <Body file={file} outline={outline.value} request={request} />
      ) : error ? (
        <Failure title="This file cannot be shown" error={error} retry={retry} />
      ) : (
        <Loading />
      )}
    </>
  );
}
