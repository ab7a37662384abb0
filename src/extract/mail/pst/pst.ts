import { concat } from '../../bytes.ts';
import { loadCrc32 } from '../../archive/crc32.ts';
import { type ExtractContext, ExtractError, type Member, type Part, type Source } from '../../types.ts';
import { messageName } from '../headers.ts';
import { codePageOf } from '../mapi/body.ts';
import { addressPairsOf, type Directory, SUBJECT } from '../mapi/envelope.ts';
import { propertyNames } from '../mapi/item.ts';
import { type Folder, itemAt, openFolders } from './folders.ts';
import { faultOf, PstItem } from './item.ts';
import { type Mailbox, MessageWriter } from './message.ts';
import { type Node, Nodes } from './nodes.ts';

const MESSAGE_NODE = 0x04;
const [NAMES, NAME_ENTRIES] = [0x61, 0x0003];
const DISPLAY_NAME = 0x3001;
/** Opening one message may cost a look at these. They are the oldest, so that new mail changes no message's bytes. */
const DIRECTORY_MESSAGES = 5000;

async function* messagesOf(nodes: Nodes): AsyncGenerator<Node> {
  for await (const node of nodes.all()) if ((node.id & 31) === MESSAGE_NODE) yield node;
}

/** From its id, which stays while others come and go. Outlook counts messages from 0x10000. */
function numberOf({ id }: Node): string {
  const index = id >>> 5;
  return index > 0x10000 ? String(index - 0x10000) : `0${index}`;
}

/** Learns addresses from the messages that give both kinds, when the first is asked for. */
function directoryOf(nodes: Nodes, progress: () => void): Directory {
  let known: Promise<Map<string, string>> | undefined;
  async function learn(): Promise<Map<string, string>> {
    const addresses = new Map<string, string>();
    let count = 0;
    for await (const node of messagesOf(nodes)) {
      if (++count > DIRECTORY_MESSAGES) break;
      const pairs = await PstItem.open(nodes, node)
        .then(addressPairsOf)
        .catch((error) => void faultOf(error));
      for (const [internal, address] of pairs ?? []) if (!addresses.has(internal)) addresses.set(internal, address);
      progress();
    }
    return addresses;
  }
  return async (internal) => (await (known ??= learn())).get(internal);
}

/** The message, and then a member without content for each part of it that is lost. */
async function membersOf(nodes: Nodes, node: Node, folder: Folder, mailbox: Mailbox): Promise<Member[]> {
  const stem = `${folder.path}${numberOf(node)}`;
  try {
    const message = await PstItem.open(nodes, node);
    message.codePage = await codePageOf(message);
    const name = `${stem} ${messageName(await message.text(...SUBJECT, DISPLAY_NAME))}`;
    const writer = new MessageWriter(mailbox);
    const content = concat(await writer.write(message, folder.deleted));
    const modified = writer.date;
    return [
      { name: `${name}.eml`, content, size: content.length, modified },
      ...writer.losses.map((loss) => ({ name: `${name} - ${loss.name}`, content: loss.fault, modified })),
    ];
  } catch (error) {
    return [{ name: `${stem} message.eml`, content: faultOf(error) }];
  }
}

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** Outlook's PST and OST. Each message, contact and appointment is a member in its folder, as an eml file. */
export async function* extractPst(source: Source, context: ExtractContext): AsyncGenerator<Part> {
  await loadCrc32();
  const progress = (): void => context.progress();
  const nodes = new Nodes(await source.random(), source.head, progress);
  const folderOf = await openFolders(nodes);
  const names = propertyNames(await (await itemAt(nodes, NAMES))?.binary(NAME_ENTRIES));
  const mailbox = { names, directory: directoryOf(nodes, progress) };
  let [whole, partial, lost] = [0, 0, 0];
  for await (const node of messagesOf(nodes)) {
    progress();
    if (context.wanted?.includes(`/${numberOf(node)} `) === false) continue;
    const members = await membersOf(nodes, node, await folderOf(node.parent), mailbox);
    const isBroken = ({ content }: Member): boolean => content instanceof ExtractError && content.status === 'damaged';
    if (isBroken(members[0])) lost++;
    else if (members.some(isBroken)) partial++;
    else whole++;
    for (const member of members) yield { member };
  }
  yield { meta: { properties: { Messages: String(whole + partial) } } };
  if (lost + partial === 0 && !nodes.isListBroken && !nodes.isCut && !nodes.fault) return;
  const account = [
    `It is ${nodes.isCut ? 'cut short' : 'broken in places'}: ${counted(whole, 'message')} could be read whole`,
    partial && `, ${partial.toLocaleString('en')} in part`,
    lost && `, ${lost.toLocaleString('en')} not at all`,
    nodes.isListBroken && ', and others may be lost without a trace',
    '. Look for another copy, or repair one with Outlook’s SCANPST.',
  ];
  throw new ExtractError('damaged', account.filter(Boolean).join(''));
}
