import { Paperclip } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { shortName, writePeople } from '../../document/mail.ts';
import type { MessageSummary } from '../../library/types/mail.ts';
import { api } from '../api.ts';
import { formatDateTime, plural } from '../kit/format.ts';
import { PathLink } from '../kit/PathLink.tsx';
import { Failure, Loading, Notice } from '../kit/states.tsx';
import { useAsync } from '../kit/useAsync.ts';
import { revision } from '../state/library.ts';
import type { SearchRequest } from '../state/search.ts';
import { Message } from './Message.tsx';
import './conversation.css';

/** So many before and after the chosen message are unfolded at first. */
const UNFOLDED_AROUND = 5;

interface Props {
  path: string;
  request: SearchRequest;
  /** The start of the match that has been stepped to, in the chosen message. */
  current?: number;
}

const topicOf = (subject = ''): string => subject.replace(/^(?:\s*(?:re|aw|sv|fwd?|wg)\s*:)+/i, '').trim();

function Entry(props: Props & { message: MessageSummary; before?: MessageSummary; isNear: boolean }): VNode {
  const { path, subject, from, to, when, attachments, deleted } = props.message;
  const isChosen = path === props.path;
  const [open, setOpen] = useState(props.isNear);
  return (
    <li aria-current={isChosen}>
      <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>
          <bdi class="message-sender truncate" title={writePeople(from)}>
            {from.map(shortName).join(', ') || 'No sender'}
          </bdi>{' '}
          <bdi class="muted grow truncate" title={writePeople(to)}>
            {to.length > 0 && `to ${to.map(shortName).join('; ')}`}
          </bdi>{' '}
          {deleted && <span class="badge warning">Deleted</span>}
          {attachments > 0 && <Paperclip size={13} role="img" aria-label={plural(attachments, 'attachment')} />}
          <span class="hit-figure">{formatDateTime(when)}</span>
        </summary>
        {props.before && topicOf(subject) !== topicOf(props.before.subject) && <h3 dir="auto">{subject}</h3>}
        {open && <Message path={path} request={props.request} current={isChosen ? props.current : undefined} />}
        {!isChosen && <PathLink path={path}>Go to this message</PathLink>}
      </details>
    </li>
  );
}

export function Conversation(props: Props): VNode {
  const { value, error, retry } = useAsync(() => api.conversation(props.path), [props.path, revision.value]);
  const list = useRef<HTMLOListElement>(null);
  // The browser's scroll anchoring then keeps it in place while the texts above it arrive.
  useEffect(() => list.current?.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' }), [!value]);
  if (error) return <Failure title="The conversation cannot be shown" error={error} retry={retry} />;
  if (!value) return <Loading />;
  const { messages, unlinked } = value;
  const chosen = messages.findIndex(({ path }) => path === props.path);
  return (
    <div class="conversation" tabIndex={0} role="group" aria-label="Conversation">
      {unlinked > 0 && (
        <Notice>
          This may not be all of the conversation: the library has {plural(unlinked, 'message')} indexed without the ids
          that link mail. A scan of their folder adds them.
        </Notice>
      )}
      <p class="muted">{plural(messages.length, 'message')}</p>
      <ol class="plain-list" ref={list}>
        {messages.map((message, n) => (
          <Entry
            key={message.path}
            {...props}
            message={message}
            before={messages[n - 1]}
            isNear={Math.abs(n - chosen) <= UNFOLDED_AROUND}
          />
        ))}
      </ol>
    </div>
  );
}
