import { Paperclip } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Hit } from '../../fields/hits.ts';
import { plural } from '../kit/format.ts';

interface MailFields {
  /** The sender, and then the recipients, a line each. */
  mailNames?: string;
  attachments?: number;
  deleted?: number;
  parent?: string;
  parentSubject?: string;
  parentNames?: string;
}

/** What a row asks for. All are columns, so a hit that is no mail costs nothing. */
export const MAIL_ROW_FIELDS: Array<keyof MailFields> = [
  'mailNames',
  'attachments',
  'deleted',
  'parent',
  'parentSubject',
  'parentNames',
];

/** A message's people and paperclip, and the mail that an attachment came with. */
export function MailLine({ hit }: { hit: Hit }): VNode {
  const { mailNames, attachments, deleted, parent, parentSubject, parentNames } = (hit.fields ?? {}) as MailFields;
  const [sender, ...recipients] = mailNames?.split('\n') ?? [];
  const parentSender = parentNames?.split('\n')[0];
  return (
    <>
      {Boolean(mailNames ?? (attachments || deleted)) && (
        <div class="hit-line hit-mail">
          <span class="truncate">
            <bdi>{sender}</bdi>
            {recipients.length > 0 && (
              <span class="muted">
                {' '}
                to <bdi>{recipients.join('; ')}</bdi>
              </span>
            )}
          </span>
          {attachments ? <Paperclip size={13} role="img" aria-label={plural(attachments, 'attachment')} /> : null}
          {deleted && <span class="badge warning">Deleted</span>}
        </div>
      )}
      {parent && (
        <div class="hit-mail truncate" title={parent}>
          <span class="muted">Attached to</span> <bdi>{parentSubject ?? 'a message without a subject'}</bdi>
          {parentSender && (
            <span class="muted">
              {' '}
              from <bdi>{parentSender}</bdi>
            </span>
          )}
        </div>
      )}
    </>
  );
}
